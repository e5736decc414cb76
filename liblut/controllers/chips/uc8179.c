#include "controllers/chips/ultrachip.h"

static const struct mode modes[KIND_COUNT] = ULTRACHIP_MODES(6, 42, 60, 0, true);

static const struct setting_register registers[] = {
    {"panel_setting", 0x00, 1, 1, {0x3F}, .per_update = true},
    {"power_setting", 0x01, 4, 5, {0x07, 0x17, 0x3A, 0x3A, 0x03}},
    ULTRACHIP_RATE_REGISTER(0x06),
    {"data_interval", 0x50, 2, 2, {0x31, 0x07}, .per_update = true},
    {"end_voltage", 0x52, 1, 1, {0x02}},
    ULTRACHIP_VCOM_REGISTER(0x00),
    {"table_options", 0x2A, 2, 2, .after_tables = true},
    {"red_options", 0x2B, 3, 3, .after_tables = true},
    {0},
};

static const struct code_scale gate = {.runs = {{0, 3, 1, 9, 1}, {4, 7, 1, 17, 1}}};
static const struct code_scale vcom = {.runs = {{0x00, 0x4F, 1, -0.1, -0.05}}};
static const struct code_scale rate = {
    .runs = {
        {0x0, 0x3, 1, 5, 5}, {0x4, 0xC, 1, 30, 10}, {0xD, 0xE, 1, 130, 20}, {0xF, 0xF, 1, 200}}};

static const struct field power_fields[] = {
    {"high", SECTION_VOLTAGES, 0x01, 2, 0, 8, &ultrachip_high_to_15_volts},
    {"low", SECTION_VOLTAGES, 0x01, 3, 0, 8, &ultrachip_low_to_15_volts},
    {"high2", SECTION_VOLTAGES, 0x01, 4, 0, 8, &ultrachip_high_to_15_volts},
    {"gate", SECTION_VOLTAGES, 0x01, 1, 0, 3, &gate},
    {"vcom", SECTION_VOLTAGES, 0x82, 0, 0, 8, &vcom},
    {"hz", SECTION_RATE, 0x30, 0, 0, 8, &rate},
    {"supplies", SECTION_OPTIONS, 0x01, 0, 0, 3, WORDS({"internal", 7}, {"external", 0})},
    {"border-supply", SECTION_OPTIONS, 0x01, 0, 4, 1, &scale_no_yes},
    /* The datasheet has this bit fixed at 1, yet most drivers clear it. */
    {"fixed-bit", SECTION_OPTIONS, 0x01, 1, 4, 1},
    {"otp-supply", SECTION_OPTIONS, 0x01, 1, 7, 1, &scale_no_yes},
    {0},
};

static const struct field panel_fields[] = {
    {"table-source", SECTION_OPTIONS, 0x00, 0, 5, 1, WORDS({"otp", 0}, {"register", 1})},
    {"colors", SECTION_OPTIONS, 0x00, 0, 4, 1, WORDS({"tricolor", 0}, {"black-white", 1})},
    {0},
};

static const struct field option_fields[] = {
    {"border", SECTION_OPTIONS, 0x50, 0, 4, 2},
    {"border-float", SECTION_OPTIONS, 0x50, 0, 7, 1, &scale_no_yes},
    {"copy-new-to-old", SECTION_OPTIONS, 0x50, 0, 3, 1, &scale_no_yes},
    {"data-polarity", SECTION_OPTIONS, 0x50, 0, 0, 2},
    {"data-interval", SECTION_OPTIONS, 0x50, 1, 0, 4},
    {"vcom-end", SECTION_OPTIONS, 0x52, 0, 3, 1, WORDS({"offset", 0}, {"float", 1})},
    {"border-end", SECTION_OPTIONS, 0x52, 0, 0, 2, WORDS({"ground", 0}, {"vcom", 2}, {"float", 3})},
    {"skip-red", SECTION_OPTIONS, 0x2B, 0, 0, 2, WORDS({"no", 0}, {"yes", 1}, {"auto", 2})},
    {"no-red-groups", SECTION_OPTIONS, 0x2B, 2, 0, 8},
    {"no-red-groups-high", SECTION_OPTIONS, 0x2B, 1, 6, 2},
    {0},
};

/* Users have timed 84 to 144 ms more than the frames account for. The cause is not known. */
const struct lut_controller chip_uc8179 = {
    .id = "uc8179",
    .aliases = {"gd7965", "il0326", "uc8179c"},
    .summary = "7 groups (10 in three colours) of 4 phases for each table, and a border table",
    .caveat = "BUSY lasts 84 to 144 ms longer than the frames, taken as 113; three-colour tables "
              "rest on the datasheet alone",
    .commands = &ultrachip_commands,
    .layout = &layout_uc8151,
    .xon_mask = XON_MASK_LONG_REGISTER,
    .modes = modes,
    .registers = registers,
    .fields = {power_fields, panel_fields, ultrachip_scan_fields, option_fields},
    .timing = {.closing_frames = 2, .fixed_ms = 113, .power_on_ms = 134, .power_off_ms = 33},
};
