/* The formats that are a list of commands with their data. */
#include "controllers/annotate.h"
#include "emit/driver.h"
#include "emit/heading.h"

#define ADAFRUIT_MAX_DATA 250 /* Its buffer; a longer record halts the program. */
#define ADAFRUIT_END 0xFE

/* The top bit of a length asks for a delay, and a two-byte length is kept in eight bits. */
#define CIRCUITPYTHON_MAX_SHORT_DATA 127
#define CIRCUITPYTHON_MAX_DATA 255

static const struct stream_write *longest_write(const struct lut_stream *stream)
{
    const struct stream_write *longest = &stream->writes[0];

    for (size_t i = 1; i < stream->count; i++)
        if (stream->writes[i].size > longest->size)
            longest = &stream->writes[i];
    return longest;
}

static enum lut_status check_longest(struct emission *emission, size_t limit)
{
    const struct stream_write *longest = longest_write(emission->program->stream);

    if (longest->size <= limit)
        return LUT_OK;
    report_error(
        emission->report, emission_place(emission), CLASS_TARGET,
        "a command in the %s format holds at most %zu bytes, and a table of the %s has %zu",
        emission->format->name, limit, emission->waveform->controller->id, longest->size);
    report_hint(emission->report,
                "use --format c or --format micropython, and send the commands yourself");
    return LUT_FAILED;
}

enum lut_status emit_adafruit(struct emission *emission)
{
    const struct lut_program *program = emission->program;
    const struct rows rows = emission_rows(emission, "    ");
    const char *name = emission_printf(emission, "%s_lut_code", emission_symbol(emission));
    enum lut_status status = check_longest(emission, ADAFRUIT_MAX_DATA);

    if (status != LUT_OK)
        return status;
    heading_open(emission);
    heading_paragraph(emission,
                      "In begin() of the panel's class, a subclass of %s:", emission->driver->name);
    heading_code(emission, "%s = %s;", emission->driver->stem, name);
    driver_advise(emission);
    heading_chip_advice(emission);
    heading_close(emission);

    text_printf(&emission->out, "#include <stdint.h>\n\nconst uint8_t %s[] = {\n", name);
    for (size_t i = 0; i < program->stream->count; i++) {
        const struct stream_write *write = &program->stream->writes[i];

        text_printf(&emission->out, "    0x%02X, %zu,  /* %s */\n", write->command, write->size,
                    annotate_name(program, write->command));
        rows_write(&rows, program, write, write->size);
        text_putc(&emission->out, '\n');
    }
    text_printf(&emission->out, "    0x%02X,\n};\n", ADAFRUIT_END);
    return LUT_OK;
}

static const char *constant_name(struct emission *emission, const char *suffix)
{
    return emission_upper(emission,
                          emission_printf(emission, "%s_%s", emission_symbol(emission), suffix));
}

static const char *data_name(struct emission *emission, const struct stream_write *write)
{
    return constant_name(emission, annotate_name(emission->program, write->command));
}

/* Writes a Python constant for the data of each command. */
static void write_constants(struct emission *emission)
{
    const struct lut_stream *stream = emission->program->stream;
    const struct rows rows = emission_rows(emission, "    ");

    for (size_t i = 0; i < stream->count; i++) {
        const struct stream_write *write = &stream->writes[i];

        text_printf(&emission->out, "%s = (\n", data_name(emission, write));
        rows_write(&rows, emission->program, write, write->size);
        text_puts(&emission->out, ")\n\n");
    }
}

enum lut_status emit_circuitpython(struct emission *emission)
{
    const struct lut_stream *stream = emission->program->stream;
    bool is_wide = longest_write(stream)->size > CIRCUITPYTHON_MAX_SHORT_DATA;
    const char *sequence = constant_name(emission, "sequence");
    enum lut_status status = check_longest(emission, CIRCUITPYTHON_MAX_DATA);

    if (status != LUT_OK)
        return status;
    heading_open(emission);
    heading_paragraph(emission,
                      "Add %s to the end of the start sequence that the driver gives "
                      "EPaperDisplay. It is written for two_byte_sequence_length=%s, and the "
                      "driver's other sequences must be too.",
                      sequence, is_wide ? "True" : "False");
    if (is_wide)
        heading_paragraph(emission,
                          "A driver with a custom_lut argument takes %s there, but then keeps its "
                          "own voltages.",
                          data_name(emission, longest_write(stream)));
    heading_chip_advice(emission);
    heading_close(emission);

    write_constants(emission);
    text_printf(&emission->out, "%s = (\n", sequence);
    for (size_t i = 0; i < stream->count; i++) {
        const struct stream_write *write = &stream->writes[i];

        text_printf(&emission->out, "    %sb\"\\x%02X%s\\x%02zX\" + %s\n", i ? "+ " : "",
                    write->command, is_wide ? "\\x00" : "", write->size,
                    data_name(emission, write));
    }
    text_puts(&emission->out, ")\n");
    return LUT_OK;
}

enum lut_status emit_micropython(struct emission *emission)
{
    const struct lut_stream *stream = emission->program->stream;
    const char *commands = constant_name(emission, "commands");

    heading_open(emission);
    heading_paragraph(emission, "After the driver has set the panel up, and before a refresh:");
    heading_code(emission, "for command, data in %s:", commands);
    heading_code(emission, "    epd._command(command, data)");
    heading_chip_advice(emission);
    heading_close(emission);

    write_constants(emission);
    text_printf(&emission->out, "%s = (\n", commands);
    for (size_t i = 0; i < stream->count; i++)
        text_printf(&emission->out, "    (0x%02X, %s),\n", stream->writes[i].command,
                    data_name(emission, &stream->writes[i]));
    text_printf(&emission->out, ")\n\n%s = %.0f\n", constant_name(emission, "busy_ms"),
                emission->program->busy_ms);
    return LUT_OK;
}
