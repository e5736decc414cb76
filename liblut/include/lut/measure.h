/**
 * @file
 * Timing a panel's refreshes, over repeats and over a sweep of one value.
 *
 * A measurement has points, one for each value of its sweep or else just one, and a number of runs
 * at each point.
 */
#ifndef LUT_MEASURE_H
#define LUT_MEASURE_H

#include <lut/device.h>
#include <lut/plot.h>

struct lut_measurement;

/** One run at one point. Returns NULL when out of memory. */
LUT_API struct lut_measurement *lut_measurement_new(void);
LUT_API void lut_measurement_free(struct lut_measurement *measurement);

/** Runs at each point: 1 to 100 000. Like the next, it discards any results. */
LUT_API enum lut_status lut_measurement_set_repeat(struct lut_measurement *measurement,
                                                   size_t repeat, struct lut_report *report);
/**
 * Steps a name that lut_waveform_set() takes through at most 1000 values, from `from` as far as
 * `to`, up or down.
 */
LUT_API enum lut_status lut_measurement_set_sweep(struct lut_measurement *measurement,
                                                  const char *name, double from, double to,
                                                  double step, struct lut_report *report);
/**
 * The runs show these in turn, starting with `picture`; `other` may be NULL, for white. They must
 * outlast lut_measure(). Without this call, they are the two of the "transitions" pattern.
 */
LUT_API void lut_measurement_set_pictures(struct lut_measurement *measurement,
                                          const struct lut_image *picture,
                                          const struct lut_image *other);

/** Is called after each run. Anything but LUT_OK ends the measurement with that status. */
typedef enum lut_status lut_run_fn(const struct lut_measurement *measurement, void *context);
LUT_API void lut_measurement_set_progress(struct lut_measurement *measurement, lut_run_fn *progress,
                                          void *context);

/**
 * Checks the waveform at every point, and then makes the runs, each as lut_device_show() does. Once
 * for each device, a refresh at 0 V is added to prove that the chip runs the tables that it is
 * sent. The runs that were finished are kept, however it ends.
 */
LUT_API enum lut_status lut_measure(struct lut_measurement *measurement, struct lut_device *device,
                                    const struct lut_waveform *waveform, struct lut_report *report);

/** "" if there is no sweep. */
LUT_API const char *lut_measurement_sweep_name(const struct lut_measurement *measurement);
LUT_API size_t lut_measurement_point_count(const struct lut_measurement *measurement);
/** NAN if there is no sweep, or past the end. */
LUT_API double lut_measurement_point_value(const struct lut_measurement *measurement, size_t point);
LUT_API size_t lut_measurement_repeat(const struct lut_measurement *measurement);
/** The runs finished so far. Those of each point come together. */
LUT_API size_t lut_measurement_run_count(const struct lut_measurement *measurement);
/** NAN if it is not known, or past the end. */
LUT_API double lut_measurement_figure(const struct lut_measurement *measurement, size_t run,
                                      enum lut_figure figure);

enum lut_statistic {
    LUT_STATISTIC_MEAN = 0,
    LUT_STATISTIC_STDDEV = 1, /**< Of the sample. 0 for a single run. */
    LUT_STATISTIC_MARGIN =
        2, /**< Half the 95 % confidence interval of the mean; NAN for one run. */
};

#define LUT_ALL_POINTS SIZE_MAX

/** Over the runs of a point, or of LUT_ALL_POINTS. NAN unless all of them have the figure. */
LUT_API double lut_measurement_statistic(const struct lut_measurement *measurement, size_t point,
                                         enum lut_figure figure, enum lut_statistic statistic);

/** The line BUSY time = frames × period + overhead. Margins are as LUT_STATISTIC_MARGIN. */
enum lut_period {
    LUT_PERIOD_FRAME_MS = 0,
    LUT_PERIOD_FRAME_MARGIN_MS = 1,
    LUT_PERIOD_OVERHEAD_MS = 2,
    LUT_PERIOD_OVERHEAD_MARGIN_MS = 3,
    LUT_PERIOD_NOMINAL_FRAME_MS = 4, /**< What the frame would be by the datasheet. */
};

/** NAN unless the runs differ in their number of frames, and those frames have one rate. */
LUT_API double lut_measurement_period(const struct lut_measurement *measurement,
                                      enum lut_period which);

/** A row of CSV for each run from `first_run` on, after the heading if that is 0. */
LUT_API enum lut_status lut_measurement_csv(const struct lut_measurement *measurement,
                                            size_t first_run, char **text,
                                            struct lut_report *report);

/** Plots BUSY time and its prediction against the swept value, or against the run's number. */
LUT_API enum lut_status lut_measurement_plot(const struct lut_measurement *measurement,
                                             enum lut_plot_format format, char **data, size_t *size,
                                             struct lut_report *report);

#endif
