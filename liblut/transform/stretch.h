/* The phases of a resolved waveform in one list. */
#ifndef TRANSFORM_STRETCH_H
#define TRANSFORM_STRETCH_H

#include "model/waveform.h"

struct stretch {
    struct phase *phase;
    const struct track *track;
    const struct group *group;
    const struct loop *loop;
    double plays; /* How many times; 0 if it has no frames or is never reached. */
};

/* In the order written. */
struct stretches {
    struct stretch *items;
    size_t count;
};

/* Returns false when out of memory, as the next does. */
bool stretches_list(struct arena *arena, const struct lut_waveform *waveform,
                    struct stretches *stretches);

/* Drops what never plays and joins the groups that do not repeat, so as to take fewer slots. */
bool stretches_pack(struct lut_waveform *waveform);

/* The times that a loop is played within its group. */
static inline double loop_repeat(const struct loop *loop)
{
    return loop->repeat.form == QUANTITY_UNSET ? 1 : loop->repeat.value;
}

static inline bool same_number(struct quantity first, struct quantity second)
{
    return first.form == second.form && first.value == second.value;
}

#endif
