/* Trying each frame rate, second rail and polarity that the chip has. */
#include "base/array.h"
#include "controllers/controller.h"
#include "ink/parallel.h"
#include "tune/plan.h"

#include <stdlib.h>

#define LEAST_HZ 25
#define USUAL_VOLTS 15
#define LONGEST_MS 30000
#define MAX_RATES 16
#define BATCH_SIZE 8

static const struct second_rail second_rails[] = {{3, 1}, {2, 1}, {5, 2}, {5, 3}};

#define MAX_SETUPS (MAX_RATES * (2 + ARRAY_SIZE(second_rails)))

struct search {
    const struct goal *goal;
    const struct lut_controller *controller;
    struct setup setups[MAX_SETUPS];
    size_t setup_count;

    /* The setups of one batch are tried side by side, and give the same result on any machine. */
    size_t batch_start;
    size_t stages;
    double max_ms;
    struct plan results[BATCH_SIZE];
};

static bool has_value(const struct search *search, const char *name, double value)
{
    return fabs(controller_nearest(search->controller, name, value) - value) < 1e-6;
}

/* The strongest pair of equal and opposite rails, up to what is asked for; 0 if there is none. */
static double choose_volts(const struct search *search)
{
    const struct lut_tuner *tuner = search->goal->tuner;
    double most = fmin(tuner_value(tuner, TUNE_VOLTS, USUAL_VOLTS), tuner->panel->max_source_volts);

    for (int tenths = (int)floor(most * 10 + 1e-6); tenths > 0; tenths--) {
        if (has_value(search, "high", tenths / 10.0) && has_value(search, "low", tenths / -10.0))
            return tenths / 10.0;
    }
    return 0;
}

static bool is_certain_rate(const struct code_scale *scale, double hz)
{
    unsigned code = 0;

    return scale_nearest(scale, hz, &code) && !(scale->is_uncertain && scale->is_uncertain(code));
}

/* The fastest first, as finer steps find a short plan soonest. Returns how many there are. */
static size_t choose_rates(const struct search *search, double rates[MAX_RATES])
{
    const struct lut_tuner *tuner = search->goal->tuner;
    const struct code_scale *scale = controller_field(search->controller, "hz")->scale;
    double most = search->goal->max_hz;
    size_t count = 0;

    for (int wanted = (int)most;
         scale && isnan(tuner->values[TUNE_HZ]) && wanted >= LEAST_HZ && count < MAX_RATES;
         wanted--) {
        double hz = controller_nearest(search->controller, "hz", wanted);

        if (hz <= most && (!count || hz < rates[count - 1] * 0.95) && is_certain_rate(scale, hz))
            rates[count++] = hz;
    }
    if (!count)
        rates[count++] = controller_nearest(search->controller, "hz",
                                            tuner_value(tuner, TUNE_HZ, fmin(most, USUAL_HZ)));
    return count;
}

/* The chip's overheads, which come between passes. */
static enum lut_status find_gap(const struct goal *goal, struct setup *setup,
                                struct lut_report *report)
{
    struct lut_waveform *waveform = goal_new_waveform(goal);
    struct lut_program *program = NULL;
    enum lut_status status = waveform && setup_write(setup, waveform, &waveform->base)
                                 ? lut_compile(waveform, NAN, &program, report)
                                 : report_no_memory(report);

    if (status == LUT_OK)
        setup->gap_ms = fmax(lut_program_busy_ms(program), 1);
    lut_program_free(program);
    lut_waveform_free(waveform);
    return status;
}

/* It takes three voltages for a fit to tell what those between them do. */
static bool may_use_second_rail(const struct search *search)
{
    const struct lut_ink *ink = &search->goal->tuner->ink;

    return search->goal->shades > 2 && controller_has_level(search->controller, LEVEL_HIGH2) &&
           !(lut_ink_is_calibrated(ink) && isnan(ink->margins[INK_VOLTAGE_POWER]));
}

static void add_setups(struct search *search, struct setup setup)
{
    unsigned shades = search->goal->shades;

    search->setups[search->setup_count++] = setup;
    if (shades > 2 && shades <= PLAN_TABLES) {
        search->setups[search->setup_count] = setup;
        search->setups[search->setup_count++].resets_to_black = true;
    }
    for (size_t i = 0; may_use_second_rail(search) && i < ARRAY_SIZE(second_rails); i++) {
        setup.rail = second_rails[i];

        double volts = setup_volts(&setup, LEVEL_HIGH2);

        if (has_value(search, "high2", volts) && response_speed(&search->goal->response, volts) > 0)
            search->setups[search->setup_count++] = setup;
    }
}

static enum lut_status choose_setups(struct search *search, struct lut_report *report)
{
    double rates[MAX_RATES];
    size_t rate_count = choose_rates(search, rates);
    struct setup setup = {.hz = rates[0], .volts = choose_volts(search)};

    if (setup.volts == 0 || response_speed(&search->goal->response, setup.volts) == 0) {
        report_error(report, NOWHERE, CLASS_USAGE,
                     "the %s has no rails that are within the limit and move this ink",
                     search->controller->id);
        report_hint(report, "allow more volts");
        return LUT_BAD_INPUT;
    }
    if (search->goal->shades > PLAN_TABLES) {
        /* Many shades want the finest steps, and each try takes a thousand times as long. */
        enum lut_status status = find_gap(search->goal, &setup, report);

        add_setups(search, setup);
        return status;
    }
    for (size_t i = 0; i < rate_count; i++) {
        setup.hz = rates[i];
        add_setups(search, setup);
    }
    return LUT_OK;
}

/* Long after the ink has all but arrived, more time buys nothing. */
static double useful_ms(const struct goal *goal, double volts)
{
    const struct response *response = &goal->response;
    double swing_ms =
        fmax(response_dose(response, DARKEN, 0.01) / response_speed(response, volts),
             response_dose(response, LIGHTEN, 0.99) / response_speed(response, -volts));

    return fmin(8 * (swing_ms + response->delay_ms) + 200, LONGEST_MS);
}

static void try_setups(size_t first, size_t end, void *context)
{
    struct search *search = context;
    uint64_t seed = (uint64_t)tuner_value(search->goal->tuner, TUNE_SEED, 0);

    for (size_t i = first; i < end; i++) {
        const struct setup *setup = &search->setups[search->batch_start + i];

        if (search->stages)
            search->results[i] =
                plan_passes(search->goal, setup, search->stages, search->max_ms, seed);
        else
            search->results[i] = plan_one_pass(search->goal, setup, search->max_ms);
    }
}

/* A plan over the time limit counts only until there is one within it, or a shorter one. */
static void keep_better(const struct goal *goal, const struct plan *plan, struct plan *best)
{
    bool either_is_late = fmax(plan_ms(plan), plan_ms(best)) > goal->max_ms + 1e-6;

    if (plan->pass_count && best->pass_count && either_is_late ? plan_ms(plan) < plan_ms(best)
                                                               : plan_is_better(plan, best))
        *best = *plan;
}

static bool try_all_setups(struct search *search, struct plan *best)
{
    const struct goal *goal = search->goal;
    double gaps_ms = 2 * (double)search->stages * search->setups[0].gap_ms;
    double rounds = search->stages ? MAX_FINE_STAGES : 1;

    search->max_ms = fmin(goal->max_ms, useful_ms(goal, search->setups[0].volts) + gaps_ms);
    for (search->batch_start = 0; search->batch_start < search->setup_count;
         search->batch_start += BATCH_SIZE) {
        size_t left = search->setup_count - search->batch_start;
        size_t count = left < BATCH_SIZE ? left : BATCH_SIZE;
        double done = fmax((double)search->stages - 1, 0) +
                      (double)search->batch_start / (double)search->setup_count;

        if (!goal_progress(goal, done / rounds))
            return false;
        parallel_for(count, search->stages ? 1 : BATCH_SIZE, try_setups, search);
        for (size_t i = 0; i < count; i++)
            keep_better(goal, &search->results[i], best);
        if (best->pass_count && best->miss <= 1)
            search->max_ms =
                fmin(search->max_ms, plan_ms(best) * SECOND_RAIL_COST * UNUSUAL_RATE_COST);
    }
    return true;
}

enum lut_status plan_search(const struct goal *goal, struct plan *best, struct lut_report *report)
{
    struct search *search = calloc(1, sizeof(*search));

    *best = (struct plan){0};
    if (!search)
        return report_no_memory(report);
    search->goal = goal;
    search->controller = goal->tuner->panel->controller;
    search->stages = goal->shades > PLAN_TABLES;

    enum lut_status status = choose_setups(search, report);

    while (status == LUT_OK) {
        if (!try_all_setups(search, best))
            status = LUT_INTERRUPTED;
        if (!search->stages || (best->pass_count && best->miss <= 1) ||
            ++search->stages > MAX_FINE_STAGES)
            break;
    }
    free(search);
    return status;
}
