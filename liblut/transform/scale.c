/* Tries ways of scaling, from the one that changes least, until one is safe and comes close. */
#include "transform/scale.h"

#include "base/array.h"
#include "controllers/controller.h"
#include "transform/retime.h"

#include <lut/adjust.h>

#include <math.h>

#define MIN_FACTOR 0.01
#define MAX_FACTOR 100.0
#define MIN_DUMMY_LINES 2 /* As in the datasheets' own tables. */
#define CLOSE_SHARE 0.05  /* Of the time asked for. Within one frame is close too. */

struct way {
    bool in_step;
    bool spares_short; /* A closing kick, if scaled, may grow into a push or shrink out of one. */
    double rate_share; /* If not 0, frames get longer by this times the factor. */
};

static const struct way ways[] = {
    {.in_step = true},
    {.in_step = false},
    {.in_step = true, .spares_short = true},
    {.in_step = true, .rate_share = 1},
    {.in_step = true, .rate_share = 1.3},
    {.in_step = true, .rate_share = 0.7},
    {.in_step = true, .rate_share = 2},
};

static const char loses_color[] = "a table would no longer end on its colour";

struct scaling {
    const struct draft *original;
    double target_ms;
    struct draft best;
    const char *obstacle; /* What was wrong with the first way that failed. */
};

static void change_group_rates(struct lut_waveform *waveform, double factor)
{
    for (size_t t = 0; t < waveform->base.track_count; t++) {
        for (size_t g = 0; g < waveform->base.tracks[t].group_count; g++) {
            struct quantity *hz = &waveform->base.tracks[t].groups[g].hz;

            if (hz->form == QUANTITY_NUMBER)
                hz->value = controller_nearest(waveform->controller, "hz", hz->value / factor);
        }
    }
}

/* Gives a setting the value nearest `*value`, and returns that there. */
static enum lut_status set_rate(struct lut_waveform *waveform, const char *name, double *value)
{
    if (isnan(*value))
        return LUT_FAILED;
    *value = controller_nearest(waveform->controller, name, *value);
    if (!waveform_add_setting(waveform, &waveform->base, SECTION_RATE, name, QUANTITY(*value)))
        return LUT_NO_MEMORY;
    return LUT_OK;
}

/* For a chip whose frame is a line time for each gate and dummy line. */
static enum lut_status change_lines(struct lut_waveform *waveform,
                                    const struct lut_program *program, double factor)
{
    double gates = lut_program_setting(program, "gates");
    double lines = gates + lut_program_setting(program, "dummy-lines");
    double wanted_us = lut_program_setting(program, "line-us") * factor;
    double line_us = wanted_us;
    enum lut_status status = set_rate(waveform, "line-us", &line_us);
    double dummy_lines = fmax(lines * wanted_us / line_us - gates, MIN_DUMMY_LINES);

    return status == LUT_OK ? set_rate(waveform, "dummy-lines", &dummy_lines) : status;
}

/* Makes frames about `factor` times as long. LUT_FAILED if their length is not known. */
static enum lut_status change_rate(struct lut_waveform *waveform, const struct lut_program *program,
                                   double factor)
{
    double hz = lut_program_setting(program, "hz") / factor;

    if (program_setting(program, "line-us") && !program_setting(program, "hz")->given)
        return change_lines(waveform, program, factor);
    change_group_rates(waveform, factor);
    return set_rate(waveform, "hz", &hz);
}

/* On LUT_FAILED, `obstacle` is the reason. */
static enum lut_status try_way(const struct scaling *scaling, struct way way, struct draft *draft,
                               const char **obstacle)
{
    const struct draft *original = scaling->original;
    double factor = scaling->target_ms / original->program->drive_ms;
    struct retiming retiming = {1, draft_balanced(original), way.in_step, way.spares_short};
    enum lut_status status = draft_copy(draft, original);

    *obstacle = "it would not fit the chip's slots";
    if (status == LUT_OK && way.rate_share > 0)
        status = change_rate(draft->waveform, original->program, factor * way.rate_share);
    if (status == LUT_OK)
        status = draft_compile(draft);
    if (status != LUT_OK)
        return status;

    retiming.factor = scaling->target_ms / draft->program->drive_ms;
    status = retime(draft, retiming);
    if (status != LUT_OK)
        return status;
    *obstacle = "no whole numbers of frames keep it balanced";
    if (retiming.balanced & ~draft_balanced(draft))
        return LUT_FAILED;
    *obstacle = loses_color;
    return draft_compare_colors(original, draft);
}

static double miss_ms(const struct scaling *scaling, const struct draft *draft)
{
    return draft->program ? fabs(draft->program->drive_ms - scaling->target_ms) : INFINITY;
}

static double mean_frame_ms(const struct draft *draft)
{
    return draft->program->drive_ms / (double)draft->program->frames;
}

static bool is_close(const struct scaling *scaling)
{
    return miss_ms(scaling, &scaling->best) <=
           fmax(CLOSE_SHARE * scaling->target_ms, mean_frame_ms(scaling->original));
}

static enum lut_status find_best(struct scaling *scaling)
{
    for (size_t i = 0; i < ARRAY_SIZE(ways) && !is_close(scaling); i++) {
        struct draft draft;
        const char *obstacle;
        enum lut_status status;

        if (!ways[i].in_step && !draft_tables_are_free(scaling->original))
            continue;
        if (ways[i].spares_short && scaling->obstacle != loses_color)
            continue;
        status = try_way(scaling, ways[i], &draft, &obstacle);
        if (status == LUT_OK && miss_ms(scaling, &draft) < miss_ms(scaling, &scaling->best))
            draft_move(&scaling->best, &draft);
        if (status == LUT_FAILED && !scaling->obstacle)
            scaling->obstacle = obstacle;
        draft_release(&draft);
        if (status == LUT_NO_MEMORY)
            return status;
    }
    return scaling->best.program ? LUT_OK : LUT_FAILED;
}

static void report_result(const struct scaling *scaling, const char *where, struct place place,
                          struct lut_report *report)
{
    const struct draft *before = scaling->original;
    const struct draft *after = &scaling->best;
    double hz_before = 1000 / draft_frame_ms(before, (struct quantity){0});
    double hz_after = 1000 / draft_frame_ms(after, (struct quantity){0});

    report_note(report, place, CLASS_ADJUST,
                "the tables%s now take %.0f ms in place of %.0f (predicted BUSY time %.0f ms)",
                where, after->program->drive_ms, before->program->drive_ms,
                after->program->busy_ms);
    if (fabs(hz_after - hz_before) > 0.01) {
        report_warning(report, place, CLASS_ADJUST,
                       "the frame rate%s is now %.4g Hz in place of %.4g, since at the old one %s",
                       where, hz_after, hz_before,
                       scaling->obstacle ? scaling->obstacle : "whole frames do not come close");
        report_hint(report, "make sure that your driver sends the new rate");
    }
    if (!is_close(scaling)) {
        report_warning(report, place, CLASS_ADJUST,
                       "the nearest safe length%s is %.0f ms, not %.0f", where,
                       after->program->drive_ms, scaling->target_ms);
        report_hint(report, "every phase keeps a frame and must fit; remove phases to go further");
    }
}

enum lut_status scale_variant(struct variant *variant, double factor, struct lut_report *report)
{
    const struct draft *original = &variant->draft;
    struct scaling scaling = {original, factor * original->program->drive_ms};
    struct place place =
        waveform_place(original->waveform, variant->band ? variant->band->line : 0);
    struct text where = {0};
    enum lut_status status;

    if (original->program->frames == 0) {
        report_error(report, place, CLASS_ADJUST, "the waveform has no frames to scale");
        report_hint(report, "give it a group with a phase of at least one frame");
        return LUT_FAILED;
    }
    variant_name(&where, variant);
    status = find_best(&scaling);
    if (status == LUT_OK) {
        report_result(&scaling, text_string(&where), place, report);
        draft_move(&variant->draft, &scaling.best);
    } else if (status == LUT_FAILED) {
        report_error(report, place, CLASS_ADJUST, "the waveform%s cannot be scaled by %.3g: %s",
                     text_string(&where), factor, scaling.obstacle);
        report_hint(report, "ask for a length, or for bands, nearer the original's");
    } else {
        report_no_memory(report);
    }
    draft_release(&scaling.best);
    text_release(&where);
    return status;
}

enum lut_status lut_scale(const struct lut_waveform *waveform, double factor,
                          struct lut_waveform **scaled, struct lut_report *report)
{
    struct variants variants = {0};
    struct text remark = {0};
    enum lut_status status;

    *scaled = NULL;
    if (!(factor >= MIN_FACTOR && factor <= MAX_FACTOR)) {
        report_error(report, NOWHERE, CLASS_USAGE, "cannot scale by a factor of %.3g", factor);
        report_hint(report, "the factor must be from %g to %g", MIN_FACTOR, MAX_FACTOR);
        return LUT_BAD_INPUT;
    }
    status = variants_open(&variants, waveform, report);
    for (size_t i = 0; status == LUT_OK && i < variants.count; i++)
        status = scale_variant(&variants.items[i], factor, report);
    text_printf(&remark, "Scaled by %.3g.", factor);
    if (status == LUT_OK)
        status = remark.failed ? report_no_memory(report)
                               : variants_join(&variants, remark.data, scaled, report);
    text_release(&remark);
    variants_release(&variants);
    return status;
}

enum lut_status lut_scale_to_ms(const struct lut_waveform *waveform, double drive_ms,
                                double celsius, struct lut_waveform **scaled,
                                struct lut_report *report)
{
    struct draft draft = {0};
    enum lut_status status =
        draft_open(&draft, waveform, waveform_band_at(waveform, celsius), report);

    *scaled = NULL;
    if (status == LUT_OK)
        status = lut_scale(waveform, draft.program->frames ? drive_ms / draft.program->drive_ms : 1,
                           scaled, report);
    draft_release(&draft);
    return status;
}
