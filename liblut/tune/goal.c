#include "tune/goal.h"

#include "base/array.h"
#include "check/drive.h"

#include <lut/simulate.h>

/* Far below what an eye or a camera can tell. Ink only approaches its ends, so 0 is never reached.
 */
#define LEAST_LSTAR 0.05
/* A fit is least sure of the last few L* before an end, and every grey starts from one. */
#define GREY_MARGIN_PERCENT 25
#define SLACK 1e-6
/* Rates above this have been timed on few chips, and have given bad pictures on one. */
#define USUAL_MAX_HZ 100
#define LAST_RESORT_HZ 200

struct targets {
    double tolerance_lstar;
    double ghosting_lstar;
};

/* About 2 L* can just be seen across an edge. Greys need a firm reset to carry over to real ink. */
static const struct targets usual_targets[] = {
    [REFRESH_PARTIAL] = {2, 2},
    [REFRESH_FAST] = {3, 3},
    [REFRESH_FULL] = {0.5, 0.5},
};
static const struct targets grey_targets = {1, 0.5};

/* The model's own error comes on top of the tolerance, so that gives way by small steps. */
static const struct {
    double tolerance_lstar;
    double max_hz;
} concessions[] = {
    {1.4, USUAL_MAX_HZ},
    {1.4, LAST_RESORT_HZ},
    {2, USUAL_MAX_HZ},
    {2, LAST_RESORT_HZ},
};

void goal_set_celsius(struct goal *goal, double celsius)
{
    goal->celsius = celsius;
    goal->response = ink_response(&goal->tuner->ink, celsius);
}

struct lut_waveform *goal_new_waveform(const struct goal *goal)
{
    const struct lut_panel *panel = goal->tuner->panel;
    struct lut_waveform *waveform = waveform_new(
        panel->controller, goal->refresh == REFRESH_PARTIAL ? KIND_TRANSITION : KIND_ABSOLUTE);

    if (waveform && lut_waveform_set_panel(waveform, panel, NULL) == LUT_OK)
        return waveform;
    lut_waveform_free(waveform);
    return NULL;
}

double goal_lstar(const struct goal *goal, unsigned shade)
{
    return response_lstar(&goal->response, (double)shade / (goal->shades - 1));
}

/* Shades that could meet would not be shades. */
static double widest_tolerance_lstar(const struct goal *goal)
{
    return 0.45 * (goal_lstar(goal, 1) - goal_lstar(goal, 0));
}

static bool wants_careful_greys(const struct goal *goal)
{
    return goal->shades > 2 && goal->refresh == REFRESH_FULL;
}

bool goal_concede(struct goal *goal)
{
    const struct lut_tuner *tuner = goal->tuner;

    if (!wants_careful_greys(goal) || tuner->model || !isnan(tuner->values[TUNE_TOLERANCE]) ||
        isfinite(goal->max_ms))
        return false;
    while (goal->concessions < ARRAY_SIZE(concessions)) {
        double tolerance_lstar =
            fmin(concessions[goal->concessions].tolerance_lstar, widest_tolerance_lstar(goal));
        double max_hz = tuner_value(tuner, TUNE_MAX_HZ, concessions[goal->concessions].max_hz);

        goal->concessions++;
        if (tolerance_lstar <= goal->tolerance_lstar && max_hz <= goal->max_hz)
            continue;
        goal->tolerance_lstar = fmax(goal->tolerance_lstar, tolerance_lstar);
        goal->max_hz = max_hz;
        return true;
    }
    return false;
}

double goal_miss(const struct goal *goal, double error_lstar, double ghosting_lstar)
{
    return fmax(error_lstar / goal->tolerance_lstar, ghosting_lstar / goal->ghosting_lstar);
}

bool goal_progress(const struct goal *goal, double share)
{
    const struct lut_tuner *tuner = goal->tuner;

    share = goal->progress_from + share * (goal->progress_to - goal->progress_from);
    return !tuner->progress || tuner->progress(share, tuner->progress_context);
}

static struct quality read_quality(const struct goal *goal, const struct lut_simulation *simulation)
{
    struct quality quality = {
        .shades = lut_simulation_shades(simulation),
        .ms = lut_simulation_ms(simulation),
        .ghosting_lstar = lut_simulation_ghosting(simulation),
        .flashes = lut_simulation_most_flashes(simulation),
    };

    for (unsigned to = 0; to < quality.shades; to++) {
        double wanted = response_lstar(&goal->response, (double)to / (quality.shades - 1));

        for (unsigned from = 0; from < quality.shades; from++)
            quality.error_lstar = fmax(quality.error_lstar,
                                       fabs(lut_simulation_lstar(simulation, from, to) - wanted));
    }
    return quality;
}

enum lut_status quality_of(const struct goal *goal, const struct lut_waveform *waveform,
                           struct quality *quality, bool *balanced, struct lut_report *report)
{
    struct lut_simulation *simulation = NULL;
    struct lut_program *program;
    enum lut_status status = lut_compile(waveform, goal->celsius, &program, report);

    if (status == LUT_OK)
        status = lut_simulate(program, &goal->tuner->ink, goal->celsius, &simulation, report);
    if (status == LUT_OK)
        *quality = read_quality(goal, simulation);
    if (status == LUT_OK && balanced)
        *balanced = drive_imbalance_volt_ms(program) == 0;
    lut_simulation_free(simulation);
    lut_program_free(program);
    return status;
}

static enum lut_status follow_model(struct goal *goal, struct targets *targets,
                                    struct lut_report *report)
{
    const struct lut_tuner *tuner = goal->tuner;
    struct quality quality;
    enum lut_status status = quality_of(goal, tuner->model, &quality, NULL, report);

    if (status != LUT_OK)
        return status;
    if (tuner->keeps_shape && tuner_value(tuner, TUNE_GREYS, quality.shades) != quality.shades) {
        report_error(report, waveform_place(tuner->model, 0), CLASS_USAGE,
                     "it has %u shades, and starting from it keeps them", quality.shades);
        report_hint(report, "leave the number of greys out");
        return LUT_BAD_INPUT;
    }
    goal->shades = (unsigned)tuner_value(tuner, TUNE_GREYS, quality.shades);
    goal->flashes =
        tuner_value(tuner, TUNE_FLASHES, tuner->keeps_shape ? (double)quality.flashes : INFINITY);
    if (!tuner->refresh && tuner->model->kind == KIND_TRANSITION && !quality.flashes &&
        goal->shades == 2)
        goal->refresh = REFRESH_PARTIAL;
    *targets = (struct targets){quality.error_lstar + SLACK, quality.ghosting_lstar + SLACK};
    report_note(
        report, waveform_place(tuner->model, 0), CLASS_TARGET,
        "it is predicted to take %.0f ms, with shades within %.2f L* and ghosting of %.2f L*",
        quality.ms, quality.error_lstar, quality.ghosting_lstar);
    return LUT_OK;
}

enum lut_status goal_make(const struct lut_tuner *tuner, struct goal *goal,
                          struct lut_report *report)
{
    *goal = (struct goal){
        .tuner = tuner,
        .refresh = tuner->refresh ? tuner->refresh : REFRESH_FULL,
        .shades = (unsigned)tuner_value(tuner, TUNE_GREYS, 2),
        .flashes = tuner_value(tuner, TUNE_FLASHES, INFINITY),
        .max_ms = tuner_value(tuner, TUNE_MAX_MS, INFINITY),
        .max_hz = tuner_value(tuner, TUNE_MAX_HZ, USUAL_MAX_HZ),
        .progress_to = 1,
    };
    goal_set_celsius(goal, tuner_value(tuner, TUNE_CELSIUS, LUT_INK_CELSIUS));

    bool careful_greys = wants_careful_greys(goal);
    struct targets targets = careful_greys ? grey_targets : usual_targets[goal->refresh];

    targets.tolerance_lstar = fmin(targets.tolerance_lstar, widest_tolerance_lstar(goal));
    goal->margin = 1 + tuner_value(tuner, TUNE_MARGIN,
                                   careful_greys && !tuner->model ? GREY_MARGIN_PERCENT : 0) /
                           100;

    enum lut_status status = tuner->model ? follow_model(goal, &targets, report) : LUT_OK;

    /* A partial refresh's ghosting is its shortfall, so either target alone stands for both. */
    if (goal->refresh == REFRESH_PARTIAL && !tuner->model)
        targets.tolerance_lstar = targets.ghosting_lstar = tuner_value(
            tuner, TUNE_TOLERANCE, tuner_value(tuner, TUNE_GHOSTING, targets.ghosting_lstar));
    goal->tolerance_lstar =
        fmax(tuner_value(tuner, TUNE_TOLERANCE, fmax(targets.tolerance_lstar, LEAST_LSTAR)), SLACK);
    goal->ghosting_lstar =
        fmax(tuner_value(tuner, TUNE_GHOSTING, fmax(targets.ghosting_lstar, LEAST_LSTAR)), SLACK);
    if (status != LUT_OK || goal->shades == 2 || goal->refresh != REFRESH_PARTIAL)
        return status;
    report_error(report, NOWHERE, CLASS_USAGE, "a partial refresh has only black and white");
    report_hint(report, "use kind \"absolute\" for greys");
    return LUT_BAD_INPUT;
}

bool goal_is_met(const struct goal *goal, const struct quality *quality, struct lut_report *report)
{
    const char *cure = isinf(goal->max_ms) ? "loosen it, or allow a higher frame rate"
                                           : "loosen it, or allow more time";
    const struct {
        const char *name;
        const char *unit;
        double figure;
        double limit;
        const char *cure;
    } targets[] = {
        {"tolerance", " L*", quality->error_lstar, goal->tolerance_lstar, cure},
        {"ghosting", " L*", quality->ghosting_lstar, goal->ghosting_lstar, cure},
        {"flashes", "", quality->flashes, goal->flashes,
         "a balanced refresh of every pixel flashes once; a partial one does not"},
        {"max-ms", " ms", quality->ms, goal->max_ms, "allow more time"},
    };
    bool met = true;

    for (size_t i = 0; i < ARRAY_SIZE(targets); i++) {
        if (targets[i].figure <= targets[i].limit + SLACK)
            continue;
        met = false;
        report_error(report, NOWHERE, CLASS_TARGET,
                     "%s %.4g%s cannot be met at %g °C: the nearest is %.4g%s", targets[i].name,
                     targets[i].limit, targets[i].unit, goal->celsius, targets[i].figure,
                     targets[i].unit);
        report_hint(report, "%s", targets[i].cure);
    }
    return met;
}
