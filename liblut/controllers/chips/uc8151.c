/* UC8151C and UC8151D, and the UC8176 and IL91874, which follow the C revision. */
#include "controllers/chips/ultrachip.h"

#include <math.h>

static const struct mode modes[KIND_COUNT] = ULTRACHIP_MODES(6, 42, 42, 2, false);

#define UC8151_REGISTERS                                                                           \
    ULTRACHIP_PANEL_REGISTER, {"power_setting", 0x01, 4, 5, {0x03, 0x00, 0x26, 0x26, 0x03}},       \
        ULTRACHIP_RATE_REGISTER(0x3C), ULTRACHIP_INTERVAL_REGISTER, ULTRACHIP_VCOM_REGISTER(0x00)

static const struct setting_register c_registers[] = {UC8151_REGISTERS, {0}};
static const struct setting_register d_registers[] = {
    UC8151_REGISTERS,
    {"table_options", 0x2A, 2, 2, .after_tables = true},
    {0},
};

/* The same code means 11 V on the C revision and 15 V on the D. */
static const struct code_scale d_high = {.runs = {{0x00, 0x2B, 1, 6.4, 0.2}}};
static const struct code_scale d_low = {.runs = {{0x00, 0x2B, 1, -6.4, -0.2}}};
static const struct code_scale c_gate = {.runs = {{0, 3, 1, 16, -1}}};
static const struct code_scale d_gate = {.runs = {{0, 3, 1, 20, -1}}};
static const struct code_scale vcom = {.runs = {{0x00, 0x3A, 1, -0.1, -0.05}}};
static const struct code_scale il91874_vcom = {.runs = {{0x00, 0x4E, 1, -0.1, -0.05}}};

/* Fitted to the datasheet's table. Drivers' comments call 3Ah 100 Hz; it is 81.8. */
static double il91874_hz(unsigned code)
{
    int fine = (int)(code & 0x3F);
    double hz = (156.25 + 2.757 * (fine <= 31 ? fine : 31 - fine)) / (1 << (code >> 6));

    return hz >= 19.5 && hz <= 200.5 ? hz : NAN;
}

static const struct field c_rail_fields[] = {
    {"high", SECTION_VOLTAGES, 0x01, 2, 0, 8, &ultrachip_high_to_11_volts},
    {"low", SECTION_VOLTAGES, 0x01, 3, 0, 8, &ultrachip_low_to_11_volts},
    {"gate", SECTION_VOLTAGES, 0x01, 1, 0, 2, &c_gate},
    {0},
};

static const struct field d_rail_fields[] = {
    {"high", SECTION_VOLTAGES, 0x01, 2, 0, 8, &d_high},
    {"low", SECTION_VOLTAGES, 0x01, 3, 0, 8, &d_low},
    {"gate", SECTION_VOLTAGES, 0x01, 1, 0, 2, &d_gate},
    {"extra-states", SECTION_OPTIONS, 0x2A, 1, 4, 2},
    {"dummy-state", SECTION_OPTIONS, 0x2A, 1, 0, 3},
    {0},
};

static const struct field power_fields[] = {
    {"high2", SECTION_VOLTAGES, 0x01, 4, 0, 8, &ultrachip_high_to_11_volts},
    {"supplies", SECTION_OPTIONS, 0x01, 0, 0, 2, WORDS({"internal", 3}, {"external", 0})},
    {"vcom-swing", SECTION_OPTIONS, 0x01, 1, 2, 1, WORDS({"source", 0}, {"gate", 1})},
    {0},
};

static const struct field rate_fields[] = {
    {"vcom", SECTION_VOLTAGES, 0x82, 0, 0, 8, &vcom},
    {"hz", SECTION_RATE, 0x30, 0, 0, 8, &ultrachip_divider_rate},
    {0},
};

static const struct field il91874_rate_fields[] = {
    {"vcom", SECTION_VOLTAGES, 0x82, 0, 0, 8, &il91874_vcom},
    {"hz", SECTION_RATE, 0x30, 0, 0, 8, &(const struct code_scale){.formula = il91874_hz}},
    {0},
};

#define UC8151_FAMILY(rails, rates)                                                                \
    .summary = "7 groups of 4 phases for each table", .commands = &ultrachip_commands,             \
    .layout = &layout_uc8151, .modes = modes, .fields = {rails,                                    \
                                                         power_fields,                             \
                                                         rates,                                    \
                                                         ultrachip_mode_fields,                    \
                                                         ultrachip_scan_fields,                    \
                                                         ultrachip_interval_fields}

const struct lut_controller chip_uc8151c = {
    .id = "uc8151c",
    .aliases = {"uc8151", "il0373"},
    .caveat =
        "only 50 and 100 Hz have been timed; a code that gives 11 V here gives 15 V on the UC8151D",
    .xon_mask = XON_MASK_AFTER_VCOM,
    .registers = c_registers,
    .timing = {.closing_frames = 2, .power_on_ms = 48, .power_off_ms = 20},
    UC8151_FAMILY(c_rail_fields, rate_fields),
};

const struct lut_controller chip_uc8151d = {
    .id = "uc8151d",
    .caveat =
        "its datasheet leaves the tables out: a seventh group may not play, and their size in "
        "three colours is taken from the UC8151C",
    .xon_mask = XON_MASK_SHORT_REGISTER,
    .certain_slots = 6,
    .registers = d_registers,
    .timing = {.closing_frames = 2, .power_on_ms = 78, .power_off_ms = 40},
    UC8151_FAMILY(d_rail_fields, rate_fields),
};

const struct lut_controller chip_uc8176 = {
    .id = "uc8176",
    .aliases = {"il0398", "il0389"},
    .caveat = "that the longest table sets the time is inferred from related chips",
    .xon_mask = XON_MASK_AFTER_VCOM,
    .registers = c_registers,
    .timing = {.closing_frames = 2, .power_on_ms = 60, .power_off_ms = 19},
    UC8151_FAMILY(c_rail_fields, rate_fields),
};

const struct lut_controller chip_il91874 = {
    .id = "il91874",
    .aliases = {"ek79652"},
    .caveat = "real panels have run 5 to 9 % slower than the nominal rate",
    .xon_mask = XON_MASK_BEFORE_VCOM,
    .registers = c_registers,
    .timing = {.closing_frames = 2, .power_on_ms = 80, .power_off_ms = 20},
    UC8151_FAMILY(c_rail_fields, il91874_rate_fields),
};
