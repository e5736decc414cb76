/* What the runs of a measurement add up to. */
#include "device/measure/measurement.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_fit.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* Two-sided, at 95 %. */
#define CONFIDENCE_QUANTILE 0.975

/* How far drive times may be from a straight line, if all the frames that vary have one rate. */
#define STRAIGHT_MS 1e-3

static double margin(double standard_error, size_t degrees_of_freedom)
{
    if (degrees_of_freedom == 0)
        return NAN;
    return standard_error * gsl_cdf_tdist_Pinv(CONFIDENCE_QUANTILE, (double)degrees_of_freedom);
}

double lut_measurement_statistic(const struct lut_measurement *measurement, size_t point,
                                 enum lut_figure figure, enum lut_statistic statistic)
{
    size_t first = 0;
    size_t count = measurement->run_count;
    const double *values;
    double mean;
    double deviation;

    if (point != LUT_ALL_POINTS) {
        first = point < measurement->point_count ? point * measurement->repeat : count;
        count = first < count ? count - first : 0;
        count = count < measurement->repeat ? count : measurement->repeat;
    }
    if (count == 0 || (unsigned)figure >= FIGURE_COUNT)
        return NAN;

    values = &measurement->figures[first * FIGURE_COUNT + figure];
    mean = gsl_stats_mean(values, FIGURE_COUNT, count);
    if (statistic == LUT_STATISTIC_MEAN || isnan(mean))
        return mean;
    deviation = count > 1 ? gsl_stats_sd_m(values, FIGURE_COUNT, count, mean) : 0;
    if (statistic == LUT_STATISTIC_STDDEV)
        return deviation;
    return statistic == LUT_STATISTIC_MARGIN ? margin(deviation / sqrt((double)count), count - 1)
                                             : NAN;
}

struct line {
    double intercept, slope;
    double intercept_variance, covariance, slope_variance;
    double squared_residuals;
};

static struct line fit_to_frames(const struct lut_measurement *measurement, enum lut_figure figure)
{
    struct line line;

    gsl_fit_linear(&measurement->figures[LUT_FIGURE_FRAMES], FIGURE_COUNT,
                   &measurement->figures[figure], FIGURE_COUNT, measurement->run_count,
                   &line.intercept, &line.slope, &line.intercept_variance, &line.covariance,
                   &line.slope_variance, &line.squared_residuals);
    return line;
}

double lut_measurement_period(const struct lut_measurement *measurement, enum lut_period which)
{
    size_t count = measurement->run_count;
    struct line nominal;
    struct line real;

    if (!(lut_measurement_statistic(measurement, LUT_ALL_POINTS, LUT_FIGURE_FRAMES,
                                    LUT_STATISTIC_STDDEV) > 0))
        return NAN;
    nominal = fit_to_frames(measurement, LUT_FIGURE_DRIVE_MS);
    if (sqrt(nominal.squared_residuals / (double)count) > STRAIGHT_MS)
        return NAN;

    real = fit_to_frames(measurement, LUT_FIGURE_BUSY_MS);
    switch (which) {
    case LUT_PERIOD_FRAME_MS:
        return real.slope;
    case LUT_PERIOD_FRAME_MARGIN_MS:
        return margin(sqrt(real.slope_variance), count - 2);
    case LUT_PERIOD_OVERHEAD_MS:
        return real.intercept;
    case LUT_PERIOD_OVERHEAD_MARGIN_MS:
        return margin(sqrt(real.intercept_variance), count - 2);
    case LUT_PERIOD_NOMINAL_FRAME_MS:
        return nominal.slope;
    }
    return NAN;
}
