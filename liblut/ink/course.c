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

static void take_stroke(const struct course *course, const struct stroke *stroke,
                        struct pixel *const *pixels, size_t count)
{
    double positions[MOVE_BATCH] = {0};
    double doses[MOVE_BATCH] = {0};

    for (size_t p = 0; p < count; p++) {
        positions[p] = pixels[p]->position;
        doses[p] = stroke->dose;
        for (size_t i = 0; i < CHARGE_COUNT; i++)
            doses[p] += stroke->dose_per_volt[i] * pixels[p]->charge_volts[i];
    }
    response_move_all(course->response, stroke->direction, positions, doses, count);
    for (size_t p = 0; p < count; p++)
        pixels[p]->position = positions[p];
}

void course_run(const struct course *course, struct pixel *const *pixels, size_t count)
{
    for (size_t s = 0; count > 0 && s < course->stroke_count; s++)
        take_stroke(course, &course->strokes[s], pixels, count);
    for (size_t i = 0; i < CHARGE_COUNT; i++) {
        double added = course->rested.charge_volts[i];
        double kept = course->charged[i].charge_volts[i] - added;

        for (size_t p = 0; p < count; p++)
            pixels[p]->charge_volts[i] = added + kept * pixels[p]->charge_volts[i];
    }
}
