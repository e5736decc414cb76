/**
 * @file
 * A model of how one panel's black/white ink answers voltage. docs/ink.md has the equations and
 * the parameters. lut/simulate.h predicts pictures with it, and lut/fit.h fits it to measurements.
 */
#ifndef LUT_INK_H
#define LUT_INK_H

#include <lut/report.h>

/** The temperature for which the times of a model are given, and that NAN stands for. */
#define LUT_INK_CELSIUS 23.0

struct lut_ink;

/** The default model, which is uncalibrated. Returns NULL when out of memory. */
LUT_API struct lut_ink *lut_ink_new(void);
/** Reads an ink file; "-" is standard input. */
LUT_API enum lut_status lut_ink_open(const char *path, struct lut_ink **ink,
                                     struct lut_report *report);
/** The text of an ink file. `size` may be NULL. */
LUT_API enum lut_status lut_ink_to_xml(const struct lut_ink *ink, char **xml, size_t *size,
                                       struct lut_report *report);
LUT_API void lut_ink_free(struct lut_ink *ink);

/** True if it was fitted to measurements. Predictions from any other must be labelled. */
LUT_API bool lut_ink_is_calibrated(const struct lut_ink *ink);
/** "uncalibrated", "calibrated", or "calibrated to a simulated panel". */
LUT_API const char *lut_ink_label(const struct lut_ink *ink);

/** How many measurements it was fitted to, without the outliers. */
LUT_API size_t lut_ink_sample_count(const struct lut_ink *ink);
/** The root mean square of their residuals; NAN if it is uncalibrated. */
LUT_API double lut_ink_rms_lstar(const struct lut_ink *ink);

/** The names of the parameters in turn, such as "threshold-volts"; NULL past the end. */
LUT_API const char *lut_ink_parameter(size_t index);
/** NAN if there is no such parameter. */
LUT_API double lut_ink_get(const struct lut_ink *ink, const char *name);
/** Half the width of the 95 % confidence interval; NAN for a parameter that was not fitted. */
LUT_API double lut_ink_margin(const struct lut_ink *ink, const char *name);
/** Fails, and changes nothing, if the value is outside the parameter's range. */
LUT_API enum lut_status lut_ink_set(struct lut_ink *ink, const char *name, double value,
                                    struct lut_report *report);

/** The L* after one pulse on rested ink that shows `start_lstar`. Positive volts darken. */
LUT_API double lut_ink_pulse(const struct lut_ink *ink, double start_lstar, double volts, double ms,
                             double celsius);

#endif
