/* The JSON form: a controller, and commands with their data as numbers. */
#include "import/readers.h"

#include "controllers/controller.h"
#include "import/recorder.h"

#include <jansson.h>
#include <math.h>
#include <string.h>

bool dump_json_recognize(const char *head)
{
    return head[strspn(head, " \t\n")] == '{' && strstr(head, "\"commands\"") &&
           strstr(head, "\"command\"") && strstr(head, "\"data\"") &&
           strstr(head, "\"controller\"");
}

static const char *string_of(const json_t *object, const char *key)
{
    const char *string = json_string_value(json_object_get(object, key));

    return string && *string ? string : NULL;
}

static bool is_byte(const json_t *value)
{
    return json_is_integer(value) && json_integer_value(value) >= 0 &&
           json_integer_value(value) <= UINT8_MAX;
}

static bool is_write(const json_t *write)
{
    const json_t *data = json_object_get(write, "data");

    for (size_t i = 0; i < json_array_size(data); i++)
        if (!is_byte(json_array_get(data, i)))
            return false;
    return is_byte(json_object_get(write, "command")) && (!data || json_is_array(data));
}

static enum lut_status record_commands(struct recorder *recorder, const json_t *holder)
{
    const json_t *commands = json_object_get(holder, "commands");
    struct place place = PLACE(recorder->job->path, 0);

    if (!json_is_array(commands)) {
        report_error(recorder->job->report, place, CLASS_INPUT, "it has no list of \"commands\"");
        report_hint(recorder->job->report, "lut reads the JSON of `lut compile --format json`");
        return LUT_BAD_INPUT;
    }
    for (size_t i = 0; i < json_array_size(commands); i++) {
        const json_t *write = json_array_get(commands, i);
        const json_t *data = json_object_get(write, "data");

        if (!is_write(write)) {
            report_error(recorder->job->report, place, CLASS_SYNTAX,
                         "command %zu of the list is not made of bytes", i + 1);
            report_hint(recorder->job->report,
                        "write it as {\"command\": 4, \"data\": [65, 168, 50]}, from 0 to 255");
            return LUT_BAD_INPUT;
        }
        recorder_command(recorder, (uint8_t)json_integer_value(json_object_get(write, "command")),
                         0);
        for (size_t k = 0; k < json_array_size(data); k++)
            recorder_data(recorder, (uint8_t)json_integer_value(json_array_get(data, k)));
    }
    return LUT_OK;
}

static bool read_facts(const struct import_job *job, const json_t *root, struct extract *facts)
{
    struct place place = PLACE(job->path, 0);
    const char *id = string_of(root, "controller");
    const char *kind = string_of(root, "kind");

    *facts = (struct extract){.name = string_of(root, "name"),
                              .description = string_of(root, "description"),
                              .panel = string_of(root, "panel"),
                              .kind = KIND_COUNT,
                              .measured_ms = NAN,
                              .is_stated = id != NULL};
    if (!dump_format_is_known(json_number_value(json_object_get(root, "format")), place,
                              job->report))
        return false;
    facts->controller = id ? controller_require(id, place, job->report) : NULL;
    return (!id || facts->controller) &&
           (!kind || kind_require(kind, &facts->kind, place, job->report));
}

static double edge_of(const json_t *band, const char *key, double open_end)
{
    const json_t *edge = json_object_get(band, key);

    if (!json_is_object(band))
        return NAN;
    return json_is_number(edge) ? json_number_value(edge) : open_end;
}

static struct excerpt read_excerpt(const json_t *root)
{
    const json_t *band = json_object_get(root, "band");
    double from = edge_of(band, "from", -INFINITY);
    double to = edge_of(band, "to", INFINITY);
    bool is_banded = json_is_true(json_object_get(root, "banded"));

    return (struct excerpt){is_banded && (isnan(from) || from < to), from, to};
}

static enum lut_status import_root(struct import_job *job, const json_t *root)
{
    const json_t *passes = json_object_get(root, "passes");
    struct recorder recorder;
    struct extract facts;
    enum lut_status status = LUT_OK;

    if (!read_facts(job, root, &facts))
        return LUT_BAD_INPUT;
    job->excerpt = read_excerpt(root);
    recorder_begin(&recorder, job, &facts);
    if (json_array_size(passes) == 0)
        status = record_commands(&recorder, root);
    for (size_t i = 0; i < json_array_size(passes) && status == LUT_OK; i++) {
        recorder_end_pass(&recorder);
        status = record_commands(&recorder, json_array_get(passes, i));
    }
    return recorder_finish(&recorder, status);
}

enum lut_status dump_json_import(struct import_job *job, struct input *input)
{
    struct text text = {0};
    enum lut_status status = input_read_text(input, &text);
    json_error_t error;
    json_t *root;

    if (status != LUT_OK) {
        text_release(&text);
        return status;
    }
    root = json_loadb(text.data, text.size, JSON_REJECT_DUPLICATES, &error);
    if (root) {
        status = import_root(job, root);
    } else {
        report_error(job->report, PLACE(job->path, error.line), CLASS_SYNTAX,
                     "it is not valid JSON: %s", error.text);
        report_hint(job->report, "write it again with `lut compile --format json`");
        status = LUT_BAD_INPUT;
    }
    json_decref(root);
    text_release(&text);
    return status;
}
