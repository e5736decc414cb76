/* Memory that is freed all at once. Start from {0}. Each function returns NULL when out of memory.
 */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <stddef.h>

struct arena {
    struct arena_block *newest;
};

/* Zeroed memory for `count` items. */
void *arena_alloc(struct arena *arena, size_t count, size_t item_size);
void *arena_copy(struct arena *arena, const void *items, size_t count, size_t item_size);
char *arena_strdup(struct arena *arena, const char *string);
char *arena_strndup(struct arena *arena, const char *string, size_t length);
char *arena_printf(struct arena *arena, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/*
 * Returns an array that holds the `count` items and room for one more, zeroed. `items` must be
 * NULL or come from this function, which doubles it whenever `count` is a power of two.
 */
void *arena_extend(struct arena *arena, void *items, size_t count, size_t item_size);

void arena_release(struct arena *arena);

#endif
