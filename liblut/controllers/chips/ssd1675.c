/* SSD1675A and SSD1675B, which has three more groups. */
#include "controllers/chips/solomon.h"

#include <math.h>

/* Derived from the datasheets' tables of frequencies, which they fit to about 0.5 %. */
static double line_us(unsigned code)
{
    static const uint8_t times[] = {0, 0, 16, 19, 22, 26, 30, 36, 42, 50, 58, 68, 88, 118, 158};

    return code < ARRAY_SIZE(times) && times[code] ? (double)times[code] : NAN;
}

static const struct mode a_modes[KIND_COUNT] = SOLOMON_MODES(7, 70);
static const struct mode b_modes[KIND_COUNT] = SOLOMON_MODES(10, 100);

/* The default line counts are what drivers send to a 2.13" panel. */
static const struct setting_register a_registers[] = {
    SOLOMON_VOLTAGE_REGISTERS,
    SOLOMON_LINE_REGISTERS(250, 0x30, 0x0A),
    SOLOMON_UPDATE_REGISTER(0xC7),
    {0},
};

static const struct setting_register b_registers[] = {
    SOLOMON_VOLTAGE_REGISTERS,
    SOLOMON_LINE_REGISTERS(250, 0x2C, 0x0B),
    SOLOMON_UPDATE_REGISTER(0xC7),
    {0},
};

static const struct field line_time_fields[] = {
    {"line-us", SECTION_RATE, 0x3B, 0, 0, 4, &(const struct code_scale){.formula = line_us}},
    {0},
};

#define SSD1675_FAMILY                                                                             \
    .caveat = "the frame rate depends on the number of gates, taken as 250 unless given",          \
    .commands = &solomon_commands, .layout = &layout_ssd1675,                                      \
    .fields = {solomon_voltage_fields, solomon_line_fields, line_time_fields,                      \
               solomon_update_fields}

const struct lut_controller chip_ssd1675a = {
    .id = "ssd1675a",
    .aliases = {"ssd1675", "il3897", "ssd1619a", "ssd1619"},
    .summary = "7 groups of 4 phases on one timeline",
    .modes = a_modes,
    .registers = a_registers,
    .timing = {.power_on_ms = 91, .power_off_ms = 173, .power_is_in_refresh = true},
    SSD1675_FAMILY,
};

const struct lut_controller chip_ssd1675b = {
    .id = "ssd1675b",
    .summary = "10 groups of 4 phases on one timeline",
    .modes = b_modes,
    .registers = b_registers,
    .timing = {.power_on_ms = 90, .power_off_ms = 230, .power_is_in_refresh = true},
    SSD1675_FAMILY,
};
