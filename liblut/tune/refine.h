/* Tuning a waveform that the user has, and keeping its shape. */
#ifndef TUNE_REFINE_H
#define TUNE_REFINE_H

#include "tune/goal.h"

/* The tuner's model, balanced and with new lengths for the goal's temperature. It has no bands. */
enum lut_status refine(const struct goal *goal, struct lut_waveform **refined,
                       struct lut_report *report);

#endif
