/* Reading the one waveform that a file or folder holds. */
#include "import/search.h"

#include "base/file.h"

#define MOST_NAMES_LISTED 12

struct selection {
    struct lut_find first;
    size_t count; /* Of those that differ from the first, with the first. */
    struct text names;
};

/* A log repeats its waveform at every refresh, and that is no reason to ask which is meant. */
static bool is_same(const struct lut_find *a, const struct lut_find *b)
{
    return a->digest != 0 && a->digest == b->digest &&
           a->waveform->controller == b->waveform->controller &&
           a->waveform->kind == b->waveform->kind;
}

static enum lut_status keep_first(struct search *search, struct lut_find *find)
{
    struct selection *selection = search->context;
    const struct lut_waveform *waveform = find->waveform;

    if (selection->count > 0 && is_same(find, &selection->first))
        return LUT_OK;
    if (selection->count < MOST_NAMES_LISTED) {
        text_join(&selection->names, ", ", waveform->name);
        /* These all answer to the name given, so only their lines can tell them apart. */
        if (search->job.name && waveform->line)
            text_printf(&selection->names, ":%d", waveform->line);
    }
    if (selection->count++ == 0) {
        selection->first = *find;
        find->waveform = NULL;
    }
    return LUT_OK;
}

static void report_evidence(const struct lut_find *find, struct lut_report *report)
{
    const struct lut_waveform *waveform = find->waveform;
    const struct lut_controller *twin =
        find->identity.candidates[0] ? find->identity.candidates[1] : NULL;

    if (!*waveform->evidence)
        return;
    report_note(report, waveform_place(waveform, 0), CLASS_INPUT, "read as %s, kind %s: %s",
                waveform->controller->id, kind_names[waveform->kind], waveform->evidence);
    if (twin)
        report_hint(report, "the %s plays it alike; --controller names the chip", twin->id);
}

static enum lut_status conclude(const struct selection *selection, const char *name,
                                struct lut_report *report)
{
    if (selection->count == 0) {
        report_error(report, PLACE(name, 0), CLASS_INPUT, "no waveform was found in it");
        return LUT_BAD_INPUT;
    }
    if (selection->count > 1) {
        report_error(report, PLACE(name, 0), CLASS_USAGE, "it holds %zu waveforms: %s%s",
                     selection->count, text_string(&selection->names),
                     selection->count > MOST_NAMES_LISTED ? ", …" : "");
        report_hint(report, "choose one with --name; `lut import --list` shows them all");
        return LUT_BAD_INPUT;
    }
    if (selection->first.identity.in_doubt) {
        find_report_doubt(&selection->first, LUT_ERROR, report);
        return LUT_BAD_INPUT;
    }
    report_evidence(&selection->first, report);
    return LUT_OK;
}

static void begin(struct search *search, struct selection *selection,
                  const struct lut_importer *importer, struct lut_report *report)
{
    search_begin(search, importer, report);
    search->take = keep_first;
    search->context = selection;
}

static enum lut_status finish(struct selection *selection, const char *name, enum lut_status status,
                              struct lut_waveform **waveform, struct lut_report *report)
{
    if (status == LUT_OK)
        status = conclude(selection, name, report);
    *waveform = status == LUT_OK ? selection->first.waveform : NULL;
    if (status != LUT_OK)
        lut_waveform_free(selection->first.waveform);
    text_release(&selection->names);
    return status;
}

enum lut_status lut_import(const struct lut_importer *importer, const char *path,
                           struct lut_waveform **waveform, struct lut_report *report)
{
    struct selection selection = {0};
    struct search search;

    begin(&search, &selection, importer, report);
    return finish(&selection, file_display_name(path), search_path(&search, path), waveform,
                  report);
}

enum lut_status lut_import_memory(const struct lut_importer *importer, const char *name,
                                  const void *data, size_t size, struct lut_waveform **waveform,
                                  struct lut_report *report)
{
    const char *shown = name ? name : "<memory>";
    struct selection selection = {0};
    struct search search;

    begin(&search, &selection, importer, report);
    return finish(&selection, shown, search_memory(&search, shown, data, size), waveform, report);
}
