/* UltraChip groups of six bytes: four levels, four lengths and a repeat. */
#include "controllers/layouts/codec.h"
#include "controllers/layouts/layouts.h"

#define GROUP_SIZE 6
#define VCOM_TABLE 0x20
#define LUT_OPTION 0x2A

static void transfer_row(struct codec *codec, struct lanes *lanes, size_t row, size_t offset)
{
    struct lane *lane = &lanes->items[row];

    for (size_t g = 0; g < lane->size; g++, offset += GROUP_SIZE) {
        struct slot *slot = &lane->slots[g];

        codec_select(codec, lanes->mode->rows[row].command, USE(USE_GROUP, row, g));
        codec_levels(codec, slot->steps, 4, row, offset, 2);
        codec_frames(codec, slot->steps, 4, offset + 1);
        slot->repeat = codec_byte(codec, slot->repeat, offset + 5);
    }
}

/* In each mask, bit 0 is the first group. */
static void transfer_masks(struct codec *codec, struct lanes *lanes, size_t row, unsigned g)
{
    enum xon_mask place = lanes->controller->xon_mask;
    struct lane *lane = &lanes->items[row];
    struct step *steps = lane->slots[g].steps;

    if (place == XON_MASK_AFTER_VCOM || place == XON_MASK_BEFORE_VCOM) {
        size_t offset = place == XON_MASK_AFTER_VCOM ? lane->capacity * GROUP_SIZE : 0;

        codec_select(codec, VCOM_TABLE, USE(USE_FLAGS, row, g));
        codec_flag(codec, steps, 4, PHASE_XON, offset, g);
        codec_flag(codec, steps, 4, PHASE_VCOM_BOOST, offset + 1, g);
        return;
    }
    codec_select(codec, LUT_OPTION, USE(USE_FLAGS, row, g));
    if (place == XON_MASK_LONG_REGISTER)
        codec_flag(codec, steps, 4, PHASE_XON, g < 8, g < 8 ? g : g - 2);
    else if (g < lanes->controller->certain_slots)
        codec_flag(codec, steps, 4, PHASE_XON, 0, g);
}

static void transfer(struct codec *codec, struct lanes *lanes)
{
    size_t vcom = lanes_flag_lane(lanes);
    bool masks_first = lanes->controller->xon_mask == XON_MASK_BEFORE_VCOM;

    for (size_t row = 0; row < lanes->count; row++)
        transfer_row(codec, lanes, row, row == vcom && masks_first ? 2 : 0);
    for (unsigned g = 0; g < lanes->items[vcom].size; g++)
        transfer_masks(codec, lanes, vcom, g);
}

const struct layout layout_uc8151 = {
    .steps = 4,
    .slot_size = GROUP_SIZE,
    .max_frames = 255,
    .max_repeat = 255,
    .empty_slot_ends_table = true,
    .flag_span = 4,
    .transfer = transfer,
};
