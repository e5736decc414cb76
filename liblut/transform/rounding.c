/*
 * Integer least squares by beam search. The unknowns are fixed one by one, those that move the sums
 * most coming first. A partial choice is ranked by its cost so far plus the least that the rest
 * could cost if they were real numbers. That is a quadratic form in the sums' errors, and taking
 * one more unknown into it is a rank-one update (Sherman and Morrison).
 */
#include "transform/rounding.h"

#include <math.h>
#include <stdlib.h>

#define BEAM_WIDTH 256
#define REACH 2 /* Whole numbers tried on each side of the best one. */
#define BRANCHES (2 * REACH + 1)

struct form {
    double at[MAX_SUMS][MAX_SUMS];
};

struct choice {
    double value;
    const struct choice *before; /* For the previous unknown. */
};

struct state {
    double errors[MAX_SUMS]; /* With the unknowns that are still open at their ideals. */
    double cost;
    double rank;
    struct choice choice;
    const struct choice *kept; /* A copy of `choice` that outlasts the state. */
};

struct step {
    struct unknown *unknown;
    double leverage;
    struct form rest; /* The cost of the errors that are left after this step. */
};

struct search {
    struct arena *arena;
    size_t sum_count;
    struct state *states;
    size_t state_count;
    struct state *branches;
};

static double dot(const double *first, const double *second, size_t count)
{
    double sum = 0;

    for (size_t i = 0; i < count; i++)
        sum += first[i] * second[i];
    return sum;
}

static void apply(const struct form *form, const double *vector, size_t count, double *product)
{
    for (size_t i = 0; i < count; i++)
        product[i] = dot(form->at[i], vector, count);
}

static int by_leverage(const void *first, const void *second)
{
    const struct step *a = first;
    const struct step *b = second;

    if (a->leverage != b->leverage)
        return a->leverage > b->leverage ? -1 : 1;
    return a->unknown < b->unknown ? -1 : 1;
}

static int by_rank(const void *first, const void *second)
{
    const struct state *a = first;
    const struct state *b = second;

    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    return (a->choice.value < b->choice.value) - (a->choice.value > b->choice.value);
}

static void plan_steps(struct step *steps, struct unknown *unknowns, size_t count,
                       const struct sum *sums, size_t sum_count)
{
    struct form form = {0};

    for (size_t i = 0; i < count; i++) {
        steps[i].unknown = &unknowns[i];
        for (size_t s = 0; s < sum_count; s++)
            steps[i].leverage += sums[s].weight * unknowns[i].shares[s] * unknowns[i].shares[s];
    }
    qsort(steps, count, sizeof(*steps), by_leverage);

    for (size_t s = 0; s < sum_count; s++)
        form.at[s][s] = sums[s].weight;
    for (size_t i = count; i-- > 0;) {
        const struct unknown *unknown = steps[i].unknown;
        double pull[MAX_SUMS];
        double stiffness;

        steps[i].rest = form;
        apply(&form, unknown->shares, sum_count, pull);
        stiffness = unknown->weight + dot(pull, unknown->shares, sum_count);
        for (size_t row = 0; row < sum_count; row++)
            for (size_t column = 0; column < sum_count; column++)
                form.at[row][column] -= pull[row] * pull[column] / stiffness;
    }
}

static void branch(const struct step *step, const struct state *from, size_t sum_count,
                   struct state branches[BRANCHES])
{
    const struct unknown *unknown = step->unknown;
    double pull[MAX_SUMS];
    double best;

    apply(&step->rest, unknown->shares, sum_count, pull);
    best = unknown->ideal - dot(pull, from->errors, sum_count) /
                                (unknown->weight + dot(pull, unknown->shares, sum_count));
    for (int i = 0; i < BRANCHES; i++) {
        double value = fmax(round(best) - REACH, unknown->least) + i;
        double error = value - unknown->ideal;
        struct state *to = &branches[i];

        for (size_t s = 0; s < sum_count; s++)
            to->errors[s] = from->errors[s] + unknown->shares[s] * error;
        apply(&step->rest, to->errors, sum_count, pull);
        to->cost = from->cost + unknown->weight * error * error;
        to->rank = to->cost + dot(pull, to->errors, sum_count);
        to->choice = (struct choice){value, from->kept};
    }
}

/* A state with the errors of a better one has the same future, and would only crowd the beam. */
static bool is_outdone(const struct search *search, const struct state *state)
{
    for (size_t i = 0; i < search->state_count; i++) {
        size_t same = 0;

        while (same < search->sum_count &&
               fabs(search->states[i].errors[same] - state->errors[same]) < 1e-6)
            same++;
        if (same == search->sum_count)
            return true;
    }
    return false;
}

static bool advance(struct search *search, const struct step *step)
{
    struct choice *kept = arena_alloc(search->arena, BEAM_WIDTH, sizeof(*kept));
    size_t count = search->state_count * BRANCHES;

    if (!kept)
        return false;
    for (size_t i = 0; i < search->state_count; i++)
        branch(step, &search->states[i], search->sum_count, &search->branches[i * BRANCHES]);
    qsort(search->branches, count, sizeof(*search->branches), by_rank);

    search->state_count = 0;
    for (size_t i = 0; i < count && search->state_count < BEAM_WIDTH; i++) {
        struct state *state = &search->branches[i];

        if (is_outdone(search, state))
            continue;
        *kept = state->choice;
        state->kept = kept++;
        search->states[search->state_count++] = *state;
    }
    return true;
}

static const struct state *best_state(const struct search *search, const struct sum *sums)
{
    for (size_t i = 0; i < search->state_count; i++) {
        size_t met = 0;

        while (met < search->sum_count &&
               fabs(search->states[i].errors[met]) <= sums[met].tolerance)
            met++;
        if (met == search->sum_count)
            return &search->states[i];
    }
    return &search->states[0];
}

bool rounding_solve(struct arena *arena, struct unknown *unknowns, size_t count,
                    const struct sum *sums, size_t sum_count)
{
    struct step *steps = arena_alloc(arena, count, sizeof(*steps));
    struct search search = {
        .arena = arena,
        .sum_count = sum_count,
        .states = arena_alloc(arena, BEAM_WIDTH, sizeof(struct state)),
        .state_count = 1,
        .branches = arena_alloc(arena, BEAM_WIDTH * BRANCHES, sizeof(struct state)),
    };

    if (!steps || !search.states || !search.branches)
        return false;
    for (size_t s = 0; s < sum_count; s++) {
        search.states->errors[s] = -sums[s].target;
        for (size_t i = 0; i < count; i++)
            search.states->errors[s] += unknowns[i].shares[s] * unknowns[i].ideal;
    }

    plan_steps(steps, unknowns, count, sums, sum_count);
    for (size_t i = 0; i < count; i++)
        if (!advance(&search, &steps[i]))
            return false;
    for (const struct choice *choice = best_state(&search, sums)->kept; choice;
         choice = choice->before)
        steps[--count].unknown->chosen = choice->value;
    return true;
}
