/* A stack of a document's other versions. The oldest are let go when it grows past its limits. */
#ifndef EDIT_UNDO_H
#define EDIT_UNDO_H

#include "edit/markup.h"

#define UNDO_MAX_STEPS 1000
#define UNDO_MAX_BYTES ((size_t)64 << 20)

struct undo_step {
    struct text bytes;
    struct text marks;
};

/* Start from {0}. */
struct undo_stack {
    struct undo_step steps[UNDO_MAX_STEPS];
    size_t count;
    size_t size;
};

/* Takes the text of `markup` over, and so cannot fail. */
void undo_push(struct undo_stack *stack, struct markup *markup);
/* Drops the newest step, of which there must be one. */
void undo_pop(struct undo_stack *stack);
void undo_clear(struct undo_stack *stack);

#endif
