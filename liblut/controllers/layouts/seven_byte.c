/* Groups of seven bytes: a repeat, four phases of a byte each, and a repeat for each pair. */
#include "controllers/layouts/codec.h"
#include "controllers/layouts/layouts.h"

#define GROUP_SIZE 7
#define SSD1683_XON_OFFSET 225
#define UC8253_LUT_OPTION 0x2A

static void transfer_row(struct codec *codec, struct lanes *lanes, size_t row, size_t offset)
{
    struct lane *lane = &lanes->items[row];

    for (size_t g = 0; g < lane->size; g++, offset += GROUP_SIZE) {
        struct slot *slot = &lane->slots[g];

        codec_select(codec, lanes->mode->rows[row].command, USE(USE_GROUP, row, g));
        slot->repeat = codec_byte(codec, slot->repeat, offset);
        for (size_t i = 0; i < 4; i++) {
            codec_levels(codec, &slot->steps[i], 1, row, offset + 1 + i, 2);
            slot->steps[i].frames = codec_bits(codec, slot->steps[i].frames, offset + 1 + i, 0, 6);
        }
        for (size_t pair = 0; pair < 2; pair++)
            slot->pair_repeats[pair] =
                codec_byte(codec, slot->pair_repeats[pair], offset + 5 + pair);
    }
}

/* A bit for each pair of the VCOM row, from bit 0. */
static void transfer_xon(struct codec *codec, struct lanes *lanes, uint8_t command, size_t offset)
{
    size_t row = lanes_flag_lane(lanes);
    struct lane *lane = &lanes->items[row];

    for (unsigned bit = 0; bit < 2 * lane->size; bit++) {
        codec_select(codec, command, USE(USE_FLAGS, row, bit / 2));
        codec_flag(codec, &lane->slots[bit / 2].steps[bit % 2 * 2], 2, PHASE_XON, offset + bit / 8,
                   bit % 8);
    }
}

/* The rows follow one another in one register. */
static void transfer_ssd1683(struct codec *codec, struct lanes *lanes)
{
    for (size_t row = 0; row < lanes->count; row++)
        transfer_row(codec, lanes, row, row * lanes->mode->slots * GROUP_SIZE);
    transfer_xon(codec, lanes, lanes->mode->rows[0].command, SSD1683_XON_OFFSET);
}

static void transfer_uc8253(struct codec *codec, struct lanes *lanes)
{
    for (size_t row = 0; row < lanes->count; row++)
        transfer_row(codec, lanes, row, 0);
    transfer_xon(codec, lanes, UC8253_LUT_OPTION, 1);
}

#define SEVEN_BYTE                                                                                 \
    .steps = 4, .max_frames = 63, .max_repeat = 255, .max_pair_repeat = 255, .flag_span = 2

const struct layout layout_ssd1683 = {SEVEN_BYTE, .transfer = transfer_ssd1683};

const struct layout layout_uc8253 = {
    SEVEN_BYTE,
    .slot_size = GROUP_SIZE,
    .empty_slot_ends_table = true,
    .transfer = transfer_uc8253,
};
