/* SSD1680 and SSD1681, which differ in the size of their picture memory. */
#include "controllers/chips/solomon.h"

static const struct mode modes[KIND_COUNT] = SOLOMON_MODES(12, 153);

static const struct setting_register registers[] = {
    SOLOMON_END_REGISTER,
    SOLOMON_VOLTAGE_REGISTERS,
    {"border", 0x3C, 1, 1, {0xC0}, .after_tables = true, .per_update = true},
    SOLOMON_UPDATE_REGISTER(0xC7),
    {0},
};

static const struct field border_fields[] = {
    {"border", SECTION_OPTIONS, 0x3C, 0, 0, 8,
     WORDS({"float", 0xC0}, {"vcom", 0x80}, {"ground", 0x40}, {"row0", 0x04}, {"row1", 0x05},
           {"row2", 0x06}, {"row3", 0x07})},
    {0},
};

#define SSD1680_FAMILY                                                                             \
    .summary = "12 groups of 4 phases on one timeline, with sub-repeats and a rate for each",      \
    .commands = &solomon_commands, .layout = &layout_ssd1680, .modes = modes,                      \
    .registers = registers,                                                                        \
    .fields = {solomon_voltage_fields, solomon_slot_rate_fields, solomon_end_fields,               \
               border_fields, solomon_update_fields},                                              \
    .timing = {                                                                                    \
        .power_on_ms = 95, .power_off_ms = 140, .power_is_in_refresh = true, .discharge_ms = 40}

const struct lut_controller chip_ssd1680 = {
    .id = "ssd1680",
    .aliases = {"ssd1680a", "ssd1680z"},
    .caveat = "only 50 Hz has been timed on this chip; its other rates are those of the SSD1681",
    SSD1680_FAMILY,
};

const struct lut_controller chip_ssd1681 = {
    .id = "ssd1681",
    .caveat = "",
    SSD1680_FAMILY,
};
