#include "import/source/source.h"

#include "controllers/identify.h"
#include "import/source/read.h"
#include "import/source/words.h"

#include <math.h>

#define MAX_SIBLINGS 8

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

static void add_evidence(struct scan *scan, struct extract *extract, const char *clause)
{
    extract->evidence =
        extract->evidence ? scan_printf(scan, "%s; %s", extract->evidence, clause) : clause;
}

static void judge_kind(struct scan *scan, const struct find *find, struct extract *extract)
{
    if (purpose_of_find(find) == PURPOSE_GREY) {
        extract->kind = KIND_ABSOLUTE;
        add_evidence(scan, extract, "its name says that it shows greys");
    } else if (find->family == &solomon_family &&
               name_has_word(find->name, "red yellow bwr bwy tricolor tricolour")) {
        extract->kind = KIND_TRICOLOR;
        add_evidence(scan, extract, "its name says that it shows a third colour");
    }
}

/* Some drivers send a chip more than it takes, and so a length that is another chip's. */
static void judge_overlong_table(struct scan *scan, const struct find *find,
                                 struct extract *extract)
{
    const char *named = extract->comments + strspn(extract->comments, " ");
    const struct lut_controller *controller = identify_word(named, strlen(named));
    const struct write *table = find->tables[0];
    const struct row *row =
        controller && table ? controller_row(controller, KIND_TRANSITION, (uint8_t)table->command)
                            : NULL;
    uint8_t data[MAX_WRITE_SIZE];

    if (!row || write_data(table, data) <= row->size ||
        identify_fits(extract->stream, controller) ||
        shape_likeness(data, row->size) < LIKENESS_STRONG)
        return;
    extract->controller = controller;
    add_evidence(scan, extract, "the file names that chip, and the table's first bytes fit it");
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
        judge_overlong_table(scan, find, &extract);
        judge_kind(scan, find, &extract);
    }
    return extract;
}

/* One driver is for one chip: what its init says of one waveform settles a tie for the next. */
static void narrow_by_sibling(struct scan *scan, const struct reading *reading,
                              const struct find *find, struct extract *extract)
{
    struct circumstances known = {.path = extract->file, .comments = extract->comments};
    struct identity own;
    struct identity other;

    if (extract->controller || !find->entry || reading->count > MAX_SIBLINGS ||
        !identify_stream(extract->stream, &known, &own) || !own.candidates[1])
        return;
    known.among = own.candidates;
    for (size_t i = 0; i < reading->count; i++) {
        const struct find *sibling = reading->finds[i];

        if (sibling == find || !sibling->entry || sibling->entry->owner != find->entry->owner ||
            sibling->family != find->family ||
            !identify_stream(stream_of_find(scan, sibling, NULL), &known, &other) ||
            other.candidates[1])
            continue;

        const struct lut_controller **only =
            scan_alloc(scan, 2, sizeof(const struct lut_controller *));

        if (!identify_fits(extract->stream, other.candidates[0]))
            return;
        only[0] = other.candidates[0];
        extract->candidates = only;
        add_evidence(scan, extract,
                     scan_printf(scan, "%s in the same driver is for that chip", sibling->name));
        return;
    }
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
        narrow_by_sibling(scan, &reading, find, &extract);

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
