#include "base/arena.h"

#include "base/text.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

/* AddressSanitizer sees an overrun only if every allocation has a block of its own. */
#ifdef __SANITIZE_ADDRESS__
#define MAX_BLOCK_SIZE 1
#else
#define MAX_BLOCK_SIZE 8192
#endif

/* Most arenas stay small, and fresh pages cost more than calls to malloc(). */
#define FIRST_BLOCK_SIZE 512

struct arena_block {
    struct arena_block *older;
    size_t used;
    size_t size;
    alignas(max_align_t) unsigned char data[];
};

static struct arena_block *add_block(struct arena *arena, size_t needed)
{
    size_t grown = arena->newest ? arena->newest->size / 2 * 3 : FIRST_BLOCK_SIZE;
    size_t usual = grown < MAX_BLOCK_SIZE ? grown : MAX_BLOCK_SIZE;
    size_t size = needed > usual ? needed : usual;
    struct arena_block *block = malloc(sizeof(*block) + size);

    if (!block)
        return NULL;
    *block = (struct arena_block){.older = arena->newest, .size = size};
    arena->newest = block;
    return block;
}

void *arena_alloc(struct arena *arena, size_t count, size_t item_size)
{
    const size_t alignment = alignof(max_align_t);

    if (item_size && count > SIZE_MAX / 2 / item_size)
        return NULL;

    size_t size = (count * item_size + alignment - 1) / alignment * alignment;
    struct arena_block *block = arena->newest;

    if (!block || block->size - block->used < size)
        block = add_block(arena, size);
    if (!block)
        return NULL;
    block->used += size;
    return memset(block->data + block->used - size, 0, size);
}

void *arena_copy(struct arena *arena, const void *items, size_t count, size_t item_size)
{
    void *copy = arena_alloc(arena, count, item_size);

    if (copy && count)
        memcpy(copy, items, count * item_size);
    return copy;
}

char *arena_strndup(struct arena *arena, const char *string, size_t length)
{
    char *copy = arena_alloc(arena, length + 1, 1);

    if (copy && length)
        memcpy(copy, string, length);
    return copy;
}

char *arena_strdup(struct arena *arena, const char *string)
{
    return arena_strndup(arena, string, strlen(string));
}

char *arena_printf(struct arena *arena, const char *format, ...)
{
    struct text text = {0};
    va_list arguments;

    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);

    char *copy = text.failed ? NULL : arena_strdup(arena, text_string(&text));

    text_release(&text);
    return copy;
}

void *arena_extend(struct arena *arena, void *items, size_t count, size_t item_size)
{
    if (count & (count - 1)) {
        memset((char *)items + count * item_size, 0, item_size);
        return items;
    }

    void *larger = arena_alloc(arena, count ? 2 * count : 1, item_size);

    if (larger && count)
        memcpy(larger, items, count * item_size);
    return larger;
}

void arena_release(struct arena *arena)
{
    while (arena->newest) {
        struct arena_block *block = arena->newest;

        arena->newest = block->older;
        free(block);
    }
}
