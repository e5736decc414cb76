/**
 * @file
 * Fitting an ink model to measurements of single pulses. docs/calibration.md says how to take them.
 */
#ifndef LUT_FIT_H
#define LUT_FIT_H

#include <lut/image.h>
#include <lut/ink.h>
#include <lut/plot.h>

/** Measurements: the L* that one pulse leaves, on ink that was black or white. At most 20000. */
struct lut_samples;

/** Returns NULL when out of memory. */
LUT_API struct lut_samples *lut_samples_new(void);
LUT_API void lut_samples_free(struct lut_samples *samples);
LUT_API size_t lut_samples_count(const struct lut_samples *samples);

/** Positive volts darken. */
LUT_API enum lut_status lut_samples_add(struct lut_samples *samples, bool from_white, double volts,
                                        double ms, double celsius, double lstar,
                                        struct lut_report *report);

/**
 * Adds the rows of a CSV file, or the patches in a PNG or JPEG photograph of a chart from
 * lut/chart.h; "-" is standard input. Adds nothing if it fails.
 *
 * A photograph tells only how the patches lie between black and white, whose L* are taken from
 * `levels`. `celsius` replaces the temperatures in the file, unless it is NAN.
 */
LUT_API enum lut_status lut_samples_load(struct lut_samples *samples, const char *path,
                                         const struct lut_ink *levels, double celsius,
                                         struct lut_report *report);

/** CSV that lut_samples_load() reads back. `size` may be NULL. */
LUT_API enum lut_status lut_samples_to_csv(const struct lut_samples *samples, char **csv,
                                           size_t *size, struct lut_report *report);

/**
 * Fits a model by robust least squares, and warns of each outlier that it leaves out. A parameter
 * that the samples cannot determine keeps its value in `defaults`, and has no lut_ink_margin().
 */
LUT_API enum lut_status lut_fit(const struct lut_samples *samples, const struct lut_ink *defaults,
                                struct lut_ink **fitted, struct lut_report *report);

/** Plots the samples with the model's curves through them, and the residuals. */
LUT_API enum lut_status lut_fit_plot(const struct lut_samples *samples, const struct lut_ink *ink,
                                     enum lut_plot_format format, char **data, size_t *size,
                                     struct lut_report *report);

#endif
