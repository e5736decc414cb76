/* UC8253, and the UC8276, for which no datasheet has been found and whose drivers agree with it. */
#include "controllers/chips/ultrachip.h"

static const struct mode modes[KIND_COUNT] = ULTRACHIP_MODES(7, 42, 56, 0, false);

/* The default power setting is what drivers send. */
static const struct setting_register registers[] = {
    ULTRACHIP_PANEL_REGISTER,
    {"power_setting", 0x01, 4, 5, {0x03, 0x10, 0x3F, 0x3F, 0x03}},
    ULTRACHIP_RATE_REGISTER(0x09),
    ULTRACHIP_INTERVAL_REGISTER,
    ULTRACHIP_VCOM_REGISTER(0x00),
    {"table_options", 0x2A, 5, 5, {0x00, 0x00, 0x00, 0xFF, 0x00}, .after_tables = true},
    {0},
};

static const struct code_scale vcom = {.runs = {{0x00, 0x27, 1, -0.1, -0.1}}};
static const struct code_scale rate = {.runs = {{0, 23, 1, 5, 5}, {24, 31, 1, 130, 10}}};

static const struct field fields[] = {
    {"high", SECTION_VOLTAGES, 0x01, 2, 0, 8, &ultrachip_high_to_15_volts},
    {"low", SECTION_VOLTAGES, 0x01, 3, 0, 8, &ultrachip_low_to_15_volts},
    {"high2", SECTION_VOLTAGES, 0x01, 4, 0, 8, &ultrachip_high_to_15_volts},
    {"vcom", SECTION_VOLTAGES, 0x82, 0, 0, 8, &vcom},
    {"hz", SECTION_RATE, 0x30, 0, 0, 8, &rate},
    {"supplies", SECTION_OPTIONS, 0x01, 0, 0, 2, WORDS({"internal", 3}, {"external", 0})},
    {"gate-setting", SECTION_OPTIONS, 0x01, 1, 0, 8},
    {"end-option", SECTION_OPTIONS, 0x2A, 0, 6, 2},
    {"group-mask", SECTION_OPTIONS, 0x2A, 3, 0, 8},
    {"red-options", SECTION_OPTIONS, 0x2A, 4, 0, 8},
    {0},
};

#define UC8253_FAMILY                                                                              \
    .summary = "6 groups (8 in three colours) of 4 phases for each table, with sub-repeats",       \
    .commands = &ultrachip_commands, .layout = &layout_uc8253, .xon_mask = XON_MASK_PAIR_REGISTER, \
    .modes = modes, .registers = registers,                                                        \
    .fields = {fields, ultrachip_mode_fields, ultrachip_scan_fields, ultrachip_interval_fields}

const struct lut_controller chip_uc8253 = {
    .id = "uc8253",
    .aliases = {"uc8253c"},
    .caveat = "a sub-repeat of 0 is taken to skip its phases, as on the UC8276; the datasheet says "
              "that it ends the table",
    .timing = {.closing_frames = 2, .power_on_ms = 80, .power_off_ms = 20},
    UC8253_FAMILY,
};

const struct lut_controller chip_uc8276 = {
    .id = "uc8276",
    .aliases = {"uc8276c"},
    .caveat = "no datasheet has been found: voltages and rates are taken from the UC8253",
    .timing = {.closing_frames = 2, .fixed_ms = 23, .power_on_ms = 80, .power_off_ms = 20},
    UC8253_FAMILY,
};
