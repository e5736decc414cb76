/* From an extract to a waveform: settling its chip, kind, name and panel. */
#include "import/search.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define FNV_BASIS UINT64_C(0xCBF29CE484222325)
#define FNV_PRIME UINT64_C(0x100000001B3)

/* True if what the user asked for overrides what the file says. */
static bool insists(const struct search *search)
{
    return !search->importer->lenient && !search->job.in_folder;
}

static bool answers_to(const struct extract *extract, const char *name)
{
    size_t length = strlen(extract->name);
    char line[16];

    snprintf(line, sizeof(line), ":%d", extract->line);
    if (strncasecmp(name, extract->name, length) == 0 &&
        (name[length] == '\0' || strcmp(name + length, line) == 0))
        return true;
    for (const char *const *alias = extract->aliases; alias && *alias; alias++)
        if (strcasecmp(name, *alias) == 0)
            return true;
    return false;
}

static bool is_wanted(struct search *search, const struct extract *extract)
{
    const char *name = search->job.name;

    if (!name || (extract->is_alone && !search->job.in_folder) || answers_to(extract, name))
        return true;
    if (search->other_count < MAX_NAMES_KEPT) {
        const char *copy = arena_strdup(&search->arena, extract->name);

        if (copy)
            search->other_names[search->other_count++] = copy;
    }
    return false;
}

/* A file's folder is evidence even when it is the current one. */
static bool identify(const struct extract *extract, const char *file, struct identity *identity)
{
    char *full_path = strchr(file, '/') ? NULL : realpath(file, NULL);
    struct circumstances known = {full_path ? full_path : file, extract->comments,
                                  extract->candidates};
    bool has_table = identify_stream(extract->stream, &known, identity);

    free(full_path);
    return has_table;
}

/* Among files of several sorts, the chip that the user named is for those that could be its. */
static bool is_meant_for(const struct search *search, const struct extract *extract,
                         const struct lut_controller *own)
{
    const struct lut_controller *asked = search->job.controller;

    if (extract->is_stated)
        return insists(search) && search->importer->controller;
    if (insists(search) || !own || identify_fits(extract->stream, asked))
        return true;
    return !search->job.in_folder && same_maker(own->commands, asked->commands);
}

/* NULL if the stream has no table. */
static const struct lut_controller *settle_controller(const struct search *search,
                                                      const struct extract *extract,
                                                      const char *file, struct identity *identity)
{
    const struct lut_controller *own = extract->controller;

    if (!own && identify(extract, file, identity))
        own = identity->candidates[0];
    if (!search->job.controller || !is_meant_for(search, extract, own))
        return own;
    *identity = (struct identity){0};
    return search->job.controller;
}

static enum kind settle_kind(const struct search *search, const struct extract *extract)
{
    bool file_decides = extract->is_stated && extract->kind != KIND_COUNT && !insists(search);

    return search->job.kind == KIND_COUNT || file_decides ? extract->kind : search->job.kind;
}

static bool sets_waveform(const struct lut_controller *controller, uint8_t command)
{
    const struct setting_register *setting = controller_register(controller, command);

    return setting ? !setting->per_update : controller_is_table(controller, command);
}

static uint64_t digest_of(const struct lut_stream *stream, const struct lut_controller *controller)
{
    const struct stream_write *last[UINT8_MAX + 1] = {NULL};
    uint64_t digest = FNV_BASIS;

    for (size_t i = 0; i < stream->count; i++)
        last[stream->writes[i].command] = &stream->writes[i];
    for (unsigned command = 0; command <= UINT8_MAX; command++) {
        const struct stream_write *write = last[command];

        if (!write || !sets_waveform(controller, write->command))
            continue;
        for (size_t i = 0; i < write->size; i++)
            digest = (digest ^ (command << 8 | write->data[i])) * FNV_PRIME;
    }
    return digest;
}

static enum lut_status label(struct lut_waveform *waveform, const struct extract *extract,
                             const struct identity *identity, bool was_told)
{
    struct arena *arena = &waveform->arena;
    const char *seen = was_told || !extract->evidence ? "" : extract->evidence;

    waveform->name = arena_strdup(arena, extract->name);
    waveform->description = arena_strdup(arena, extract->description ? extract->description : "");
    waveform->evidence = arena_printf(arena, "%s%s%s", seen,
                                      *seen && *identity->evidence ? "; " : "", identity->evidence);
    waveform->measured_ms = extract->measured_ms;
    return waveform->name && waveform->description && waveform->evidence ? LUT_OK : LUT_NO_MEMORY;
}

/* A dump names a panel by its id alone, so one from the user's own panel file is passed over. */
static enum lut_status set_named_panel(struct lut_waveform *waveform, const char *id)
{
    struct lut_panel *panel = NULL;
    enum lut_status status = LUT_OK;

    for (size_t i = 0; id && !panel && status == LUT_OK && lut_panel_builtin(i); i++)
        if (strcasecmp(id, lut_panel_builtin(i)) == 0)
            status = lut_panel_open(lut_panel_builtin(i), &panel, NULL);
    if (panel && panel->controller == waveform->controller)
        status = lut_waveform_set_panel(waveform, panel, NULL);
    lut_panel_free(panel);
    return status;
}

/* A failure that concerns one waveform does not keep the others from being found. */
static enum lut_status note_trouble(struct search *search, enum lut_status status)
{
    if (status == LUT_NO_MEMORY)
        return report_no_memory(search->job.report);
    search->trouble = search->job.in_folder ? LUT_FAILED : status;
    return LUT_OK;
}

static enum lut_status hand_over(struct search *search, struct lut_find *find, bool is_alone)
{
    struct lut_waveform *waveform = find->waveform;
    const struct lut_panel *panel = search->importer->panel;
    enum lut_status status = LUT_OK;

    if (panel && (insists(search) || panel->controller == waveform->controller))
        status = lut_waveform_set_panel(waveform, panel, search->job.report);
    if (is_alone && insists(search) && search->job.name) {
        waveform->name = arena_strdup(&waveform->arena, search->job.name);
        status = waveform->name ? status : LUT_NO_MEMORY;
    }
    if (status != LUT_OK)
        return note_trouble(search, status);

    search->taken++;
    status = search->take(search, find);
    search->stopped = status != LUT_OK;
    return status;
}

static enum lut_status decode(const struct search *search, const struct extract *extract,
                              const struct lut_controller *controller, struct place place,
                              struct lut_find *find, struct lut_report *report)
{
    enum kind kind = settle_kind(search, extract);
    struct identity looks;
    enum lut_status status;

    if (extract->band_count > 0)
        return decode_bands(extract->bands, extract->band_count, controller, kind, place,
                            &find->waveform, report);

    find->digest = extract->is_pass ? 0 : digest_of(extract->stream, controller);
    status = decode_stream(extract->stream, controller, kind, place, &find->waveform, report);
    if (status != LUT_OK && identify(extract, place.file, &looks) &&
        !same_maker(looks.candidates[0]->commands, controller->commands))
        report_hint(report, "these commands look like the %s's: try --controller %s",
                    looks.candidates[0]->id, looks.candidates[0]->id);
    return status;
}

enum lut_status search_found(struct import_job *job, const struct extract *extract)
{
    struct search *search = (struct search *)job;
    struct place place = PLACE(extract->file ? extract->file : job->path, extract->line);
    struct lut_find find = {0};
    const struct lut_controller *controller;
    enum lut_status status;
    bool is_guess;

    if (!is_wanted(search, extract))
        return LUT_OK;
    controller = settle_controller(search, extract, place.file, &find.identity);
    if (!controller)
        return LUT_OK;

    /* In a folder, what only looked like a table is not the user's concern. */
    is_guess = job->in_folder && !extract->is_stated && !extract->was_sent;
    status = decode(search, extract, controller, place, &find, is_guess ? NULL : job->report);
    if (status != LUT_OK)
        return is_guess && status != LUT_NO_MEMORY ? LUT_OK : note_trouble(search, status);

    find.waveform->excerpt = job->excerpt;
    status = label(find.waveform, extract, &find.identity, controller == job->controller);
    if (status == LUT_OK)
        status = set_named_panel(find.waveform, extract->panel);
    status = status == LUT_OK ? hand_over(search, &find, extract->is_alone)
                              : note_trouble(search, status);
    lut_waveform_free(find.waveform);
    return status;
}

/* Volts and frames mean the same on any chip. Codes and bits do not. */
static bool band_is_portable(const struct band *band)
{
    for (size_t i = 0; i < band->setting_count; i++)
        if (band->settings[i].value.form == QUANTITY_CODE)
            return false;
    for (size_t i = 0; i < band->pass_count; i++)
        if (!band_is_portable(&band->passes[i].body))
            return false;
    return band->reserved_count == 0;
}

static enum lut_status retarget(struct lut_waveform *waveform,
                                const struct lut_controller *controller, struct lut_report *report)
{
    bool is_portable = band_is_portable(&waveform->base);

    for (size_t i = 0; i < waveform->band_count; i++)
        is_portable = is_portable && band_is_portable(&waveform->bands[i]);
    if (!is_portable) {
        report_error(report, waveform_place(waveform, 0), CLASS_USAGE,
                     "it holds register codes of the %s, which mean something else on the %s",
                     waveform->controller->id, controller->id);
        report_hint(report, "use `lut convert --controller %s`", controller->id);
        return LUT_BAD_INPUT;
    }
    report_note(report, waveform_place(waveform, 0), CLASS_INPUT,
                "it was written for the %s, and is read for the %s", waveform->controller->id,
                controller->id);
    report_hint(report, "`lut convert` also fits its voltages and frame rate to that chip");
    lut_panel_free(waveform->panel);
    waveform->panel = NULL;
    waveform->controller = controller;
    waveform->row_count = 0;
    return LUT_OK;
}

static enum lut_status override(const struct lut_importer *importer, struct lut_waveform *waveform,
                                struct lut_report *report)
{
    if (importer->kind != KIND_COUNT && importer->kind != waveform->kind) {
        report_error(report, waveform_place(waveform, 0), CLASS_USAGE,
                     "its tables are named for kind %s, not %s", kind_names[waveform->kind],
                     kind_names[importer->kind]);
        report_hint(report, "leave out --kind, which is for files that do not say");
        return LUT_BAD_INPUT;
    }
    if (importer->controller && importer->controller != waveform->controller)
        return retarget(waveform, importer->controller, report);
    return LUT_OK;
}

enum lut_status search_found_waveform(struct search *search, struct lut_waveform *waveform)
{
    struct extract extract = {.name = waveform->name, .line = waveform->line, .is_alone = true};
    struct lut_find find = {.waveform = waveform};
    enum lut_status status = LUT_OK;

    if (insists(search))
        status = override(search->importer, waveform, search->job.report);
    if (status == LUT_OK && is_wanted(search, &extract))
        status = hand_over(search, &find, true);
    lut_waveform_free(find.waveform);
    return status;
}
