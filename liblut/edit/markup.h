/*
 * An XML file's own bytes, and where its elements are in them. libxml2 cannot say that, nor write a
 * tree back as it was read.
 *
 * Positions count code units: bytes, or the 2 or 4 bytes of UTF-16 or UTF-32. Elements are numbered
 * from 1 in document order, and 0 stands for none.
 */
#ifndef EDIT_MARKUP_H
#define EDIT_MARKUP_H

#include "base/text.h"

#define MARKUP_ROOT 1
#define MARKUP_NAME_SIZE 32

/* A mark sits on an element's "<", and so goes wherever that is moved. It is never saved. */
enum mark {
    MARK_MUTED = 1,
    MARK_SOLO = 2,
    MARK_FOCUS = 4, /* What the last edit made or moved. */
};

struct element {
    size_t start;
    size_t content_start; /* Past the start tag. */
    size_t content_end;   /* At the end tag. Both are `end` for <a/>. */
    size_t end;
    int parent;
    int line;
    int end_line;
};

struct markup {
    struct text bytes;
    struct text marks; /* A byte of enum mark bits for each unit. */
    struct text ascii; /* A character for each unit: '~' for one that is not ASCII. */
    size_t unit_size;
    bool is_big_endian;
    const char *line_end;
    struct element *elements;
    int count;
};

struct attribute {
    char name[MARKUP_NAME_SIZE]; /* Cut short if need be. */
    size_t start;                /* Of the white space before it. */
    size_t value_start;
    size_t value_end; /* At the closing quote. */
};

/*
 * Copies any bytes, and finds the elements as far as they are well-formed. `marks` may be NULL.
 * Returns false when out of memory. Release it in any case.
 */
bool markup_scan(struct markup *markup, const struct text *bytes, const struct text *marks);
void markup_release(struct markup *markup);

bool markup_is(const struct markup *markup, int element, const char *name);
/* The first child of `parent` after the element `after`, which may be `parent` itself. */
int markup_next_child(const struct markup *markup, int parent, int after);
/* Start from {0}. */
bool markup_next_attribute(const struct markup *markup, int element, struct attribute *attribute);
bool markup_find_attribute(const struct markup *markup, int element, const char *name,
                           struct attribute *attribute);

bool markup_has_mark(const struct markup *markup, int element, enum mark mark);
void markup_set_mark(struct markup *markup, int element, enum mark mark, bool is_set);

/* Appends a file's text for people to read: in UTF-8, with LF. Nothing, if it is binary. */
void markup_display(const struct text *bytes, struct text *utf8);

#endif
