/* The commands and figures, for other programs. */
#include "controllers/annotate.h"
#include "emit/emission.h"

#include <jansson.h>
#include <math.h>

#define JSON_FORMAT_VERSION 1

/* Each of these returns NULL when out of memory, which fails the json_pack() that takes it. */

static json_t *user_text(struct emission *emission, const char *text)
{
    json_t *string = json_string(text);
    struct text plain = {0};

    if (string)
        return string;
    syntax_plain(&plain, text);
    return json_string(emission_keep(emission, &plain));
}

static json_t *edge(double celsius)
{
    return isfinite(celsius) ? json_real(celsius) : json_null();
}

static json_t *band_json(const struct band *band)
{
    if (!band)
        return json_null();
    return json_pack("{so so}", "from", edge(band->from_celsius), "to", edge(band->to_celsius));
}

/* Returns `array` with `item` at its end, or releases both. */
static json_t *append(json_t *array, json_t *item)
{
    if (json_array_append_new(array, item) == 0)
        return array;
    json_decref(array);
    return NULL;
}

static json_t *commands_json(const struct lut_program *program)
{
    json_t *commands = json_array();

    for (size_t i = 0; i < program->stream->count; i++) {
        const struct stream_write *write = &program->stream->writes[i];
        json_t *data = json_array();

        for (size_t j = 0; j < write->size; j++)
            data = append(data, json_integer(write->data[j]));
        commands =
            append(commands, json_pack("{si ss so}", "command", write->command, "name",
                                       annotate_name(program, write->command), "data", data));
    }
    return commands;
}

static json_t *figures_json(struct totals totals)
{
    return json_pack("{sI sf sf}", "frames", (json_int_t)totals.frames, "drive_ms", totals.drive_ms,
                     "busy_ms", totals.busy_ms);
}

static json_t *pass_json(const struct lut_program *pass)
{
    json_t *shades = json_array();
    json_t *rows = json_array();

    for (size_t shade = 0; shade < pass->shade_count; shade++) {
        size_t row = pass->shade_rows[shade];

        shades = append(shades, json_string(table_names[pass->tables[row].table]));
        rows = append(rows, json_integer((json_int_t)row));
    }
    return json_pack("{sI sf sf so so so}", "frames", (json_int_t)pass->frames, "drive_ms",
                     pass->drive_ms, "busy_ms", pass->busy_ms, "shades", shades, "shade_tables",
                     rows, "commands", commands_json(pass));
}

static json_t *passes_json(const struct lut_program *program)
{
    json_t *passes = json_array();

    for (const struct lut_program *pass = program; pass; pass = pass->next_pass)
        passes = append(passes, pass_json(pass));
    return passes;
}

static int append_chunk(const char *chunk, size_t size, void *out)
{
    text_append(out, chunk, size);
    return 0;
}

enum lut_status emit_json(struct emission *emission)
{
    const struct lut_waveform *waveform = emission->waveform;
    const struct lut_program *program = emission->program;
    json_t *root = json_object();
    int failed = 0;

    failed |= json_object_set_new(root, "format", json_integer(JSON_FORMAT_VERSION));
    failed |= json_object_set_new(root, "name", user_text(emission, waveform->name));
    failed |= json_object_set_new(root, "description", user_text(emission, waveform->description));
    failed |= json_object_set_new(root, "controller", json_string(waveform->controller->id));
    failed |= json_object_set_new(root, "kind", json_string(kind_names[waveform->kind]));
    failed |= json_object_set_new(
        root, "panel", waveform->panel ? user_text(emission, waveform->panel->id) : json_null());
    failed |= json_object_set_new(root, "banded", json_boolean(waveform->band_count > 0));
    failed |= json_object_set_new(root, "band", band_json(emission->band));
    failed |= json_object_update_new(root, figures_json(emission_totals(program)));
    if (program->shade_count)
        failed |= json_object_set_new(root, "passes", passes_json(program));
    else
        failed |= json_object_set_new(root, "commands", commands_json(program));
    failed |= json_dump_callback(root, append_chunk, &emission->out,
                                 JSON_INDENT(2) | JSON_REAL_PRECISION(12));
    text_putc(&emission->out, '\n');
    json_decref(root);
    return failed ? report_no_memory(emission->report) : LUT_OK;
}
