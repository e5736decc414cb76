/* What the Solomon SSD16xx chips have in common. */
#ifndef CONTROLLERS_CHIPS_SOLOMON_H
#define CONTROLLERS_CHIPS_SOLOMON_H

#include "controllers/chips/chips.h"

extern const struct command_set solomon_commands;
extern const struct code_scale solomon_rate;

extern const struct field solomon_voltage_fields[];   /* 03h, 04h, 2Ch */
extern const struct field solomon_update_fields[];    /* 22h */
extern const struct field solomon_end_fields[];       /* 3Fh */
extern const struct field solomon_slot_rate_fields[]; /* For chips with a rate in each slot. */
extern const struct field solomon_line_fields[];      /* 01h, 3Ah: for those that count lines. */

/* clang-format off */
#define SOLOMON_END_REGISTER {"end_option", 0x3F, 1, 1, {0x02}, .after_tables = true}

#define SOLOMON_VOLTAGE_REGISTERS                                                                  \
    {"gate_voltage", 0x03, 1, 1, {0x00}, .after_tables = true},                                    \
    {"source_voltage", 0x04, 3, 3, {0x41, 0xA8, 0x32}, .after_tables = true},                      \
    {"vcom_voltage", 0x2C, 1, 1, {0x00}, .after_tables = true}

#define SOLOMON_LINE_REGISTERS(gates, dummy_lines, line_code)                                      \
    {"driver_output", 0x01, 3, 3, {((gates) - 1) & 0xFF, ((gates) - 1) >> 8}, .after_tables = true},\
    {"dummy_lines", 0x3A, 1, 1, {dummy_lines}, .after_tables = true},                              \
    {"line_time", 0x3B, 1, 1, {line_code}, .after_tables = true}

/* At reset it is FFh, which would load the factory table over the uploaded one. */
#define SOLOMON_UPDATE_REGISTER(sequence)                                                          \
    {"update_control", 0x22, 1, 1, {sequence}, .after_tables = true, .per_update = true}

#define SOLOMON_ROW(table, fallback, size) {table, fallback, 0x32, size, levels_source}
#define SOLOMON_VCOM_ROW(size) {TABLE_VCOM, TABLE_VCOM, 0x32, size, levels_three}

/*
 * Four pixel rows, picked by 2 × (the bit in RAM 26h) + (the bit in RAM 24h), then VCOM. With no
 * greys, the bit in RAM 26h makes no difference.
 */
#define SOLOMON_MODES(slot_count, size)                                                            \
    {                                                                                              \
        [KIND_TRANSITION] = {slot_count, ROWS(SOLOMON_ROW(TABLE_BB, TABLE_BB, size),               \
                                              SOLOMON_ROW(TABLE_BW, TABLE_BW, size),               \
                                              SOLOMON_ROW(TABLE_WB, TABLE_WB, size),               \
                                              SOLOMON_ROW(TABLE_WW, TABLE_WW, size),               \
                                              SOLOMON_VCOM_ROW(size))},                            \
        [KIND_ABSOLUTE] = {slot_count, ROWS(SOLOMON_ROW(TABLE_BLACK, TABLE_BLACK, size),           \
                                            SOLOMON_ROW(TABLE_GREY2, TABLE_WHITE, size),           \
                                            SOLOMON_ROW(TABLE_GREY1, TABLE_BLACK, size),           \
                                            SOLOMON_ROW(TABLE_WHITE, TABLE_WHITE, size),           \
                                            SOLOMON_VCOM_ROW(size))},                              \
        [KIND_TRICOLOR] = {slot_count, ROWS(SOLOMON_ROW(TABLE_BLACK, TABLE_BLACK, size),           \
                                            SOLOMON_ROW(TABLE_WHITE, TABLE_WHITE, size),           \
                                            SOLOMON_ROW(TABLE_RED, TABLE_RED, size),               \
                                            SOLOMON_ROW(TABLE_RED1, TABLE_RED, size),              \
                                            SOLOMON_VCOM_ROW(size))},                              \
    }

/* The first chips keep the old picture themselves, and have no VCOM row and no second rail. */
#define EARLY_ROW(table, size) {table, table, 0x32, size, levels_three}
#define SOLOMON_EARLY_MODES(slot_count, size)                                                      \
    {                                                                                              \
        [KIND_TRANSITION] = {slot_count, ROWS(EARLY_ROW(TABLE_BB, size),                           \
                                              EARLY_ROW(TABLE_BW, size),                           \
                                              EARLY_ROW(TABLE_WB, size),                           \
                                              EARLY_ROW(TABLE_WW, size))},                         \
        [KIND_ABSOLUTE] = {slot_count, ROWS(EARLY_ROW(TABLE_BLACK, size),                          \
                                            EARLY_ROW(TABLE_WHITE, size),                          \
                                            EARLY_ROW(TABLE_BLACK, size),                          \
                                            EARLY_ROW(TABLE_WHITE, size))},                        \
    }
/* clang-format on */

#endif
