/*
 * First the waveform is balanced and scaled as a whole. Then lengths and repeats are changed at
 * random, a few at a time, and a change is kept if the result is still balanced, is better, and
 * gives the rules nothing new to say.
 */
#include "tune/refine.h"

#include "model/resolve.h"
#include "tune/random.h"
#include "tune/tidy.h"

#include <lut/adjust.h>
#include <lut/check.h>

#define TRIALS 6000
#define MAX_KNOBS 512
#define MAX_CHANGED 4

struct standing {
    double miss; /* At least 1, so that it ties once the targets are met. */
    double ms;
    double frames; /* Of all tracks: shortening any one is a step on the way. */
    size_t findings;
};

struct knob {
    double *value;
};

struct refinement {
    const struct goal *goal;
    struct lut_waveform *waveform;
    struct standing standing;
    struct knob knobs[MAX_KNOBS];
    size_t knob_count;
};

static double total_frames(const struct lut_waveform *waveform)
{
    double frames = 0;

    for (size_t t = 0; t < waveform->base.track_count; t++) {
        const struct track *track = &waveform->base.tracks[t];

        for (size_t g = 0; g < track->group_count; g++) {
            for (size_t l = 0; l < track->groups[g].loop_count; l++) {
                for (size_t p = 0; p < track->groups[g].loops[l].phase_count; p++)
                    frames += track->groups[g].repeat.value *
                              track->groups[g].loops[l].phases[p].frames.value;
            }
        }
    }
    return frames;
}

static size_t count_findings(const struct lut_waveform *waveform)
{
    struct lut_report *report = lut_report_new();
    size_t count = SIZE_MAX;

    if (report && lut_check(waveform, NULL, report) == LUT_OK)
        count = lut_report_count(report, LUT_WARNING);
    lut_report_free(report);
    return count;
}

static bool is_better(const struct standing *a, const struct standing *b)
{
    if (fabs(a->miss - b->miss) > 1e-3 * b->miss || (a->miss == 1) != (b->miss == 1))
        return a->miss < b->miss;
    return a->miss <= b->miss &&
           (a->ms < b->ms - 1e-6 || (a->ms < b->ms + 1e-6 && a->frames < b->frames));
}

/* Returns true, and sets the standing, if `waveform` beats the best so far. */
static bool improves(struct refinement *job, const struct lut_waveform *waveform)
{
    const struct goal *goal = job->goal;
    struct quality quality;
    bool balanced;

    if (quality_of(goal, waveform, &quality, &balanced, NULL) != LUT_OK || !balanced)
        return false;

    struct standing standing = {
        fmax(goal_miss(goal, quality.error_lstar, quality.ghosting_lstar), 1), quality.ms,
        total_frames(waveform)};

    /* The limits outweigh any gain in quality. */
    standing.miss +=
        1e3 * (fmax(quality.flashes - goal->flashes, 0) + fmax(quality.ms - goal->max_ms, 0) +
               fmax(goal->least_ms - quality.ms, 0));
    if (isfinite(job->standing.miss) && !is_better(&standing, &job->standing))
        return false;
    standing.findings = count_findings(waveform);
    if (standing.findings > job->standing.findings)
        return false;
    job->standing = standing;
    return true;
}

/* Takes `candidate`, and keeps its numbers if they are an improvement. */
static enum lut_status offer(struct refinement *job, struct lut_waveform *candidate)
{
    struct lut_waveform *resolved = NULL;
    enum lut_status status = waveform_resolve(candidate, NULL, &resolved, NULL);

    lut_waveform_free(candidate);
    if (status == LUT_OK && improves(job, resolved)) {
        resolved->base.param_count = 0;
        lut_waveform_free(job->waveform);
        job->waveform = resolved;
    } else {
        lut_waveform_free(resolved);
    }
    return status;
}

static enum lut_status try_scales(struct refinement *job, const struct lut_waveform *balanced)
{
    enum lut_status status = LUT_OK;

    for (int step = 20; step >= -20 && status != LUT_NO_MEMORY; step--) {
        struct lut_waveform *scaled;

        status = lut_scale(balanced, pow(1.12, step), &scaled, NULL);
        if (status == LUT_OK)
            status = offer(job, scaled);
    }
    return status == LUT_NO_MEMORY ? status : LUT_OK;
}

static void add_knob(struct refinement *job, struct quantity *quantity)
{
    if (job->knob_count < MAX_KNOBS && quantity->form == QUANTITY_NUMBER && quantity->value > 0)
        job->knobs[job->knob_count++].value = &quantity->value;
}

static void find_knobs(struct refinement *job, struct group *group)
{
    add_knob(job, &group->repeat);
    for (size_t l = 0; l < group->loop_count; l++) {
        add_knob(job, &group->loops[l].repeat);
        for (size_t p = 0; p < group->loops[l].phase_count; p++)
            add_knob(job, &group->loops[l].phases[p].frames);
    }
}

/* Balance mostly needs phases to change together, and by the same amount. */
static void try_change(struct refinement *job, uint64_t *seed)
{
    size_t count = 1 + random_next(seed, 1 + random_next(seed, MAX_CHANGED));
    size_t first = random_next(seed, (uint32_t)job->knob_count);
    double amount =
        1 + random_next(seed, 1 + random_next(seed, 1 + (uint32_t)*job->knobs[first].value));
    double *values[MAX_CHANGED];
    double before[MAX_CHANGED];

    for (size_t i = 0; i < count; i++) {
        bool grows = random_next(seed, job->standing.miss > 1 ? 2 : 5) == 0;

        values[i] = job->knobs[i ? random_next(seed, (uint32_t)job->knob_count) : first].value;
        before[i] = *values[i];
        *values[i] = fmax(before[i] + (grows ? amount : -amount), 0);
    }
    if (improves(job, job->waveform))
        return;
    while (count--)
        *values[count] = before[count];
}

static enum lut_status start(struct refinement *job, struct lut_report *report)
{
    const struct lut_waveform *model = job->goal->tuner->model;
    struct lut_waveform *resolved;
    struct lut_waveform *balanced = NULL;
    enum lut_status status =
        waveform_resolve(model, waveform_band_at(model, job->goal->celsius), &resolved, report);

    if (status == LUT_OK) {
        tidy_vendor_quirks(resolved);
        status = lut_balance(resolved, &balanced, report);
    }
    if (status == LUT_OK)
        status = waveform_resolve(balanced, NULL, &job->waveform, report);
    if (status == LUT_OK) {
        job->waveform->base.param_count = 0;
        improves(job, job->waveform);
        if (try_scales(job, balanced) != LUT_OK)
            status = report_no_memory(report);
    }
    lut_waveform_free(resolved);
    lut_waveform_free(balanced);
    return status;
}

enum lut_status refine(const struct goal *goal, struct lut_waveform **refined,
                       struct lut_report *report)
{
    struct refinement job = {goal, .standing = {.miss = INFINITY, .findings = SIZE_MAX}};
    uint64_t seed = (uint64_t)tuner_value(goal->tuner, TUNE_SEED, 0);
    enum lut_status status = start(&job, report);

    for (size_t t = 0; status == LUT_OK && t < job.waveform->base.track_count; t++) {
        for (size_t g = 0; g < job.waveform->base.tracks[t].group_count; g++)
            find_knobs(&job, &job.waveform->base.tracks[t].groups[g]);
    }
    for (unsigned trial = 0; status == LUT_OK && job.knob_count && trial < TRIALS; trial++) {
        if (trial % 100 == 0 && !goal_progress(goal, (double)trial / TRIALS))
            status = LUT_INTERRUPTED;
        try_change(&job, &seed);
    }
    if (status == LUT_OK)
        tidy_empty_phases(job.waveform);
    else
        lut_waveform_free(job.waveform);
    *refined = status == LUT_OK ? job.waveform : NULL;
    return status;
}
