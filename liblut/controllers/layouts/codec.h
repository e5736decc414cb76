/*
 * A layout says once where each value's bits are, and a codec moves them either way. Every call
 * has the form `x = codec_bits(codec, x, …)`: it stores `x` when writing, and loads it when
 * reading.
 */
#ifndef CONTROLLERS_LAYOUTS_CODEC_H
#define CONTROLLERS_LAYOUTS_CODEC_H

#include "controllers/lanes.h"

struct codec {
    struct registers *registers;
    struct lanes *lanes;
    enum {
        CODEC_READ,
        CODEC_WRITE,
        CODEC_MARK, /* Sets every bit that has a use. */
    } action;
    struct chip_register *target;
    struct byte_use use;
};

/* Directs the calls that follow to a register, and says which slot of which row they are for. */
void codec_select(struct codec *codec, uint8_t command, struct byte_use use);

unsigned codec_bits(struct codec *codec, unsigned value, size_t offset, unsigned shift,
                    unsigned width);

static inline unsigned codec_byte(struct codec *codec, unsigned value, size_t offset)
{
    return codec_bits(codec, value, offset, 0, 8);
}

/* The levels of `row` in `count` steps, from the top bits of `offset` on, `stride` bits apart. */
void codec_levels(struct codec *codec, struct step *steps, size_t count, size_t row, size_t offset,
                  unsigned stride);

/* The frames of `count` steps, a byte each. */
void codec_frames(struct codec *codec, struct step *steps, size_t count, size_t offset);

/* One bit for a flag that `count` steps share. */
void codec_flag(struct codec *codec, struct step *steps, size_t count, enum phase_flag flag,
                size_t offset, unsigned shift);

#define USE(part, row, slot) ((struct byte_use){part, (uint8_t)(row), (uint8_t)(slot)})

#endif
