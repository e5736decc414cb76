/* Looking at what scaling and balancing make, as a user would: through its XML. */
#ifndef TESTS_TRANSFORM_ADJUSTED_H
#define TESTS_TRANSFORM_ADJUSTED_H

#include "support/waveforms.h"

#include <lut/adjust.h>

struct adjusted {
    enum lut_status status;
    const char *xml; /* "" on failure. */
    const char *findings;
};

/* Each frees the waveform that it is given. */
struct adjusted scaled(struct lut_waveform *waveform, double factor);
struct adjusted balanced(struct lut_waveform *waveform);

/* Takes over `result` and `report`. */
struct adjusted adjusted_from(enum lut_status status, struct lut_waveform *result,
                              struct lut_report *report);

const char *written(const struct lut_waveform *waveform);
double drive_ms_at(const char *xml, double celsius);
size_t count_findings(const char *xml, const char *rule);

/* A table's volts and milliseconds, with equal neighbours joined: "+15*240 0*40". */
const char *played(const char *xml, double celsius, enum table table);

#endif
