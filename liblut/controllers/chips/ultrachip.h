/* What the UltraChip UC81xx and UC82xx chips have in common. */
#ifndef CONTROLLERS_CHIPS_ULTRACHIP_H
#define CONTROLLERS_CHIPS_ULTRACHIP_H

#include "controllers/chips/chips.h"

extern const struct command_set ultrachip_commands;

extern const struct code_scale ultrachip_divider_rate; /* 200 M / (7 N) Hz */
extern const struct code_scale ultrachip_high_to_11_volts, ultrachip_low_to_11_volts;
extern const struct code_scale ultrachip_high_to_15_volts, ultrachip_low_to_15_volts;

extern const struct field ultrachip_mode_fields[];     /* 00h: the table's source, the colours. */
extern const struct field ultrachip_scan_fields[];     /* 00h: the rest. */
extern const struct field ultrachip_interval_fields[]; /* 50h, where it is one byte. */

/* clang-format off */
/* At reset the panel setting is 0Fh, which selects the factory table and three colours. */
#define ULTRACHIP_PANEL_REGISTER {"panel_setting", 0x00, 1, 2, {0x3F, 0x0D}, .per_update = true}
#define ULTRACHIP_INTERVAL_REGISTER {"data_interval", 0x50, 1, 1, {0xD7}, .per_update = true}
#define ULTRACHIP_RATE_REGISTER(code) {"frame_rate", 0x30, 1, 1, {code}}
#define ULTRACHIP_VCOM_REGISTER(code) {"vcom_voltage", 0x82, 1, 1, {code}}

#define UC_ROW(table, fallback, command, size) {table, fallback, command, size, levels_source}
#define UC_VCOM_ROW(size) {TABLE_VCOM, TABLE_VCOM, 0x20, size, levels_floating_vcom}
#define UC_EXTRA_ROW(table, command, is_unplayed)                                                  \
    {table, table, command, 42, levels_source, .optional = true, .unplayed = (is_unplayed)}

/*
 * The sizes are in bytes: of a black/white table, of a three-colour one, and of the masks that go
 * with the VCOM table. Drivers send a border table even to chips that have no register for it.
 */
#define ULTRACHIP_MODES(slot_size, bw_size, color_size, masks, has_border)                         \
    {                                                                                              \
        [KIND_TRANSITION] = {(bw_size) / (slot_size),                                              \
                             ROWS(UC_VCOM_ROW((bw_size) + (masks)),                                \
                                  UC_ROW(TABLE_WW, TABLE_WW, 0x21, bw_size),                       \
                                  UC_ROW(TABLE_BW, TABLE_BW, 0x22, bw_size),                       \
                                  UC_ROW(TABLE_WB, TABLE_WB, 0x23, bw_size),                       \
                                  UC_ROW(TABLE_BB, TABLE_BB, 0x24, bw_size),                       \
                                  UC_EXTRA_ROW(TABLE_BORDER, 0x25, !(has_border))),                \
                             "colors", "black-white"},                                             \
        [KIND_ABSOLUTE] = {(bw_size) / (slot_size),                                                \
                           ROWS(UC_VCOM_ROW((bw_size) + (masks)),                                  \
                                UC_ROW(TABLE_WHITE, TABLE_WHITE, 0x21, bw_size),                   \
                                UC_ROW(TABLE_GREY2, TABLE_WHITE, 0x22, bw_size),                   \
                                UC_ROW(TABLE_GREY1, TABLE_BLACK, 0x23, bw_size),                   \
                                UC_ROW(TABLE_BLACK, TABLE_BLACK, 0x24, bw_size),                   \
                                UC_EXTRA_ROW(TABLE_BORDER, 0x25, !(has_border))),                  \
                           "colors", "black-white"},                                               \
        [KIND_TRICOLOR] = {(color_size) / (slot_size),                                             \
                           ROWS(UC_VCOM_ROW((color_size) + (masks)),                               \
                                UC_EXTRA_ROW(TABLE_SPARE, 0x21, true),                             \
                                UC_ROW(TABLE_RED, TABLE_RED, 0x22, color_size),                    \
                                UC_ROW(TABLE_WHITE, TABLE_WHITE, 0x23, color_size),                \
                                UC_ROW(TABLE_BLACK, TABLE_BLACK, 0x24, color_size),                \
                                UC_EXTRA_ROW(TABLE_BORDER, 0x25, !(has_border))),                  \
                           "colors", "tricolor", .option_is_sent = true},                          \
    }
/* clang-format on */

#endif
