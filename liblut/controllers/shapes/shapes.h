/* The shapes in which drivers hold and send each maker's tables, before the chip is known. */
#ifndef CONTROLLERS_SHAPES_SHAPES_H
#define CONTROLLERS_SHAPES_SHAPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MAX_FAMILY_TABLES 10
#define NO_COMMAND (-100)

/* The chips of one maker. */
struct family {
    const char *maker; /* As in struct command_set. */
    int first_table;
    int last_table;
    int last_own_table; /* Past this, other makers' chips take long data too. */
    size_t least_size;

    int refresh[2];
    int soft_reset;
    int update_steps;   /* Says what the next refresh does; NO_COMMAND if it always plays. */
    uint8_t plays_mask; /* The steps that end the set-up of a waveform. */

    /* True if a supported chip takes tables of these sizes, which are 0 for those not sent. */
    bool (*is_supported)(const size_t *sizes, const uint8_t *first_table);
    /* True if these bytes look like a table, and not like some other device's curve. */
    bool (*is_likely)(const uint8_t *table, size_t size);
    /* True if this write has the chip play its own table rather than the uploaded one. */
    bool (*selects_otp)(int command, const uint8_t *data, size_t size);
};

extern const struct family solomon_family;
extern const struct family ultrachip_family;

/* The only family for which this is a table's write, or NULL. */
const struct family *shape_family(int command, size_t size);
/* True if `number` is the command with which some family's tables start. */
bool shape_is_first_table(int64_t number);

static inline bool family_has_table(const struct family *family, int command)
{
    return command >= family->first_table && command <= family->last_table;
}

/* A setting that follows the table in an array. */
struct tail_piece {
    uint8_t command;
    uint8_t offset; /* From the end of the table. */
    uint8_t size;   /* 0 ends the list. */
};

/* An array that holds a whole Solomon waveform. */
struct array_shape {
    size_t size;
    size_t table_size;
    struct tail_piece tail[6];
};

enum likeness {
    LIKENESS_NONE,
    LIKENESS_POSSIBLE, /* Enough if its name says that it is a table. */
    LIKENESS_STRONG,   /* Enough if the user has pointed at its file. */
    LIKENESS_CERTAIN,
};

/* NULL if no chip's arrays have this size. */
const struct array_shape *shape_of_array(size_t size);
/* The size of the table of which drivers send this much, leaving out its last, empty groups. */
size_t shape_padded_size(size_t size);
/* How much the first `size` bytes, which are a table's, look like a waveform. */
enum likeness shape_likeness(const uint8_t *table, size_t size);

/* True if an array of this size can be one UltraChip table. */
bool shape_is_row(size_t size);
/* The ids of the only chips that take a table of this size with this command, or NULL for any. */
const char *const *shape_only_chips(int command, size_t size);
/* The size of that table if these bytes are its command and then the table; otherwise 0. */
size_t shape_row_after_command(int first_byte, size_t size);

#endif
