/*
 * A waveform as the search sees it: a few pulses for each table.
 *
 * Every shade of an absolute plan is made alike. The pixel is driven to one end for `reset` frames
 * and then back to its shade. Before that it is driven the way back for whatever that last stroke
 * leaves of `reset`, so the net drive is zero whatever the lengths are.
 */
#ifndef TUNE_PLAN_H
#define TUNE_PLAN_H

#include "tune/goal.h"

#define PLAN_TABLES 4
#define MAX_PULSES 6
#define MAX_FINE_STAGES 2
#define MAX_PLAN_PASSES (2 * MAX_FINE_STAGES + 1)

/*
 * The model knows the second rail less well than the first, and 50 Hz is the one rate that has been
 * timed on nearly every chip. Anything else has to shorten a plan by these factors to be chosen.
 */
#define SECOND_RAIL_COST 1.1
#define UNUSUAL_RATE_COST 1.02
#define USUAL_HZ 50

/* A second rail at an exact fraction of the first, so that whole frames of the two can cancel. */
struct second_rail {
    unsigned frames; /* So many frames of it give the drive of the next. 0 for no second rail. */
    unsigned main_frames;
};

/* What the chip is set to. */
struct setup {
    double hz;
    double volts;
    struct second_rail rail;
    double gap_ms;        /* Between passes. */
    bool resets_to_black; /* Greys are lightened from black, not darkened from white. */
};

struct pulse_train {
    struct {
        enum level level;
        unsigned frames;
    } pulses[MAX_PULSES];
    size_t count;
};

struct plan_pass {
    struct pulse_train tables[PLAN_TABLES]; /* Darkest first; of a partial refresh, wb and bw. */
    uint8_t shade_tables[MAX_SHADES];
    unsigned frames;
};

struct plan {
    struct setup setup;
    struct plan_pass passes[MAX_PLAN_PASSES];
    size_t pass_count; /* 0 if nothing has been found. */
    double miss;       /* As goal_miss(). */
};

/* Where pixels end that began black and began white. Any other ends between the two. */
struct ending {
    double lstar[2];
};

double setup_volts(const struct setup *setup, enum level level);

void train_add(struct pulse_train *train, enum level level, unsigned frames);
unsigned train_frames(const struct pulse_train *train);

/* Plays a train, then rests for as long as `frames` and `gap_ms` leave. */
void train_play(const struct goal *goal, const struct setup *setup, const struct pulse_train *train,
                unsigned frames, double gap_ms, struct pixel pixels[2]);
struct ending ending_of(const struct goal *goal, const struct pixel pixels[2]);
double ending_miss(const struct goal *goal, struct ending ending, unsigned shade);

double plan_ms(const struct plan *plan);
/* True if `plan` should take the place of `best`. */
bool plan_is_better(const struct plan *plan, const struct plan *best);

/* The best plan of one pass that is no longer than `max_ms`, or else the shortest that there is. */
struct plan plan_one_pass(const struct goal *goal, const struct setup *setup, double max_ms);
/* The same for over four shades, with `stages` passes after the main one and as many before it. */
struct plan plan_passes(const struct goal *goal, const struct setup *setup, size_t stages,
                        double max_ms, uint64_t seed);

/* The best plan over all the setups that the chip has. */
enum lut_status plan_search(const struct goal *goal, struct plan *best, struct lut_report *report);

/* Add the settings, or those and the tracks, to `band`. They return false when out of memory. */
bool setup_write(const struct setup *setup, struct lut_waveform *waveform, struct band *band);
bool plan_write(const struct goal *goal, const struct plan *plan, struct lut_waveform *waveform,
                struct band *band);

#endif
