/* Pairing the bands and passes of two waveforms. */
#include "transform/difference.h"

#include "controllers/compile.h"
#include "controllers/controller.h"

#include <math.h>
#include <stdlib.h>

struct comparison {
    const struct lut_waveform *waveforms[2];
    struct lut_diff *diff;
    struct lut_report *report;
};

static size_t pass_count(const struct lut_program *program)
{
    size_t count = 0;

    for (; program; program = program->next_pass)
        count++;
    return count;
}

static void compare_passes(struct lut_diff *diff, const struct lut_program *first,
                           const struct lut_program *second)
{
    const char *band = diff->scope;
    size_t counts[2] = {pass_count(first), pass_count(second)};

    if (counts[0] != counts[1])
        diff_add(diff,
                 (struct lut_difference){"passes", "passes", diff_text(diff, "%zu", counts[0]),
                                         diff_text(diff, "%zu", counts[1]), true});
    for (; first && second; first = first->next_pass, second = second->next_pass) {
        if (counts[0] > 1 || counts[1] > 1)
            diff->scope =
                diff_text(diff, "%s%spass %zu", band, *band ? ", " : "", first->pass_index + 1);
        diff_programs(diff, first, second);
    }
}

/* Rounding and the like are for `check` to tell. */
static enum lut_status compile_quietly(const struct lut_waveform *waveform, double celsius,
                                       struct lut_program **program, struct lut_report *report)
{
    const struct band *band = waveform_band_at(waveform, celsius);

    if (!band && waveform->band_count > 0 && !band_has_tables(&waveform->base))
        return LUT_OK;
    if (compile_band(waveform, band, program, NULL) == LUT_OK)
        return LUT_OK;
    return compile_band(waveform, band, program, report);
}

static enum lut_status compare_at(const struct comparison *comparison, double celsius)
{
    struct lut_program *programs[2] = {NULL, NULL};
    enum lut_status status = LUT_OK;

    for (size_t i = 0; i < 2 && status == LUT_OK; i++)
        status =
            compile_quietly(comparison->waveforms[i], celsius, &programs[i], comparison->report);
    if (status == LUT_OK && programs[0] && programs[1])
        compare_passes(comparison->diff, programs[0], programs[1]);
    else if (status == LUT_OK && (programs[0] || programs[1]))
        diff_add(comparison->diff,
                 (struct lut_difference){"band", "band", programs[0] ? "present" : "absent",
                                         programs[1] ? "present" : "absent", true});
    lut_program_free(programs[0]);
    lut_program_free(programs[1]);
    return status;
}

/* The least temperature above `celsius` at which either waveform changes band. */
static double next_edge(const struct comparison *comparison, double celsius)
{
    double next = INFINITY;

    for (size_t i = 0; i < 2; i++) {
        for (size_t k = 0; k < comparison->waveforms[i]->band_count; k++) {
            const struct band *band = &comparison->waveforms[i]->bands[k];

            if (band->from_celsius > celsius)
                next = fmin(next, band->from_celsius);
            if (band->to_celsius > celsius)
                next = fmin(next, band->to_celsius);
        }
    }
    return next;
}

static const char *range_name(struct lut_diff *diff, double from, double to)
{
    if (isinf(from))
        return isinf(to) ? "" : diff_text(diff, "below %g °C", to);
    return isinf(to) ? diff_text(diff, "from %g °C", from)
                     : diff_text(diff, "%g to %g °C", from, to);
}

static enum lut_status compare_between(const struct comparison *comparison, double from, double end)
{
    enum lut_status status = LUT_OK;

    while (from < end && status == LUT_OK) {
        double to = fmin(next_edge(comparison, from), end);

        comparison->diff->scope = range_name(comparison->diff, from, to);
        status = compare_at(comparison, from);
        from = to;
    }
    return status;
}

/* Output that was compiled from one band makes no claim about the others. */
static enum lut_status compare_excerpt(const struct comparison *comparison, size_t side)
{
    struct excerpt excerpt = comparison->waveforms[side]->excerpt;
    bool is_outside = isnan(excerpt.from_celsius);
    struct lut_diff *diff = comparison->diff;
    const char *held[2] = {"all", "all"};

    held[side] = diff_text(diff, "only the one %s, which alone is compared",
                           is_outside ? "outside the bands"
                                      : range_name(diff, excerpt.from_celsius, excerpt.to_celsius));
    diff_add(diff, (struct lut_difference){"band", "bands", held[0], held[1], false});
    if (is_outside)
        return compare_at(comparison, NAN);
    return compare_between(comparison, excerpt.from_celsius, excerpt.to_celsius);
}

static enum lut_status compare_everywhere(const struct comparison *comparison)
{
    for (size_t side = 0; side < 2; side++)
        if (comparison->waveforms[side]->excerpt.is_known &&
            comparison->waveforms[1 - side]->band_count > 0)
            return compare_excerpt(comparison, side);
    return compare_between(comparison, -INFINITY, INFINITY);
}

static void compare_headings(struct lut_diff *diff, const struct lut_waveform *first,
                             const struct lut_waveform *second)
{
    if (first->controller != second->controller)
        diff_add(diff, (struct lut_difference){"controller", "controller", first->controller->id,
                                               second->controller->id, false});
    /* It matters only as far as some pixel gets another table, which the tables will show. */
    if (first->kind != second->kind)
        diff_add(diff, (struct lut_difference){"kind", "kind", kind_names[first->kind],
                                               kind_names[second->kind], false});
}

enum lut_status lut_diff(const struct lut_waveform *first, const struct lut_waveform *second,
                         double celsius, struct lut_diff **diff, struct lut_report *report)
{
    struct comparison comparison = {{first, second}, calloc(1, sizeof(**diff)), report};
    enum lut_status status;

    *diff = NULL;
    if (!comparison.diff)
        return report_no_memory(report);
    comparison.diff->scope = "";
    compare_headings(comparison.diff, first, second);
    status = isnan(celsius) ? compare_everywhere(&comparison) : compare_at(&comparison, celsius);
    if (status == LUT_OK && comparison.diff->failed)
        status = report_no_memory(report);
    if (status == LUT_OK)
        *diff = comparison.diff;
    else
        lut_diff_free(comparison.diff);
    return status;
}
