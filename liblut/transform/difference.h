/* Gathering the differences between two waveforms. */
#ifndef TRANSFORM_DIFFERENCE_H
#define TRANSFORM_DIFFERENCE_H

#include "model/program.h"

#include <lut/diff.h>

struct lut_difference {
    const char *topic;
    const char *subject;
    const char *first;
    const char *second;
    bool matters;
    const char *scope;
};

struct lut_diff {
    struct arena arena;
    struct lut_difference *differences;
    size_t count;
    const char *scope; /* Of those being added. */
    bool failed;       /* Memory ran out. */
};

/* Text that lasts as long as the diff; "" when out of memory. */
const char *diff_text(struct lut_diff *diff, const char *format, ...) REPORT_FORMAT(2);
void diff_add(struct lut_diff *diff, struct lut_difference difference);

/* Adds the differences between two programs, or between one pass of each. */
void diff_programs(struct lut_diff *diff, const struct lut_program *first,
                   const struct lut_program *second);

#endif
