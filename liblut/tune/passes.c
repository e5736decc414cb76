/*
 * More shades than the chip has tables.
 *
 * The main pass resets to white and darkens by one of four lengths. Each fine stage is a pass after
 * it that darkens by one of four more, and a pass before it that gives the rest of that stage's
 * longest, which keeps the balance. A shade takes the combination that comes nearest. The lengths
 * bear on all the shades at once, so they are found by simulated annealing.
 */
#include "tune/plan.h"
#include "tune/random.h"

#define MAX_COMBINATIONS 64 /* PLAN_TABLES to the power of MAX_FINE_STAGES + 1 */
#define ANNEALING_STEPS 1200
#define RESET_GROWTH 1.15
#define MAX_RESETS 5

/* Stage 0 is the main pass. Each stage's first length is 0. The last may be on the second rail. */
struct ladder {
    const struct goal *goal;
    const struct setup *setup;
    size_t stages;
    unsigned reset;
    unsigned lengths[MAX_FINE_STAGES + 1][PLAN_TABLES];
};

struct rung {
    struct plan plan;
    double cost; /* Unlike the plan's miss, it falls when any shade improves. */
};

static bool is_on_second_rail(const struct ladder *ladder, size_t stage)
{
    return stage == ladder->stages && ladder->setup->rail.frames;
}

static unsigned longest(const unsigned lengths[PLAN_TABLES])
{
    unsigned most = 0;

    for (size_t i = 0; i < PLAN_TABLES; i++)
        most = lengths[i] > most ? lengths[i] : most;
    return most;
}

/* Returns what the stage gives every pixel, over its two passes, in frames of the main rail. */
static unsigned lay_out_stage(const struct ladder *ladder, size_t stage, struct plan *plan)
{
    struct second_rail rail =
        is_on_second_rail(ladder, stage) ? ladder->setup->rail : (struct second_rail){1, 1};
    enum level level = is_on_second_rail(ladder, stage) ? LEVEL_HIGH2 : LEVEL_HIGH;
    const unsigned *lengths = ladder->lengths[stage];
    unsigned most = longest(lengths) ? longest(lengths) : 1;
    unsigned units = (most + rail.frames - 1) / rail.frames;
    struct plan_pass *before = &plan->passes[ladder->stages - stage];
    struct plan_pass *after = &plan->passes[ladder->stages + stage];

    before->frames = units * rail.frames;
    after->frames = most;
    for (size_t i = 0; i < PLAN_TABLES; i++) {
        train_add(&before->tables[i], level, before->frames - lengths[i]);
        train_add(&after->tables[i], level, lengths[i]);
    }
    return units * rail.main_frames;
}

/* Returns false if the reset is too short to balance the rest. */
static bool lay_out(const struct ladder *ladder, struct plan *plan)
{
    struct plan_pass *pass = &plan->passes[ladder->stages];
    unsigned given = 0;

    *plan = (struct plan){.setup = *ladder->setup, .pass_count = 2 * ladder->stages + 1};
    for (size_t stage = 1; stage <= ladder->stages; stage++)
        given += lay_out_stage(ladder, stage, plan);
    if (given + longest(ladder->lengths[0]) > ladder->reset)
        return false;
    pass->frames = 2 * ladder->reset - given;
    for (size_t i = 0; i < PLAN_TABLES; i++) {
        train_add(&pass->tables[i], LEVEL_HIGH, ladder->reset - given - ladder->lengths[0][i]);
        train_add(&pass->tables[i], LEVEL_LOW, ladder->reset);
        train_add(&pass->tables[i], LEVEL_HIGH, ladder->lengths[0][i]);
    }
    return true;
}

/* A combination has a digit in base PLAN_TABLES for each stage. */
static uint8_t table_in_pass(const struct ladder *ladder, unsigned combination, size_t pass)
{
    size_t stage = pass > ladder->stages ? pass - ladder->stages : ladder->stages - pass;

    return (uint8_t)(combination >> 2 * stage & 3);
}

static struct ending play_combination(const struct ladder *ladder, const struct plan *plan,
                                      unsigned combination)
{
    struct pixel pixels[2] = {{.position = 0}, {.position = 1}};

    for (size_t i = 0; i < plan->pass_count; i++) {
        const struct plan_pass *pass = &plan->passes[i];

        train_play(ladder->goal, ladder->setup,
                   &pass->tables[table_in_pass(ladder, combination, i)], pass->frames,
                   i + 1 < plan->pass_count ? ladder->setup->gap_ms : 0, pixels);
    }
    return ending_of(ladder->goal, pixels);
}

static struct rung judge(const struct ladder *ladder)
{
    unsigned count = PLAN_TABLES << 2 * ladder->stages;
    struct ending endings[MAX_COMBINATIONS];
    struct rung rung = {0};

    if (!lay_out(ladder, &rung.plan))
        return (struct rung){.cost = INFINITY};
    for (unsigned i = 0; i < count; i++)
        endings[i] = play_combination(ladder, &rung.plan, i);
    for (unsigned shade = 0; shade < ladder->goal->shades; shade++) {
        double least = INFINITY;
        unsigned nearest = 0;

        for (unsigned i = 0; i < count; i++) {
            double miss = ending_miss(ladder->goal, endings[i], shade);

            nearest = miss < least ? i : nearest;
            least = fmin(least, miss);
        }
        for (size_t i = 0; i < rung.plan.pass_count; i++)
            rung.plan.passes[i].shade_tables[shade] = table_in_pass(ladder, nearest, i);
        rung.plan.miss = fmax(rung.plan.miss, least);
        rung.cost += least * least * least;
    }
    return rung;
}

/* Digits of a number: a start from which every length of drive is about in reach. */
static void start_evenly(struct ladder *ladder)
{
    for (size_t stage = 0; stage <= ladder->stages; stage++) {
        double step = ladder->reset / 4.5 / pow(5, (double)stage);
        double scale = is_on_second_rail(ladder, stage)
                           ? (double)ladder->setup->rail.frames / ladder->setup->rail.main_frames
                           : 1;

        for (unsigned i = 0; i < PLAN_TABLES; i++)
            ladder->lengths[stage][i] = (unsigned)(i * step * scale);
    }
}

static void anneal(struct ladder ladder, double max_ms, uint64_t *seed, struct plan *best)
{
    start_evenly(&ladder);

    double cost = INFINITY;

    for (unsigned step = 0; step < ANNEALING_STEPS; step++) {
        struct ladder trial = ladder;
        unsigned *length = &trial.lengths[random_next(seed, (uint32_t)ladder.stages + 1)]
                                         [1 + random_next(seed, PLAN_TABLES - 1)];
        unsigned change = 1 + random_next(seed, 1 + random_next(seed, 1 + ladder.reset / 4));
        double leeway = 0.6 * (1 - (double)step / ANNEALING_STEPS) * random_next(seed, 1000) / 1000;

        if (step)
            *length =
                random_next(seed, 2) || *length < change ? *length + change : *length - change;

        struct rung rung = judge(&trial);

        if (rung.cost > cost * (1 + leeway))
            continue;
        ladder = trial;
        cost = rung.cost;
        if ((!best->pass_count || plan_ms(&rung.plan) <= max_ms) &&
            plan_is_better(&rung.plan, best))
            *best = rung.plan;
    }
}

struct plan plan_passes(const struct goal *goal, const struct setup *setup, size_t stages,
                        double max_ms, uint64_t seed)
{
    struct ladder ladder = {goal, setup, stages};
    struct goal ends = *goal;
    struct plan best = {0};
    /* The fine stages add about a quarter to what black and white alone would take. */
    double room_ms = (max_ms - 2 * (double)stages * setup->gap_ms) / 1.25;

    ends.shades = 2;
    ends.least_ms = 0;
    ladder.reset = plan_one_pass(&ends, setup, room_ms).passes[0].frames / 2;
    ladder.reset += ladder.reset < 4 ? 4 : 0;
    for (unsigned i = 0; i < MAX_RESETS && !(best.pass_count && best.miss <= 1); i++) {
        anneal(ladder, max_ms, &seed, &best);
        ladder.reset = (unsigned)ceil(ladder.reset * RESET_GROWTH);
    }
    if (best.pass_count && plan_ms(&best) < goal->least_ms)
        best.passes[best.pass_count - 1].frames +=
            (unsigned)ceil((goal->least_ms - plan_ms(&best)) * setup->hz / 1000);
    return best;
}
