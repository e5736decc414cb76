/* Solomon chips take one table, whose length all but names the chip. */
#include "controllers/clues/clues.h"

#include "base/array.h"

#include <string.h>

enum {
    DRIVER_OUTPUT = 0x01,
    ACTIVATE = 0x20,
    UPDATE_STEPS = 0x22,
    WRITE_LUT = 0x32,
    RAM_X_COUNTER = 0x4E,
    RAM_Y_COUNTER = 0x4F,
};

#define SHORTEST_TABLE 16
#define NEAR_BYTES 12

/* The register alone, and as drivers send it with the bytes that follow it in their arrays. */
static const struct {
    const char *id;
    size_t sizes[4];
} lengths[] = {
    {"ssd1680", {153, 159}}, {"ssd1681", {153, 159}},      {"ssd1608", {30, 31, 32}},
    {"ssd1673", {29, 30}},   {"ssd1675a", {70, 76}},       {"ssd1675b", {100, 106, 107}},
    {"ssd1683", {227, 233}}, {"ssd1677", {105, 110, 112}},
};

static int length_weight(const struct lut_stream *stream, const char *id)
{
    size_t size = written_size(stream, WRITE_LUT);

    for (size_t i = 0; i < ARRAY_SIZE(lengths); i++) {
        const size_t *sizes = lengths[i].sizes;

        if (strcmp(lengths[i].id, id) != 0)
            continue;
        for (size_t k = 0; sizes[k]; k++)
            if (size == sizes[k])
                return LENGTH_EXACT;
        if (size + NEAR_BYTES >= sizes[0] && size <= sizes[0] + NEAR_BYTES)
            return LENGTH_NEAR;
    }
    return 0;
}

static bool is_short_table(const struct lut_stream *stream)
{
    size_t size = written_size(stream, WRITE_LUT);

    return size >= 29 && size <= 32;
}

/* Bytes 16 to 19 would be levels on an SSD1608, of phases to which 28 and 29 give no frames. */
static bool timing_starts_at_16(const struct lut_stream *stream)
{
    const struct stream_write *table = stream_find(stream, WRITE_LUT);

    return is_short_table(stream) && bytes_are_all(table->data + 10, 6, 0) &&
           !bytes_are_all(table->data + 16, 4, 0) && bytes_are_all(table->data + 26, 3, 0);
}

static bool timing_starts_at_20(const struct lut_stream *stream)
{
    return is_short_table(stream) && !timing_starts_at_16(stream);
}

static bool has_200_gates(const struct lut_stream *stream)
{
    return written_byte(stream, DRIVER_OUTPUT, 0) == 199 &&
           written_byte(stream, DRIVER_OUTPUT, 1) == 0;
}

static const struct clue clues[] = {
    {timing_starts_at_16, 1, "ssd1673", "its frame counts start at byte 16"},
    {timing_starts_at_20, 1, "ssd1608", "its frame counts start at byte 20"},
    {has_200_gates, 1, "ssd1681 ssd1608", "it drives 200 gate lines"},
    {NULL},
};

static bool is_own(const struct stream_write *write)
{
    switch (write->command) {
    case ACTIVATE:
        return write->size == 0;
    case UPDATE_STEPS:
        return write->size == 1;
    case WRITE_LUT:
        return write->size >= SHORTEST_TABLE;
    case RAM_X_COUNTER:
    case RAM_Y_COUNTER:
        return true;
    default:
        return false;
    }
}

static bool has_table(const struct lut_stream *stream)
{
    return written_size(stream, WRITE_LUT) >= SHORTEST_TABLE;
}

const struct maker_clues solomon_clues = {
    .maker = "solomon",
    .families = (const char *const[]){"ssd1680 ssd1681", "ssd1608", "ssd1675a", "ssd1677",
                                      "ssd1683", "ssd1675b", "ssd1673", NULL},
    .clues = clues,
    .is_own = is_own,
    .has_table = has_table,
    .length_weight = length_weight,
    .steps_command = UPDATE_STEPS,
    .play_bits = 0x04,
};
