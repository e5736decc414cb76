/* Running the tuner from a test. */
#ifndef TESTS_TUNE_TUNING_H
#define TESTS_TUNE_TUNING_H

#include "support/support.h"

#include <lut/tune.h>

#define SMALL_PANEL "waveshare-2in13-v4"

struct tuned {
    struct lut_waveform *waveform;
    struct lut_program *program; /* At the temperature in the settings, or 23 °C. */
    bool met;
    const char *findings;
};

/*
 * `settings` is like "greys=4 hz=50". `ink` and `start` may be NULL. Fails the test unless the
 * result, written as XML and read again, is clean under the strict rules.
 */
struct tuned tune(const char *panel, const struct lut_ink *ink, const char *kind,
                  const char *settings, const struct lut_waveform *start);
void tuned_release(struct tuned *tuned);

#endif
