/* A register stream, with where each command was found. */
#ifndef MODEL_STREAM_H
#define MODEL_STREAM_H

#include "base/arena.h"

#include <lut/stream.h>

struct stream_write {
    uint8_t command;
    bool after_reset; /* The reset pin was pulsed just before it. */
    uint8_t *data;    /* Never NULL. */
    size_t size;
    int line;
};

struct lut_stream {
    struct arena arena;
    struct stream_write *writes;
    size_t count;
};

/* As lut_stream_append(), for a command found on `line`. Returns NULL when out of memory. */
struct stream_write *stream_add(struct lut_stream *stream, uint8_t command, const uint8_t *data,
                                size_t size, int line);

/* The last write of `command`, or NULL. */
const struct stream_write *stream_find(const struct lut_stream *stream, uint8_t command);

#endif
