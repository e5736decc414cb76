/* A closed range of numbers. */
#ifndef INK_INTERVAL_H
#define INK_INTERVAL_H

#include <math.h>

struct interval {
    double least;
    double most;
};

#define INTERVAL_EMPTY ((struct interval){INFINITY, -INFINITY})

static inline void interval_include(struct interval *interval, double value)
{
    interval->least = fmin(interval->least, value);
    interval->most = fmax(interval->most, value);
}

static inline double interval_clamp(struct interval interval, double value)
{
    return fmin(fmax(value, interval.least), interval.most);
}

#endif
