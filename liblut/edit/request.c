#include "edit/request.h"

#include "base/array.h"
#include "edit/disk.h"

#include <math.h>

#define COLDEST_CELSIUS (-128.0)
#define HOTTEST_CELSIUS 128.0

enum lut_status request_refuse(const struct request *request, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    report_vadd(request->report, LUT_ERROR, NOWHERE, CLASS_USAGE, format, arguments);
    va_end(arguments);
    return LUT_BAD_INPUT;
}

const char *request_text(const struct request *request, const char *key)
{
    const char *text = json_string_value(json_object_get(request->json, key));

    if (!text)
        request_refuse(request, "the request needs \"%s\", as a string", key);
    return text;
}

bool request_integer(const struct request *request, const char *key, int least, int most,
                     int *value)
{
    const json_t *json = json_object_get(request->json, key);
    double number = json_is_number(json) ? json_number_value(json) : NAN;

    if (!(number >= least && number <= most && number == floor(number))) {
        request_refuse(request, "\"%s\" must be a whole number from %d to %d", key, least, most);
        return false;
    }
    *value = (int)number;
    return true;
}

bool request_part(const struct request *request, int *element, struct part *part)
{
    if (!request_integer(request, "element", MARKUP_ROOT, request->markup->count, element))
        return false;
    if (scene_find(&request->scene, *element, part))
        return true;
    request_refuse(request, "element %d is no group, loop or phase of the band in view", *element);
    return false;
}

bool request_table(const struct request *request, enum table *table)
{
    const char *word = request_text(request, "table");

    if (!word || table_parse(word, table))
        return word != NULL;
    request_refuse(request, "unknown table \"%s\"", word);
    return false;
}

static bool choose_celsius(const struct request *request, double *celsius)
{
    const json_t *json = json_object_get(request->json, "celsius");

    *celsius = json_is_number(json) ? json_number_value(json) : NAN;
    if (json_is_null(json) || (*celsius >= COLDEST_CELSIUS && *celsius <= HOTTEST_CELSIUS))
        return true;
    request_refuse(request, "the temperature must be from %g to %g °C", COLDEST_CELSIUS,
                   HOTTEST_CELSIUS);
    return false;
}

static bool choose_format(const struct request *request, const struct lut_format **format)
{
    const char *name = request_text(request, "format");

    *format = name ? lut_format_find(name, request->report) : NULL;
    return *format != NULL;
}

/* Null goes back to the user's picture. */
static bool choose_pattern(const struct request *request, const char **pattern)
{
    *pattern = NULL;
    if (request->edit->picture && json_is_null(json_object_get(request->json, "pattern")))
        return true;

    const char *name = request_text(request, "pattern");
    const char *names[MAX_CHOICES];
    size_t count = 0;

    if (!name)
        return false;
    for (; count < MAX_CHOICES && (*pattern = lut_pattern_name(count)); count++) {
        if (strcmp(*pattern, name) == 0)
            return true;
        names[count] = *pattern;
    }
    request_refuse(request, "unknown pattern \"%s\"", name);
    report_suggest(request->report, name, names, count);
    return false;
}

static enum lut_status op_view(struct request *request)
{
    struct lut_edit *edit = request->edit;
    double celsius = edit->celsius;
    int pass = (int)edit->pass_index;
    const struct lut_format *format = edit->format;
    const char *pattern = edit->pattern;

    if ((request_has(request, "celsius") && !choose_celsius(request, &celsius)) ||
        (request_has(request, "pass") &&
         !request_integer(request, "pass", 0, MAX_PASSES - 1, &pass)) ||
        (request_has(request, "format") && !choose_format(request, &format)) ||
        (request_has(request, "pattern") && !choose_pattern(request, &pattern)))
        return LUT_BAD_INPUT;
    edit->celsius = celsius;
    edit->pass_index = (size_t)pass;
    edit->format = format;
    edit->pattern = pattern;
    edit->revision++;
    return LUT_OK;
}

static enum lut_status op_undo(struct request *request)
{
    struct lut_edit *edit = request->edit;

    return editor_travel(edit, &edit->undo, &edit->redo, request->report);
}

static enum lut_status op_redo(struct request *request)
{
    struct lut_edit *edit = request->edit;

    return editor_travel(edit, &edit->redo, &edit->undo, request->report);
}

static enum lut_status op_save(struct request *request)
{
    return disk_save(request->edit, request->report);
}

static enum lut_status op_resolve(struct request *request)
{
    const char *side = request_text(request, "keep");

    if (side && strcmp(side, "session") == 0)
        return disk_keep_ours(request->edit, request->report);
    if (side && strcmp(side, "disk") == 0)
        return disk_keep_theirs(request->edit, request->report);
    return request_refuse(request, "\"keep\" must be \"session\" or \"disk\"");
}

static const struct operation {
    const char *name;
    enum lut_status (*run)(struct request *request);
    bool changes_document;
} operations[] = {
    {"level", op_level, true},
    {"set", op_set, true},
    {"setting", op_setting, true},
    {"add", op_add, true},
    {"duplicate", op_duplicate, true},
    {"remove", op_remove, true},
    {"move", op_move, true},
    {"mute", op_mute, true},
    {"solo", op_solo, true},
    {"unmute-all", op_unmute_all, true},
    {"import", op_import, true},
    {"overlay", op_overlay},
    {"view", op_view},
    {"undo", op_undo},
    {"redo", op_redo},
    {"save", op_save},
    {"resolve", op_resolve},
};

static const struct operation *find_operation(const struct request *request)
{
    const char *name = request_text(request, "op");
    const char *names[ARRAY_SIZE(operations)];

    if (!name)
        return NULL;
    for (size_t i = 0; i < ARRAY_SIZE(operations); i++) {
        if (strcmp(operations[i].name, name) == 0)
            return &operations[i];
        names[i] = operations[i].name;
    }
    request_refuse(request, "unknown op \"%s\"", name);
    report_suggest(request->report, name, names, ARRAY_SIZE(names));
    return NULL;
}

static bool differs(const struct markup *old, const struct markup *changed)
{
    if (!same_bytes(&old->bytes, &changed->bytes))
        return true;
    for (size_t i = 0; i < old->marks.size; i++) {
        if ((old->marks.data[i] ^ changed->marks.data[i]) & (MARK_MUTED | MARK_SOLO))
            return true;
    }
    return false;
}

/* A file that does not compile may take several steps to mend, so those are let through. */
static enum lut_status commit(const struct request *request, struct edition *next)
{
    struct lut_edit *edit = request->edit;
    enum lut_status status = edition_read(next, &edit->origin, request->report);

    if (status != LUT_OK)
        return status == LUT_NO_MEMORY ? status : LUT_FAILED;
    if (edition_compiles(&edit->now, NULL) && !edition_compiles(next, request->report))
        return LUT_FAILED;
    editor_advance(edit, next, json_integer_value(json_object_get(request->json, "gesture")));
    return LUT_OK;
}

static enum lut_status change_document(struct request *request, const struct operation *operation)
{
    const struct lut_edit *edit = request->edit;
    const struct markup *old = &edit->now.markup;
    struct edition next = {0};
    enum lut_status status = scene_open(&request->scene, edit->now.twins.numbered, edit->celsius,
                                        edit->pass_index, request->report);

    request->markup = &next.markup;
    if (status == LUT_OK && !markup_scan(&next.markup, &old->bytes, &old->marks))
        status = report_no_memory(request->report);
    for (int element = MARKUP_ROOT; status == LUT_OK && element <= next.markup.count; element++)
        markup_set_mark(&next.markup, element, MARK_FOCUS, false);
    if (status == LUT_OK)
        status = operation->run(request);
    if (status == LUT_OK && differs(old, &next.markup))
        status = commit(request, &next);
    request->markup = NULL;
    scene_release(&request->scene);
    edition_release(&next);
    return status;
}

static enum lut_status run(struct request *request)
{
    const struct operation *operation = find_operation(request);
    const json_t *revision = json_object_get(request->json, "revision");

    if (!operation)
        return LUT_BAD_INPUT;
    if (revision && (uint64_t)json_integer_value(revision) != request->edit->revision) {
        report_error(request->report, NOWHERE, "conflict",
                     "the waveform changed before this edit arrived");
        report_hint(request->report, "look at it again, and repeat the edit");
        return LUT_FAILED;
    }
    return operation->changes_document ? change_document(request, operation)
                                       : operation->run(request);
}

enum lut_status lut_edit_apply(struct lut_edit *edit, const char *request, size_t size,
                               struct lut_report *report)
{
    json_error_t error;
    struct request parsed = {edit, json_loadb(request, size, JSON_REJECT_DUPLICATES, &error),
                             report};
    enum lut_status status =
        parsed.json ? run(&parsed)
                    : request_refuse(&parsed, "the request is not JSON: %s", error.text);

    json_decref(parsed.json);
    return status;
}
