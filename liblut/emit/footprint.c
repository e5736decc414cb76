#include "emit/footprint.h"

void footprint_add(struct footprint *footprint, const struct lut_program *program)
{
    for (const struct lut_program *pass = program; pass; pass = pass->next_pass) {
        for (size_t i = 0; i < pass->stream->count; i++) {
            const struct stream_write *write = &pass->stream->writes[i];

            if (write->size > footprint->sizes[write->command])
                footprint->sizes[write->command] = write->size;
        }
    }
}

static bool cover_pass(const struct footprint *footprint, struct lut_program *pass)
{
    struct lut_stream *stream = lut_stream_new();

    for (size_t i = 0; stream && i < pass->full_stream->count; i++) {
        const struct stream_write *assumed = &pass->full_stream->writes[i];
        const struct stream_write *own = stream_find(pass->stream, assumed->command);
        size_t size = footprint->sizes[assumed->command];
        const struct stream_write *write = own && own->size >= size ? own : assumed;

        if (size && !stream_add(stream, write->command, write->data, write->size, write->line)) {
            lut_stream_free(stream);
            return false;
        }
    }
    if (!stream)
        return false;
    lut_stream_free(pass->stream);
    pass->stream = stream;
    return true;
}

bool footprint_cover(const struct footprint *footprint, struct lut_program *program)
{
    for (struct lut_program *pass = program; pass; pass = pass->next_pass)
        if (!cover_pass(footprint, pass))
            return false;
    return true;
}
