/* Copying a waveform or its parts. The static functions return false when out of memory. */
#include "model/waveform.h"

#include <string.h>

static bool copy_loop(struct lut_waveform *waveform, struct group *group, const struct loop *from)
{
    struct loop *loop = waveform_add_loop(waveform, group, from->repeat);

    if (!loop)
        return false;
    loop->line = from->line;
    for (size_t i = 0; i < from->phase_count; i++) {
        struct phase *phase = waveform_add_loop_phase(waveform, loop, (struct quantity){0});

        if (!phase)
            return false;
        *phase = from->phases[i];
        if (!quantity_adopt(&waveform->arena, &phase->frames))
            return false;
    }
    return true;
}

static bool copy_track(struct lut_waveform *waveform, struct band *band, const struct track *from)
{
    struct track *track = waveform_add_track(waveform, band, from->table);

    if (!track)
        return false;
    *track = (struct track){.table = from->table, .named = from->named, .line = from->line};
    for (size_t g = 0; g < from->group_count; g++) {
        const struct group *original = &from->groups[g];
        struct group *group = waveform_add_group(waveform, track, original->repeat);

        if (!group)
            return false;
        group->hz = original->hz;
        group->line = original->line;
        if (!quantity_adopt(&waveform->arena, &group->hz))
            return false;
        for (size_t l = 0; l < original->loop_count; l++) {
            if (!copy_loop(waveform, group, &original->loops[l]))
                return false;
        }
    }
    return true;
}

static bool copy_values(struct lut_waveform *waveform, struct band *to, const struct band *from)
{
    for (size_t i = 0; i < from->param_count; i++) {
        const struct param *original = &from->params[i];
        struct param *param = waveform_add_param(waveform, to, original->name, original->value);

        if (!param)
            return false;
        param->min = original->min;
        param->max = original->max;
        param->line = original->line;
    }
    for (size_t i = 0; i < from->setting_count; i++) {
        const struct setting *original = &from->settings[i];
        struct setting *setting =
            waveform_add_setting(waveform, to, original->section, original->name, original->value);

        if (!setting)
            return false;
        setting->line = original->line;
    }
    for (size_t i = 0; i < from->reserved_count; i++) {
        if (!waveform_add_reserved(waveform, to, from->reserved[i]))
            return false;
    }
    return true;
}

static bool copy_pass(struct lut_waveform *waveform, struct band *band, const struct pass *from)
{
    struct pass *pass = waveform_add_pass(waveform, band);

    if (!pass)
        return false;
    memcpy(pass->shades, from->shades, sizeof(pass->shades));
    pass->shade_count = from->shade_count;
    return waveform_copy_band(waveform, &pass->body, &from->body);
}

bool waveform_copy_band(struct lut_waveform *waveform, struct band *to, const struct band *from)
{
    to->line = from->line;
    if (band_has_tables(from))
        to->pass_count = 0;
    if (from->pass_count)
        to->track_count = 0;
    for (size_t i = 0; i < from->track_count; i++) {
        if (!copy_track(waveform, to, &from->tracks[i]))
            return false;
    }
    for (size_t i = 0; i < from->pass_count; i++) {
        if (!copy_pass(waveform, to, &from->passes[i]))
            return false;
    }
    return copy_values(waveform, to, from);
}

struct lut_waveform *waveform_copy_heading(const struct lut_waveform *waveform)
{
    struct lut_waveform *copy = waveform_new(waveform->controller, waveform->kind);

    if (!copy)
        return NULL;
    copy->name = arena_strdup(&copy->arena, waveform->name);
    copy->description = arena_strdup(&copy->arena, waveform->description);
    copy->file = arena_strdup(&copy->arena, waveform->file);
    copy->evidence = arena_strdup(&copy->arena, waveform->evidence ? waveform->evidence : "");
    copy->panel = waveform->panel ? panel_copy(waveform->panel) : NULL;
    copy->line = waveform->line;
    copy->measured_ms = waveform->measured_ms;
    copy->row_count = waveform->row_count;
    memcpy(copy->rows, waveform->rows, sizeof(copy->rows));
    if (copy->name && copy->description && copy->file && copy->evidence &&
        (copy->panel || !waveform->panel))
        return copy;
    lut_waveform_free(copy);
    return NULL;
}

static bool copy_contents(struct lut_waveform *to, const struct lut_waveform *from)
{
    if (from->stream_findings) {
        to->stream_findings = lut_report_new();
        if (!to->stream_findings)
            return false;
        report_merge(to->stream_findings, from->stream_findings);
    }
    for (size_t i = 0; i < from->band_count; i++) {
        const struct band *original = &from->bands[i];
        struct band *band = waveform_add_band(to, original->from_celsius, original->to_celsius);

        if (!band || !waveform_copy_band(to, band, original))
            return false;
    }
    return waveform_copy_band(to, &to->base, &from->base);
}

enum lut_status lut_waveform_copy(const struct lut_waveform *waveform, struct lut_waveform **copy,
                                  struct lut_report *report)
{
    *copy = waveform_copy_heading(waveform);
    if (*copy && copy_contents(*copy, waveform))
        return LUT_OK;
    lut_waveform_free(*copy);
    *copy = NULL;
    return report_no_memory(report);
}
