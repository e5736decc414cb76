#include "controllers/chips/solomon.h"

static const struct mode modes[KIND_COUNT] = SOLOMON_MODES(10, 105);

static const struct setting_register registers[] = {
    SOLOMON_VOLTAGE_REGISTERS,
    SOLOMON_UPDATE_REGISTER(0xC7),
    {0},
};

const struct lut_controller chip_ssd1677 = {
    .id = "ssd1677",
    .summary = "10 groups of 4 phases on one timeline, with a rate for each",
    .caveat = "the order of the two rates in a byte is uncertain, and some 4.26\" panels have run "
              "at half the rate",
    .commands = &solomon_commands,
    .layout = &layout_ssd1677,
    .modes = modes,
    .registers = registers,
    .fields = {solomon_voltage_fields, solomon_slot_rate_fields, solomon_update_fields},
    .timing = {.power_on_ms = 83, .power_off_ms = 140, .power_is_in_refresh = true},
};
