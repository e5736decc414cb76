/* What several of the ink tests use. */
#ifndef TESTS_INK_FIXTURES_H
#define TESTS_INK_FIXTURES_H

#include "ink/ink.h"

#include <lut/program.h>

/*
 * Crosses from L* 20 to 70 in 100 ms at constant speed, with no remnant charge, so that results can
 * be worked out by hand.
 */
struct lut_ink linear_ink(void);

/* The length of the 15 V pulse that the model gives for an L*, by bisection. */
double pulse_for(const struct lut_ink *ink, bool white, double lstar, double celsius);

/* An SSD1680 waveform at ±15 V and 100 Hz, whose groups or passes are `body`. */
const char *waveform_text(const char *kind, const char *body);
/* The caller frees it. */
struct lut_program *compile_body(const char *kind, const char *body);

#endif
