/* The plot of quality against time. */
#include "plot/xy.h"
#include "tune/plan.h"

#define MAX_POINTS 24
#define POINTS_WITH_PASSES 6 /* Each of these takes seconds. */

struct curve_points {
    double ms[MAX_POINTS];
    double error_lstar[MAX_POINTS];
    double ghosting_lstar[MAX_POINTS];
    size_t count;
};

static void add_point(struct curve_points *points, const struct quality *quality)
{
    points->ms[points->count] = quality->ms;
    points->error_lstar[points->count] = quality->error_lstar;
    points->ghosting_lstar[points->count++] = quality->ghosting_lstar;
}

static enum lut_status best_within(const struct goal *goal, struct quality *quality,
                                   struct lut_report *report)
{
    struct lut_waveform *waveform = goal_new_waveform(goal);
    struct plan plan;

    if (!waveform)
        return report_no_memory(report);

    enum lut_status status = plan_search(goal, &plan, report);

    if (status == LUT_OK && !plan_write(goal, &plan, waveform, &waveform->base))
        status = report_no_memory(report);
    if (status == LUT_OK)
        status = quality_of(goal, waveform, quality, NULL, report);
    lut_waveform_free(waveform);
    return status;
}

/* With targets that cannot be met, each search gives the best that its time allows. */
static enum lut_status trace(struct goal goal, double tuned_ms, struct curve_points *points,
                             struct lut_report *report)
{
    size_t count = goal.shades > PLAN_TABLES ? POINTS_WITH_PASSES : MAX_POINTS;
    enum lut_status status = LUT_OK;

    goal.margin = 1;
    goal.tolerance_lstar /= 1000;
    goal.ghosting_lstar /= 1000;
    for (size_t i = 0; i < count && status == LUT_OK; i++) {
        struct quality quality;

        goal.progress_from = (double)i / (double)count;
        goal.progress_to = (double)(i + 1) / (double)count;
        goal.max_ms = tuned_ms * (0.35 + 1.25 * goal.progress_to);
        status = best_within(&goal, &quality, report);
        if (status == LUT_OK && (!points->count || quality.ms > points->ms[points->count - 1]))
            add_point(points, &quality);
    }
    return status;
}

static enum lut_status draw(const struct goal *goal, const struct curve_points *best,
                            const struct curve_points *marks, enum lut_plot_format format,
                            char **data, size_t *size, struct lut_report *report)
{
    const double span[] = {best->ms[0],
                           fmax(best->ms[best->count - 1], marks->ms[marks->count - 1])};
    const double limits[2][2] = {{goal->tolerance_lstar, goal->tolerance_lstar},
                                 {goal->ghosting_lstar, goal->ghosting_lstar}};
    struct xy_series series[2][4];
    struct text caption = {0};

    for (size_t i = 0; i < 2; i++) {
        const double *marked = i ? marks->ghosting_lstar : marks->error_lstar;

        series[i][0] = (struct xy_series){"best in that time",
                                          XY_LINE,
                                          best->ms,
                                          i ? best->ghosting_lstar : best->error_lstar,
                                          NULL,
                                          best->count};
        series[i][1] = (struct xy_series){"target", XY_DASHES, span, limits[i], NULL, 2};
        series[i][2] = (struct xy_series){"tuned", XY_POINTS, marks->ms, marked, NULL, 1};
        series[i][3] =
            (struct xy_series){"original", XY_POINTS, marks->ms + 1, marked + 1, NULL, 1};
    }

    const struct xy_panel panels[] = {
        {NULL, "time (ms)", "furthest from its shade (L*)", series[0], 2 + marks->count},
        {NULL, "time (ms)", "ghosting (L*)", series[1], 2 + marks->count},
    };

    text_printf(&caption, "%s, %u shades; simulated at %g °C; ink model: %s",
                goal->tuner->panel->id, goal->shades, goal->celsius,
                lut_ink_label(&goal->tuner->ink));

    enum lut_status status =
        xy_render(&(struct xy_chart){"Quality against time", text_string(&caption), panels, 2, 2},
                  format, data, size, report);

    text_release(&caption);
    return status;
}

enum lut_status lut_tune_plot(const struct lut_tuner *tuner, const struct lut_waveform *tuned,
                              enum lut_plot_format format, char **data, size_t *size,
                              struct lut_report *report)
{
    const struct lut_waveform *marked[] = {tuned, tuner->model};
    struct curve_points marks = {0};
    struct curve_points best = {0};
    struct goal goal;
    enum lut_status status = goal_make(tuner, &goal, report);

    *data = NULL;
    for (size_t i = 0; i < 2 && marked[i] && status == LUT_OK; i++) {
        struct quality quality;

        status = quality_of(&goal, marked[i], &quality, NULL, report);
        if (status == LUT_OK)
            add_point(&marks, &quality);
    }
    if (status == LUT_OK)
        status = trace(goal, marks.ms[0], &best, report);
    if (status == LUT_OK)
        status = draw(&goal, &best, &marks, format, data, size, report);
    if (status == LUT_OK)
        goal_progress(&goal, 1);
    return status;
}
