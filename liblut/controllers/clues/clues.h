/* The marks that each chip leaves in the commands that it is sent. */
#ifndef CONTROLLERS_CLUES_CLUES_H
#define CONTROLLERS_CLUES_CLUES_H

#include "model/stream.h"

/* A chip's id in a comment or a path weighs 4, and its trade name 3. */
struct clue {
    bool (*holds)(const struct lut_stream *stream); /* NULL ends a list. */
    int weight;
    const char *chips; /* The ids that it speaks for. */
    const char *evidence;
};

struct maker_clues {
    const char *maker;

    /*
     * Its chips, the commonest first. Those in one string play a table alike, so the choice
     * among them need not stop anyone. Ends with NULL.
     */
    const char *const *families;
    const struct clue *clues;

    /* True if no other maker's chip is sent this. */
    bool (*is_own)(const struct stream_write *write);
    bool (*has_table)(const struct lut_stream *stream);
    /* How well the lengths of the tables suit the chip: one of the weights below, or 0. */
    int (*length_weight)(const struct lut_stream *stream, const char *id);

    /* If not 0, the refresh command plays the tables only while this register has these bits. */
    uint8_t steps_command;
    uint8_t play_bits;
};

#define LENGTH_EXACT 5
#define LENGTH_NEAR 2

extern const struct maker_clues solomon_clues;
extern const struct maker_clues ultrachip_clues;

/* The length of the last write of `command`; 0 if there is none. */
static inline size_t written_size(const struct lut_stream *stream, uint8_t command)
{
    const struct stream_write *write = stream_find(stream, command);

    return write ? write->size : 0;
}

/* One byte of the last write of `command`; -1 if there is none. */
static inline int written_byte(const struct lut_stream *stream, uint8_t command, size_t index)
{
    const struct stream_write *write = stream_find(stream, command);

    return write && index < write->size ? write->data[index] : -1;
}

static inline bool bytes_are_all(const uint8_t *bytes, size_t size, uint8_t value)
{
    for (size_t i = 0; i < size; i++)
        if (bytes[i] != value)
            return false;
    return true;
}

/* Most of a real table is unused. Keys, code and packed data that have its size are not. */
static inline bool bytes_are_sparse(const uint8_t *bytes, size_t size)
{
    size_t zeros = 0;

    for (size_t i = 0; i < size; i++)
        zeros += bytes[i] == 0;
    return zeros >= size / 4 && zeros < size;
}

/* People switch later groups off by their repeat, but never the first. */
#define FIRST_GROUP_MISFIT 8

/*
 * How many 6-byte UltraChip groups in these bytes hold something and yet would never play. Real
 * tables have few, so this shows where the groups begin and whether they are such groups.
 */
unsigned six_byte_misfits(const uint8_t *bytes, size_t size);

#endif
