#include "edit/undo.h"

#include <string.h>

static void drop(struct undo_stack *stack, size_t index)
{
    struct undo_step *step = &stack->steps[index];

    stack->size -= step->bytes.size + step->marks.size;
    text_release(&step->bytes);
    text_release(&step->marks);
    stack->count--;
    memmove(step, step + 1, (stack->count - index) * sizeof *step);
}

void undo_push(struct undo_stack *stack, struct markup *markup)
{
    while (stack->count == UNDO_MAX_STEPS || stack->size > UNDO_MAX_BYTES)
        drop(stack, 0);
    stack->steps[stack->count++] = (struct undo_step){markup->bytes, markup->marks};
    stack->size += markup->bytes.size + markup->marks.size;
    markup->bytes = (struct text){0};
    markup->marks = (struct text){0};
}

void undo_pop(struct undo_stack *stack)
{
    drop(stack, stack->count - 1);
}

void undo_clear(struct undo_stack *stack)
{
    while (stack->count > 0)
        undo_pop(stack);
}
