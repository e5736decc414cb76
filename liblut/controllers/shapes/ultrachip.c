/* An UltraChip waveform is a table for each of up to ten commands. */
#include "base/array.h"
#include "controllers/shapes/shapes.h"

enum {
    PSR = 0x00,
    REFRESH = 0x12,
    AUTO_SEQUENCE = 0x17,
    LUT_VCOM = 0x20,
    LUT_WB = 0x23,
    LUT_XON = 0x29,
};

#define PSR_REGISTER_LUT 0x20
#define PSR_SECOND_REGISTER_LUT 0x80 /* The UC8159's. */

#define SMALL_TABLE_SIZE 60
#define MASK_BYTES 2
#define UC8154_TABLE_SIZE 15 /* Three groups of five bytes, which no supported chip takes. */

/* The UC8159's VCOM, colour and XON tables. */
static const size_t large_sizes[] = {220, 260, 200};
static const size_t small_sizes[] = {36, 42, 44, 56, 60};

bool shape_is_row(size_t size)
{
    if (size <= SMALL_TABLE_SIZE && size > 0 &&
        (size % 6 == 0 || size % 7 == 0 || size == 42 + MASK_BYTES))
        return true;
    return size > 0 && size <= 260 &&
           (size % 11 == 0 || size % 13 == 0 || (size % 10 == 0 && size <= 200));
}

size_t shape_row_after_command(int first_byte, size_t size)
{
    if (first_byte < LUT_VCOM || first_byte > LUT_XON)
        return 0;
    for (size_t i = 0; i < ARRAY_SIZE(small_sizes); i++)
        if (size == small_sizes[i] + 1)
            return small_sizes[i];

    /* Dumps of price tags have up to three more bytes after each. */
    for (size_t i = 0; i < ARRAY_SIZE(large_sizes); i++)
        if (size > large_sizes[i] && size <= large_sizes[i] + 4)
            return large_sizes[i];
    return 0;
}

/* A short table of theirs can be as long as another chip's, but not with 13 bytes to a group. */
const char *const *shape_only_chips(int command, size_t size)
{
    static const char *const eight_phase[] = {"uc8159", "spd1656", NULL};

    return command > LUT_VCOM && command < LUT_XON && size % 13 == 0 ? eight_phase : NULL;
}

/* The UC8175 has two tables and none for VCOM. */
static bool is_supported(const size_t *sizes, const uint8_t *first_table)
{
    size_t count = 0;

    (void)first_table;

    for (size_t i = 0; i < MAX_FAMILY_TABLES; i++) {
        if (sizes[i] == UC8154_TABLE_SIZE)
            return false;
        count += sizes[i] > 0;
    }
    return count >= 3 || (count == 2 && sizes[0] > 0);
}

static bool is_likely(const uint8_t *table, size_t size)
{
    size_t zeros = 0;

    for (size_t i = 0; i < size; i++)
        zeros += table[i] == 0;
    return size >= small_sizes[0] && shape_is_row(size) && zeros >= size / 6 && zeros < size;
}

static bool selects_otp(int command, const uint8_t *data, size_t size)
{
    return command == PSR && size > 0 && !(data[0] & PSR_REGISTER_LUT) &&
           !(size > 1 && data[1] == PSR_SECOND_REGISTER_LUT);
}

const struct family ultrachip_family = {
    .maker = "ultrachip",
    .first_table = LUT_VCOM,
    .last_table = LUT_XON,
    .last_own_table = LUT_WB,
    .least_size = 6,
    .refresh = {REFRESH, AUTO_SEQUENCE},
    .soft_reset = NO_COMMAND,
    .update_steps = NO_COMMAND,
    .is_supported = is_supported,
    .is_likely = is_likely,
    .selects_otp = selects_otp,
};
