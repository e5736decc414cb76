#include "model/resolve.h"

#include "model/expression.h"

#include <math.h>
#include <string.h>

struct resolver {
    struct lut_waveform *waveform; /* The copy, which is worked on in place. */
    struct scope scope;
    struct lut_report *report;
    bool failed;
};

/* Turns text into its number. On failure the number is NAN. */
static bool evaluate(struct resolver *resolver, struct quantity *quantity, int line)
{
    double value;

    if (quantity->form != QUANTITY_TEXT)
        return true;

    bool good = expression_evaluate(quantity->text, &resolver->scope, &value,
                                    waveform_place(resolver->waveform, line), resolver->report);

    *quantity = QUANTITY(good ? value : NAN);
    resolver->failed |= !good;
    return good;
}

static size_t scope_index(const struct scope *scope, const char *name)
{
    size_t index = 0;

    while (index < scope->count && strcmp(scope->names[index], name) != 0)
        index++;
    return index;
}

static void check_range(struct resolver *resolver, const struct param *param)
{
    double value = param->value.value;
    bool low = value < param->min;

    if (!low && !(value > param->max))
        return;
    report_error(resolver->report, waveform_place(resolver->waveform, param->line), CLASS_SYNTAX,
                 "param \"%s\" is %g, %s of %g", param->name, value,
                 low ? "below its min" : "above its max", low ? param->min : param->max);
    report_hint(resolver->report, "use a value in its range, or widen the range");
    resolver->failed = true;
}

/* `param` is in scope, last, while `override` is evaluated. */
static void apply_override(struct resolver *resolver, struct param *param,
                           const struct param *override)
{
    param->value = override->value;
    param->line = override->line;
    if (isfinite(override->min))
        param->min = override->min;
    if (isfinite(override->max))
        param->max = override->max;
    evaluate(resolver, &param->value, param->line);
    resolver->scope.values[resolver->scope.count - 1] = param->value.value;
}

/*
 * The band's params come after the `own` ones of the waveform. An override takes effect where its
 * param is declared, so that the params derived from it follow.
 */
static void resolve_params(struct resolver *resolver, size_t own)
{
    struct band *band = &resolver->waveform->base;
    struct scope *scope = &resolver->scope;

    for (size_t i = 0; i < band->param_count; i++) {
        struct param param = band->params[i];

        if (scope_index(scope, param.name) < scope->count)
            continue;
        evaluate(resolver, &param.value, param.line);
        scope->names[scope->count] = param.name;
        scope->values[scope->count++] = param.value.value;
        for (size_t j = own; i < own && j < band->param_count; j++) {
            if (!strcmp(band->params[j].name, param.name))
                apply_override(resolver, &param, &band->params[j]);
        }
        check_range(resolver, &param);
        band->params[scope->count - 1] = param;
    }
    band->param_count = scope->count;
}

/* Makes `count` a whole number up to `most`. Returns true if it was an expression. */
static bool resolve_count(struct resolver *resolver, struct quantity *count, const char *what,
                          double most, int line)
{
    struct place place = waveform_place(resolver->waveform, line);
    bool was_text = count->form == QUANTITY_TEXT;
    double value = evaluate(resolver, count, line) ? count->value : 0;

    if (count->form == QUANTITY_CODE || value < 0 || value > most) {
        report_error(resolver->report, place, CLASS_SYNTAX, "%s is %s%.10g", what,
                     count->form == QUANTITY_CODE ? "the code " : "", value);
        report_hint(resolver->report, "use a plain count from 0 to %.0f", most);
        resolver->failed = true;
        value = 0;
    } else if (fabs(value - round(value)) > 1e-6) {
        report_warning(resolver->report, place, "rounding", "%s is %g, and is rounded to %.0f",
                       what, value, round(value));
        report_hint(resolver->report, "use a whole number, or round(…) to say that you mean it");
    }
    *count = QUANTITY(round(value));
    return was_text;
}

/* Returns false if an expression has emptied the group. */
static bool resolve_group(struct resolver *resolver, struct group *group)
{
    bool computed = false;
    bool plays = false;

    if (group->repeat.form == QUANTITY_UNSET)
        group->repeat = QUANTITY(1);
    computed |= resolve_count(resolver, &group->repeat, "repeat", MAX_REPEAT, group->line);
    evaluate(resolver, &group->hz, group->line);
    for (size_t l = 0; l < group->loop_count; l++) {
        struct loop *loop = &group->loops[l];
        bool bare = loop->repeat.form == QUANTITY_UNSET;

        if (!bare)
            computed |= resolve_count(resolver, &loop->repeat, "repeat", MAX_REPEAT, loop->line);
        for (size_t p = 0; p < loop->phase_count; p++) {
            struct phase *phase = &loop->phases[p];

            computed |=
                resolve_count(resolver, &phase->frames, "frames", MAX_PHASE_FRAMES, phase->line);
            plays |= phase->frames.value > 0 && (bare || loop->repeat.value > 0);
        }
    }
    return !computed || (plays && group->repeat.value > 0);
}

static void resolve_body(struct resolver *resolver, struct band *band)
{
    for (size_t i = 0; i < band->setting_count; i++) {
        if (band->settings[i].section != SECTION_OPTIONS)
            evaluate(resolver, &band->settings[i].value, band->settings[i].line);
    }
    for (size_t t = 0; t < band->track_count; t++) {
        struct track *track = &band->tracks[t];
        size_t kept = 0;

        track->named = track_tables(track);
        for (size_t g = 0; g < track->group_count; g++) {
            if (resolve_group(resolver, &track->groups[g]))
                track->groups[kept++] = track->groups[g];
        }
        track->group_count = kept;
    }
    for (size_t i = 0; i < band->pass_count; i++)
        resolve_body(resolver, &band->passes[i].body);
}

static enum lut_status resolve_copy(struct lut_waveform *copy, const struct band *base,
                                    const struct band *band, struct lut_report *report)
{
    struct resolver resolver = {.waveform = copy, .report = report};
    struct scope *scope = &resolver.scope;

    if (!waveform_copy_band(copy, &copy->base, base) ||
        (band && !waveform_copy_band(copy, &copy->base, band)))
        return report_no_memory(report);
    scope->names = arena_alloc(&copy->arena, copy->base.param_count, sizeof(*scope->names));
    scope->values = arena_alloc(&copy->arena, copy->base.param_count, sizeof(*scope->values));
    if (!scope->names || !scope->values)
        return report_no_memory(report);

    resolve_params(&resolver, base->param_count);
    resolve_body(&resolver, &copy->base);
    return resolver.failed ? LUT_FAILED : LUT_OK;
}

enum lut_status waveform_resolve(const struct lut_waveform *waveform, const struct band *band,
                                 struct lut_waveform **resolved, struct lut_report *report)
{
    *resolved = waveform_copy_heading(waveform);
    if (!*resolved)
        return report_no_memory(report);

    enum lut_status status = resolve_copy(*resolved, &waveform->base, band, report);

    if (status != LUT_OK) {
        lut_waveform_free(*resolved);
        *resolved = NULL;
    }
    return status;
}
