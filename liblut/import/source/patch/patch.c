#include <lut/patch.h>

#include "base/file.h"
#include "controllers/identify.h"
#include "import/source/patch/plan.h"
#include "import/source/read.h"

#include <strings.h>

#define MOST_NAMES_LISTED 12

struct patching {
    const struct lut_program *program;
    const char *name;
    struct text original;
    struct text patched;
    size_t index; /* Of the waveform among the file's. */
    size_t count;
};

/* 2 for its own name, with or without its line; 1 for the name of one of its arrays. */
static int how_well_named(struct scan *scan, const struct find *find, const char *name)
{
    if (!name || strcmp(name, find->name) == 0 ||
        strcmp(name, scan_printf(scan, "%s:%d", find->name, find->place->line)) == 0)
        return 2;
    for (size_t i = 0; i < find->alias_count; i++)
        if (strcasecmp(name, find->aliases[i]) == 0)
            return 1;
    return strcasecmp(name, find->name) == 0;
}

static size_t choose(struct scan *scan, const struct reading *reading, const char *name)
{
    const char *names = "";
    size_t chosen = 0;
    size_t count = 0;
    int best = 0;

    for (size_t i = 0; i < reading->count; i++) {
        const struct find *find = reading->finds[i];
        int fit = how_well_named(scan, find, name);

        if (fit > best) {
            best = fit;
            chosen = i;
            count = 0;
            names = "";
        }
        if (fit == best && count++ < MOST_NAMES_LISTED)
            names = scan_printf(scan, "%s%s%s%s", names, *names ? ", " : "", find->name,
                                name && fit ? scan_printf(scan, ":%d", find->place->line) : "");
    }
    if (best > 0 && count == 1)
        return chosen;

    struct lut_report *report = scan->job->report;
    struct place place = PLACE(scan->job->path, 0);

    if (count == 0) {
        report_source_problems(scan, reading);
        report_error(report, place, CLASS_INPUT, "it holds no waveform to replace");
        report_hint(report, "paste in what `lut compile --format` writes instead");
    } else {
        if (best == 0)
            report_error(report, place, CLASS_USAGE, "it holds no waveform called %s", name);
        else
            report_error(report, place, CLASS_USAGE, "it holds %zu waveforms to choose from",
                         count);
        report_hint(report, "give --name one of: %s", names);
    }
    scan_abort(scan, LUT_BAD_INPUT);
}

static bool takes_same_tables(const struct lut_controller *a, const struct lut_controller *b)
{
    return a->layout == b->layout &&
           (a->xon_mask == XON_MASK_BEFORE_VCOM) == (b->xon_mask == XON_MASK_BEFORE_VCOM);
}

/* The bytes of another chip can be of the right length, and then mean something else. */
static void require_same_chip(struct scan *scan, const struct find *find,
                              const struct lut_controller *controller)
{
    struct annotations annotations = read_annotations(scan, find->place->file);
    const struct statement *statement = statement_at(&annotations, find->place);
    struct circumstances known = {
        .path = scan->job->path,
        .comments = chips_named_at(scan, &annotations, find->place, find->family->maker),
    };
    const struct lut_stream *stream = stream_of_find(scan, find, NULL);
    struct identity identity = {{statement ? statement->controller : NULL}};

    if ((!statement && !identify_stream(stream, &known, &identity)) || !identity.candidates[0])
        return;
    for (size_t i = 0; identity.candidates[i]; i++)
        if (takes_same_tables(identity.candidates[i], controller) &&
            identify_fits(stream, controller))
            return;
    if (identity.candidates[0] == controller)
        return;
    refuse_patch(scan, token_place(find->place),
                 scan_printf(scan, "move the waveform with `lut convert --controller %s` first",
                             identity.candidates[0]->id),
                 "%s is for the %s, and the waveform is for the %s", find->name,
                 identity.candidates[0]->id, controller->id);
}

static void rewrite(struct scan *scan, void *context)
{
    struct patching *patching = context;
    const char *original = text_string(&patching->original);
    struct reading reading = read_source(scan, original, patching->original.size);
    struct editor editor = {scan};

    patching->index = choose(scan, &reading, patching->name);
    patching->count = reading.count;

    const struct find *find = reading.finds[patching->index];

    if (patching->program->next_pass)
        refuse_patch(scan, token_place(find->place), "paste in what `lut compile` writes instead",
                     "%s holds one pass, and the waveform has several", find->name);
    require_same_chip(scan, find, patching->program->waveform->controller);
    plan_patch(&editor, find, patching->program);
    editor_apply(&editor, original, patching->original.size, &patching->patched);
    if (patching->patched.failed)
        scan_abort(scan, report_no_memory(scan->job->report));
}

static void verify(struct scan *scan, void *context)
{
    const struct patching *patching = context;
    struct reading reading =
        read_source(scan, text_string(&patching->patched), patching->patched.size);
    const struct find *find =
        reading.count == patching->count ? reading.finds[patching->index] : NULL;
    const struct stream_write *table = find ? differing_table(find, patching->program) : NULL;

    if (!find)
        refuse_patch(scan, PLACE(scan->job->path, 0),
                     "paste in what `lut compile --format` writes instead",
                     "with the new values in it, the file would not read back as this waveform");
    if (table)
        refuse_patch(scan, token_place(find->place),
                     "use fewer groups, or enlarge the array and the count that is sent",
                     "the driver would not send all of the new table for command %02Xh from %s",
                     table->command, find->name);
}

static enum lut_status run(const struct import_job *job,
                           void (*work)(struct scan *scan, void *context),
                           struct patching *patching)
{
    struct scan scan = {.job = job};
    enum lut_status status = scan_guard(&scan, work, patching);

    scan_release(&scan);
    return status;
}

enum lut_status lut_patch(const struct lut_program *program, const char *path, const char *name,
                          char **data, size_t *size, struct lut_report *report)
{
    struct patching patching = {.program = program, .name = name};
    struct import_job job = {
        .path = file_display_name(path),
        .controller = program->waveform->controller,
        .kind = KIND_COUNT,
        .name = name,
        .report = report,
    };
    enum lut_status status = file_read(path, SCAN_MAX_FILE_SIZE, &patching.original, report);

    *data = NULL;
    if (status == LUT_OK)
        status = run(&job, rewrite, &patching);
    if (status == LUT_OK)
        status = run(&job, verify, &patching);
    if (status == LUT_OK)
        status = text_finish(&patching.patched, data, size, report);
    text_release(&patching.original);
    text_release(&patching.patched);
    return status;
}
