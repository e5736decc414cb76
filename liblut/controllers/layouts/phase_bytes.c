/* The first Solomon tables, in which a byte holds one phase's level for all four transitions. */
#include "controllers/layouts/codec.h"
#include "controllers/layouts/layouts.h"

#define WRITE_LUT 0x32

static void transfer_levels(struct codec *codec, struct step *step, size_t group, size_t offset)
{
    codec_select(codec, WRITE_LUT, USE(USE_ALL_LEVELS, 0, group));
    for (unsigned row = 0; row < 4; row++)
        step->codes[row] = (uint8_t)codec_bits(codec, step->codes[row], offset, 2 * row, 2);
}

/* Twenty phases and no repeats, so all are one slot. Lengths are nibbles, the low one first. */
static void transfer_ssd1608(struct codec *codec, struct lanes *lanes)
{
    struct step *steps = lanes->items[0].slots[0].steps;

    for (unsigned i = 0; i < 20; i++) {
        transfer_levels(codec, &steps[i], 0, i);
        codec_select(codec, WRITE_LUT, USE(USE_GROUP, 0, 0));
        steps[i].frames = codec_bits(codec, steps[i].frames, 20 + i / 2, i % 2 * 4, 4);
    }
}

/* RP is split over the top bits of its group's two lengths, and holds one less than the runs. */
static void transfer_ssd1673(struct codec *codec, struct lanes *lanes)
{
    struct lane *lane = &lanes->items[0];

    for (size_t g = 0; g < lane->capacity; g++) {
        struct slot *slot = &lane->slots[g];
        unsigned stored = 0;

        for (unsigned i = 0; i < 2; i++) {
            size_t offset = 16 + 2 * g + i;

            transfer_levels(codec, &slot->steps[i], g, 2 * g + i);
            codec_select(codec, WRITE_LUT, USE(USE_GROUP, 0, g));
            slot->steps[i].frames = codec_bits(codec, slot->steps[i].frames, offset, 0, 5);
            stored |= codec_bits(codec, (slot->repeat - 1) >> 3 * i & 7, offset, 5, 3) << 3 * i;
        }
        slot->repeat = stored + 1;
    }
}

const struct layout layout_ssd1608 = {
    .steps = 20,
    .max_frames = 15,
    .max_repeat = 1,
    .stores_repeat_less_one = true,
    .shared_timing = true,
    .transfer = transfer_ssd1608,
};

const struct layout layout_ssd1673 = {
    .steps = 2,
    .max_frames = 31,
    .max_repeat = 64,
    .stores_repeat_less_one = true,
    .shared_timing = true,
    .transfer = transfer_ssd1673,
};
