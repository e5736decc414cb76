/* Nonlinear least squares on some of an ink's parameters, by GSL's Levenberg-Marquardt. */
#ifndef INK_FIT_SOLVER_H
#define INK_FIT_SOLVER_H

#include "ink/fit/samples.h"

#define PARAMETER_BIT(parameter) (UINT32_C(1) << (parameter))

struct problem {
    const struct sample *samples;
    size_t count;
    const struct lut_ink *defaults;
    uint32_t varied; /* PARAMETER_BIT()s; at least one. */

    /* Residuals beyond this count for less and less (Cauchy's loss). 0 for plain squares. */
    double robust_lstar;
    /* What it costs to move a parameter one stride from its default. This settles any that is free.
     */
    double pull_lstar;
};

/*
 * The solver measures each parameter in strides: the width of what is plausible for it before any
 * measurement. Times and powers go by their logarithms. Those with no stride are never fitted.
 */
uint32_t solver_parameters(void);
double solver_strides(enum ink_parameter parameter, double value);
/* The change in the value that a small number of strides makes. */
double solver_change(enum ink_parameter parameter, double value, double stride_count);

/* The model's L* less the measured, for each sample. */
void solver_residuals(const struct problem *problem, const struct lut_ink *ink, double *residuals);

/* Moves `ink` downhill to a minimum, and gives the sum of squares there. False if out of memory. */
bool solver_descend(const struct problem *problem, struct lut_ink *ink, double *cost);

/*
 * JᵀJ at `ink`, for all of solver_parameters(), in L* for each stride: what the samples tell of the
 * parameters. False if out of memory.
 */
bool solver_information(const struct problem *problem, const struct lut_ink *ink,
                        double information[INK_PARAMETER_COUNT][INK_PARAMETER_COUNT]);

#endif
