/* SSD1680 and SSD1681 OTP: 36 sets of 159 bytes, then a temperature range for each. */
#include "controllers/memory/map.h"

#include "base/array.h"
#include "controllers/clues/clues.h"

#include <string.h>

#define SETS 36
#define SET_SIZE 159
#define TABLE_SIZE 153
#define RANGES_AT ((size_t)SETS * SET_SIZE)
#define RANGE_SIZE 3
#define OTP_SIZE (RANGES_AT + (size_t)SETS * RANGE_SIZE)

/* Temperatures are signed 12-bit sixteenths of a degree. */
#define STEPS 16
#define COLDEST (-2048)
#define HOTTEST 2047

static const struct {
    uint8_t command;
    size_t size;
} parts[] = {{0x32, TABLE_SIZE}, {0x3F, 1}, {0x03, 1}, {0x04, 3}, {0x2C, 1}};

/* It matches a temperature T if low < T <= high. */
struct range {
    int low;
    int high;
};

static int signed_12(int bits)
{
    return bits <= HOTTEST ? bits : bits - 4096;
}

static struct range range_of(const uint8_t *image, size_t set)
{
    const uint8_t *bytes = image + RANGES_AT + set * RANGE_SIZE;

    return (struct range){signed_12(bytes[0] | (bytes[1] & 0x0F) << 8),
                          signed_12(bytes[1] >> 4 | bytes[2] << 4)};
}

static bool is_blank(const uint8_t *set)
{
    return bytes_are_all(set, SET_SIZE, 0) || bytes_are_all(set, SET_SIZE, ERASED);
}

/* A dump through the RAM starts with a dummy byte, which not everyone drops. */
static const uint8_t *start_of(struct dump image)
{
    if (image.size < OTP_SIZE)
        return NULL;
    return image.data + (image.size == OTP_SIZE + 1);
}

/* Nothing marks this memory, but real tables are mostly zeros and no range runs backwards. */
static bool matches(struct dump image)
{
    const uint8_t *otp = start_of(image);
    size_t used = 0;

    if (!otp || image.size > OTP_SIZE + 1)
        return false;
    for (size_t set = 0; set < SETS; set++) {
        struct range range = range_of(otp, set);
        const uint8_t *bytes = otp + set * SET_SIZE;

        if (range.low > range.high)
            return false;
        used += range.low < range.high && bytes_are_sparse(bytes, TABLE_SIZE);
    }
    return used > 0;
}

static bool unpack_set(const uint8_t *bytes, struct lut_stream **stream)
{
    *stream = lut_stream_new();
    for (size_t i = 0; i < ARRAY_SIZE(parts); bytes += parts[i++].size)
        if (!*stream || !stream_add(*stream, parts[i].command, bytes, parts[i].size, 0))
            return false;
    return true;
}

static bool unpack(struct dump image, enum kind kind, uint64_t sets,
                   struct memory_contents *contents)
{
    const uint8_t *otp = start_of(image);
    struct range ranges[SETS] = {0};
    bool picked[SETS] = {false};

    (void)kind;
    if (!otp)
        return true;
    for (size_t set = 0; set < SETS; set++) {
        if (!(sets >> set & 1) || is_blank(otp + set * SET_SIZE))
            continue;
        if (!unpack_set(otp + set * SET_SIZE, &contents->sets[set]))
            return false;
        ranges[set] = range_of(otp, set);
    }

    /* As the chip does: of the ranges that match, the last wins. */
    for (int step = COLDEST; step <= HOTTEST; step++) {
        for (size_t set = SETS; set-- > 0;) {
            if (ranges[set].low < step && step <= ranges[set].high) {
                memory_add_band(contents, set, (double)step / STEPS, (double)(step + 1) / STEPS);
                picked[set] = true;
                break;
            }
        }
    }
    for (size_t set = 0; set < SETS; set++)
        contents->hidden_count += ranges[set].low < ranges[set].high && !picked[set];
    return true;
}

static unsigned step_below(double celsius)
{
    return (unsigned)(memory_steps(celsius, STEPS, COLDEST + 1, HOTTEST + 1) - 1) & 0xFFF;
}

static void build(const struct band_stream *bands, size_t count, uint8_t *image)
{
    memset(image, 0, OTP_SIZE);
    for (size_t set = 0; set < count; set++) {
        uint8_t *bytes = image + set * SET_SIZE;
        uint8_t *range = image + RANGES_AT + set * RANGE_SIZE;
        unsigned low = step_below(bands[set].from_celsius);
        unsigned high = step_below(bands[set].to_celsius);

        for (size_t i = 0; i < ARRAY_SIZE(parts); bytes += parts[i++].size)
            memory_store(bytes, parts[i].size, bands[set].stream, parts[i].command);
        range[0] = (uint8_t)low;
        range[1] = (uint8_t)(high << 4 | low >> 8);
        range[2] = (uint8_t)(high >> 4);
    }
}

const struct memory_map ssd1680_otp = {
    .chips = {"ssd1680", "ssd1681"},
    .size = OTP_SIZE,
    .max_bands = SETS,
    .matches = matches,
    .unpack = unpack,
    .build = build,
};
