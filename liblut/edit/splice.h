/*
 * Changing well-formed markup, in its own encoding, line ends, indentation and quotes. All that a
 * change does not concern is copied unit for unit. Text is given in UTF-8, with LF.
 *
 * Each function returns false when out of memory. One that adds, moves or removes an element
 * renumbers those after it, and puts MARK_FOCUS on what the user would go on with.
 */
#ifndef EDIT_SPLICE_H
#define EDIT_SPLICE_H

#include "edit/markup.h"

/* Gives an attribute a value, adding it if need be, or removes it for NULL. */
bool splice_attribute(struct markup *markup, int element, const char *name, const char *value);

/* Each line of `xml` after the first is indented by a step for each tab that it starts with. */
bool splice_after(struct markup *markup, int element, const char *xml);
bool splice_before(struct markup *markup, int element, const char *xml);
/* As the last child. */
bool splice_into(struct markup *markup, int element, const char *xml);

bool splice_duplicate(struct markup *markup, int element);
/* The comments beside it stay. */
bool splice_remove(struct markup *markup, int element);
/* Moves the first of `count` siblings to the place of the last, with its comments. */
bool splice_rotate(struct markup *markup, const int *siblings, size_t count);

/* Replaces the whole document. */
bool splice_document(struct markup *markup, const char *xml);

#endif
