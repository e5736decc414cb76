/* Fixed and growing arrays. */
#ifndef BASE_ARRAY_H
#define BASE_ARRAY_H

#include <stddef.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

/*
 * Makes room for `needed` items in an array from malloc(), and returns where it now is. When out of
 * memory it returns NULL, and the array and its capacity are as they were.
 */
void *array_reserve(void *items, size_t *capacity, size_t needed, size_t item_size);

#endif
