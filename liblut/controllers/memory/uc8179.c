/* UC8179 OTP: two banks, each with 11 boundaries, a border table and 12 packed ranges. */
#include "controllers/memory/map.h"

#include "controllers/clues/clues.h"

#include <math.h>
#include <string.h>

#define BANK_SIZE 0xC00
#define OTP_SIZE ((size_t)2 * BANK_SIZE)
#define BANK_KEY 0xA5
#define BOUNDARIES_AT 0x001
#define BORDER_AT 0x01F
#define RANGES_AT 0x049
#define RANGES 12
#define USED_SIZE (RANGES_AT + (size_t)RANGES * PACKED_RANGE_SIZE)
#define LAST_BOUNDARY 0x7F

#define HEADER_SIZE 6
#define GROUP_SIZE 6
#define KW_SIZE 42
#define KWR_SIZE 60

enum {
    PSR = 0x00,
    PWR = 0x01,
    LUT_BORDER = 0x25,
    LUT_OPTIONS = 0x2A,
    KW_OPTIONS = 0x2B,
    PLL = 0x30,
    END_VOLTAGES = 0x52,
    VDCS = 0x82,
};

#define PSR_KW 0x10
#define PSR_KWR_FROM_REGISTERS 0x2F

/* Where the tables lie in a range. */
struct packing {
    size_t first_at;
    size_t table_size;
    size_t count;
    uint8_t commands[5];
};

static const struct packing kw = {HEADER_SIZE, KW_SIZE, 5, {0x20, 0x21, 0x22, 0x23, 0x24}};
static const struct packing kwr = {HEADER_SIZE + 1, KWR_SIZE, 4, {0x20, 0x22, 0x23, 0x24}};

static size_t table_at(const struct packing *packing, size_t index)
{
    return packing->first_at + index * packing->table_size;
}

static unsigned misfits(const uint8_t *range, const struct packing *packing)
{
    unsigned count = 0;

    for (size_t i = 0; i < packing->count; i++)
        count += six_byte_misfits(range + table_at(packing, i), packing->table_size);
    return count;
}

/* The range does not say which mode it is for, but only one reading makes groups that play. */
static const struct packing *packing_of(const uint8_t *range, size_t size, enum kind kind)
{
    if (size < PACKED_RANGE_SIZE)
        return &kw;
    if (kind != KIND_COUNT)
        return kind == KIND_TRICOLOR ? &kwr : &kw;
    return misfits(range, &kwr) < misfits(range, &kw) ? &kwr : &kw;
}

bool memory_is_range(const uint8_t *range, size_t size)
{
    const struct packing *packing;

    if (size != PACKED_RANGE_SHORT && size != PACKED_RANGE_SIZE)
        return false;
    packing = packing_of(range, size, KIND_COUNT);
    for (size_t i = 0; i < packing->count; i++)
        if (six_byte_misfits(range + table_at(packing, i), GROUP_SIZE) > 0)
            return false;
    return (range[1] & 0x3F) && (range[2] & 0x3F) && range[5] < 0x80 &&
           bytes_are_sparse(range + packing->first_at, packing->count * packing->table_size);
}

static bool add_settings(const uint8_t *range, bool has_red, int line, struct lut_stream *stream)
{
    const uint8_t mode = PSR_KWR_FROM_REGISTERS;
    const uint8_t power[] = {0x07, 0x10 | (range[0] & 0x07), range[1] & 0x3F, range[2] & 0x3F,
                             range[3] & 0x3F};
    const uint8_t rate = range[0] >> 4;
    const uint8_t ends = (uint8_t)((range[0] & 0x08) | range[1] >> 6);
    const uint8_t xon[] = {range[2] & 0xC0, range[4]};
    const uint8_t kw_groups[] = {0x00, range[3] & 0xC0, range[HEADER_SIZE]};

    if (has_red && (!stream_add(stream, PSR, &mode, 1, line) ||
                    !stream_add(stream, KW_OPTIONS, kw_groups, sizeof(kw_groups), line)))
        return false;
    return stream_add(stream, PWR, power, sizeof(power), line) &&
           stream_add(stream, PLL, &rate, 1, line) &&
           stream_add(stream, END_VOLTAGES, &ends, 1, line) &&
           stream_add(stream, VDCS, &range[5], 1, line) &&
           stream_add(stream, LUT_OPTIONS, xon, sizeof(xon), line);
}

bool memory_unpack_range(const uint8_t *range, size_t size, enum kind kind, int line,
                         struct lut_stream *stream)
{
    const struct packing *packing = packing_of(range, size, kind);

    if (!add_settings(range, packing == &kwr, line, stream))
        return false;
    for (size_t i = 0; i < packing->count; i++)
        if (!stream_add(stream, packing->commands[i], range + table_at(packing, i),
                        packing->table_size, line))
            return false;
    return true;
}

/* The first bank that has its key. Some readers leave a dummy byte in front. */
static const uint8_t *bank_of(struct dump image)
{
    size_t skip = image.size % BANK_SIZE == 1;

    for (size_t at = skip; at < OTP_SIZE && at + USED_SIZE <= image.size; at += BANK_SIZE)
        if (image.data[at] == BANK_KEY)
            return image.data + at;
    return NULL;
}

static const uint8_t *range_of(const uint8_t *bank, size_t set)
{
    return bank + RANGES_AT + set * PACKED_RANGE_SIZE;
}

static bool is_blank(const uint8_t *bytes, size_t size)
{
    return bytes_are_all(bytes, size, ERASED) || bytes_are_all(bytes, size, 0);
}

static bool matches(struct dump image)
{
    const uint8_t *bank = bank_of(image);

    for (size_t set = 0; bank && image.size <= OTP_SIZE + 1 && set < RANGES; set++)
        if (memory_is_range(range_of(bank, set), PACKED_RANGE_SIZE))
            return true;
    return false;
}

/* All ranges are for one mode, so they vote on it. */
static enum kind kind_of(const uint8_t *bank)
{
    unsigned as_kw = 0;
    unsigned as_kwr = 0;

    for (size_t set = 0; set < RANGES; set++) {
        as_kw += misfits(range_of(bank, set), &kw);
        as_kwr += misfits(range_of(bank, set), &kwr);
    }
    return as_kwr < as_kw ? KIND_TRICOLOR : KIND_TRANSITION;
}

static bool unpack_set(const uint8_t *bank, size_t set, enum kind kind, struct lut_stream **stream)
{
    *stream = lut_stream_new();
    if (!*stream || !memory_unpack_range(range_of(bank, set), PACKED_RANGE_SIZE, kind, 0, *stream))
        return false;
    return is_blank(bank + BORDER_AT, KW_SIZE) ||
           stream_add(*stream, LUT_BORDER, bank + BORDER_AT, KW_SIZE, 0);
}

static bool unpack(struct dump image, enum kind kind, uint64_t sets,
                   struct memory_contents *contents)
{
    const uint8_t *bank = bank_of(image);
    double from = -INFINITY;

    if (!bank)
        return true;
    if (kind == KIND_COUNT)
        kind = kind_of(bank);
    for (size_t set = 0; set < RANGES && from < INFINITY; set++) {
        uint8_t boundary = set + 1 < RANGES ? bank[BOUNDARIES_AT + set] : LAST_BOUNDARY;
        /* The sensor gives whole degrees, and a boundary belongs to the range below it. */
        double to = boundary == LAST_BOUNDARY ? INFINITY : signed_byte(boundary) + 1.0;

        if ((sets >> set & 1) && !is_blank(range_of(bank, set), PACKED_RANGE_SIZE) &&
            !unpack_set(bank, set, kind, &contents->sets[set]))
            return false;
        memory_add_band(contents, set, from, to);
        from = fmax(from, to);
    }
    return true;
}

static uint8_t byte_or(const struct lut_stream *stream, uint8_t command, size_t index,
                       uint8_t reset_value)
{
    int byte = written_byte(stream, command, index);

    return byte < 0 ? reset_value : (uint8_t)byte;
}

static void pack_range(const struct lut_stream *stream, uint8_t *range)
{
    const struct packing *packing = byte_or(stream, PSR, 0, PSR_KW) & PSR_KW ? &kw : &kwr;
    uint8_t ends = byte_or(stream, END_VOLTAGES, 0, 0x02);

    range[0] = (uint8_t)(byte_or(stream, PLL, 0, 0x06) << 4 | (ends & 0x08) |
                         (byte_or(stream, PWR, 1, 0x17) & 0x07));
    range[1] = (uint8_t)(ends << 6 | (byte_or(stream, PWR, 2, 0x3A) & 0x3F));
    range[2] = (byte_or(stream, LUT_OPTIONS, 0, 0) & 0xC0) | (byte_or(stream, PWR, 3, 0x3A) & 0x3F);
    range[3] = (byte_or(stream, KW_OPTIONS, 1, 0) & 0xC0) | (byte_or(stream, PWR, 4, 0x03) & 0x3F);
    range[4] = byte_or(stream, LUT_OPTIONS, 1, 0);
    range[5] = byte_or(stream, VDCS, 0, 0);
    range[HEADER_SIZE] = byte_or(stream, KW_OPTIONS, 2, 0);
    for (size_t i = 0; i < packing->count; i++)
        memory_store(range + table_at(packing, i), packing->table_size, stream,
                     packing->commands[i]);
}

static void build(const struct band_stream *bands, size_t count, uint8_t *image)
{
    memset(image, ERASED, OTP_SIZE);
    image[0] = BANK_KEY;
    memory_store(image + BORDER_AT, KW_SIZE, bands[0].stream, LUT_BORDER);
    for (size_t set = 0; set < count; set++) {
        int boundary = memory_steps(bands[set].to_celsius, 1, -127, LAST_BOUNDARY) - 1;

        if (set + 1 < RANGES)
            image[BOUNDARIES_AT + set] = set + 1 < count ? (uint8_t)boundary : LAST_BOUNDARY;
        pack_range(bands[set].stream, image + RANGES_AT + set * PACKED_RANGE_SIZE);
    }
}

const struct memory_map uc8179_otp = {
    .chips = {"uc8179"},
    .size = OTP_SIZE,
    .max_bands = RANGES,
    .matches = matches,
    .unpack = unpack,
    .build = build,
};
