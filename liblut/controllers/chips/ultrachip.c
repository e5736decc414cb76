#include "controllers/chips/ultrachip.h"

#include <math.h>

const struct command_set ultrachip_commands = {
    .maker = "ultrachip",
    .refresh = 0x12,
    .soft_reset = -1,
    .deep_sleep = 0x07,
    .image_planes = {0x10, 0x13},
    .busy_level = false,
    .otp_commands = {0xA0, 0xA1},
};

static double divider_hz(unsigned code)
{
    unsigned m = code >> 3;
    unsigned n = code & 7;

    return m >= 1 && m <= 7 && n ? 200.0 * m / (7 * n) : NAN;
}

/* The datasheets print 150 Hz for this code, where the formula of all the others gives 143. */
static bool is_misprinted(unsigned code)
{
    return code == 0x29;
}

/* 11h, 22h and 33h all give 57 Hz, and factory tables use 22h. */
const struct code_scale ultrachip_divider_rate = {
    .formula = divider_hz, .first_code = 0x22, .is_uncertain = is_misprinted};

const struct code_scale ultrachip_high_to_11_volts = {.runs = {{0x00, 0x2B, 1, 2.4, 0.2}}};
const struct code_scale ultrachip_low_to_11_volts = {.runs = {{0x00, 0x2B, 1, -2.4, -0.2}}};
const struct code_scale ultrachip_high_to_15_volts = {.runs = {{0x00, 0x3F, 1, 2.4, 0.2}}};
const struct code_scale ultrachip_low_to_15_volts = {.runs = {{0x00, 0x3F, 1, -2.4, -0.2}}};

const struct field ultrachip_mode_fields[] = {
    {"table-source", SECTION_OPTIONS, 0x00, 0, 5, 1, WORDS({"otp", 0}, {"register", 1})},
    {"colors", SECTION_OPTIONS, 0x00, 0, 4, 1, WORDS({"tricolor", 0}, {"black-white", 1})},
    {"panel-extra", SECTION_OPTIONS, 0x00, 1, 0, 8},
    {0},
};

const struct field ultrachip_scan_fields[] = {
    {"size", SECTION_OPTIONS, 0x00, 0, 6, 2},
    {"scan", SECTION_OPTIONS, 0x00, 0, 3, 1, WORDS({"down", 0}, {"up", 1})},
    {"shift", SECTION_OPTIONS, 0x00, 0, 2, 1, WORDS({"left", 0}, {"right", 1})},
    {"booster", SECTION_OPTIONS, 0x00, 0, 1, 1, WORDS({"off", 0}, {"on", 1})},
    {"soft-reset", SECTION_OPTIONS, 0x00, 0, 0, 1, WORDS({"yes", 0}, {"no", 1})},
    {0},
};

/* Which table the border follows depends on the mode and the polarity, so it has no words. */
const struct field ultrachip_interval_fields[] = {
    {"border", SECTION_OPTIONS, 0x50, 0, 6, 2},
    {"data-polarity", SECTION_OPTIONS, 0x50, 0, 4, 2},
    {"data-interval", SECTION_OPTIONS, 0x50, 0, 0, 4},
    {0},
};
