#include "xml/read_waveform.h"

#include "base/file.h"
#include "controllers/controller.h"
#include "xml/read_band.h"
#include "xml/read_groups.h"
#include "xml/read_panel.h"
#include "xml/settings.h"
#include "xml/verify.h"

#include <limits.h>
#include <lut/xml.h>
#include <stdlib.h>
#include <string.h>

static void read_panel(struct xml_reader *reader, const xmlNode *root, const char *reference,
                       struct lut_waveform *waveform)
{
    struct lut_report *errors = lut_report_new();

    if (!xml_allocated(reader, errors))
        return;

    enum lut_status status = panel_open_from(reader->file, reference, &waveform->panel, errors);
    if (status != LUT_OK)
        xml_adopt_errors(reader, root, errors);
    if (status == LUT_NO_MEMORY)
        xml_fail(reader, status);
    lut_report_free(errors);
}

static void read_chip(struct xml_reader *reader, const xmlNode *root, struct lut_waveform *waveform)
{
    const char *reference = xml_attribute(reader, root, "panel");

    waveform->controller = xml_controller(reader, root);
    if (reference) {
        read_panel(reader, root, reference, waveform);
    } else if (!xml_attribute(reader, root, "controller")) {
        xml_error(reader, root, "<waveform> names neither a controller nor a panel");
        report_hint(reader->report, "add controller=\"…\" or panel=\"…\"; `lut list` shows both");
    }

    const struct lut_panel *panel = waveform->panel;
    if (panel && !waveform->controller)
        waveform->controller = panel->controller;
    if (panel && panel->controller != waveform->controller) {
        xml_error(reader, root, "the controller of the panel %s is %s, not %s", panel->id,
                  panel->controller->id, waveform->controller->id);
        report_hint(reader->report, "leave out controller=\"…\", or name another panel");
        lut_panel_free(waveform->panel);
        waveform->panel = NULL;
    }
}

/* The first kind that has the most of these tables; among equals, one that the chip can play. */
static enum kind likeliest_kind(const struct lut_controller *controller, uint32_t tables)
{
    enum kind best = KIND_TRANSITION;
    int best_score = -1;

    for (enum kind kind = 0; kind < KIND_COUNT; kind++) {
        int score = 2 * __builtin_popcount(tables & kind_tables(kind)) +
                    (controller && controller->modes[kind].slots > 0);

        if (score > best_score) {
            best = kind;
            best_score = score;
        }
    }
    return best;
}

static void read_kind(struct xml_reader *reader, const xmlNode *root, struct lut_waveform *waveform)
{
    const char *word = xml_attribute(reader, root, "kind");
    struct place place = PLACE(reader->file, xml_line(root));

    if (word && kind_require(word, &waveform->kind, place, reader->report))
        return;
    if (word)
        xml_fail(reader, LUT_FAILED);
    waveform->kind = likeliest_kind(waveform->controller, xml_tables_named(reader, root));
}

static void read_names(struct xml_reader *reader, const xmlNode *root,
                       struct lut_waveform *waveform)
{
    const char *given = xml_attribute(reader, root, "name");
    const char *file = arena_strdup(&waveform->arena, reader->file ? reader->file : "");
    const char *name = given ? arena_strdup(&waveform->arena, given)
                             : xml_file_stem(&waveform->arena, reader->file, "waveform");

    if (xml_allocated(reader, file) && xml_allocated(reader, name)) {
        waveform->file = file;
        waveform->name = name;
    }
    waveform->line = xml_line(root);
}

static enum lut_status convert(const xmlDoc *document, const char *file,
                               struct lut_waveform **waveform, struct lut_report *report)
{
    struct xml_reader reader = {.file = file, .report = report};
    const xmlNode *root = xml_root(&reader, document, "waveform", WAVEFORM_FORMAT);
    struct lut_waveform *read = root ? waveform_new(NULL, KIND_TRANSITION) : NULL;

    if (!root || !xml_allocated(&reader, read))
        return xml_finish(&reader);

    xml_check_attributes(&reader, root,
                         XML_NAMES("format", "name", "controller", "panel", "kind", "rows"));
    read_names(&reader, root, read);
    read_chip(&reader, root, read);
    read_kind(&reader, root, read);
    read->row_count = xml_table_list(&reader, root, "rows", read->kind, read->rows, MAX_PIXEL_ROWS);
    xml_read_body(&reader, root, read);
    if (reader.status <= LUT_FAILED)
        xml_verify(&reader, read);

    if (reader.status == LUT_OK)
        *waveform = read;
    else
        lut_waveform_free(read);
    return xml_finish(&reader);
}

struct ranked_finding {
    int line; /* 0 for one in the panel's file. */
    size_t index;
};

static int compare_ranks(const void *first, const void *second)
{
    const struct ranked_finding *a = first;
    const struct ranked_finding *b = second;

    if (a->line != b->line)
        return a->line < b->line ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

/* Mistakes are found in several sweeps, and people mend them from the top down. */
static void merge_by_line(struct lut_report *report, const struct lut_report *findings,
                          const char *file)
{
    size_t count = lut_report_size(findings);
    struct ranked_finding *ranks = count > 1 ? calloc(count, sizeof *ranks) : NULL;

    if (!ranks) {
        report_merge(report, findings);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const struct lut_finding *finding = lut_report_at(findings, i);
        int line = lut_finding_line(finding);

        if (strcmp(lut_finding_file(finding), file) == 0)
            ranks[i].line = line ? line : INT_MAX;
        ranks[i].index = i;
    }
    qsort(ranks, count, sizeof *ranks, compare_ranks);
    for (size_t i = 0; i < count; i++)
        report_copy(report, lut_report_at(findings, ranks[i].index));
    free(ranks);
}

enum lut_status xml_to_waveform(const xmlDoc *document, const char *file,
                                struct lut_waveform **waveform, struct lut_report *report)
{
    struct lut_report *findings = lut_report_new();

    *waveform = NULL;
    if (!findings)
        return report_no_memory(report);

    enum lut_status status = convert(document, file, waveform, findings);
    merge_by_line(report, findings, file ? file : "");
    lut_report_free(findings);
    return status;
}

enum lut_status lut_xml_read(const void *data, size_t size, const char *file,
                             struct lut_waveform **waveform, struct lut_report *report)
{
    xmlDoc *document;
    enum lut_status status = xml_parse(data, size, file, &document, report);

    *waveform = NULL;
    if (status == LUT_OK)
        status = xml_to_waveform(document, file, waveform, report);
    xmlFreeDoc(document);
    return status;
}

enum lut_status lut_xml_load(const char *path, struct lut_waveform **waveform,
                             struct lut_report *report)
{
    xmlDoc *document;
    enum lut_status status = xml_parse_file(path, &document, report);

    *waveform = NULL;
    if (status == LUT_OK)
        status = xml_to_waveform(document, file_display_name(path), waveform, report);
    xmlFreeDoc(document);
    return status;
}
