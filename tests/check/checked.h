/* Checking XML that is written in a test. */
#ifndef TESTS_CHECK_CHECKED_H
#define TESTS_CHECK_CHECKED_H

#include "support/support.h"

#include <lut/check.h>

/* These last until the next call. */
struct checked {
    enum lut_status status;
    const struct lut_report *report;
};

struct checked check_xml(const char *xml, const struct lut_policy *policy);

/* A waveform with `body` from line 2 on. `attributes` name its controller or panel, and kind. */
const char *document(const char *attributes, const char *body);

/* Checks such a waveform, and returns the findings. */
const struct lut_report *findings_of(const char *attributes, const char *body);

/* At their reset values, these drive 15 V at 50 Hz: 300 V·ms a frame. */
#define SSD_TRANSITION "controller='ssd1680' kind='transition'"
#define SSD_ABSOLUTE "controller='ssd1680' kind='absolute'"
#define UC8159_TRICOLOR "controller='uc8159' kind='tricolor'"

size_t count_rule(const struct lut_report *report, const char *rule);

/* Asserts that a finding of `rule` is on `line` and has `words` in its message, and returns it. */
const struct lut_finding *expect_finding(const struct lut_report *report, const char *rule,
                                         int line, const char *words);
void expect_none(const struct lut_report *report, const char *rule);

#endif
