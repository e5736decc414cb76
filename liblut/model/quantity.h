/* A value as it was written, and the settings that are made of one. */
#ifndef MODEL_QUANTITY_H
#define MODEL_QUANTITY_H

#include "base/arena.h"
#include "base/text.h"

enum quantity_form {
    QUANTITY_UNSET,
    QUANTITY_NUMBER,
    QUANTITY_CODE, /* "code:0x36": the register's bits, in `value`. */
    QUANTITY_TEXT, /* An expression, or a word that an option takes. */
};

struct quantity {
    enum quantity_form form;
    double value;
    const char *text;
};

#define QUANTITY(number) ((struct quantity){.form = QUANTITY_NUMBER, .value = (number)})

/* The XML element that a setting is an attribute of. */
enum section {
    SECTION_VOLTAGES, /* The rails by their level's name, "gate" and "vcom". */
    SECTION_RATE,     /* "hz", "idle-hz"; "gates", "dummy-lines", "line-us". */
    SECTION_OPTIONS,  /* The rest: see each controller's fields. */
};

struct setting {
    const char *name; /* Unique across sections. */
    enum section section;
    struct quantity value;
    int line;
};

/*
 * Sorts `text` into a number, a code or text; it is not evaluated. A number may end in `unit`
 * ("V", "Hz"; any letter case), which may be NULL. Returns false when out of memory.
 */
bool quantity_parse(struct arena *arena, const char *text, const char *unit,
                    struct quantity *quantity);

/* Appends the spelling that quantity_parse() reads back. */
void quantity_print(struct text *text, const struct quantity *quantity);

/* Makes the quantity's text belong to `arena`. Returns false when out of memory. */
bool quantity_adopt(struct arena *arena, struct quantity *quantity);

/* The unit that a setting's numbers may end in, or NULL. */
const char *setting_unit(const char *name);

const struct setting *setting_find(const struct setting *settings, size_t count, const char *name);

#endif
