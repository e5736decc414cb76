/*
 * Up to four shades, each with a table of its own. The shades do not bear on one another, so the
 * search tries each length in turn and keeps the best train so far for each shade. The first length
 * at which they all meet their targets is the shortest that there is.
 */
#include "tune/plan.h"

/*
 * A fit sees pulses on ink at rest. With a margin, a grey's last stroke starts from rest too. Slow
 * ink takes longer to stop, so the rest is a share of the whole.
 */
#define LEAST_REST_MS 20.0
#define REST_SHARE 0.12

struct one_pass {
    const struct goal *goal;
    const struct setup *setup;
    struct plan_pass pass;
    double misses[PLAN_TABLES];
    unsigned firm_reset; /* The shortest that has the margin; 0 until one has, or with no margin. */
};

/* A shade's train: see plan.h. Of the second rail's frames, `fine` come last and the rest first. */
struct strokes {
    enum level back;
    unsigned reset;
    unsigned rest;
    unsigned last;
    struct second_rail rail;
    unsigned fine;
};

static struct pulse_train make_train(struct strokes strokes)
{
    struct pulse_train train = {0};

    train_add(&train, LEVEL_HIGH2, strokes.rail.frames - strokes.fine);
    train_add(&train, strokes.back, strokes.reset - strokes.rail.main_frames - strokes.last);
    train_add(&train, strokes.back == LEVEL_HIGH ? LEVEL_LOW : LEVEL_HIGH, strokes.reset);
    train_add(&train, LEVEL_ZERO, strokes.rest);
    train_add(&train, strokes.back, strokes.last);
    train_add(&train, LEVEL_HIGH2, strokes.fine);
    return train;
}

/* Keeps the train if it is the shade's best so far. Returns the L* that it gives. */
static double try_train(struct one_pass *search, unsigned shade, const struct pulse_train *train)
{
    struct pixel pixels[2] = {{.position = 0}, {.position = 1}};

    train_play(search->goal, search->setup, train, 0, 0, pixels);

    struct ending ending = ending_of(search->goal, pixels);

    /* In a partial refresh only the pixels of the other colour play it; the rest stay at the end.
     */
    if (search->goal->refresh == REFRESH_PARTIAL)
        ending.lstar[shade] = goal_lstar(search->goal, shade);

    double miss = ending_miss(search->goal, ending, shade);

    if (miss <= search->misses[shade]) {
        search->misses[shade] = miss;
        search->pass.tables[shade] = *train;
    }
    return (ending.lstar[0] + ending.lstar[1]) / 2;
}

/* A longer last stroke always goes further, so bisection meets the two lengths nearest the shade.
 */
static void try_grey(struct one_pass *search, unsigned shade, struct strokes strokes)
{
    unsigned least = 0;
    unsigned end = strokes.reset - strokes.rail.main_frames + 1;

    while (least < end && strokes.reset >= search->firm_reset) {
        strokes.last = (least + end) / 2;

        struct pulse_train train = make_train(strokes);
        bool too_light = try_train(search, shade, &train) > goal_lstar(search->goal, shade);

        if (too_light == (strokes.back == LEVEL_HIGH))
            least = strokes.last + 1;
        else
            end = strokes.last;
    }
}

static unsigned rest_frames(const struct one_pass *search, unsigned frames)
{
    unsigned rest =
        (unsigned)fmax(ceil(LEAST_REST_MS * search->setup->hz / 1000), REST_SHARE * frames);

    return search->goal->shades > 2 && search->goal->margin > 1 && frames >= rest + 2 ? rest : 0;
}

/* Tries the trains that take exactly `frames`, with the second rail and without. */
static void try_greys(struct one_pass *search, unsigned frames)
{
    const struct setup *setup = search->setup;
    struct second_rail rail = setup->rail;
    enum level back = setup->resets_to_black ? LEVEL_LOW : LEVEL_HIGH;
    unsigned rest = rest_frames(search, frames);
    unsigned plain = frames - rest;
    unsigned with_rail = plain + rail.main_frames - rail.frames;
    bool fits_rail = rail.frames && plain >= rail.frames + rail.main_frames && with_rail % 2 == 0;

    for (unsigned shade = 1; shade + 1 < search->goal->shades; shade++) {
        if (plain % 2 == 0)
            try_grey(search, shade, (struct strokes){back, plain / 2, rest});
        for (unsigned fine = 1; fits_rail && fine <= rail.frames; fine++)
            try_grey(search, shade, (struct strokes){back, with_rail / 2, rest, 0, rail, fine});
    }
}

static struct pulse_train end_train(const struct goal *goal, bool white, unsigned frames)
{
    struct pulse_train train = {0};

    train_add(&train, white ? LEVEL_HIGH : LEVEL_LOW,
              goal->refresh == REFRESH_PARTIAL ? 0 : frames);
    train_add(&train, white ? LEVEL_LOW : LEVEL_HIGH, frames);
    return train;
}

/*
 * Black and white are driven equally long: in a partial refresh that is what balances them. They
 * are judged by the reset that greys have time for, without its margin. Returns true if both meet
 * their targets.
 */
static bool try_ends(struct one_pass *search, unsigned frames)
{
    const struct goal *goal = search->goal;
    unsigned drive = goal->refresh == REFRESH_PARTIAL ? frames : frames / 2;
    unsigned reset = goal->shades > 2 ? (frames - rest_frames(search, frames)) / 2 : drive;
    bool met = true;

    for (unsigned white = 0; white < 2; white++) {
        unsigned shade = white * (goal->shades - 1);
        struct pulse_train bare = end_train(goal, white, (unsigned)(reset / goal->margin));

        search->misses[shade] = INFINITY;
        try_train(search, shade, &bare);
        search->pass.tables[shade] = end_train(goal, white, drive);
        met = met && search->misses[shade] <= 1;
    }
    if (met && goal->margin > 1 && !search->firm_reset)
        search->firm_reset = reset;
    return met;
}

struct plan plan_one_pass(const struct goal *goal, const struct setup *setup, double max_ms)
{
    struct one_pass search = {goal, setup, .misses = {INFINITY, INFINITY, INFINITY, INFINITY}};
    struct plan best = {0};
    bool ends_met = false;
    double frame_ms = 1000 / setup->hz;
    unsigned frames = goal->refresh == REFRESH_PARTIAL ? 1 : 2;

    for (; !best.pass_count || (best.miss > 1 && frames * frame_ms <= max_ms + 1e-6); frames++) {
        struct plan plan = {.setup = *setup, .pass_count = 1};

        /* A grey whose reset was too short for black and white is not kept for later lengths. */
        for (unsigned shade = 1; !ends_met && shade + 1 < goal->shades; shade++)
            search.misses[shade] = INFINITY;
        ends_met = try_ends(&search, frames);
        try_greys(&search, frames);
        if (frames * frame_ms < goal->least_ms - 1e-6)
            continue;
        plan.passes[0] = search.pass;
        plan.passes[0].frames = frames;
        for (unsigned shade = 0; shade < goal->shades; shade++)
            plan.miss = fmax(plan.miss, search.misses[shade]);
        if (plan_is_better(&plan, &best))
            best = plan;
    }
    return best;
}
