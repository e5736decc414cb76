#include "controllers/chips/solomon.h"

#define SIZE 227
#define ROW(table) SOLOMON_ROW(table, table, SIZE)
#define VCOM_ROW                                                                                   \
    {                                                                                              \
        TABLE_VCOM, TABLE_VCOM, 0x32, SIZE, levels_floating_vcom                                   \
    }

/* The display mode of command 22h decides how the same bytes are divided into rows. */
static const struct mode modes[KIND_COUNT] = {
    [KIND_TRANSITION] = {6,
                         ROWS(VCOM_ROW, ROW(TABLE_WW), ROW(TABLE_BW), ROW(TABLE_WB), ROW(TABLE_BB)),
                         "display-mode", "2"},
    [KIND_ABSOLUTE] = {6,
                       ROWS(VCOM_ROW, ROW(TABLE_WHITE), SOLOMON_ROW(TABLE_GREY2, TABLE_WHITE, SIZE),
                            SOLOMON_ROW(TABLE_GREY1, TABLE_BLACK, SIZE), ROW(TABLE_BLACK)),
                       "display-mode", "2"},
    [KIND_TRICOLOR] = {8, ROWS(VCOM_ROW, ROW(TABLE_RED), ROW(TABLE_WHITE), ROW(TABLE_BLACK)),
                       "display-mode", "1", .option_is_sent = true},
};

static const struct setting_register registers[] = {
    SOLOMON_END_REGISTER,
    SOLOMON_VOLTAGE_REGISTERS,
    SOLOMON_UPDATE_REGISTER(0xCF),
    {0},
};

static const struct code_scale rate = {.runs = {{0x1, 0x5, 1, 25, 25}, {0x9, 0xC, 1, 37.5, 25}}};

static const struct field rate_fields[] = {
    {"hz", SECTION_RATE, 0x32, 224, 0, 8, &rate, .assumed_code = 0x2},
    {0},
};

const struct lut_controller chip_ssd1683 = {
    .id = "ssd1683",
    .summary = "6 groups (8 in three colours) of 4 phases for each table, with sub-repeats",
    .caveat = "which of the two middle rows is bw and which is wb is uncertain",
    .commands = &solomon_commands,
    .layout = &layout_ssd1683,
    .modes = modes,
    .registers = registers,
    .fields = {solomon_voltage_fields, rate_fields, solomon_end_fields, solomon_update_fields},
    .timing = {.power_on_ms = 95,
               .power_off_ms = 140,
               .power_is_in_refresh = true,
               .discharge_frames = 2},
};
