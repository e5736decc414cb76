#include "ink/course.h"

#include "base/array.h"

#include <stdlib.h>

/* Every pixel may have to take every stroke. Real tables have under 200. */
#define MAX_STROKES 2000

struct course course_begin(const struct response *response)
{
    struct course course = {.response = response};

    for (size_t i = 0; i < CHARGE_COUNT; i++)
        course.charged[i].charge_volts[i] = 1;
    return course;
}

void course_release(struct course *course)
{
    free(course->strokes);
    *course = course_begin(course->response);
}

/* The stroke that drive in this direction joins. Returns NULL and sets the status on failure. */
static struct stroke *open_stroke(struct course *course, enum direction direction)
{
    size_t count = course->stroke_count;

    if (count > 0 && course->strokes[count - 1].direction == direction)
        return &course->strokes[count - 1];
    if (count == MAX_STROKES) {
        course->status = LUT_FAILED;
        return NULL;
    }

    struct stroke *strokes =
        array_reserve(course->strokes, &course->stroke_capacity, count + 1, sizeof *strokes);

    if (!strokes) {
        course->status = LUT_NO_MEMORY;
        return NULL;
    }
    course->strokes = strokes;
    strokes[course->stroke_count++] = (struct stroke){.direction = direction};
    return &strokes[count];
}

bool course_add(double start_ms, double length_ms, double volts, void *context)
{
    struct course *course = context;
    double dose = pixel_charge(&course->rested, course->response, volts, length_ms);
    double charged_doses[CHARGE_COUNT];

    (void)start_ms;
    for (size_t i = 0; i < CHARGE_COUNT; i++)
        charged_doses[i] = pixel_charge(&course->charged[i], course->response, volts, length_ms);
    if (dose == 0)
        return true;

    struct stroke *stroke = open_stroke(course, direction_of(volts));

    if (!stroke)
        return false;
    stroke->dose += dose;
    for (size_t i = 0; i < CHARGE_COUNT; i++)
        stroke->dose_per_volt[i] += charged_doses[i] - dose;
    return true;
}

enum lut_status course_finish(const struct course *course, struct place place,
                              struct lut_report *report)
{
    if (course->status == LUT_NO_MEMORY)
        return report_no_memory(report);
    if (course->status != LUT_OK) {
        report_error(report, place, CLASS_LIMIT,
                     "a table reverses its drive more than %d times, which is too many to simulate",
                     MAX_STROKES);
        report_hint(report, "lower its repeats");
    }
    return course->status;
}

void course_run(const struct course *course, struct pixel *pixel)
{
    for (size_t s = 0; s < course->stroke_count; s++) {
        const struct stroke *stroke = &course->strokes[s];
        double dose = stroke->dose;

        for (size_t i = 0; i < CHARGE_COUNT; i++)
            dose += stroke->dose_per_volt[i] * pixel->charge_volts[i];
        pixel->position = response_move(course->response, stroke->direction, pixel->position, dose);
    }
    for (size_t i = 0; i < CHARGE_COUNT; i++) {
        double added = course->rested.charge_volts[i];
        double kept = course->charged[i].charge_volts[i] - added;

        pixel->charge_volts[i] = added + kept * pixel->charge_volts[i];
    }
}
