/* The serial flash beside a UC8159 or SPD1656: ten sets of tables, and nine boundaries. */
#include "controllers/memory/map.h"

#include "controllers/clues/clues.h"

#include <math.h>
#include <string.h>

#define SETS 10
#define COLORS 8
#define COLOR_SIZE 260
#define COLOR_STATE_SIZE 13
#define VCOM_SIZE 220
#define XON_SIZE 200

#define VCOM_AT 20800
#define XON_AT 23000
#define VERSION_AT 25000
#define BOUNDARIES_AT 25002
#define LOW_RAILS_AT 25011
#define DATASHEET_END 25031
/* The rest is the host's to read, and is known from drivers. */
#define SET_VDCS_AT 25049
#define VDCS_AT 25600
#define PLL_AT 25616
#define FLASH_SIZE 25632

#define STEPS 2 /* Boundaries are in half degrees. */
#define LAST_BOUNDARY 0x7F

enum {
    PWR = 0x01,
    LUT_VCOM = 0x20,
    LUT_FIRST_COLOR = 0x21,
    LUT_XON = 0x29,
    PLL = 0x30,
    VDCS = 0x82,
};

struct table_place {
    size_t at;
    size_t size;
};

static struct table_place place_of(size_t set, int command)
{
    if (command == LUT_VCOM)
        return (struct table_place){VCOM_AT + set * VCOM_SIZE, VCOM_SIZE};
    if (command == LUT_XON)
        return (struct table_place){XON_AT + set * XON_SIZE, XON_SIZE};
    return (struct table_place){(set * COLORS + (size_t)(command - LUT_FIRST_COLOR)) * COLOR_SIZE,
                                COLOR_SIZE};
}

static uint8_t byte_at(struct dump image, size_t at)
{
    return at < image.size ? image.data[at] : ERASED;
}

/* A set in use has a black table that starts with a repeat. */
static bool is_used(struct dump image, size_t set)
{
    struct table_place black = place_of(set, LUT_FIRST_COLOR);

    return image.data[black.at] != 0 && !bytes_are_all(image.data + black.at, black.size, ERASED);
}

/* Bits 7 and 3 of the bytes that select levels are unused, and so clear. */
static bool is_color_table(const uint8_t *table)
{
    for (size_t at = 0; at < COLOR_SIZE && table[at] != 0; at += COLOR_STATE_SIZE)
        if ((table[at + 1] | table[at + 2] | table[at + 3] | table[at + 4]) & 0x88)
            return false;
    return true;
}

static bool matches(struct dump image)
{
    size_t used = 0;

    if (image.size < DATASHEET_END)
        return false;
    for (size_t set = 0; set < SETS; set++) {
        const uint8_t *black = image.data + place_of(set, LUT_FIRST_COLOR).at;

        if (!is_used(image, set))
            continue;
        /* A picture of one flat shade passes the first test, but it never ends as a table does. */
        if (!is_color_table(black) || !memchr(black, 0, COLOR_SIZE) ||
            image.data[place_of(set, LUT_VCOM).at] == 0)
            return false;
        used++;
    }
    return used > 0 && !bytes_are_all(image.data + BOUNDARIES_AT, SETS - 1, 0);
}

static bool unpack_set(struct dump image, size_t set, struct lut_stream *stream)
{
    const uint8_t *rails = image.data + LOW_RAILS_AT + 2 * set;
    const uint8_t power[] = {0x37, 0x00, rails[0], rails[1]};
    const uint8_t rate = byte_at(image, PLL_AT + set);
    uint8_t vcom = byte_at(image, SET_VDCS_AT + set);

    if (vcom == 0 || vcom == ERASED)
        vcom = byte_at(image, VDCS_AT);
    if (!stream_add(stream, PWR, power, rails[0] == ERASED ? 2 : sizeof(power), 0) ||
        (rate != ERASED && rate != 0 && !stream_add(stream, PLL, &rate, 1, 0)) ||
        (vcom != ERASED && vcom != 0 && !stream_add(stream, VDCS, &vcom, 1, 0)))
        return false;

    for (int command = LUT_VCOM; command <= LUT_XON; command++) {
        struct table_place table = place_of(set, command);

        if (!bytes_are_all(image.data + table.at, table.size, ERASED) &&
            !stream_add(stream, (uint8_t)command, image.data + table.at, table.size, 0))
            return false;
    }
    return true;
}

static bool unpack(struct dump image, enum kind kind, uint64_t sets,
                   struct memory_contents *contents)
{
    double from = -INFINITY;

    (void)kind;
    if (image.size < DATASHEET_END)
        return true;
    for (size_t set = 0; set < SETS; set++) {
        double to = INFINITY;

        if (set + 1 < SETS)
            to = (double)signed_byte(image.data[BOUNDARIES_AT + set]) / STEPS;
        if ((sets >> set & 1) && is_used(image, set)) {
            contents->sets[set] = lut_stream_new();
            if (!contents->sets[set] || !unpack_set(image, set, contents->sets[set]))
                return false;
        }
        /* The internal sensor reads no higher than this boundary. */
        if (set + 1 < SETS && image.data[BOUNDARIES_AT + set] == LAST_BOUNDARY)
            to = INFINITY;
        memory_add_band(contents, set, from, to);
        from = fmax(from, to);
    }
    return true;
}

static void build(const struct band_stream *bands, size_t count, uint8_t *image)
{
    memset(image, 0, FLASH_SIZE);
    image[VERSION_AT] = 1;
    memory_store(image + VDCS_AT, 1, bands[0].stream, VDCS);

    /* Spare sets repeat the last, so that any temperature finds a waveform. */
    for (size_t set = 0; set < SETS; set++) {
        const struct band_stream *band = &bands[set < count ? set : count - 1];
        int boundary = memory_steps(band->to_celsius, STEPS, -128, LAST_BOUNDARY - 1);
        uint8_t power[4];

        for (int command = LUT_VCOM; command <= LUT_XON; command++) {
            struct table_place table = place_of(set, command);

            memory_store(image + table.at, table.size, band->stream, (uint8_t)command);
        }
        if (set + 1 < SETS)
            image[BOUNDARIES_AT + set] = set + 1 < count ? (uint8_t)boundary : LAST_BOUNDARY;
        memory_store(power, sizeof(power), band->stream, PWR);
        memcpy(image + LOW_RAILS_AT + 2 * set, power + 2, 2);
        memory_store(image + SET_VDCS_AT + set, 1, band->stream, VDCS);
        memory_store(image + PLL_AT + set, 1, band->stream, PLL);
    }
}

const struct memory_map uc8159_flash = {
    .chips = {"uc8159", "spd1656"},
    .size = FLASH_SIZE,
    .max_bands = SETS,
    .matches = matches,
    .unpack = unpack,
    .build = build,
};
