#include "import/source/source.h"

#include "controllers/controller.h"
#include "import/source/read.h"
#include "import/source/words.h"

#include <math.h>

struct input {
    struct import_job *job;
    const void *data;
    size_t size;
};

bool source_name_matches(const char *path)
{
    const char *dot = strrchr(path, '.');

    return language_of_name(path) || (dot && word_is((struct word){dot, strlen(dot)}, ".txt"));
}

static void report_alteration(const struct import_job *job, const struct find *find)
{
    for (size_t i = 0; i < MAX_FAMILY_TABLES; i++) {
        const struct array *array = find->tables[i] ? find->tables[i]->bytes[0].array : NULL;

        if (!array || !array->symbol || !array->symbol->altered ||
            (job->name && strcmp(job->name, find->name) != 0))
            continue;
        report_warning(job->report, token_place(array->symbol->altered), CLASS_INPUT,
                       "%s is changed here at run time; it is read as it is first written",
                       array->name);
        report_hint(job->report, "capture the bytes with a logic analyser to see what is sent");
    }
}

static void judge_kind(struct scan *scan, const struct find *find, struct extract *extract)
{
    const char *clause = NULL;

    if (purpose_of_find(find) == PURPOSE_GREY) {
        extract->kind = KIND_ABSOLUTE;
        clause = "its name says that it shows greys";
    } else if (find->family == &solomon_family &&
               name_has_word(find->name, "red yellow bwr bwy tricolor tricolour")) {
        extract->kind = KIND_TRICOLOR;
        clause = "its name says that it shows a third colour";
    }
    if (clause)
        extract->evidence =
            extract->evidence ? scan_printf(scan, "%s; %s", extract->evidence, clause) : clause;
}

static struct extract extract_of(struct scan *scan, const struct find *find,
                                 const struct annotations *annotations)
{
    const struct statement *statement = statement_at(annotations, find->place);

    if (statement && strcmp(statement->controller->commands->maker, find->family->maker) != 0)
        statement = NULL;

    struct extract extract = {
        .name = find->name,
        .aliases = find->aliases,
        .file = find->place->file->path,
        .line = find->place->line,
        .stream = stream_of_find(scan, find, statement),
        .kind = KIND_COUNT,
        .evidence = find->evidence,
        .measured_ms = NAN,
        .comments = chips_named_at(scan, annotations, find->place, find->family->maker),
    };

    if (statement && statement->kind != KIND_COUNT) {
        extract.controller = statement->controller;
        extract.kind = statement->kind;
        extract.is_stated = true;
        extract.evidence = NULL;
    } else {
        judge_kind(scan, find, &extract);
    }
    return extract;
}

static void import(struct scan *scan, void *context)
{
    const struct input *input = context;
    struct reading reading = read_source(scan, input->data, input->size);
    struct annotations annotations = {0};

    report_source_problems(scan, &reading);
    for (size_t i = 0; i < reading.count; i++) {
        const struct find *find = reading.finds[i];

        if (annotations.file != find->place->file)
            annotations = read_annotations(scan, find->place->file);
        report_alteration(input->job, find);

        struct extract extract = extract_of(scan, find, &annotations);
        enum lut_status status = input->job->found(input->job, &extract);

        if (status != LUT_OK)
            scan_abort(scan, status);
    }
}

enum lut_status source_import(struct import_job *job, const void *data, size_t size)
{
    struct scan scan = {.job = job};
    enum lut_status status = scan_guard(&scan, import, &(struct input){job, data, size});

    scan_release(&scan);
    return scan.is_over_limit && job->in_folder ? LUT_OK : status;
}
