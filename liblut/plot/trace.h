/* A timeline cut down to what a picture can show. */
#ifndef PLOT_TRACE_H
#define PLOT_TRACE_H

#include "model/timeline.h"

#define TRACE_MAX_DETAIL 300
#define TRACE_RUN 4 /* The fewest short phases in a row that make an envelope. */

enum signal {
    SIGNAL_VOLTS, /* Of the table alone. */
    SIGNAL_PIXEL, /* Less VCOM. */
    SIGNAL_XON,   /* 1 or 0, as is the next. */
    SIGNAL_FLOATING,
};

/* One phase, or if `least` and `most` differ the envelope of many that are too short to see. */
struct piece {
    double from_ms;
    double to_ms;
    double least;
    double most;
    double mean;
    /* The signal's integral since the table began: its extremes within the piece, and its end. */
    double least_sum;
    double most_sum;
    double end_sum;
};

struct trace {
    double step_ms; /* Shorter phases may be in envelopes. */
    double start_sum;
    size_t count;
    /* Of any TRACE_RUN pieces in a row, one is at least a step long. */
    struct piece pieces[TRACE_RUN * (TRACE_MAX_DETAIL + 2)];
};

struct window {
    double from_ms;
    double to_ms;
    unsigned detail; /* How many steps can be told apart; at most TRACE_MAX_DETAIL. */
};

void trace_sample(struct trace *trace, const struct lut_timeline *timeline, enum signal signal,
                  struct window window);

/* Joins to each envelope what follows and looks the same, so that its mean does not flicker. */
void trace_smooth(struct trace *trace);

static inline bool piece_is_envelope(const struct piece *piece)
{
    return piece->least != piece->most;
}

#endif
