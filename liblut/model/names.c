#include "model/names.h"

#include <strings.h>

struct alias {
    const char *word;
    int value;
};

const char *const kind_names[KIND_COUNT] = {"transition", "absolute", "tricolor", "multicolor"};

const char *const table_names[TABLE_COUNT] = {
    [TABLE_BB] = "bb",         [TABLE_BW] = "bw",       [TABLE_WB] = "wb",
    [TABLE_WW] = "ww",         [TABLE_BLACK] = "black", [TABLE_GREY1] = "grey1",
    [TABLE_GREY2] = "grey2",   [TABLE_WHITE] = "white", [TABLE_RED] = "red",
    [TABLE_RED1] = "red1",     [TABLE_RED2] = "red2",   [TABLE_RED3] = "red3",
    [TABLE_GREEN] = "green",   [TABLE_BLUE] = "blue",   [TABLE_YELLOW] = "yellow",
    [TABLE_ORANGE] = "orange", [TABLE_CLEAN] = "clean", [TABLE_SPARE] = "spare",
    [TABLE_BORDER] = "border", [TABLE_VCOM] = "vcom",   [TABLE_XON] = "xon",
};

const char *const level_names[LEVEL_COUNT] = {
    [LEVEL_ZERO] = "0",          [LEVEL_HIGH] = "high",   [LEVEL_LOW] = "low",
    [LEVEL_HIGH2] = "high2",     [LEVEL_LOW2] = "low2",   [LEVEL_HIGH_EXT] = "high-ext",
    [LEVEL_LOW_EXT] = "low-ext", [LEVEL_FLOAT] = "float", [LEVEL_RESERVED] = "reserved",
};

static const struct alias kind_aliases[] = {
    {"tricolour", KIND_TRICOLOR},
    {"multicolour", KIND_MULTICOLOR},
    {0},
};

static const struct alias table_aliases[] = {
    {"kk", TABLE_BB},
    {"kw", TABLE_BW},
    {"wk", TABLE_WB},
    {"gray1", TABLE_GREY1},
    {"gray2", TABLE_GREY2},
    {"red0", TABLE_RED},
    {0},
};

static const struct alias level_aliases[] = {
    {"0v", LEVEL_ZERO},
    {"0 v", LEVEL_ZERO},
    {"zero", LEVEL_ZERO},
    {"gnd", LEVEL_ZERO},
    {"vss", LEVEL_ZERO},
    {"dcvcom", LEVEL_ZERO},
    {"vcom_dc", LEVEL_ZERO},
    {"vcm_dc", LEVEL_ZERO},
    {"vsh", LEVEL_HIGH},
    {"vsh1", LEVEL_HIGH},
    {"vdh", LEVEL_HIGH},
    {"vcomh", LEVEL_HIGH},
    {"vsl", LEVEL_LOW},
    {"vdl", LEVEL_LOW},
    {"vcoml", LEVEL_LOW},
    {"vsh2", LEVEL_HIGH2},
    {"vdhr", LEVEL_HIGH2},
    {"vshr", LEVEL_HIGH2},
    {"vsh_lv", LEVEL_HIGH2},
    {"vsl_lv", LEVEL_LOW2},
    {"vsh_lvx", LEVEL_HIGH_EXT},
    {"vsl_lvx", LEVEL_LOW_EXT},
    {"floating", LEVEL_FLOAT},
    {"hiz", LEVEL_FLOAT},
    {0},
};

/* Returns -1 if the word is neither a name nor an alias. */
static int look_up(const char *word, const char *const *names, int count,
                   const struct alias *aliases)
{
    for (int i = 0; i < count; i++) {
        if (!strcasecmp(word, names[i]))
            return i;
    }
    for (; aliases->word; aliases++) {
        if (!strcasecmp(word, aliases->word))
            return aliases->value;
    }
    return -1;
}

bool kind_parse(const char *word, enum kind *kind)
{
    int found = look_up(word, kind_names, KIND_COUNT, kind_aliases);

    if (found >= 0)
        *kind = (enum kind)found;
    return found >= 0;
}

bool table_parse(const char *word, enum table *table)
{
    int found = look_up(word, table_names, TABLE_COUNT, table_aliases);

    if (found >= 0)
        *table = (enum table)found;
    return found >= 0;
}

bool level_parse(const char *word, enum level *level)
{
    int found = look_up(word, level_names, LEVEL_COUNT, level_aliases);

    if (found >= 0)
        *level = (enum level)found;
    return found >= 0;
}

bool kind_require(const char *word, enum kind *kind, struct place place, struct lut_report *report)
{
    if (kind_parse(word, kind))
        return true;
    report_error(report, place, place.file ? CLASS_SYNTAX : CLASS_USAGE, "unknown kind \"%s\"",
                 word);
    report_suggest(report, word, kind_names, KIND_COUNT);
    return false;
}

static uint32_t table_range(enum table first, enum table last)
{
    return (TABLE_BIT(last) << 1) - TABLE_BIT(first);
}

uint32_t kind_tables(enum kind kind)
{
    uint32_t common = table_range(TABLE_BORDER, TABLE_XON);

    if (kind == KIND_TRANSITION)
        return common | table_range(TABLE_BB, TABLE_WW);
    common |= TABLE_BIT(TABLE_SPARE);
    if (kind == KIND_ABSOLUTE)
        return common | table_range(TABLE_BLACK, TABLE_WHITE);
    if (kind == KIND_TRICOLOR)
        return common | table_range(TABLE_BLACK, TABLE_RED3);
    return common | TABLE_BIT(TABLE_BLACK) | table_range(TABLE_WHITE, TABLE_RED) |
           table_range(TABLE_GREEN, TABLE_CLEAN);
}

bool level_is_rail(enum level level)
{
    return level >= LEVEL_HIGH && level <= LEVEL_LOW_EXT;
}
