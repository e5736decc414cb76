/* UC8159, and the SPD1656 of seven-colour panels. */
#include "controllers/chips/ultrachip.h"

static const struct command_set commands = {
    .maker = "ultrachip",
    .refresh = 0x12,
    .soft_reset = -1,
    .deep_sleep = 0x07,
    .image_planes = {0x10, 0x10},
    .busy_level = false,
    .otp_commands = {0xA0, 0xA1},
};

static const enum level color_levels[] = {
    LEVEL_ZERO,     LEVEL_HIGH,    LEVEL_LOW,   LEVEL_HIGH2, LEVEL_LOW2,
    LEVEL_HIGH_EXT, LEVEL_LOW_EXT, LEVEL_FLOAT, LEVEL_COUNT,
};
static const enum level no_levels[] = {LEVEL_ZERO, LEVEL_COUNT};

/* clang-format off */
#define ROW(table, command) {table, table, command, 260, color_levels}
#define OPTIONAL_ROW(table, command) {table, table, command, 260, color_levels, .optional = true}
#define XON_ROW {TABLE_XON, TABLE_XON, 0x29, 200, no_levels}
/* clang-format on */

static const struct row rows[] = {
    UC_VCOM_ROW(220),
    ROW(TABLE_BLACK, 0x21),
    ROW(TABLE_WHITE, 0x22),
    OPTIONAL_ROW(TABLE_GREY1, 0x23),
    OPTIONAL_ROW(TABLE_GREY2, 0x24),
    OPTIONAL_ROW(TABLE_RED, 0x25),
    OPTIONAL_ROW(TABLE_RED1, 0x26),
    OPTIONAL_ROW(TABLE_RED2, 0x27),
    OPTIONAL_ROW(TABLE_RED3, 0x28),
    XON_ROW,
};

static const struct mode modes[KIND_COUNT] = {
    [KIND_ABSOLUTE] = {20, rows, ARRAY_SIZE(rows)},
    [KIND_TRICOLOR] = {20, rows, ARRAY_SIZE(rows)},
};

static const struct mode spd1656_modes[KIND_COUNT] = {
    [KIND_MULTICOLOR] = {20,
                         ROWS(UC_VCOM_ROW(220), ROW(TABLE_BLACK, 0x21),
                              OPTIONAL_ROW(TABLE_BLUE, 0x22), ROW(TABLE_WHITE, 0x23),
                              OPTIONAL_ROW(TABLE_GREEN, 0x24), OPTIONAL_ROW(TABLE_RED, 0x25),
                              OPTIONAL_ROW(TABLE_YELLOW, 0x26), OPTIONAL_ROW(TABLE_ORANGE, 0x27),
                              OPTIONAL_ROW(TABLE_CLEAN, 0x28), XON_ROW)},
};

/*
 * Sources disagree on which bit of the panel setting selects the uploaded tables, so both are set.
 * The power setting's first byte is as drivers send it: at reset, 08h, every supply is off.
 */
static const struct setting_register registers[] = {
    {"panel_setting", 0x00, 2, 2, {0xEF, 0x80}, .per_update = true},
    {"power_setting", 0x01, 2, 4, {0x07, 0x01, 0x05, 0x05}},
    ULTRACHIP_RATE_REGISTER(0x3C),
    {"data_interval", 0x50, 1, 1, {0x77}, .per_update = true},
    ULTRACHIP_VCOM_REGISTER(0x02),
    {0},
};

static const struct code_scale high2 = {.runs = {{0x00, 0x3C, 1, 3, 0.2}}};
static const struct code_scale low2 = {.runs = {{0x00, 0x3C, 1, -3, -0.2}}};
static const struct code_scale gate = {.runs = {{0, 3, 1, 20, -1}}};
static const struct code_scale vcom = {.runs = {{0x02, 0x50, 1, -0.1, -0.05}}};

/* No register sets the external rails. Declaring them lets their phases count. */
static const struct code_scale high_external = {.runs = {{0, 150, 1, 0, 0.1}}};
static const struct code_scale low_external = {.runs = {{0, 150, 1, 0, -0.1}}};

static const struct field fields[] = {
    {"high2", SECTION_VOLTAGES, 0x01, 2, 0, 8, &high2},
    {"low2", SECTION_VOLTAGES, 0x01, 3, 0, 8, &low2},
    {"high-ext", SECTION_VOLTAGES, .scale = &high_external},
    {"low-ext", SECTION_VOLTAGES, .scale = &low_external},
    {"gate", SECTION_VOLTAGES, 0x01, 1, 0, 2, &gate},
    {"vcom", SECTION_VOLTAGES, 0x82, 0, 0, 8, &vcom},
    {"table-source", SECTION_OPTIONS, 0x00, 1, 7, 1, WORDS({"flash", 0}, {"register", 1})},
    {"table-enable", SECTION_OPTIONS, 0x00, 0, 5, 1, &scale_no_yes},
    {"panel-extra", SECTION_OPTIONS, 0x00, 1, 0, 7},
    {"supplies", SECTION_OPTIONS, 0x01, 0, 0, 3, WORDS({"internal", 7}, {"external", 0})},
    {"vcom-float", SECTION_OPTIONS, 0x01, 0, 3, 1, &scale_no_yes},
    {"driver-data", SECTION_OPTIONS, 0x01, 0, 4, 2},
    {"border", SECTION_OPTIONS, 0x50, 0, 5, 3},
    {"data-polarity", SECTION_OPTIONS, 0x50, 0, 4, 1},
    {"data-interval", SECTION_OPTIONS, 0x50, 0, 0, 4},
    {0},
};

static const struct field rate_fields[] = {
    {"hz", SECTION_RATE, 0x30, 0, 0, 8, &ultrachip_divider_rate},
    {0},
};

static bool is_not_factory_rate(unsigned code)
{
    return code != 0x3C;
}

static const struct code_scale spd1656_rate = {
    .runs = {{0x3C, 0x3C, 1, 50}, {0x39, 0x3A, 1, 200, -100}, {0x00, 0x0F, 1, 12.5, 12.5}},
    .is_uncertain = is_not_factory_rate,
};

static const struct field spd1656_rate_fields[] = {
    {"hz", SECTION_RATE, 0x30, 0, 0, 8, &spd1656_rate},
    {0},
};

#define UC8159_FAMILY                                                                              \
    .summary = "20 groups of 8 phases for VCOM, XON and each of eight colours",                    \
    .commands = &commands, .layout = &layout_uc8159, .registers = registers

const struct lut_controller chip_uc8159 = {
    .id = "uc8159",
    .aliases = {"il0371", "uc8159c"},
    .caveat =
        "no driver is known to upload tables to the retail 7.5\" panels; which table ends the "
        "refresh when their lengths differ is not known",
    .modes = modes,
    .fields = {fields_fixed_15_volts, fields, rate_fields, ultrachip_scan_fields},
    .timing = {.closing_frames = 2, .power_on_ms = 60, .power_off_ms = 40},
    UC8159_FAMILY,
};

const struct lut_controller chip_spd1656 = {
    .id = "spd1656",
    .aliases = {"acep"},
    .caveat = "rates other than 50 Hz are uncertain, and high-ext may be an internal rail",
    .modes = spd1656_modes,
    .fields = {fields_fixed_15_volts, fields, spd1656_rate_fields, ultrachip_scan_fields},
    .timing = {.closing_frames = 2, .power_on_ms = 96, .power_off_ms = 60},
    UC8159_FAMILY,
};
