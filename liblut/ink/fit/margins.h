/* Which parameters the samples determine, and how closely. */
#ifndef INK_FIT_MARGINS_H
#define INK_FIT_MARGINS_H

#include "ink/fit/solver.h"

/*
 * Takes the parameters in order. It keeps each that, with those kept before it free as well, the
 * samples pin down to within a stride or clearly set apart from its default. `ink` is a fit of them
 * all, and `noise_lstar` a sample's standard deviation. False if out of memory.
 */
bool margins_choose(struct problem *problem, const struct lut_ink *ink, double noise_lstar);

/* Sets the 95 % margins of the varied parameters, for a least-squares fit whose rms_lstar is set.
 */
bool margins_fill(const struct problem *problem, struct lut_ink *ink);

#endif
