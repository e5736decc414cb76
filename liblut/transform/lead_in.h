/*
 * A group, ahead of all the others, that cancels each cycle's net drive. All that settled a pixel's
 * colour before still follows it.
 */
#ifndef TRANSFORM_LEAD_IN_H
#define TRANSFORM_LEAD_IN_H

#include "transform/draft.h"

struct pulse {
    enum level level;
    double frames;
};

/* It takes a second pulse only where whole frames of one rail cannot make up the amount. */
struct correction {
    enum table table;
    struct pulse pulses[2];
};

struct lead_in {
    struct quantity hz; /* Unset for the waveform's rate. */
    struct correction corrections[MAX_PIXEL_ROWS];
    size_t count;
};

/* The fewest frames at this rate that balance each cycle, or else those that come nearest. */
struct lead_in lead_in_plan(const struct draft *draft, struct quantity hz);

/* With `in_step`, every table waits for the longest correction. False when out of memory. */
bool lead_in_insert(struct lut_waveform *waveform, const struct lead_in *lead_in, bool in_step);

#endif
