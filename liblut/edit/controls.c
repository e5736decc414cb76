/* What a front end needs for its sliders and its choice of band. */
#include "edit/describe.h"

#include <math.h>
#include <string.h>

#define OPEN_BAND_MARGIN_CELSIUS 5.0

static const struct param *find_declared(const struct band *band, const char *name)
{
    for (size_t i = 0; band && i < band->param_count; i++) {
        if (strcmp(band->params[i].name, name) == 0)
            return &band->params[i];
    }
    return NULL;
}

/* `in_force` is the resolved param, which has the range that both band and waveform give it. */
static json_t *describe_param(const struct param *param, const struct param *in_force, bool in_band)
{
    bool is_number = param->value.form == QUANTITY_NUMBER;

    return json_pack(
        "{s:s, s:i, s:o, s:b, s:o, s:o, s:o, s:b}", "name", param->name, "element", param->line,
        "written", describe_quantity(&param->value), "derived", !is_number, "value",
        describe_figure(is_number ? param->value.value : in_force->value.value), "min",
        describe_figure(in_force->min), "max", describe_figure(in_force->max), "in_band", in_band);
}

/* A band's number replaces the waveform's value. Its expression may build on it, so both show. */
json_t *describe_params(const struct scene *scene)
{
    const struct band *resolved = &scene->resolved->base;
    json_t *params = json_array();

    for (size_t i = 0; i < resolved->param_count; i++) {
        const struct param *in_force = &resolved->params[i];
        const struct param *usual = find_declared(&scene->waveform->base, in_force->name);
        const struct param *override = find_declared(scene->band, in_force->name);

        if (usual && (!override || override->value.form != QUANTITY_NUMBER))
            describe_append(&params, describe_param(usual, in_force, false));
        if (override)
            describe_append(&params, describe_param(override, in_force, true));
    }
    return params;
}

static json_t *describe_setting(const struct scene *scene, const struct field *field,
                                const double *choices, size_t count)
{
    const struct setting *given = scene_setting(scene, field->name);
    double value = scene->pass ? lut_program_setting(scene->pass, field->name) : NAN;
    size_t nearest = 0;

    for (size_t i = 1; i < count; i++) {
        if (fabs(choices[i] - value) < fabs(choices[nearest] - value))
            nearest = i;
    }
    return json_pack("{s:s, s:s, s:o, s:b, s:o, s:i, s:i}", "name", field->name, "unit",
                     field->section == SECTION_VOLTAGES ? "V" : "Hz", "written",
                     given ? describe_quantity(&given->value) : json_null(), "derived",
                     given && given->value.form == QUANTITY_TEXT, "value", describe_figure(value),
                     "index", (int)nearest, "choices", (int)count);
}

static bool has_slider(const struct field *field)
{
    return field->section == SECTION_VOLTAGES || strcmp(field->name, "hz") == 0;
}

json_t *describe_settings(const struct scene *scene)
{
    json_t *settings = json_array();
    const struct field *field;

    for (size_t i = 0; (field = controller_field_at(scene->waveform->controller, i)); i++) {
        double choices[MAX_CHOICES];
        size_t count = has_slider(field) ? field_choices(field, choices) : 0;

        if (count > 1 || (count == 1 && scene_setting(scene, field->name)))
            describe_append(&settings, describe_setting(scene, field, choices, count));
    }
    return settings;
}

/* Room temperature if the band holds it, or else one that is typical of it. */
static double typical_celsius(const struct band *band)
{
    if (band->from_celsius <= ROOM_CELSIUS && ROOM_CELSIUS < band->to_celsius)
        return ROOM_CELSIUS;
    if (isinf(band->from_celsius))
        return band->to_celsius - OPEN_BAND_MARGIN_CELSIUS;
    if (isinf(band->to_celsius))
        return band->from_celsius + OPEN_BAND_MARGIN_CELSIUS;
    return (band->from_celsius + band->to_celsius) / 2;
}

json_t *describe_bands(const struct scene *scene)
{
    json_t *bands = json_array();

    for (size_t i = 0; i < scene->waveform->band_count; i++) {
        const struct band *band = &scene->waveform->bands[i];

        describe_append(&bands, json_pack("{s:o, s:o, s:o, s:b}", "from",
                                          describe_figure(band->from_celsius), "to",
                                          describe_figure(band->to_celsius), "celsius",
                                          describe_figure(typical_celsius(band)), "in_view",
                                          band == scene->band));
    }
    return bands;
}
