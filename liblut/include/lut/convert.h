/**
 * @file
 * Moving a waveform to another chip.
 */
#ifndef LUT_CONVERT_H
#define LUT_CONVERT_H

#include <lut/waveform.h>

/**
 * Makes a waveform that gives each pixel the same volts against time on `controller`, in every
 * temperature band. Expressions give way to their values.
 *
 * Each compromise is a warning: a rail that the chip cannot reach, a rate that it lacks, or
 * something that had to be left out. What was balanced stays balanced. If the chip cannot come
 * close, the result is LUT_FAILED with the reason.
 */
LUT_API enum lut_status lut_convert(const struct lut_waveform *waveform,
                                    const struct lut_controller *controller,
                                    struct lut_waveform **converted, struct lut_report *report);

#endif
