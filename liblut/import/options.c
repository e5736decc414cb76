#include "import/options.h"

#include <stdlib.h>

struct lut_importer *lut_importer_new(void)
{
    struct lut_importer *importer = calloc(1, sizeof(*importer));

    if (importer)
        importer->kind = KIND_COUNT;
    return importer;
}

void lut_importer_free(struct lut_importer *importer)
{
    if (!importer)
        return;
    lut_panel_free(importer->panel);
    arena_release(&importer->arena);
    free(importer);
}

enum lut_status lut_importer_set_controller(struct lut_importer *importer, const char *name,
                                            struct lut_report *report)
{
    const struct lut_controller *controller = lut_controller_find(name, report);

    if (!controller)
        return LUT_BAD_INPUT;
    importer->controller = controller;
    return LUT_OK;
}

enum lut_status lut_importer_set_kind(struct lut_importer *importer, const char *kind,
                                      struct lut_report *report)
{
    return kind_require(kind, &importer->kind, NOWHERE, report) ? LUT_OK : LUT_BAD_INPUT;
}

enum lut_status lut_importer_set_name(struct lut_importer *importer, const char *name,
                                      struct lut_report *report)
{
    importer->name = name ? arena_strdup(&importer->arena, name) : NULL;
    return importer->name || !name ? LUT_OK : report_no_memory(report);
}

enum lut_status lut_importer_set_panel(struct lut_importer *importer, const struct lut_panel *panel,
                                       struct lut_report *report)
{
    struct lut_panel *copy = panel_copy(panel);

    if (!copy)
        return report_no_memory(report);
    lut_panel_free(importer->panel);
    importer->panel = copy;
    return LUT_OK;
}

enum lut_status lut_importer_set_channel(struct lut_importer *importer, const char *signal,
                                         const char *channel, struct lut_report *report)
{
    enum signal meant = signal_named(signal);

    if (meant == SIGNAL_COUNT) {
        report_error(report, NOWHERE, CLASS_USAGE, "there is no signal \"%s\"", signal);
        report_suggest(report, signal, signal_names, SIGNAL_COUNT);
        return LUT_BAD_INPUT;
    }
    importer->channels[meant] = arena_strdup(&importer->arena, channel);
    return importer->channels[meant] ? LUT_OK : report_no_memory(report);
}

void lut_importer_set_lenient(struct lut_importer *importer, bool lenient)
{
    importer->lenient = lenient;
}

void lut_importer_set_allow_empty(struct lut_importer *importer, bool allow)
{
    importer->allows_empty = allow;
}
