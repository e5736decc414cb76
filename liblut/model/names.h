/* The kinds, tables and levels of the model, and how they are spelled. */
#ifndef MODEL_NAMES_H
#define MODEL_NAMES_H

#include "base/report.h"

enum kind {
    KIND_TRANSITION, /* A pixel's old and new colour pick its table. */
    KIND_ABSOLUTE,   /* Its new shade alone does. */
    KIND_TRICOLOR,
    KIND_MULTICOLOR, /* Seven-colour film. */
    KIND_COUNT,
};

enum table {
    TABLE_BB, /* Old colour, then new. */
    TABLE_BW,
    TABLE_WB,
    TABLE_WW,
    TABLE_BLACK,
    TABLE_GREY1, /* The darker grey. */
    TABLE_GREY2,
    TABLE_WHITE,
    TABLE_RED,
    TABLE_RED1,
    TABLE_RED2,
    TABLE_RED3,
    TABLE_GREEN,
    TABLE_BLUE,
    TABLE_YELLOW,
    TABLE_ORANGE,
    TABLE_CLEAN,
    TABLE_SPARE, /* A row that no picture selects in this mode. */
    TABLE_BORDER,
    TABLE_VCOM,
    TABLE_XON, /* Has no levels: its phases carry PHASE_XON. */
    TABLE_COUNT,
    TABLE_SHARED = TABLE_COUNT, /* Not a table: the shared timeline. */
};

#define TABLE_BIT(table) (UINT32_C(1) << (table))

enum level {
    LEVEL_ZERO,
    LEVEL_HIGH, /* Darkens. */
    LEVEL_LOW,
    LEVEL_HIGH2,
    LEVEL_LOW2,
    LEVEL_HIGH_EXT, /* Rails that come in through pins. */
    LEVEL_LOW_EXT,
    LEVEL_FLOAT,
    LEVEL_RESERVED, /* The code that the datasheet forbids in this table. */
    LEVEL_COUNT,
};

/* The usual spellings. A rail's level and its voltage setting have the same name. */
extern const char *const kind_names[KIND_COUNT];
extern const char *const table_names[TABLE_COUNT];
extern const char *const level_names[LEVEL_COUNT];

/* These take any letter case, and aliases such as "gray1" and "vsh1". */
bool kind_parse(const char *word, enum kind *kind);
bool table_parse(const char *word, enum table *table);
bool level_parse(const char *word, enum level *level);

/* As kind_parse(), but reports a word that is not a kind. */
bool kind_require(const char *word, enum kind *kind, struct place place, struct lut_report *report);

/* The tables that a waveform of this kind may name, as TABLE_BIT()s. */
uint32_t kind_tables(enum kind kind);

bool level_is_rail(enum level level);

#endif
