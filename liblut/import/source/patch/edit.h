/* Changing the bytes that a source file spells, and nothing else in it. */
#ifndef IMPORT_SOURCE_PATCH_EDIT_H
#define IMPORT_SOURCE_PATCH_EDIT_H

#include "base/text.h"
#include "import/source/find/find.h"

/* A byte of an array, and what it is to be. Those that stay the same are noted too. */
struct wish {
    struct value cell;
    uint8_t byte;
    uint32_t start; /* Of what spells it, in the main file. */
    uint32_t end;
    size_t order;
};

struct edit {
    uint32_t start;
    uint32_t end;
    const char *text;
};

struct editor {
    struct scan *scan;
    struct wish *wishes;
    size_t wish_count;
    struct edit *edits;
    size_t edit_count;
};

/* True if the cell is spelled in the main file. */
bool editor_can_set(const struct editor *editor, struct value cell);
void editor_set(struct editor *editor, struct value cell, uint8_t byte);
/* Adds bytes after `last`. Returns false unless that ends a list which can grow. */
bool editor_append(struct editor *editor, struct value last, const uint8_t *bytes, size_t size);

/* Turns the wishes into edits. Returns NULL, or a wish that contradicts another. */
const struct wish *editor_settle(struct editor *editor);
/* Appends `original`, the main file's bytes, with the edits made in its own encoding. */
void editor_apply(struct editor *editor, const char *original, size_t size, struct text *out);

/* style.c. Spells `byte` as `cell` is spelled, or if that is no literal, as its neighbours are. */
const char *spell_like(struct scan *scan, struct value cell, uint8_t byte);

#endif
