#include "edit/scene.h"

#include "controllers/compile.h"
#include "model/resolve.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define USUAL_FRAME_MS 20.0 /* For drawing what does not compile. */

/* Chips that count lines take any rate near these. */
#define LINE_RATE_LEAST_HZ 15
#define LINE_RATE_MOST_HZ 200

static bool apply_band(struct scene *scene)
{
    struct lut_waveform *written = waveform_copy_heading(scene->waveform);

    scene->written = written;
    return written && waveform_copy_band(written, &written->base, &scene->waveform->base) &&
           (!scene->band || waveform_copy_band(written, &written->base, scene->band));
}

static bool fill_scope(struct scene *scene)
{
    const struct band *base = &scene->resolved->base;
    struct scope *scope = &scene->scope;

    scope->names = arena_alloc(&scene->resolved->arena, base->param_count, sizeof *scope->names);
    scope->values = arena_alloc(&scene->resolved->arena, base->param_count, sizeof *scope->values);
    if (!scope->names || !scope->values)
        return false;
    for (; scope->count < base->param_count; scope->count++) {
        scope->names[scope->count] = base->params[scope->count].name;
        scope->values[scope->count] = base->params[scope->count].value.value;
    }
    return true;
}

enum lut_status scene_open(struct scene *scene, const struct lut_waveform *waveform, double celsius,
                           size_t pass_index, struct lut_report *report)
{
    *scene = (struct scene){.waveform = waveform, .band = waveform_band_at(waveform, celsius)};

    enum lut_status status = waveform_resolve(waveform, scene->band, &scene->resolved, NULL);

    if (status != LUT_OK)
        return waveform_resolve(waveform, scene->band, &scene->resolved, report);
    if (!apply_band(scene) || !fill_scope(scene) ||
        compile_band(waveform, scene->band, &scene->program, NULL) == LUT_NO_MEMORY)
        return report_no_memory(report);

    const struct band *base = &scene->written->base;

    scene->pass = scene->program;
    for (; scene->pass_index < pass_index && scene->pass_index + 1 < base->pass_count;
         scene->pass_index++)
        scene->pass = scene->pass ? scene->pass->next_pass : NULL;
    scene->body = base->pass_count ? &base->passes[scene->pass_index].body : base;
    return LUT_OK;
}

void scene_release(struct scene *scene)
{
    lut_waveform_free(scene->written);
    lut_waveform_free(scene->resolved);
    lut_program_free(scene->program);
    *scene = (struct scene){0};
}

double scene_count(const struct scene *scene, const struct quantity *count)
{
    double value = count->form == QUANTITY_UNSET ? 1 : count->value;

    if (count->form == QUANTITY_TEXT &&
        !expression_evaluate(count->text, &scene->scope, &value, NOWHERE, NULL))
        return 0;
    return round(value);
}

/* All tables run on one clock, so the longest tells it. */
static const struct lut_timeline *longest_timeline(const struct lut_program *program)
{
    const struct lut_timeline *longest = &program->vcom;

    for (size_t i = 0; i < program->table_count; i++) {
        if (program->tables[i].frames > longest->frames)
            longest = &program->tables[i];
    }
    return longest;
}

double scene_ms(const struct scene *scene, double frame)
{
    const struct lut_timeline *timeline = scene->pass ? longest_timeline(scene->pass) : NULL;
    double frame_ms = USUAL_FRAME_MS;
    double ms = 0;

    for (size_t i = 0; timeline && i < timeline->group_count && frame > 0; i++) {
        double frames = fmin(frame, (double)timeline->groups[i].frames);

        frame_ms = timeline->groups[i].frame_ms;
        ms += frames * frame_ms;
        frame -= frames;
    }
    return ms + frame * frame_ms;
}

const struct setting *scene_setting(const struct scene *scene, const char *name)
{
    const struct band *base = &scene->written->base;
    const struct setting *own =
        setting_find(scene->body->settings, scene->body->setting_count, name);

    return own ? own : setting_find(base->settings, base->setting_count, name);
}

static bool names_xon(const struct track *track)
{
    for (size_t g = 0; g < track->group_count; g++) {
        for (size_t l = 0; l < track->groups[g].loop_count; l++) {
            const struct loop *loop = &track->groups[g].loops[l];

            for (size_t p = 0; p < loop->phase_count; p++) {
                if (loop->phases[p].flags & PHASE_XON)
                    return true;
            }
        }
    }
    return false;
}

const struct track *scene_track(const struct scene *scene, enum table table)
{
    const struct track *own = band_track(scene->body, table);
    const struct track *vcom = band_track(scene->body, TABLE_VCOM);

    if (!own && table == TABLE_XON && vcom && names_xon(vcom))
        return vcom;
    return own ? own : band_track(scene->body, TABLE_SHARED);
}

const struct lut_timeline *scene_timeline(const struct scene *scene, enum table table)
{
    if (!scene->pass)
        return NULL;
    if (table == TABLE_VCOM)
        return &scene->pass->vcom;
    if (table == TABLE_XON)
        return &scene->pass->xon;
    return table == TABLE_BORDER ? &scene->pass->border : program_table(scene->pass, table);
}

static bool find_in_group(int line, struct part *part)
{
    for (size_t l = 0; l < part->group->loop_count; l++) {
        part->loop = &part->group->loops[l];
        for (size_t p = 0; p < part->loop->phase_count; p++) {
            part->phase = &part->loop->phases[p];
            if (part->phase->line == line)
                return true;
        }
        part->phase = NULL;
        if (part->loop->line == line)
            return true;
    }
    return false;
}

bool scene_find(const struct scene *scene, int line, struct part *part)
{
    for (size_t t = 0; line > 0 && t < scene->body->track_count; t++) {
        const struct track *track = &scene->body->tracks[t];

        for (size_t g = 0; g < track->group_count; g++) {
            *part = (struct part){track, &track->groups[g]};
            if (part->group->line == line || find_in_group(line, part))
                return true;
        }
    }
    return false;
}

static int compare_magnitudes(const void *first, const void *second)
{
    double a = fabs(*(const double *)first);
    double b = fabs(*(const double *)second);

    return (a > b) - (a < b);
}

size_t field_choices(const struct field *field, double choices[MAX_CHOICES])
{
    size_t count = 0;
    size_t distinct = 0;

    if (!field->scale && strcmp(field->name, "hz") == 0) {
        for (int hz = LINE_RATE_LEAST_HZ; hz <= LINE_RATE_MOST_HZ; hz++)
            choices[count++] = hz;
    }
    for (unsigned code = 0; field->scale && code < MAX_CHOICES; code++) {
        choices[count] = scale_value(field->scale, code);
        count += !isnan(choices[count]) && (!field->width || code <= field_mask(field));
    }
    qsort(choices, count, sizeof *choices, compare_magnitudes);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || fabs(choices[i] - choices[distinct - 1]) > 1e-9)
            choices[distinct++] = choices[i];
    }
    return distinct;
}
