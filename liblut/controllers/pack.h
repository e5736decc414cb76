/* Fitting tracks into the slots of a lane. */
#ifndef CONTROLLERS_PACK_H
#define CONTROLLERS_PACK_H

#include "controllers/lanes.h"

/* How many steps a track may have once its repeats are unrolled, if it has to be rearranged. */
#define MAX_UNROLLED_STEPS 65536

/* A resolved track, whose levels the rows are known to have, and what it supplies. */
struct lane_source {
    const struct track *track;
    uint32_t rows; /* A bit for each. */
    bool has_flags;
};

struct pack_job {
    const struct lanes *lanes;
    const enum table *tables; /* What each row holds. */
    struct lane_source sources[MAX_ROWS + 1];
    size_t source_count;
    unsigned rate; /* For groups that give none. Those that do give it as a code. */
    struct arena *arena;
};

/*
 * Fills the lane, and sets `needed` to the slots that it takes: if they are more than it has, it
 * stays as it was. LUT_FAILED means that the tracks give different rates for one moment.
 */
enum lut_status pack_lane(const struct pack_job *job, struct lane *lane, uint64_t *needed);

/* Steps in the order played. */
struct steps {
    struct step *items;
    size_t count;
    size_t capacity;
    enum {
        STEPS_WHOLE,
        STEPS_TOO_MANY,
        STEPS_RATES_CLASH,
        STEPS_NO_MEMORY,
    } state;
};

/* Adds to `step` what one source supplies in a phase. */
void step_supply(struct step *step, const struct pack_job *job, const struct lane_source *source,
                 const struct phase *phase);
bool steps_same_levels(const struct step *a, const struct step *b);
unsigned group_rate(const struct pack_job *job, size_t group);

/* One group of sources that keep time with one another, played `repeat` times. */
void unroll_group(const struct pack_job *job, size_t group, uint64_t repeat, struct steps *steps);
/* All the sources, merged. */
void unroll_all(const struct pack_job *job, struct steps *steps);
/* Joins neighbours with the same levels. */
void steps_join(struct steps *steps);
/* Splits what is longer than `max_frames`. */
void steps_split(struct steps *steps, unsigned max_frames);

/*
 * Finds the repeats in `steps` that take the fewest slots, and returns how many that is, or
 * SIZE_MAX when out of memory. Fills in `slots` if they are no more than `capacity`.
 */
size_t fold_steps(const struct layout *layout, const struct steps *steps, struct slot *slots,
                  size_t capacity);

#endif
