#include "base/array.h"

#include <stdint.h>
#include <stdlib.h>

void *array_reserve(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    if (items && needed <= *capacity)
        return items;

    size_t wanted = *capacity ? *capacity : 16;

    while (wanted < needed) {
        if (wanted > SIZE_MAX / 2)
            return NULL;
        wanted *= 2;
    }
    items = reallocarray(items, wanted, item_size);
    if (items)
        *capacity = wanted;
    return items;
}
