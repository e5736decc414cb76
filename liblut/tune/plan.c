#include "tune/plan.h"

/* Of plans that miss, a longer one must come this much nearer. */
#define WORTHWHILE_GAIN 0.98

double setup_volts(const struct setup *setup, enum level level)
{
    if (level == LEVEL_ZERO)
        return 0;
    if (level == LEVEL_HIGH2)
        return setup->volts * setup->rail.main_frames / setup->rail.frames;
    return level == LEVEL_HIGH ? setup->volts : -setup->volts;
}

void train_add(struct pulse_train *train, enum level level, unsigned frames)
{
    if (!frames)
        return;
    train->pulses[train->count].level = level;
    train->pulses[train->count++].frames = frames;
}

unsigned train_frames(const struct pulse_train *train)
{
    unsigned frames = 0;

    for (size_t i = 0; i < train->count; i++)
        frames += train->pulses[i].frames;
    return frames;
}

void train_play(const struct goal *goal, const struct setup *setup, const struct pulse_train *train,
                unsigned frames, double gap_ms, struct pixel pixels[2])
{
    double frame_ms = 1000 / setup->hz;

    /* The charge does not depend on the position, so the two pixels share it. */
    for (size_t i = 0; i < train->count; i++) {
        double volts = setup_volts(setup, train->pulses[i].level);
        double dose =
            pixel_charge(&pixels[0], &goal->response, volts, train->pulses[i].frames * frame_ms);

        for (size_t start = 0; start < 2; start++)
            pixels[start].position =
                response_move(&goal->response, direction_of(volts), pixels[start].position, dose);
    }
    if (gap_ms > 0)
        pixel_charge(&pixels[0], &goal->response, 0,
                     (frames - train_frames(train)) * frame_ms + gap_ms);
}

struct ending ending_of(const struct goal *goal, const struct pixel pixels[2])
{
    return (struct ending){{response_lstar(&goal->response, pixels[0].position),
                            response_lstar(&goal->response, pixels[1].position)}};
}

double ending_miss(const struct goal *goal, struct ending ending, unsigned shade)
{
    double wanted = goal_lstar(goal, shade);

    return goal_miss(goal, fmax(fabs(ending.lstar[0] - wanted), fabs(ending.lstar[1] - wanted)),
                     fabs(ending.lstar[1] - ending.lstar[0]));
}

double plan_ms(const struct plan *plan)
{
    double ms = 0;

    for (size_t i = 0; i < plan->pass_count; i++)
        ms += plan->passes[i].frames * 1000 / plan->setup.hz + (i ? plan->setup.gap_ms : 0);
    return ms;
}

static double weighted_ms(const struct plan *plan)
{
    return plan_ms(plan) * (plan->setup.rail.frames ? SECOND_RAIL_COST : 1) *
           (plan->setup.hz == USUAL_HZ ? 1 : UNUSUAL_RATE_COST);
}

bool plan_is_better(const struct plan *plan, const struct plan *best)
{
    if (!plan->pass_count || !best->pass_count)
        return plan->pass_count > 0;
    if ((plan->miss <= 1) != (best->miss <= 1))
        return plan->miss <= 1;

    double excess_ms = weighted_ms(plan) - weighted_ms(best);

    if (fabs(excess_ms) < 1e-6)
        return plan->miss < best->miss - 1e-9;
    if (plan->miss <= 1)
        return excess_ms < 0;
    return excess_ms < 0 ? plan->miss * WORTHWHILE_GAIN < best->miss
                         : plan->miss < best->miss * WORTHWHILE_GAIN;
}
