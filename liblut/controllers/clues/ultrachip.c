/* Most UltraChip parts take tables of 42 bytes, so their contents and other registers must tell. */
#include "controllers/clues/clues.h"

#include <string.h>

enum {
    PSR = 0x00,
    PWR = 0x01,
    LUT_VCOM = 0x20,
    LUT_FIRST_PIXEL = 0x21,
    LUT_SHARED_LAST = 0x23, /* From 24h on, Solomon chips take long data too: pictures. */
    LUT_LAST_PIXEL = 0x24,
    LUT_BORDER = 0x25,
    LUT_YELLOW = 0x26,
    LUT_CLEAN = 0x28,
    LUT_OPTIONS = 0x2A,
    PLL = 0x30,
    CDI = 0x50,
    TRES = 0x61,
    POWER_TUNING = 0xF8,
};

#define LOW_VOLTAGE "uc8151c uc8151d uc8176 il91874"
#define SEVEN_BYTE "uc8253 uc8276"
#define EIGHT_PHASE "uc8159 spd1656"

#define SHORTEST_TABLE 6
#define LONGEST_SMALL_TABLE 100

static size_t longest_table(const struct lut_stream *stream)
{
    size_t longest = 0;

    for (int command = LUT_VCOM; command <= LUT_LAST_PIXEL; command++) {
        size_t size = written_size(stream, (uint8_t)command);

        if (size > longest)
            longest = size;
    }
    return longest;
}

static bool has_eight_phase_lengths(const struct lut_stream *stream)
{
    return longest_table(stream) > LONGEST_SMALL_TABLE ||
           (written_size(stream, LUT_VCOM) % 11 == 0 && written_size(stream, LUT_FIRST_PIXEL) &&
            written_size(stream, LUT_FIRST_PIXEL) % 13 == 0);
}

static int length_weight(const struct lut_stream *stream, const char *id)
{
    bool is_eight_phase = strstr(EIGHT_PHASE, id) != NULL;

    return is_eight_phase == has_eight_phase_lengths(stream) ? LENGTH_EXACT : 0;
}

unsigned six_byte_misfits(const uint8_t *bytes, size_t size)
{
    unsigned misfits = 0;
    bool ended = false;

    for (size_t at = 0; at + 6 <= size; at += 6) {
        const uint8_t *group = bytes + at;

        ended = ended || group[5] == 0 || bytes_are_all(group + 1, 4, 0);
        if (ended && !bytes_are_all(group, 5, 0))
            misfits += at == 0 ? FIRST_GROUP_MISFIT : 1;
    }
    return misfits;
}

/* The first byte is a repeat, which nobody sets as high as a 6-byte group's levels make it. */
static unsigned seven_byte_misfits(const uint8_t *bytes, size_t size)
{
    unsigned misfits = 0;

    for (size_t at = 0; at + 7 <= size; at += 7) {
        const uint8_t *group = bytes + at;
        bool plays = group[0] > 0 && group[0] < 0x40 && (group[5] || group[6]);

        if (!plays && !bytes_are_all(group, 7, 0))
            misfits += at == 0 ? FIRST_GROUP_MISFIT : 1;
    }
    return misfits;
}

/* The size of a group, by the lengths or else by the contents; 0 if either could be. */
static int group_size(const struct lut_stream *stream)
{
    size_t longest = longest_table(stream);
    unsigned six = 0;
    unsigned seven = 0;

    if (has_eight_phase_lengths(stream))
        return 13;
    if (longest == 44 || (longest % 6 == 0 && longest % 7 != 0))
        return 6;
    if (longest % 7 == 0 && longest % 6 != 0)
        return 7;
    for (int command = LUT_FIRST_PIXEL; command <= LUT_LAST_PIXEL; command++) {
        const struct stream_write *table = stream_find(stream, (uint8_t)command);

        six += table ? six_byte_misfits(table->data, table->size) : 0;
        seven += table ? seven_byte_misfits(table->data, table->size) : 0;
    }
    if (six == seven)
        return 0;
    return six < seven ? 6 : 7;
}

static bool reads_as_seven_byte(const struct lut_stream *stream)
{
    return group_size(stream) == 7;
}

static bool reads_as_six_byte(const struct lut_stream *stream)
{
    return group_size(stream) == 6;
}

static bool has_masks_first(const struct lut_stream *stream)
{
    const struct stream_write *vcom = stream_find(stream, LUT_VCOM);

    return vcom && vcom->size == 44 &&
           six_byte_misfits(vcom->data + 2, 42) < six_byte_misfits(vcom->data, 42);
}

static bool has_groups_first(const struct lut_stream *stream)
{
    return group_size(stream) <= 6 && !has_masks_first(stream);
}

static bool has_masks(const struct lut_stream *stream)
{
    return written_size(stream, LUT_VCOM) == 44 && reads_as_six_byte(stream);
}

static bool has_ten_groups(const struct lut_stream *stream)
{
    return longest_table(stream) == 60;
}

static bool has_border_table(const struct lut_stream *stream)
{
    return written_size(stream, LUT_BORDER) > 0 && reads_as_six_byte(stream);
}

static bool has_short_xon_register(const struct lut_stream *stream)
{
    return written_size(stream, LUT_OPTIONS) == 2;
}

static bool has_seven_colors(const struct lut_stream *stream)
{
    for (int command = LUT_YELLOW; command <= LUT_CLEAN; command++)
        if (written_byte(stream, (uint8_t)command, 0) > 0)
            return true;
    return false;
}

static bool has_long_cdi(const struct lut_stream *stream)
{
    return written_size(stream, CDI) == 2;
}

static bool has_short_cdi(const struct lut_stream *stream)
{
    return written_size(stream, CDI) == 1;
}

static bool has_high_source_code(const struct lut_stream *stream)
{
    return written_byte(stream, PWR, 2) > 0x2B;
}

static bool has_three_supplies(const struct lut_stream *stream)
{
    return written_size(stream, PWR) > 0 && (written_byte(stream, PWR, 0) & 0x04);
}

static bool has_ratio_rate(const struct lut_stream *stream)
{
    return written_byte(stream, PLL, 0) > 0x1F;
}

static bool has_index_rate(const struct lut_stream *stream)
{
    return written_size(stream, PLL) > 0 && written_byte(stream, PLL, 0) <= 0x0F;
}

static bool has_short_resolution(const struct lut_stream *stream)
{
    return written_size(stream, TRES) == 3;
}

static int wide_resolution(const struct lut_stream *stream)
{
    if (written_size(stream, TRES) != 4)
        return 0;
    return written_byte(stream, TRES, 0) * 256 + written_byte(stream, TRES, 1);
}

static bool is_400_wide(const struct lut_stream *stream)
{
    return wide_resolution(stream) == 400;
}

static bool is_over_400_wide(const struct lut_stream *stream)
{
    return wide_resolution(stream) > 400;
}

static bool tunes_power(const struct lut_stream *stream)
{
    return written_size(stream, POWER_TUNING) == 2;
}

static const struct clue clues[] = {
    {reads_as_seven_byte, 5, SEVEN_BYTE, "the tables are made of 7-byte groups"},
    {has_masks_first, 5, "il91874", "the VCOM table starts with two masks"},
    {reads_as_six_byte, 5, LOW_VOLTAGE " uc8179", "the tables are made of 6-byte groups"},
    {has_seven_colors, 2, "spd1656", "it has tables for more than five colours"},
    {has_ten_groups, 2, "uc8179", "a table has ten groups"},
    {has_short_resolution, 4, "uc8151c uc8151d uc8253", "the resolution takes three bytes"},
    {is_400_wide, 2, "uc8176 uc8276", "the panel is 400 pixels wide"},
    {is_over_400_wide, 3, "uc8179 " EIGHT_PHASE, "the panel is over 400 pixels wide"},
    {tunes_power, 3, "il91874", "it writes register F8h"},
    {has_long_cdi, 2, "uc8179", "register 50h takes two bytes"},
    {has_short_cdi, 2, LOW_VOLTAGE " " SEVEN_BYTE " " EIGHT_PHASE, "register 50h takes one byte"},
    {has_three_supplies, 1, "uc8179 " EIGHT_PHASE, "register 01h turns on three supplies"},
    {has_high_source_code, 1, "uc8179 " SEVEN_BYTE " " EIGHT_PHASE, "its source code is past 2Bh"},
    {has_ratio_rate, 1, LOW_VOLTAGE " " EIGHT_PHASE, "its frame-rate code is past 1Fh"},
    {has_index_rate, 1, "uc8179 " SEVEN_BYTE " " EIGHT_PHASE, "its frame-rate code is under 10h"},
    {has_masks, 1, LOW_VOLTAGE, "the VCOM table has 44 bytes"},
    {has_border_table, 1, "uc8179", "it has a border table"},
    {has_short_xon_register, 1, "uc8151d uc8179", "register 2Ah takes two bytes"},
    {has_groups_first, 2, "uc8151c uc8151d uc8176 uc8179", "the VCOM table starts with a group"},
    {NULL},
};

static bool is_own(const struct stream_write *write)
{
    if (write->command >= LUT_VCOM && write->command <= LUT_SHARED_LAST)
        return write->size >= SHORTEST_TABLE;
    return (write->command == PSR && (write->size == 1 || write->size == 2)) ||
           (write->command == TRES && (write->size == 3 || write->size == 4));
}

static bool has_table(const struct lut_stream *stream)
{
    for (int command = LUT_VCOM; command <= LUT_SHARED_LAST; command++)
        if (written_size(stream, (uint8_t)command) >= SHORTEST_TABLE)
            return true;
    return false;
}

const struct maker_clues ultrachip_clues = {
    .maker = "ultrachip",
    .families = (const char *const[]){"uc8151c uc8176", "uc8151d", "uc8179", EIGHT_PHASE,
                                      SEVEN_BYTE, "il91874", NULL},
    .clues = clues,
    .is_own = is_own,
    .has_table = has_table,
    .length_weight = length_weight,
};
