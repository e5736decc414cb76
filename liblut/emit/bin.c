/* The bytes of the tables, and nothing to tell them apart. */
#include "controllers/annotate.h"
#include "emit/emission.h"

static bool gives_whole_tail(const struct lut_stream *stream, const struct vendor_part *tail)
{
    for (const struct vendor_part *part = tail; part->size; part++) {
        const struct stream_write *write;

        if (part->command == NO_COMMAND)
            continue;
        write = stream_find(stream, (uint8_t)part->command);
        if (!write || write->size < (size_t)part->first + part->size)
            return false;
    }
    return true;
}

static void append_part(struct text *out, const struct lut_stream *stream,
                        const struct vendor_part *part)
{
    if (part->command != NO_COMMAND) {
        text_append(out, stream_find(stream, (uint8_t)part->command)->data + part->first,
                    part->size);
        return;
    }
    for (size_t i = 0; i < part->size; i++)
        text_putc(out, 0);
}

static void note_left_out(struct emission *emission, const bool written[UINT8_MAX + 1])
{
    const struct lut_program *program = emission->program;
    struct text names = {0};

    for (size_t i = 0; i < program->stream->count; i++) {
        uint8_t command = program->stream->writes[i].command;

        if (!written[command])
            text_join(&names, ", ", annotate_name(program, command));
    }
    if (names.size) {
        report_note(emission->report, emission_place(emission), CLASS_TARGET,
                    "the bin format leaves out the waveform's %s", text_string(&names));
        report_hint(emission->report, "--format hex has every register");
    }
    text_release(&names);
}

enum lut_status emit_bin(struct emission *emission)
{
    const struct lut_controller *controller = emission->waveform->controller;
    const struct lut_stream *stream = emission->program->stream;
    const struct vendor_part *tail = vendor_tail(controller);
    bool written[UINT8_MAX + 1] = {false};

    for (unsigned command = 0; command <= UINT8_MAX; command++) {
        const struct stream_write *write = stream_find(stream, (uint8_t)command);

        if (!write || !controller_is_table(controller, write->command))
            continue;
        text_append(&emission->out, write->data, write->size);
        written[command] = true;
    }
    if (tail && gives_whole_tail(stream, tail)) {
        for (const struct vendor_part *part = tail; part->size; part++) {
            append_part(&emission->out, stream, part);
            if (part->command != NO_COMMAND)
                written[part->command] = true;
        }
    }
    note_left_out(emission, written);
    return LUT_OK;
}
