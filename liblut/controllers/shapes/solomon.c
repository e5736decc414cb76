/* A Solomon waveform is one array, often with its voltages at the end. */
#include "base/array.h"
#include "controllers/shapes/shapes.h"

#include <string.h>

enum {
    GATE_VOLTAGE = 0x03,
    SOURCE_VOLTAGE = 0x04,
    SOFT_RESET = 0x12,
    ACTIVATE = 0x20,
    UPDATE_STEPS = 0x22,
    VCOM = 0x2C,
    WRITE_LUT = 0x32,
    DUMMY_LINES = 0x3A,
    LINE_WIDTH = 0x3B,
    END_OPTION = 0x3F,
};

#define STEP_PLAY 0x04
#define STEP_LOAD_OTP 0x10

#define SSD1606_TABLE_SIZE 90
#define SSD1675B_TABLE_SIZE 100
#define NEAR_BYTES 12 /* A size this close to a chip's is that chip's, with a mistake. */
#define ROWS 5

static const struct array_shape shapes[] = {
    {29, 29},
    {30, 30},
    {70, 70},
    {76,
     70,
     {{GATE_VOLTAGE, 0, 1}, {SOURCE_VOLTAGE, 1, 3}, {DUMMY_LINES, 4, 1}, {LINE_WIDTH, 5, 1}}},
    {100, 100},
    {105, 105},
    {106,
     100,
     {{GATE_VOLTAGE, 0, 1}, {SOURCE_VOLTAGE, 1, 3}, {DUMMY_LINES, 4, 1}, {LINE_WIDTH, 5, 1}}},
    {107,
     100,
     {{GATE_VOLTAGE, 0, 1},
      {SOURCE_VOLTAGE, 1, 3},
      {VCOM, 4, 1},
      {DUMMY_LINES, 5, 1},
      {LINE_WIDTH, 6, 1}}},
    {110, 105, {{GATE_VOLTAGE, 0, 1}, {SOURCE_VOLTAGE, 1, 3}, {VCOM, 4, 1}}},
    {112, 105, {{GATE_VOLTAGE, 0, 1}, {SOURCE_VOLTAGE, 1, 3}, {VCOM, 4, 1}}},
    {153, 153},
    {159, 153, {{END_OPTION, 0, 1}, {GATE_VOLTAGE, 1, 1}, {SOURCE_VOLTAGE, 2, 3}, {VCOM, 5, 1}}},
    {227, 227},
    {233, 227, {{END_OPTION, 0, 1}, {GATE_VOLTAGE, 1, 1}, {SOURCE_VOLTAGE, 2, 3}, {VCOM, 5, 1}}},
};

/* Tables that are five rows of levels, then a row of timing for each group. */
static const struct grid {
    size_t size;
    size_t groups;
    size_t timing_size;
    bool has_rates;
} grids[] = {
    {70, 7, 5, false},
    {100, 10, 5, false},
    {105, 10, 5, true},
    {153, 12, 7, true},
};

const struct array_shape *shape_of_array(size_t size)
{
    for (size_t i = 0; i < ARRAY_SIZE(shapes); i++)
        if (shapes[i].size == size)
            return &shapes[i];
    return NULL;
}

static size_t count_nonzero(const uint8_t *bytes, size_t size, size_t stride)
{
    size_t count = 0;

    for (size_t i = 0; i < size; i++)
        count += bytes[i * stride] != 0;
    return count;
}

static enum likeness grid_likeness(const uint8_t *table, const struct grid *grid)
{
    const uint8_t *timing = table + ROWS * grid->groups;
    const uint8_t *rates = timing + grid->groups * grid->timing_size;
    size_t driven = 0;
    size_t misfits = 0;

    for (size_t group = 0; group < grid->groups; group++) {
        bool has_frames =
            count_nonzero(timing + group * grid->timing_size, grid->timing_size - 1, 1) > 0;
        bool has_levels = count_nonzero(table + group, ROWS - 1, grid->groups) > 0;
        unsigned vcom = table[(ROWS - 1) * grid->groups + group];

        driven += has_frames && has_levels;
        misfits += (has_levels && !has_frames) || (vcom & vcom >> 1 & 0x55) ||
                   (has_frames && grid->has_rates && rates[group / 2] == 0);
    }
    if (driven == 0)
        return LIKENESS_NONE;
    if (misfits > 0 || count_nonzero(table, grid->size, 1) > grid->size / 2)
        return LIKENESS_POSSIBLE;
    return grid->has_rates && rates[0] >> 4 == (rates[0] & 0xF) && rates[0] == rates[1]
               ? LIKENESS_CERTAIN
               : LIKENESS_STRONG;
}

/* No waveform fills all its slots; curves and pictures do. */
static bool is_likely(const uint8_t *table, size_t size)
{
    return count_nonzero(table, size, 1) <= size - size / 12;
}

enum likeness shape_likeness(const uint8_t *table, size_t size)
{

    if (!is_likely(table, size))
        return LIKENESS_NONE;
    for (size_t i = 0; i < ARRAY_SIZE(grids); i++)
        if (grids[i].size == size)
            return grid_likeness(table, &grids[i]);
    return count_nonzero(table, size / 2, 1) && count_nonzero(table + size / 2, size - size / 2, 1)
               ? LIKENESS_POSSIBLE
               : LIKENESS_NONE;
}

static bool is_supported(const size_t *sizes, const uint8_t *first_table)
{
    uint8_t padded[SSD1675B_TABLE_SIZE] = {0};

    /* Drivers also send this much of an SSD1675B's table, and the contents tell the two apart. */
    if (sizes[0] == SSD1606_TABLE_SIZE)
        return shape_likeness(memcpy(padded, first_table, sizes[0]), sizeof(padded)) >=
               LIKENESS_STRONG;
    for (size_t i = 0; i < ARRAY_SIZE(shapes); i++)
        if (sizes[0] + NEAR_BYTES >= shapes[i].size && sizes[0] <= shapes[i].size + NEAR_BYTES)
            return true;
    return false;
}

size_t shape_padded_size(size_t size)
{
    return size == SSD1606_TABLE_SIZE ? SSD1675B_TABLE_SIZE : size;
}

static bool selects_otp(int command, const uint8_t *data, size_t size)
{
    return command == UPDATE_STEPS && size > 0 && (data[0] & STEP_LOAD_OTP);
}

const struct family solomon_family = {
    .maker = "solomon",
    .first_table = WRITE_LUT,
    .last_table = WRITE_LUT,
    .last_own_table = WRITE_LUT,
    .least_size = 20,
    .refresh = {ACTIVATE, NO_COMMAND},
    .soft_reset = SOFT_RESET,
    .update_steps = UPDATE_STEPS,
    .plays_mask = STEP_PLAY,
    .is_supported = is_supported,
    .is_likely = is_likely,
    .selects_otp = selects_otp,
};
