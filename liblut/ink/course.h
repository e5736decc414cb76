/*
 * What one or more tables do to any pixel, worked out once.
 *
 * Remnant charge does not depend on where the ink is, and it enters the dose linearly. So all the
 * drive between two reversals folds into one stroke, whose dose is a linear function of the charge
 * that the pixel starts with.
 */
#ifndef INK_COURSE_H
#define INK_COURSE_H

#include "ink/pixel.h"

#include <lut/program.h>

struct stroke {
    enum direction direction;
    double dose;
    double dose_per_volt[CHARGE_COUNT]; /* Of charge at the course's start. */
};

/* Start from course_begin(). */
struct course {
    const struct response *response;
    struct stroke *strokes;
    size_t stroke_count;
    size_t stroke_capacity;

    /* Pixels taken through the course: one that began with 1 V of each charge, and one with none.
     */
    struct pixel charged[CHARGE_COUNT];
    struct pixel rested;
    enum lut_status status;
};

/* The response must outlast the course. */
struct course course_begin(const struct response *response);
void course_release(struct course *course);

/* Adds a span of constant voltage. It is a lut_span_fn, whose context is the course. */
bool course_add(double start_ms, double length_ms, double volts, void *context);
/* Reports why a span could not be added, if one could not. */
enum lut_status course_finish(const struct course *course, struct place place,
                              struct lut_report *report);

/* Takes up to MOVE_BATCH pixels that are not being driven through the course. */
void course_run(const struct course *course, struct pixel *const *pixels, size_t count);

#endif
