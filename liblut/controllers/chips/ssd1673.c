#include "controllers/chips/solomon.h"

/* Code Bh is from the IL3895's datasheet. Code 8 is fitted to a user's timings. */
static bool is_fitted(unsigned code)
{
    return code == 0x8;
}

static const struct code_scale line_us = {.runs = {{0xB, 0xB, 1, 78}, {0x8, 0x8, 1, 58}},
                                          .is_uncertain = is_fitted};

static const struct mode modes[KIND_COUNT] = SOLOMON_EARLY_MODES(5, 29);

/* The defaults are what drivers send to a 2.13" panel. */
static const struct setting_register registers[] = {
    SOLOMON_LINE_REGISTERS(250, 0x1A, 0x08),
    SOLOMON_UPDATE_REGISTER(0xC7),
    {0},
};

static const struct field line_time_fields[] = {
    {"line-us", SECTION_RATE, 0x3B, 0, 0, 4, &line_us},
    {0},
};

const struct lut_controller chip_ssd1673 = {
    .id = "ssd1673",
    .aliases = {"il3895"},
    .summary = "5 groups of 2 phases of up to 31 frames on one timeline",
    .caveat =
        "only two line times are known, and 58 us is fitted to a user's timing; the rails are "
        "taken as 15 V",
    .commands = &solomon_commands,
    .layout = &layout_ssd1673,
    .modes = modes,
    .registers = registers,
    .fields = {fields_fixed_15_volts, solomon_line_fields, line_time_fields, solomon_update_fields},
    .timing = {.power_on_ms = 73, .power_off_ms = 136, .power_is_in_refresh = true},
};
