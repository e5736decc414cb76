/*
 * The covariance of a least-squares fit is the noise's variance times the inverse of JᵀJ. The sweep
 * operator inverts that matrix one parameter at a time. Before a parameter is swept, its diagonal
 * entry is what the samples tell of it beyond the swept ones; after, it is minus its variance.
 */
#include "ink/fit/margins.h"

#include <gsl/gsl_cdf.h>

#define CONFIDENCE 0.95
#define TWO_SIGMA 2.0
#define FIVE_SIGMA 5.0
/* With less of its information left than this, a parameter only mimics others. */
#define LEAST_OWN_SHARE 1e-5
/* Keeps a variance finite where the samples say nothing. */
#define LEAST_INFORMATION 1e-9

static void sweep(double matrix[INK_PARAMETER_COUNT][INK_PARAMETER_COUNT], size_t k)
{
    double pivot = fmax(matrix[k][k], LEAST_INFORMATION);

    for (size_t i = 0; i < INK_PARAMETER_COUNT; i++) {
        for (size_t j = 0; j < INK_PARAMETER_COUNT && i != k; j++)
            matrix[i][j] -= j == k ? 0 : matrix[i][k] * matrix[k][j] / pivot;
    }
    for (size_t i = 0; i < INK_PARAMETER_COUNT; i++)
        matrix[i][k] = matrix[k][i] = matrix[i][k] / pivot;
    matrix[k][k] = -1 / pivot;
}

bool margins_choose(struct problem *problem, const struct lut_ink *ink, double noise_lstar)
{
    double matrix[INK_PARAMETER_COUNT][INK_PARAMETER_COUNT] = {{0}};
    double whole[INK_PARAMETER_COUNT];
    struct lut_ink separate = *ink;
    size_t count = 0;

    /*
     * At any other scaling the temperature's law bears on the delay, and so could pass for the
     * delay even in samples of one temperature.
     */
    separate.values[INK_DELAY_SCALING] = 0;
    if (!solver_information(problem, &separate, matrix))
        return false;
    for (size_t i = 0; i < INK_PARAMETER_COUNT; i++)
        whole[i] = matrix[i][i];
    problem->varied = 0;
    for (enum ink_parameter i = 0; i < INK_PARAMETER_COUNT && count + 1 < problem->count; i++) {
        if (matrix[i][i] <= fmax(LEAST_OWN_SHARE * whole[i], LEAST_INFORMATION))
            continue;

        double deviation = noise_lstar / sqrt(matrix[i][i]);
        double distance =
            solver_strides(i, ink->values[i]) - solver_strides(i, problem->defaults->values[i]);

        if (TWO_SIGMA * deviation < 1 || FIVE_SIGMA * deviation < fabs(distance)) {
            problem->varied |= PARAMETER_BIT(i);
            count++;
            sweep(matrix, i);
        }
    }
    return true;
}

bool margins_fill(const struct problem *problem, struct lut_ink *ink)
{
    double matrix[INK_PARAMETER_COUNT][INK_PARAMETER_COUNT] = {{0}};
    double freedom = (double)problem->count - __builtin_popcount(problem->varied);
    double noise_lstar = ink->rms_lstar * sqrt((double)problem->count / freedom);
    double reach = gsl_cdf_tdist_Pinv((1 + CONFIDENCE) / 2, freedom) * noise_lstar;

    if (!solver_information(problem, ink, matrix))
        return false;
    for (size_t i = 0; i < INK_PARAMETER_COUNT; i++) {
        if (problem->varied & PARAMETER_BIT(i))
            sweep(matrix, i);
    }
    for (enum ink_parameter i = 0; i < INK_PARAMETER_COUNT; i++) {
        ink->margins[i] = problem->varied & PARAMETER_BIT(i)
                              ? solver_change(i, ink->values[i], reach * sqrt(-matrix[i][i]))
                              : NAN;
    }
    return true;
}
