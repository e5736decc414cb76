/* One search for each temperature, and the waveform that holds their results. */
#include "controllers/rows.h"
#include "tune/plan.h"
#include "tune/refine.h"

#define MAX_BANDS 64
#define RATE_SLACK 0.01 /* Datasheets round their rates. */

struct job {
    struct goal goal;
    struct lut_waveform *waveform;
    struct quality quality; /* Of the last band tuned. */
    bool met;
    struct lut_report *report;
};

static struct lut_waveform *make_empty(const struct goal *goal)
{
    static const char *const names[] = {
        [REFRESH_PARTIAL] = "partial", [REFRESH_FAST] = "fast", [REFRESH_FULL] = "full"};
    const struct lut_tuner *tuner = goal->tuner;
    struct lut_waveform *waveform;

    if (tuner->keeps_shape) {
        waveform = waveform_copy_heading(tuner->model);
        if (waveform)
            waveform->name = arena_printf(&waveform->arena, "%s-tuned", tuner->model->name);
    } else {
        waveform = goal_new_waveform(goal);
        if (waveform && goal->shades > 2)
            waveform->name = arena_printf(&waveform->arena, "tuned-grey%u", goal->shades);
        else if (waveform)
            waveform->name = arena_printf(&waveform->arena, "tuned-%s", names[goal->refresh]);
    }
    if (waveform && waveform->name) {
        waveform->file = "";
        waveform->line = 0;
        return waveform;
    }
    lut_waveform_free(waveform);
    return NULL;
}

static enum lut_status design_band(struct job *job, struct goal *goal, struct band *band)
{
    struct plan plan;
    enum lut_status status = plan_search(goal, &plan, job->report);

    while (status == LUT_OK && plan.miss > 1 && goal_concede(goal))
        status = plan_search(goal, &plan, job->report);
    if (status == LUT_OK && !plan_write(goal, &plan, job->waveform, band))
        status = report_no_memory(job->report);
    return status;
}

static enum lut_status refine_band(struct job *job, const struct goal *goal, struct band *band)
{
    struct lut_waveform *refined;
    enum lut_status status = refine(goal, &refined, job->report);

    if (status == LUT_OK && !waveform_copy_band(job->waveform, band, &refined->base))
        status = report_no_memory(job->report);
    lut_waveform_free(refined);
    return status;
}

static enum lut_status fill_band(struct job *job, struct band *band)
{
    struct goal goal = job->goal;
    enum lut_status status =
        goal.tuner->keeps_shape ? refine_band(job, &goal, band) : design_band(job, &goal, band);

    /* The verdict is on what the chip would be sent, not on what the search believed. */
    if (status == LUT_OK)
        status = quality_of(&goal, job->waveform, &job->quality, NULL, job->report);
    if (status == LUT_OK)
        job->met &= goal_is_met(&goal, &job->quality, job->report);
    return status;
}

/* The outer bands are open-ended. Black and white are tuned for a band's cold edge, greys for its
 * middle. */
static enum lut_status fill_bands(struct job *job, double width)
{
    const struct lut_panel *panel = job->goal.tuner->panel;
    double coldest = isfinite(panel->min_celsius) ? fmax(panel->min_celsius, INK_MIN_CELSIUS) : 0;
    double warmest = isfinite(panel->max_celsius) ? fmin(panel->max_celsius, INK_MAX_CELSIUS) : 50;
    size_t count = (size_t)fmin(fmax(ceil((warmest - coldest) / width - 1e-6), 1), MAX_BANDS);
    enum lut_status status = LUT_OK;

    for (size_t i = 0; i < count; i++) {
        double from = coldest + (double)i * width;

        if (!waveform_add_band(job->waveform, i ? from : -INFINITY,
                               i + 1 < count ? coldest + (double)(i + 1) * width : INFINITY))
            return report_no_memory(job->report);
    }
    for (size_t i = count; status == LUT_OK && i-- > 0;) {
        double celsius = coldest + ((double)i + (job->goal.shades > 2 ? 0.5 : 0)) * width;

        goal_set_celsius(&job->goal, fmin(celsius, warmest));
        job->goal.progress_from = (double)(count - 1 - i) / (double)count;
        job->goal.progress_to = (double)(count - i) / (double)count;
        status = fill_band(job, &job->waveform->bands[i]);
        job->goal.least_ms = job->quality.ms;
    }
    return status;
}

static enum lut_status describe(struct job *job)
{
    struct lut_waveform *waveform = job->waveform;
    const struct quality *quality = &job->quality;
    const char *ink = lut_ink_label(&job->goal.tuner->ink);
    enum lut_status status = LUT_OK;

    goal_set_celsius(&job->goal, tuner_value(job->goal.tuner, TUNE_CELSIUS, LUT_INK_CELSIUS));
    if (waveform->band_count)
        status = quality_of(&job->goal, waveform, &job->quality, NULL, job->report);

    const char *figures =
        arena_printf(&waveform->arena,
                     "%.0f ms at %g °C, with shades within %.2f L*, ghosting of %.2f L* and %u %s "
                     "(simulated; ink model: %s)",
                     quality->ms, job->goal.celsius, quality->error_lstar, quality->ghosting_lstar,
                     quality->flashes, quality->flashes == 1 ? "flash" : "flashes", ink);

    waveform->description =
        figures ? arena_printf(&waveform->arena, "Tuned to %s.%s Not yet tried on glass.", figures,
                               job->met ? "" : " It misses a target.")
                : NULL;
    if (!waveform->description)
        return report_no_memory(job->report);
    report_note(job->report, NOWHERE, CLASS_TARGET, "tuned to %s", figures);
    if (*waveform->controller->caveat)
        report_hint(job->report, "uncertain on the %s: %s", waveform->controller->id,
                    waveform->controller->caveat);
    return status;
}

static enum lut_status check_panel(const struct job *job)
{
    const struct lut_panel *panel = job->goal.tuner->panel;
    double hz = job->goal.tuner->values[TUNE_HZ];
    double nearest_hz = isnan(hz) ? NAN : controller_nearest(panel->controller, "hz", hz);
    enum table tables[MAX_ROWS];

    if (fabs(nearest_hz - hz) > RATE_SLACK * hz && !job->goal.tuner->keeps_shape)
        report_warning(job->report, NOWHERE, CLASS_LIMIT,
                       "the %s has no code for %g Hz, so it is rounded to %.4g Hz",
                       panel->controller->id, hz, nearest_hz);
    if (job->goal.celsius < panel->min_celsius || job->goal.celsius > panel->max_celsius)
        report_warning(job->report, NOWHERE, CLASS_LIMIT,
                       "%g °C is outside the range of %s, %g to %g °C", job->goal.celsius,
                       panel->id, panel->min_celsius, panel->max_celsius);
    return rows_choose(job->waveform, tables, job->report) ? LUT_OK : LUT_FAILED;
}

enum lut_status lut_tune(const struct lut_tuner *tuner, struct lut_waveform **waveform, bool *met,
                         struct lut_report *report)
{
    struct job job = {.met = true, .report = report};
    double band_width = tuner->values[TUNE_BANDS];
    enum lut_status status = goal_make(tuner, &job.goal, report);

    if (status == LUT_OK) {
        job.waveform = make_empty(&job.goal);
        status = job.waveform ? check_panel(&job) : report_no_memory(report);
    }
    if (status == LUT_OK)
        status =
            isnan(band_width) ? fill_band(&job, &job.waveform->base) : fill_bands(&job, band_width);
    if (status == LUT_OK)
        status = describe(&job);
    if (status == LUT_OK)
        goal_progress(&(struct goal){tuner, .progress_to = 1}, 1);
    else
        lut_waveform_free(job.waveform);
    *waveform = status == LUT_OK ? job.waveform : NULL;
    *met = status == LUT_OK && job.met;
    return status;
}
