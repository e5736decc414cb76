#include "ink/fit/solver.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <stdlib.h>

#define MAX_ITERATIONS 60
#define LEAST_GAIN 1e-5         /* The share of the cost that an iteration must remove. */
#define DERIVATIVE_STRIDES 1e-4 /* GSL's own step is relative, and too small near 0. */
#define WALL_LSTAR 30.0         /* The cost of a stride beyond a parameter's range. */

/* Single pulses cannot tell remnant charge from the shape of the curves, so it has no stride. */
static const struct {
    double size;
    bool is_logarithmic;
} strides[INK_PARAMETER_COUNT] = {
    [INK_BLACK_LSTAR] = {15},          [INK_WHITE_LSTAR] = {15},
    [INK_DARKEN_MS] = {2, true},       [INK_LIGHTEN_MS] = {2, true},
    [INK_THRESHOLD_VOLTS] = {3},       [INK_ACTIVATION_KELVIN] = {2500},
    [INK_DARKEN_START] = {0.5, true},  [INK_LIGHTEN_START] = {0.5, true},
    [INK_DARKEN_TAIL] = {0.7},         [INK_LIGHTEN_TAIL] = {0.7},
    [INK_VOLTAGE_POWER] = {0.4, true}, [INK_DELAY_MS] = {20},
    [INK_TEMPERATURE_POWER] = {5},     [INK_DELAY_SCALING] = {0.6},
};

/* A problem as GSL sees it: a coordinate, and a residual for its pull, for each varied parameter.
 */
struct search {
    const struct problem *problem;
    struct lut_ink ink;
    enum ink_parameter parameters[INK_PARAMETER_COUNT];
    size_t count;
    double *scratch; /* Room for the residuals twice. */
};

uint32_t solver_parameters(void)
{
    uint32_t parameters = 0;

    for (size_t i = 0; i < INK_PARAMETER_COUNT; i++)
        parameters |= strides[i].size > 0 ? PARAMETER_BIT(i) : 0;
    return parameters;
}

double solver_strides(enum ink_parameter parameter, double value)
{
    return (strides[parameter].is_logarithmic ? log(value) : value) / strides[parameter].size;
}

double solver_change(enum ink_parameter parameter, double value, double stride_count)
{
    return stride_count * strides[parameter].size * (strides[parameter].is_logarithmic ? value : 1);
}

static double value_at(enum ink_parameter parameter, double stride_count)
{
    const struct ink_parameter_info *info = &ink_parameters[parameter];
    double scaled = stride_count * strides[parameter].size;

    return interval_clamp((struct interval){info->least, info->most},
                          strides[parameter].is_logarithmic ? exp(scaled) : scaled);
}

void solver_residuals(const struct problem *problem, const struct lut_ink *ink, double *residuals)
{
    struct response response;

    for (size_t i = 0; i < problem->count; i++) {
        const struct sample *sample = &problem->samples[i];

        if (i == 0 || sample->celsius != sample[-1].celsius)
            response = ink_response(ink, sample->celsius);
        residuals[i] = sample_predict(sample, &response) - sample->lstar;
    }
}

/* The residual whose square is Cauchy's loss. */
static double soften(double residual, double scale)
{
    return copysign(scale * sqrt(log1p(residual * residual / (scale * scale))), residual);
}

/* Leaves the search's ink at `point`. */
static void evaluate(struct search *search, const double *point, double *residuals)
{
    const struct problem *problem = search->problem;

    for (size_t i = 0; i < search->count; i++) {
        enum ink_parameter parameter = search->parameters[i];
        double value = value_at(parameter, point[i]);
        double within = solver_strides(parameter, value);
        double usual = solver_strides(parameter, problem->defaults->values[parameter]);

        search->ink.values[parameter] = value;
        residuals[problem->count + i] =
            problem->pull_lstar * (within - usual) + WALL_LSTAR * (point[i] - within);
    }
    solver_residuals(problem, &search->ink, residuals);
    for (size_t i = 0; i < problem->count && problem->robust_lstar > 0; i++)
        residuals[i] = soften(residuals[i], problem->robust_lstar);
}

static int search_residuals(const gsl_vector *point, void *context, gsl_vector *residuals)
{
    evaluate(context, point->data, residuals->data);
    return GSL_SUCCESS;
}

static int search_jacobian(const gsl_vector *point, void *context, gsl_matrix *jacobian)
{
    struct search *search = context;
    double *here = search->scratch;
    double *there = here + jacobian->size1;
    double moved[INK_PARAMETER_COUNT];

    evaluate(search, point->data, here);
    for (size_t column = 0; column < search->count; column++) {
        for (size_t i = 0; i < search->count; i++)
            moved[i] = point->data[i] + (i == column ? DERIVATIVE_STRIDES : 0);
        evaluate(search, moved, there);
        for (size_t row = 0; row < jacobian->size1; row++)
            gsl_matrix_set(jacobian, row, column, (there[row] - here[row]) / DERIVATIVE_STRIDES);
    }
    return GSL_SUCCESS;
}

/* Fills in `point` too. The caller frees the scratch, which is NULL when out of memory. */
static struct search search_begin(const struct problem *problem, const struct lut_ink *ink,
                                  double *point)
{
    struct search search = {problem, *ink};

    for (enum ink_parameter i = 0; i < INK_PARAMETER_COUNT; i++) {
        if (problem->varied & PARAMETER_BIT(i)) {
            point[search.count] = solver_strides(i, ink->values[i]);
            search.parameters[search.count++] = i;
        }
    }
    search.scratch = malloc(2 * (problem->count + search.count) * sizeof *search.scratch);
    return search;
}

static double sum_of_squares(const gsl_multifit_nlinear_workspace *workspace)
{
    return gsl_pow_2(gsl_blas_dnrm2(gsl_multifit_nlinear_residual(workspace)));
}

static double iterate(gsl_multifit_nlinear_workspace *workspace)
{
    double cost = sum_of_squares(workspace);

    for (int i = 0; i < MAX_ITERATIONS; i++) {
        double before = cost;
        int outcome = gsl_multifit_nlinear_iterate(workspace);

        cost = sum_of_squares(workspace);
        if (outcome != GSL_SUCCESS || before - cost <= LEAST_GAIN * before)
            break;
    }
    return cost;
}

bool solver_descend(const struct problem *problem, struct lut_ink *ink, double *cost)
{
    double point[INK_PARAMETER_COUNT];
    struct search search = search_begin(problem, ink, point);
    gsl_multifit_nlinear_fdf functions = {.f = search_residuals,
                                          .df = search_jacobian,
                                          .n = problem->count + search.count,
                                          .p = search.count,
                                          .params = &search};
    gsl_multifit_nlinear_parameters settings = gsl_multifit_nlinear_default_parameters();

    settings.scale = gsl_multifit_nlinear_scale_levenberg; /* Strides are already of one size. */

    gsl_vector_view start = gsl_vector_view_array(point, search.count);
    gsl_multifit_nlinear_workspace *workspace =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &settings, functions.n, functions.p);
    bool ready = search.scratch && workspace;

    if (ready) {
        gsl_multifit_nlinear_init(&start.vector, &functions, workspace);
        *cost = iterate(workspace);
        evaluate(&search, gsl_multifit_nlinear_position(workspace)->data, search.scratch);
        *ink = search.ink;
    }
    gsl_multifit_nlinear_free(workspace);
    free(search.scratch);
    return ready;
}

bool solver_information(const struct problem *problem, const struct lut_ink *ink,
                        double information[INK_PARAMETER_COUNT][INK_PARAMETER_COUNT])
{
    struct problem plain = {problem->samples, problem->count, ink, solver_parameters()};
    double point[INK_PARAMETER_COUNT];
    struct search search = search_begin(&plain, ink, point);
    size_t rows = plain.count + search.count;
    double *slopes = malloc(rows * search.count * sizeof *slopes);
    bool ready = search.scratch && slopes;

    if (ready) {
        gsl_vector_view at = gsl_vector_view_array(point, search.count);
        gsl_matrix_view jacobian = gsl_matrix_view_array(slopes, rows, search.count);

        search_jacobian(&at.vector, &search, &jacobian.matrix);
        for (size_t i = 0; i < search.count; i++) {
            gsl_vector_view first = gsl_matrix_subcolumn(&jacobian.matrix, i, 0, plain.count);

            for (size_t j = 0; j < search.count; j++) {
                gsl_vector_view second = gsl_matrix_subcolumn(&jacobian.matrix, j, 0, plain.count);

                gsl_blas_ddot(&first.vector, &second.vector,
                              &information[search.parameters[i]][search.parameters[j]]);
            }
        }
    }
    free(slopes);
    free(search.scratch);
    return ready;
}
