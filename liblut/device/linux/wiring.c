#include "device/linux/wiring.h"

#include "base/array.h"

#include <string.h>

#define MAX_LINE 65535
#define MIN_HZ 1000
#define MAX_HZ 20000000

/* The pins' keys come first, in the order of `enum pin`. */
static const char *const keys[] = {
    "dc",   "reset", "busy", "cs",   "power", "flash-cs", "sclk",     "mosi",
    "miso", "spi",   "chip", "read", "hz",    "read-hz",  "reset-ms",
};

static const char *const read_methods[] = {
    [READ_AUTO] = "auto",       [READ_3WIRE] = "3wire", [READ_MISO] = "miso",
    [READ_BITBANG] = "bitbang", [READ_NONE] = "none",
};

/*
 * Lines are BCM numbers, and every board is on SPI0. On many Waveshare modules RESET also switches
 * the supply, so that the pulse must be short.
 */
static const struct board {
    const char *name;
    double reset_ms;
    long lines[PIN_COUNT];
} boards[] = {
    /* Lines: dc, reset, busy, cs, power, flash-cs, sclk, mosi, miso. */
    {"waveshare-hat", 2, {25, 17, 24, 8, 18, NOT_WIRED, 11, 10, 9}},
    {"inky", 100, {22, 27, 17, 8, NOT_WIRED, NOT_WIRED, 11, 10, 9}},
    {"adafruit-bonnet", 10, {22, 27, 17, 8, NOT_WIRED, NOT_WIRED, 11, 10, 9}},
    {"custom",
     2,
     {NOT_WIRED, NOT_WIRED, NOT_WIRED, NOT_WIRED, NOT_WIRED, NOT_WIRED, NOT_WIRED, NOT_WIRED,
      NOT_WIRED}},
};

const char *pin_key(enum pin pin)
{
    return keys[pin];
}

/* There is no default: GPIO 17 is the host's output on one board and the panel's on the others. */
static const struct board *find_board(const struct device_options *options,
                                      struct lut_report *report)
{
    const char *name = !*options->target && options->count > 0 ? "custom" : options->target;
    const char *names[ARRAY_SIZE(boards)];

    for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
        if (strcmp(boards[i].name, name) == 0)
            return &boards[i];
        names[i] = boards[i].name;
    }
    if (*name)
        report_error(report, NOWHERE, CLASS_USAGE, "there is no board \"%s\"", name);
    else
        report_error(report, NOWHERE, CLASS_USAGE, "the device names no board, as in linux:BOARD");
    report_suggest(report, name, names, ARRAY_SIZE(names));
    return NULL;
}

static bool read_lines(const struct device_options *options, const struct board *board,
                       struct wiring *wiring, struct lut_report *report)
{
    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        wiring->lines[pin] = board->lines[pin];
        if (strcmp(options_text(options, keys[pin], ""), "none") == 0)
            wiring->lines[pin] = NOT_WIRED;
        else if (!options_integer(options, keys[pin], 0, MAX_LINE, &wiring->lines[pin], report))
            return false;
    }
    if (wiring->read != READ_BITBANG)
        wiring->lines[PIN_SCLK] = wiring->lines[PIN_MOSI] = NOT_WIRED;
    if (wiring->read != READ_BITBANG || wiring->lines[PIN_FLASH_CS] == NOT_WIRED)
        wiring->lines[PIN_MISO] = NOT_WIRED;
    return true;
}

static bool has_needed_lines(const struct wiring *wiring, struct lut_report *report)
{
    unsigned needed = PIN_BIT(PIN_DC) | PIN_BIT(PIN_RESET) | PIN_BIT(PIN_BUSY);

    if (wiring->read == READ_BITBANG)
        needed |= PIN_BIT(PIN_CS) | PIN_BIT(PIN_SCLK) | PIN_BIT(PIN_MOSI);
    if (wiring->read == READ_BITBANG && wiring->lines[PIN_FLASH_CS] != NOT_WIRED)
        needed |= PIN_BIT(PIN_MISO);
    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        if ((needed & PIN_BIT(pin)) && wiring->lines[pin] == NOT_WIRED) {
            report_error(report, NOWHERE, CLASS_USAGE, "the device gives no GPIO line for %s",
                         keys[pin]);
            report_hint(report, "add %s=LINE; on a Raspberry Pi that is the BCM number", keys[pin]);
            return false;
        }
    }
    return true;
}

static bool has_distinct_lines(const struct wiring *wiring, struct lut_report *report)
{
    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        for (enum pin other = 0; other < pin; other++) {
            if (wiring->lines[pin] != NOT_WIRED && wiring->lines[pin] == wiring->lines[other]) {
                report_error(report, NOWHERE, CLASS_USAGE, "%s and %s are both on GPIO %ld",
                             keys[other], keys[pin], wiring->lines[pin]);
                report_hint(report, "give each a line of its own, or KEY=none if it is not wired");
                return false;
            }
        }
    }
    return true;
}

enum lut_status wiring_from_options(const struct device_options *options, struct wiring *wiring,
                                    struct lut_report *report)
{
    const struct board *board = find_board(options, report);
    size_t read = READ_AUTO;

    if (!board || !options_check_keys(options, keys, ARRAY_SIZE(keys), report) ||
        !options_choice(options, "read", read_methods, ARRAY_SIZE(read_methods), &read, report))
        return LUT_BAD_INPUT;
    *wiring = (struct wiring){
        .spi_path = options_text(options, "spi", "/dev/spidev0.0"),
        .chip_path = options_text(options, "chip", NULL),
        .read = (enum read_method)read,
        .write_hz = 4000000,
        .read_hz = 1000000, /* SSD16xx parts can be read at no more than 2.5 MHz. */
        .reset_ms = board->reset_ms,
    };

    bool valid = options_integer(options, "hz", MIN_HZ, MAX_HZ, &wiring->write_hz, report) &&
                 options_integer(options, "read-hz", MIN_HZ, MAX_HZ, &wiring->read_hz, report) &&
                 options_number(options, "reset-ms", 0.1, 250, &wiring->reset_ms, report) &&
                 read_lines(options, board, wiring, report) && has_needed_lines(wiring, report) &&
                 has_distinct_lines(wiring, report);

    return valid ? LUT_OK : LUT_BAD_INPUT;
}
