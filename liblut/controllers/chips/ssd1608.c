#include "controllers/chips/solomon.h"

#include <math.h>

static double line_us(unsigned code)
{
    static const uint8_t times[] = {30, 34, 38, 40, 44,  46,  52,  56,
                                    62, 68, 78, 88, 104, 125, 156, 208};

    return code < ARRAY_SIZE(times) ? (double)times[code] : NAN;
}

static const struct mode modes[KIND_COUNT] = SOLOMON_EARLY_MODES(1, 30);

/* The defaults are what drivers send to a 2.9" panel. */
static const struct setting_register registers[] = {
    SOLOMON_LINE_REGISTERS(296, 0x1A, 0x08),
    SOLOMON_UPDATE_REGISTER(0xC7),
    {0},
};

static const struct field line_time_fields[] = {
    {"line-us", SECTION_RATE, 0x3B, 0, 0, 4, &(const struct code_scale){.formula = line_us}},
    {0},
};

const struct lut_controller chip_ssd1608 = {
    .id = "ssd1608",
    .aliases = {"il3820", "il3829", "ssd1607"},
    .summary = "20 phases of up to 15 frames on one timeline, with no repeats",
    .caveat = "the frame rate depends on the number of gates, taken as 296 unless given; the rails "
              "are taken as 15 V",
    .commands = &solomon_commands,
    .layout = &layout_ssd1608,
    .modes = modes,
    .registers = registers,
    .fields = {fields_fixed_15_volts, solomon_line_fields, line_time_fields, solomon_update_fields},
    .timing = {.slowness = 1.035,
               .power_on_ms = 73,
               .power_off_ms = 80,
               .power_is_in_refresh = true},
};
