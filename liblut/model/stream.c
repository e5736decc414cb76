#include "model/stream.h"

#include <stdlib.h>

struct lut_stream *lut_stream_new(void)
{
    return calloc(1, sizeof(struct lut_stream));
}

void lut_stream_free(struct lut_stream *stream)
{
    if (stream)
        arena_release(&stream->arena);
    free(stream);
}

struct stream_write *stream_add(struct lut_stream *stream, uint8_t command, const uint8_t *data,
                                size_t size, int line)
{
    uint8_t *copy = arena_copy(&stream->arena, data, size, 1);
    struct stream_write *writes =
        arena_extend(&stream->arena, stream->writes, stream->count, sizeof(*writes));

    if (!copy || !writes)
        return NULL;
    stream->writes = writes;
    writes[stream->count] =
        (struct stream_write){.command = command, .data = copy, .size = size, .line = line};
    return &writes[stream->count++];
}

enum lut_status lut_stream_append(struct lut_stream *stream, uint8_t command, const uint8_t *data,
                                  size_t size)
{
    return stream_add(stream, command, data, size, 0) ? LUT_OK : LUT_NO_MEMORY;
}

const struct stream_write *stream_find(const struct lut_stream *stream, uint8_t command)
{
    for (size_t i = stream->count; i-- > 0;) {
        if (stream->writes[i].command == command)
            return &stream->writes[i];
    }
    return NULL;
}

size_t lut_stream_count(const struct lut_stream *stream)
{
    return stream->count;
}

uint8_t lut_stream_command(const struct lut_stream *stream, size_t index)
{
    return stream->writes[index].command;
}

const uint8_t *lut_stream_data(const struct lut_stream *stream, size_t index, size_t *size)
{
    *size = stream->writes[index].size;
    return stream->writes[index].data;
}
