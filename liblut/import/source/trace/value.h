/* What an expression stands for, as far as the text alone tells. */
#ifndef IMPORT_SOURCE_TRACE_VALUE_H
#define IMPORT_SOURCE_TRACE_VALUE_H

#include "import/source/syntax/language.h"
#include "import/source/syntax/tree.h"

enum value_kind {
    VALUE_UNKNOWN, /* `symbol`, if not NULL, is the input or the state that it depends on. */
    VALUE_NUMBER,
    VALUE_WORD,   /* A string, or a constant that is defined elsewhere: equal only to itself. */
    VALUE_LIST,   /* Also a pointer into one. */
    VALUE_ABSENT, /* Past the end of a list. */
};

struct value {
    uint8_t kind;
    bool computed; /* Worked out as the driver runs, rather than written in its text. */

    /* If `mask` is not 0, the number is these bits of `whole`, shifted down. */
    uint8_t mask;
    uint8_t shift;
    uint8_t whole;

    uint16_t offset; /* The part of the list that it covers. */
    uint16_t count;
    union {
        int64_t number;
        const struct symbol *symbol;
        struct list *list;
    };

    const struct node *origin; /* The list item or the argument that spells it, or NULL. */
    struct array *array;       /* The first named list that held it, or NULL. */
};

struct list {
    struct value *cells;
    struct value *keys; /* NULL, or one for each cell: unknown where it has none. */
    size_t count;
    struct array *array; /* NULL until it is given a name. */
    bool blank;          /* Only declared: a buffer to be filled. */
};

/* A list with a name and a place in the text. */
struct array {
    const char *name;
    const struct symbol *symbol; /* NULL unless a variable has that name. */
    const struct token *place;
    struct list *list;
    struct array *parent;    /* The list that it is an item of, or NULL. */
    struct array *same_node; /* Others that the same expression has named. */
    struct array *next;
    bool is_inline;      /* It is named after the function that it is in. */
    bool is_commands;    /* A list of commands, whose items are not to be read by themselves. */
    bool claimed;        /* It is accounted for: part of a waveform, or reported. */
    struct find **finds; /* The waveforms that it gives a table. */
    size_t find_count;
};

#define UNKNOWN_VALUE ((struct value){.kind = VALUE_UNKNOWN})
#define COMPUTED_VALUE ((struct value){.kind = VALUE_UNKNOWN, .computed = true})

static inline struct value number_value(int64_t number)
{
    return (struct value){.kind = VALUE_NUMBER, .number = number};
}

static inline struct value list_value(struct list *list)
{
    return (struct value){.kind = VALUE_LIST, .count = (uint16_t)list->count, .list = list};
}

static inline struct value *value_cells(struct value list)
{
    return list.list->cells + list.offset;
}

/* True if both are known, and are the same. */
bool value_equals(struct value a, struct value b);

/* A list of zeros. `count` is at most SCAN_MAX_ELEMENTS. */
struct list *list_new(struct scan *scan, size_t count);
/* The cells from `from` up to `to`, either of which counts from the end if it is negative. */
struct value list_slice(struct value list, int64_t from, int64_t to);
/* `first` `times` over, and then `second`, which may be NULL. */
struct value list_join(struct scan *scan, struct value first, int64_t times,
                       const struct value *second);
/* The items of a list of lists in one row; COMPUTED_VALUE if they are too many. */
struct value list_flatten(struct scan *scan, struct value list);
/* The item with this key, or NULL. */
struct value *list_lookup(struct value list, struct value key);

/* Names the list, and those within it, unless it has a name. `node` is what names it. */
struct array *list_name(struct scan *scan, struct list *list, struct node *node, const char *name);
/* Notes a second name for a list that has one. */
void list_alias(struct scan *scan, struct value list, struct node *node, const char *name);

#endif
