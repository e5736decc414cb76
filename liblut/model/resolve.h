/* Applying a band and evaluating expressions. */
#ifndef MODEL_RESOLVE_H
#define MODEL_RESOLVE_H

#include "model/waveform.h"

/*
 * A copy of the waveform as it is in `band`, which may be NULL. It has no bands. Params, frames and
 * repeats are numbers, the last two whole; voltages and rates are numbers or codes.
 */
enum lut_status waveform_resolve(const struct lut_waveform *waveform, const struct band *band,
                                 struct lut_waveform **resolved, struct lut_report *report);

#endif
