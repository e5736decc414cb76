/* UC8159 states: a repeat, then a select field and a length for each of eight phases. */
#include "controllers/layouts/codec.h"
#include "controllers/layouts/layouts.h"

#define PHASES 8

/* The bit is 1 for a normal scan, and 0 for all gates on. */
static void transfer_xon(struct codec *codec, struct step *steps, size_t offset)
{
    for (unsigned i = 0; i < PHASES; i++) {
        bool scans = codec_bits(codec, !(steps[i].flags & PHASE_XON), offset, 7 - i, 1);

        steps[i].flags = scans ? 0 : PHASE_XON;
    }
}

static void transfer_row(struct codec *codec, struct lanes *lanes, size_t row)
{
    const struct row *description = &lanes->mode->rows[row];
    struct lane *lane = &lanes->items[row];
    size_t state_size = description->size / lane->capacity;

    /* A select field takes as many bits as all eight take bytes: 1, 2 or 4. */
    unsigned select_size = (unsigned)state_size - 1 - PHASES;

    for (size_t s = 0, offset = 0; s < lane->size; s++, offset += state_size) {
        struct slot *slot = &lane->slots[s];

        codec_select(codec, description->command, USE(USE_GROUP, row, s));
        slot->repeat = codec_byte(codec, slot->repeat, offset);
        if (description->table == TABLE_XON)
            transfer_xon(codec, slot->steps, offset + 1);
        else
            codec_levels(codec, slot->steps, PHASES, row, offset + 1, select_size);
        codec_frames(codec, slot->steps, PHASES, offset + 1 + select_size);
    }
}

static void transfer(struct codec *codec, struct lanes *lanes)
{
    for (size_t row = 0; row < lanes->count; row++)
        transfer_row(codec, lanes, row);
}

const struct layout layout_uc8159 = {
    .steps = PHASES,
    .max_frames = 255,
    .max_repeat = 255,
    .empty_slot_ends_table = true,
    .flag_span = 1,
    .transfer = transfer,
};
