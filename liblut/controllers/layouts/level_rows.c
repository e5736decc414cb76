/* Solomon tables that give each row's levels for all groups, and then each group's timing. */
#include "controllers/layouts/codec.h"
#include "controllers/layouts/layouts.h"

#define WRITE_LUT 0x32

/* VS: a byte for each row and group. Returns the offset that follows. */
static size_t transfer_levels(struct codec *codec, struct lanes *lanes)
{
    struct lane *lane = &lanes->items[0];
    size_t offset = 0;

    for (size_t row = 0; row < lanes->mode->row_count; row++) {
        for (size_t g = 0; g < lane->capacity; g++) {
            codec_select(codec, WRITE_LUT, USE(USE_LEVELS, row, g));
            codec_levels(codec, lane->slots[g].steps, 4, row, offset++, 2);
        }
    }
    return offset;
}

/* FR: a nibble for each group, the high one first. */
static size_t transfer_rates(struct codec *codec, struct lane *lane, size_t offset)
{
    for (size_t g = 0; g < lane->capacity; g++) {
        codec_select(codec, WRITE_LUT, USE(USE_RATES, 0, g));
        lane->slots[g].rate =
            codec_bits(codec, lane->slots[g].rate, offset + g / 2, g % 2 ? 0 : 4, 4);
    }
    return offset + lane->capacity / 2;
}

/* SR and RP hold one less than the number of runs. */
static unsigned transfer_repeat(struct codec *codec, unsigned repeat, size_t offset)
{
    return codec_byte(codec, repeat - 1, offset) + 1;
}

/* A group is TPA, TPB, TPC, TPD, RP. */
static void transfer_ssd1675(struct codec *codec, struct lanes *lanes)
{
    struct lane *lane = &lanes->items[0];
    size_t offset = transfer_levels(codec, lanes);

    for (size_t g = 0; g < lane->capacity; g++, offset += 5) {
        struct slot *slot = &lane->slots[g];

        codec_select(codec, WRITE_LUT, USE(USE_GROUP, 0, g));
        codec_frames(codec, slot->steps, 4, offset);
        slot->repeat = transfer_repeat(codec, slot->repeat, offset + 4);
    }
    if (lanes->controller->layout->rate_per_slot)
        transfer_rates(codec, lane, offset);
}

/* A group is TPA, TPB, SRAB, TPC, TPD, SRCD, RP. XON has a bit for each pair, from the top. */
static void transfer_ssd1680(struct codec *codec, struct lanes *lanes)
{
    struct lane *lane = &lanes->items[0];
    size_t offset = transfer_levels(codec, lanes);

    for (size_t g = 0; g < lane->capacity; g++, offset += 7) {
        struct slot *slot = &lane->slots[g];

        codec_select(codec, WRITE_LUT, USE(USE_GROUP, 0, g));
        for (size_t pair = 0; pair < 2; pair++) {
            codec_frames(codec, &slot->steps[2 * pair], 2, offset + 3 * pair);
            slot->pair_repeats[pair] =
                transfer_repeat(codec, slot->pair_repeats[pair], offset + 3 * pair + 2);
        }
        slot->repeat = transfer_repeat(codec, slot->repeat, offset + 6);
    }
    offset = transfer_rates(codec, lane, offset);
    for (unsigned bit = 0; bit < 2 * lane->capacity; bit++) {
        codec_select(codec, WRITE_LUT, USE(USE_FLAGS, 0, bit / 2));
        codec_flag(codec, &lane->slots[bit / 2].steps[bit % 2 * 2], 2, PHASE_XON, offset + bit / 8,
                   7 - bit % 8);
    }
}

#define LEVEL_ROWS                                                                                 \
    .steps = 4, .max_frames = 255, .max_repeat = 256, .stores_repeat_less_one = true,              \
    .shared_timing = true

const struct layout layout_ssd1675 = {LEVEL_ROWS, .transfer = transfer_ssd1675};

const struct layout layout_ssd1677 = {LEVEL_ROWS, .rate_per_slot = true,
                                      .transfer = transfer_ssd1675};

const struct layout layout_ssd1680 = {
    LEVEL_ROWS,     .max_pair_repeat = 256,       .rate_per_slot = true,
    .flag_span = 2, .transfer = transfer_ssd1680,
};
