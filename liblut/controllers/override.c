/* Changing a waveform from outside: its panel, a param or a setting. */
#include "controllers/controller.h"

#include <stdlib.h>
#include <string.h>

enum lut_status lut_waveform_set_panel(struct lut_waveform *waveform, const struct lut_panel *panel,
                                       struct lut_report *report)
{
    if (panel->controller != waveform->controller) {
        report_error(report, waveform_place(waveform, 0), CLASS_USAGE,
                     "the waveform is for the %s, and the panel %s has the %s",
                     waveform->controller->id, panel->id, panel->controller->id);
        report_hint(report, "move it over with `lut convert --controller %s`",
                    panel->controller->id);
        return LUT_FAILED;
    }

    struct lut_panel *copy = panel_copy(panel);

    if (!copy)
        return report_no_memory(report);
    lut_panel_free(waveform->panel);
    waveform->panel = copy;
    return LUT_OK;
}

/* The waveform's base and then each band; NULL past the end. */
static struct band *band_at(struct lut_waveform *waveform, size_t index)
{
    if (index > waveform->band_count)
        return NULL;
    return index ? &waveform->bands[index - 1] : &waveform->base;
}

/* Returns false if no band has such a param. With `value` NULL, it only looks. */
static bool set_param(struct lut_waveform *waveform, const char *name, const struct quantity *value)
{
    struct band *band;
    bool found = false;

    for (size_t b = 0; (band = band_at(waveform, b)); b++) {
        for (size_t i = 0; i < band->param_count; i++) {
            if (strcmp(band->params[i].name, name) != 0)
                continue;
            found = true;
            if (value)
                band->params[i].value = *value;
        }
    }
    return found;
}

static void remove_setting(struct band *band, const char *name)
{
    size_t kept = 0;

    for (size_t i = 0; i < band->setting_count; i++) {
        if (strcmp(band->settings[i].name, name) != 0)
            band->settings[kept++] = band->settings[i];
    }
    band->setting_count = kept;
    for (size_t i = 0; i < band->pass_count; i++)
        remove_setting(&band->passes[i].body, name);
}

static bool set_setting(struct lut_waveform *waveform, const struct field *field,
                        struct quantity value)
{
    struct band *band;

    for (size_t b = 0; (band = band_at(waveform, b)); b++) {
        remove_setting(band, field->name);
        /* A rate with no code of its own takes the place of what it decides. */
        if (!field->width && !field->scale) {
            remove_setting(band, "dummy-lines");
            remove_setting(band, "line-us");
        }
    }
    return waveform_add_setting(waveform, &waveform->base, field->section, field->name, value);
}

static enum lut_status unknown_name(const struct lut_waveform *waveform, const char *name,
                                    struct lut_report *report)
{
    const char **names = calloc(waveform->base.param_count + MAX_FIELDS, sizeof(*names));
    const struct field *field;
    size_t count = 0;

    if (!names)
        return report_no_memory(report);
    for (; count < waveform->base.param_count; count++)
        names[count] = waveform->base.params[count].name;
    for (size_t i = 0; (field = controller_field_at(waveform->controller, i)); i++) {
        if (field->section != SECTION_OPTIONS)
            names[count++] = field->name;
    }
    report_error(report, waveform_place(waveform, 0), CLASS_USAGE,
                 "the waveform has no param or setting \"%s\"", name);
    report_suggest(report, name, names, count);
    free(names);
    return LUT_BAD_INPUT;
}

enum lut_status lut_waveform_set(struct lut_waveform *waveform, const char *name, const char *value,
                                 struct lut_report *report)
{
    const struct field *field = controller_field(waveform->controller, name);
    bool is_param = set_param(waveform, name, NULL);
    struct quantity quantity;

    if (!is_param && !field)
        return unknown_name(waveform, name, report);
    if (!quantity_parse(&waveform->arena, value, is_param ? NULL : setting_unit(name), &quantity))
        return report_no_memory(report);
    if (is_param ? set_param(waveform, name, &quantity) : set_setting(waveform, field, quantity))
        return LUT_OK;
    return report_no_memory(report);
}
