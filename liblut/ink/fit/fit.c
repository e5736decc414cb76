/*
 * A fit has three steps. A robust fit of every parameter, from several starts, finds the noise and
 * the outliers. What the other samples tell there decides which parameters they determine. Those
 * alone are then fitted by plain least squares, which gives their confidence intervals.
 */
#include "base/array.h"
#include "ink/fit/margins.h"

#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>

#define LEAST_SAMPLES 5
#define LEAST_SPREAD_LSTAR 3.0
#define LEAST_NOISE_LSTAR 0.15 /* No model is better than this, however clean the data. */
#define MAD_TO_SIGMA 1.4826
#define CAUCHY_SIGMAS 2.385 /* As good as least squares to 95 % on normal noise. */
#define OUTLIER_SIGMAS 4.0
#define FAINT_PULL_LSTAR 0.02
#define MAX_NAMED_OUTLIERS 10

/* Shares of the spread in L*. */
#define FIRST_ROBUST_SHARE 0.08
#define LEAST_ROBUST_SHARE 0.02
#define LEAST_OUTLIER_SHARE 0.05
#define POOR_FIT_SHARE 0.05

#define TIME_BITS (PARAMETER_BIT(INK_DARKEN_MS) | PARAMETER_BIT(INK_LIGHTEN_MS))

struct fit {
    struct problem problem;
    struct lut_ink ink;
    struct interval lstar; /* Of the samples, without the wildest. */
    double noise_lstar;
    struct sample *kept;
    double *residuals;
    struct place place;
    struct lut_report *report;
};

static double spread_lstar(const struct fit *fit)
{
    return fit->lstar.most - fit->lstar.least;
}

static void find_spread(struct fit *fit)
{
    size_t count = fit->problem.count;
    size_t wild = count / 20;

    for (size_t i = 0; i < count; i++)
        fit->residuals[i] = fit->problem.samples[i].lstar;
    fit->lstar.least = gsl_stats_select(fit->residuals, 1, count, wild);
    fit->lstar.most = gsl_stats_select(fit->residuals, 1, count, count - 1 - wild);
}

static bool check_samples(const struct fit *fit)
{
    size_t moving = 0;
    size_t pushing = 0;

    for (size_t i = 0; i < fit->problem.count; i++) {
        const struct sample *sample = &fit->problem.samples[i];

        moving += sample_moves(sample);
        pushing += !sample_moves(sample) && sample->ms > 0 && sample->volts != 0;
    }
    if (moving == 0 && pushing > 0) {
        report_error(fit->report, fit->place, CLASS_INPUT,
                     "every pulse pushes the ink towards the colour that it starts from");
        report_hint(fit->report, "positive volts darken, so a pulse from black has negative volts");
        return false;
    }
    if (moving == 0 || spread_lstar(fit) < LEAST_SPREAD_LSTAR) {
        report_error(fit->report, fit->place, CLASS_INPUT,
                     "the measurements show no pulse that moves the ink");
        report_hint(fit->report, "lstar goes from 0 to 100; try longer pulses");
        return false;
    }
    return true;
}

/* The time whose curve passes nearest the samples, of those a factor of √2 apart. */
static void guess_time(const struct fit *fit, struct lut_ink *ink, enum ink_parameter parameter)
{
    const struct ink_parameter_info *info = &ink_parameters[parameter];
    int steps = (int)(2 * log2(info->most / info->least));
    struct lut_ink tried = *ink;
    double least_cost = INFINITY;

    for (int step = -1; step <= steps; step++) {
        double cost = 0;

        if (step >= 0)
            tried.values[parameter] = info->least * exp2(step / 2.0);
        solver_residuals(&fit->problem, &tried, fit->residuals);
        for (size_t i = 0; i < fit->problem.count; i++)
            cost += fabs(fit->residuals[i]);
        if (cost < least_cost) {
            least_cost = cost;
            *ink = tried;
        }
    }
}

/* Finds the best of several minima. A pulse under the threshold or the delay gives no slope. */
static bool explore(struct fit *fit)
{
    static const struct {
        double threshold_volts;
        double start;
        double tail;
    } starts[] = {{3, 1.2, -0.1}, {0, 1, 0.5}, {1.5, 2.5, 0.3}, {6, 1.2, -0.7}};
    double least_cost = INFINITY;

    for (size_t i = 0; i < ARRAY_SIZE(starts); i++) {
        struct lut_ink ink = *fit->problem.defaults;
        double cost;

        ink.values[INK_BLACK_LSTAR] = fmax(fit->lstar.least, ink_parameters[INK_BLACK_LSTAR].least);
        ink.values[INK_WHITE_LSTAR] = fit->lstar.most;
        ink.values[INK_THRESHOLD_VOLTS] = starts[i].threshold_volts;
        ink.values[INK_DARKEN_START] = ink.values[INK_LIGHTEN_START] = starts[i].start;
        ink.values[INK_DARKEN_TAIL] = ink.values[INK_LIGHTEN_TAIL] = starts[i].tail;
        guess_time(fit, &ink, INK_DARKEN_MS);
        guess_time(fit, &ink, INK_LIGHTEN_MS);
        if (!solver_descend(&fit->problem, &ink, &cost))
            return false;
        if (cost < least_cost) {
            least_cost = cost;
            fit->ink = ink;
        }
    }
    return true;
}

/* From the median residual, which the fit has made smaller by bending towards the samples. */
static void measure_noise(struct fit *fit)
{
    size_t count = fit->problem.count;
    double freedom =
        fmax((double)count - __builtin_popcount(fit->problem.varied), 0.5 * (double)count);

    solver_residuals(&fit->problem, &fit->ink, fit->residuals);
    for (size_t i = 0; i < count; i++)
        fit->residuals[i] = fabs(fit->residuals[i]);

    double sigma = MAD_TO_SIGMA * gsl_stats_median(fit->residuals, 1, count);

    fit->noise_lstar = fmax(sigma * sqrt((double)count / freedom), LEAST_NOISE_LSTAR);
}

static bool fit_robustly(struct fit *fit)
{
    struct problem *problem = &fit->problem;
    double cost;

    problem->varied = solver_parameters();
    problem->robust_lstar = FIRST_ROBUST_SHARE * spread_lstar(fit);
    problem->pull_lstar = LEAST_ROBUST_SHARE * spread_lstar(fit);
    if (!explore(fit))
        return false;
    for (int round = 0; round < 2; round++) {
        measure_noise(fit);
        problem->robust_lstar =
            fmax(CAUCHY_SIGMAS * fit->noise_lstar, LEAST_ROBUST_SHARE * spread_lstar(fit));
        problem->pull_lstar = fit->noise_lstar / 2;
        if (!solver_descend(problem, &fit->ink, &cost))
            return false;
    }
    measure_noise(fit);
    return true;
}

static void report_outlier(const struct fit *fit, const struct sample *sample, double residual)
{
    report_warning(fit->report, sample->place, CLASS_INPUT,
                   "L* %.1f after %g ms at %+g V from %s is an outlier, and is left out",
                   sample->lstar, sample->ms, sample->volts,
                   sample->from_white ? "white" : "black");
    report_hint(fit->report, "the other measurements put it at %.1f", sample->lstar + residual);
}

static void drop_outliers(struct fit *fit)
{
    struct problem *problem = &fit->problem;
    double limit = fmax(OUTLIER_SIGMAS * fit->noise_lstar, LEAST_OUTLIER_SHARE * spread_lstar(fit));
    size_t kept = 0;
    size_t dropped = 0;

    solver_residuals(problem, &fit->ink, fit->residuals);
    for (size_t i = 0; i < problem->count; i++) {
        if (fabs(fit->residuals[i]) <= limit)
            fit->kept[kept++] = problem->samples[i];
        else if (dropped++ < MAX_NAMED_OUTLIERS)
            report_outlier(fit, &problem->samples[i], fit->residuals[i]);
    }
    if (dropped > MAX_NAMED_OUTLIERS)
        report_warning(fit->report, fit->place, CLASS_INPUT, "%zu more outliers are left out",
                       dropped - MAX_NAMED_OUTLIERS);
    problem->samples = fit->kept;
    problem->count = kept;
}

/* Puts the other parameters back to their defaults, for which the times must make up. */
static bool fit_determined(struct fit *fit)
{
    struct problem *problem = &fit->problem;
    double cost;

    for (size_t i = 0; i < INK_PARAMETER_COUNT; i++) {
        if (!(problem->varied & PARAMETER_BIT(i)))
            fit->ink.values[i] = problem->defaults->values[i];
    }
    for (enum ink_parameter time = INK_DARKEN_MS; time <= INK_LIGHTEN_MS; time++) {
        if (problem->varied & PARAMETER_BIT(time))
            guess_time(fit, &fit->ink, time);
    }
    problem->robust_lstar = 0;
    problem->pull_lstar = FAINT_PULL_LSTAR;
    return solver_descend(problem, &fit->ink, &cost);
}

static void record_samples(struct fit *fit)
{
    const struct problem *problem = &fit->problem;
    struct lut_ink *ink = &fit->ink;
    double squares = 0;

    solver_residuals(problem, ink, fit->residuals);
    ink->celsius = INTERVAL_EMPTY;
    ink->is_simulated = false;
    for (size_t i = 0; i < problem->count; i++) {
        squares += fit->residuals[i] * fit->residuals[i];
        interval_include(&ink->celsius, problem->samples[i].celsius);
        ink->is_simulated |= problem->samples[i].is_simulated;
    }
    ink->sample_count = (unsigned)problem->count;
    ink->rms_lstar = sqrt(squares / (double)problem->count);
}

static enum lut_status refuse(const struct fit *fit, const char *reason)
{
    report_error(fit->report, fit->place, CLASS_INPUT, "%s", reason);
    report_hint(fit->report, "measure pulses that end at several greys between black and white; "
                             "positive volts darken");
    return LUT_FAILED;
}

static enum lut_status run_fit(struct fit *fit)
{
    find_spread(fit);
    if (!check_samples(fit))
        return LUT_FAILED;
    if (!fit_robustly(fit))
        return report_no_memory(fit->report);
    drop_outliers(fit);
    if (!margins_choose(&fit->problem, &fit->ink, fit->noise_lstar))
        return report_no_memory(fit->report);
    if (!(fit->problem.varied & TIME_BITS))
        return refuse(fit, "the measurements do not tell how fast the ink moves");
    if (!fit_determined(fit))
        return report_no_memory(fit->report);
    if (!ink_check_levels(&fit->ink, NOWHERE, NULL))
        return refuse(fit, "the measurements make white no lighter than black");
    record_samples(fit);
    if (!margins_fill(&fit->problem, &fit->ink))
        return report_no_memory(fit->report);
    if (fit->ink.rms_lstar > POOR_FIT_SHARE * spread_lstar(fit)) {
        report_warning(fit->report, fit->place, CLASS_INPUT,
                       "the model fits poorly: it misses by %.1f L* (root mean square)",
                       fit->ink.rms_lstar);
        report_hint(fit->report, "the plot of the fit shows where");
    }
    return LUT_OK;
}

enum lut_status lut_fit(const struct lut_samples *samples, const struct lut_ink *defaults,
                        struct lut_ink **fitted, struct lut_report *report)
{
    struct fit fit = {
        .problem = {samples->items, samples->count, defaults},
        .ink = *defaults,
        .place = PLACE(samples->count ? samples->items[0].place.file : NULL, 0),
        .report = report,
    };

    *fitted = NULL;
    if (samples->count < LEAST_SAMPLES) {
        report_error(report, fit.place, CLASS_INPUT,
                     "a fit needs at least %d measurements, not %zu", LEAST_SAMPLES,
                     samples->count);
        report_hint(report, "`lut chart` draws patches to measure");
        return LUT_FAILED;
    }
    fit.kept = malloc(samples->count * sizeof *fit.kept);
    fit.residuals = malloc(samples->count * sizeof *fit.residuals);

    enum lut_status status = fit.kept && fit.residuals ? run_fit(&fit) : report_no_memory(report);

    if (status == LUT_OK)
        status = ink_copy(&fit.ink, fitted, report);
    free(fit.kept);
    free(fit.residuals);
    return status;
}
