#include "edit/editor.h"

#include "base/file.h"
#include "controllers/controller.h"
#include "edit/disk.h"
#include "import/options.h"

#include <lut/program.h>
#include <lut/xml.h>

#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>

enum lut_status editor_read(const struct lut_edit *edit, const struct text *bytes,
                            const struct text *marks, struct edition *edition,
                            struct lut_report *report)
{
    *edition = (struct edition){0};
    if (!markup_scan(&edition->markup, bytes, marks))
        return report_no_memory(report);
    return edition_read(edition, &edit->origin, report);
}

static void replace(struct lut_edit *edit, struct edition *next, long long gesture)
{
    edition_release(&edit->now);
    edit->now = *next;
    *next = (struct edition){0};
    edit->gesture = gesture;
    edit->revision++;
}

void editor_advance(struct lut_edit *edit, struct edition *next, long long gesture)
{
    if (gesture == 0 || gesture != edit->gesture)
        undo_push(&edit->undo, &edit->now.markup);
    undo_clear(&edit->redo);
    replace(edit, next, gesture);
}

enum lut_status editor_travel(struct lut_edit *edit, struct undo_stack *from, struct undo_stack *to,
                              struct lut_report *report)
{
    if (from->count == 0) {
        report_error(report, NOWHERE, CLASS_USAGE, "there is nothing to %s",
                     from == &edit->undo ? "undo" : "redo");
        return LUT_FAILED;
    }

    const struct undo_step *step = &from->steps[from->count - 1];
    struct edition next;
    enum lut_status status = editor_read(edit, &step->bytes, &step->marks, &next, report);

    if (status == LUT_OK) {
        undo_pop(from);
        undo_push(to, &edit->now.markup);
        replace(edit, &next, 0);
    }
    edition_release(&next);
    return status;
}

static enum lut_status import_text(const struct lut_importer *importer, const char *path,
                                   struct text *xml, struct lut_report *report)
{
    struct lut_waveform *waveform = NULL;
    char *text = NULL;
    enum lut_status status = lut_import(importer, path, &waveform, report);

    if (status == LUT_OK)
        status = lut_xml_write(waveform, &text, NULL, report);
    if (status == LUT_OK)
        text_puts(xml, text);
    lut_free(text);
    lut_waveform_free(waveform);
    return status;
}

/* The file says what it is for, and an editor that showed something else would mislead. */
static enum lut_status refuse_override(const struct lut_importer *importer,
                                       const struct lut_waveform *waveform,
                                       struct lut_report *report)
{
    if (!importer || importer->lenient ||
        ((!importer->controller || importer->controller == waveform->controller) &&
         (importer->kind == KIND_COUNT || importer->kind == waveform->kind)))
        return LUT_OK;
    report_error(report, waveform_place(waveform, 0), CLASS_USAGE,
                 "the file is a waveform of kind %s for the %s, and is edited as that",
                 kind_names[waveform->kind], waveform->controller->id);
    report_hint(report, "`lut convert` moves a waveform to another chip");
    return LUT_BAD_INPUT;
}

static enum lut_status refuse_existing(const char *save_path, struct lut_report *report)
{
    struct stat status;

    if (!save_path || lstat(save_path, &status) != 0)
        return LUT_OK;
    report_error(report, PLACE(save_path, 0), CLASS_USAGE, "the file to save to exists already");
    report_hint(report, "edit that file itself, or name a new one");
    return LUT_BAD_INPUT;
}

static enum lut_status load(struct lut_edit *edit, const struct lut_importer *importer,
                            const char *path, const char *save_path, struct lut_report *report)
{
    struct text *base = &edit->disk.base;
    bool is_xml = strcmp(path, "-") != 0 && disk_read_waveform(path, base);
    enum lut_status status = refuse_existing(save_path, report);

    if (status == LUT_OK && !is_xml) {
        text_release(base);
        status = import_text(importer, path, base, report);
    }
    if (status != LUT_OK)
        return status;

    edit->origin.file = arena_strdup(&edit->arena, save_path ? save_path : file_display_name(path));
    if (importer && importer->panel)
        edit->origin.panel = panel_copy(importer->panel);
    if (!edit->origin.file || (importer && importer->panel && !edit->origin.panel))
        return report_no_memory(report);
    edit->disk.path = is_xml || save_path ? edit->origin.file : NULL;
    edit->disk.state = save_path ? DISK_MISSING : DISK_SAME;

    status = editor_read(edit, base, NULL, &edit->now, report);

    const struct lut_waveform *waveform = edit->now.twins.lined;

    return status == LUT_OK && waveform ? refuse_override(importer, waveform, report) : status;
}

enum lut_status lut_edit_open(const struct lut_importer *importer, const char *path,
                              const char *save_path, struct lut_edit **edit,
                              struct lut_report *report)
{
    struct lut_edit *opened = calloc(1, sizeof *opened);

    *edit = NULL;
    if (!opened)
        return report_no_memory(report);
    opened->revision = 1;
    opened->celsius = NAN;
    opened->format = lut_format_at(0);
    opened->pattern = lut_pattern_name(0);
    opened->disk.findings = lut_report_new();

    enum lut_status status = opened->disk.findings ? load(opened, importer, path, save_path, report)
                                                   : report_no_memory(report);

    if (status == LUT_OK)
        *edit = opened;
    else
        lut_edit_free(opened);
    return status;
}

void lut_edit_free(struct lut_edit *edit)
{
    if (!edit)
        return;
    edition_release(&edit->now);
    undo_clear(&edit->undo);
    undo_clear(&edit->redo);
    disk_release(&edit->disk);
    lut_panel_free(edit->origin.panel);
    lut_image_free(edit->picture);
    lut_waveform_free(edit->overlay);
    arena_release(&edit->arena);
    free(edit);
}

uint64_t lut_edit_revision(const struct lut_edit *edit)
{
    return edit->revision;
}

bool lut_edit_is_modified(const struct lut_edit *edit)
{
    return !same_bytes(&edit->now.markup.bytes, &edit->disk.base);
}

const struct lut_waveform *lut_edit_waveform(const struct lut_edit *edit)
{
    return edit->now.twins.lined;
}

enum lut_status lut_edit_set_overlay(struct lut_edit *edit, const struct lut_waveform *waveform,
                                     struct lut_report *report)
{
    struct lut_waveform *copy = NULL;
    struct lut_program *program = NULL;
    enum lut_status status = waveform ? lut_compile(waveform, NAN, &program, report) : LUT_OK;

    lut_program_free(program);
    if (status == LUT_OK && waveform)
        status = lut_waveform_copy(waveform, &copy, report);
    if (status != LUT_OK)
        return status;
    lut_waveform_free(edit->overlay);
    edit->overlay = copy;
    edit->revision++;
    return LUT_OK;
}
