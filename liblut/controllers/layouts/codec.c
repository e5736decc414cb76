#include "controllers/layouts/codec.h"

void codec_select(struct codec *codec, uint8_t command, struct byte_use use)
{
    codec->target = registers_find(codec->registers, command);
    codec->use = use;
}

/* A slot with a bit set is not blank. Rates do not count: drivers fill in those of every slot. */
static void count_slot(struct codec *codec)
{
    struct lane *lane = &codec->lanes->items[lane_index(codec->lanes, codec->use.row)];

    if (codec->use.part != USE_RATES && lane->count <= codec->use.slot)
        lane->count = codec->use.slot + 1U;
}

unsigned codec_bits(struct codec *codec, unsigned value, size_t offset, unsigned shift,
                    unsigned width)
{
    struct chip_register *target = codec->target;
    unsigned mask = (1U << width) - 1;

    if (target->uses)
        target->uses[offset] = codec->use;
    if (codec->action == CODEC_MARK) {
        target->bytes[offset] |= (uint8_t)(mask << shift);
        return value;
    }
    if (codec->action == CODEC_READ) {
        value = target->bytes[offset] >> shift & mask;
        if (value)
            count_slot(codec);
        return value;
    }
    target->bytes[offset] =
        (uint8_t)((target->bytes[offset] & ~(mask << shift)) | (value & mask) << shift);
    if (value && target->setting)
        register_send(target, offset);
    return value;
}

void codec_levels(struct codec *codec, struct step *steps, size_t count, size_t row, size_t offset,
                  unsigned stride)
{
    /* A level that has a nibble to itself leaves the top bit unused. */
    unsigned width = stride == 4 ? 3 : stride;

    for (unsigned i = 0; i < count; i++) {
        unsigned shift = 8 - stride - i * stride % 8;

        steps[i].codes[row] =
            (uint8_t)codec_bits(codec, steps[i].codes[row], offset + i * stride / 8, shift, width);
    }
}

void codec_frames(struct codec *codec, struct step *steps, size_t count, size_t offset)
{
    for (size_t i = 0; i < count; i++)
        steps[i].frames = codec_byte(codec, steps[i].frames, offset + i);
}

void codec_flag(struct codec *codec, struct step *steps, size_t count, enum phase_flag flag,
                size_t offset, unsigned shift)
{
    if (!codec_bits(codec, (steps[0].flags & flag) != 0, offset, shift, 1))
        return;
    for (size_t i = 0; i < count; i++)
        steps[i].flags |= (uint8_t)flag;
}
