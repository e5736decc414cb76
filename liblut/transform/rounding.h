/* Rounding many numbers at once so that some weighted sums of them come out right. */
#ifndef TRANSFORM_ROUNDING_H
#define TRANSFORM_ROUNDING_H

#include "model/waveform.h"

#define MAX_SUMS (MAX_PIXEL_ROWS + 1)

struct unknown {
    double ideal;
    double least;
    double weight;           /* The cost of its squared error. Above 0. */
    double shares[MAX_SUMS]; /* What 1 more of it adds to each sum. */
    double chosen;           /* The result: a whole number. */
};

struct sum {
    double target;
    double weight;
    double tolerance; /* INFINITY if it only has a cost. */
};

/*
 * Looks for the whole numbers of least cost. If it finds none that bring each sum within its
 * tolerance, it gives the cheapest that it met. Returns false when out of memory.
 */
bool rounding_solve(struct arena *arena, struct unknown *unknowns, size_t count,
                    const struct sum *sums, size_t sum_count);

#endif
