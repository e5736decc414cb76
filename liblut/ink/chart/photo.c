/*
 * Uneven light multiplies what the camera sees, and gamma raises it to a power. So in logarithms,
 * where a patch lies between the white around it and the black near it depends on neither.
 */
#include "ink/chart/photo.h"

#include "base/array.h"
#include "ink/chart/marks.h"
#include "ink/chart/view.h"
#include "ink/lightness.h"

#include <string.h>

#define MOST_BLACK_SHARE 0.75 /* Of the white around it, for a reference to count as black. */
#define CLIPPED_WHITE 0.98
#define CLIPPED_BLACK 0.001
#define PNG_HEAD_BYTES 512

struct reading {
    struct view view;
    struct design design;
    size_t most_marks; /* That any attempt found. */
    double lights[CELL_COUNT];
    double whites[CELL_COUNT];
};

static double depth_of(const struct reading *reading, unsigned cell)
{
    return log(reading->whites[cell] / reading->lights[cell]);
}

/* The depth of black at a point: that of the references, weighted by nearness. */
static double black_depth(const struct reading *reading, struct point point)
{
    double sum = 0;
    double weights = 0;

    for (unsigned cell = 0; cell < CELL_COUNT; cell++) {
        if (layout_patch(cell) != REFERENCE)
            continue;

        struct box box = layout_cell(cell);
        double weight = pow(box.width + hypot(box.centre.x - point.x, box.centre.y - point.y), -2);

        sum += weight * depth_of(reading, cell);
        weights += weight;
    }
    return sum / weights;
}

static void measure_cell(struct reading *reading, unsigned cell)
{
    reading->lights[cell] = view_light(&reading->view, layout_cell(cell));
    reading->whites[cell] = view_white(&reading->view, cell);
}

static bool read_references(struct reading *reading)
{
    for (unsigned cell = 0; cell < CELL_COUNT; cell++) {
        if (layout_patch(cell) != REFERENCE)
            continue;
        measure_cell(reading, cell);
        if (reading->lights[cell] > MOST_BLACK_SHARE * reading->whites[cell])
            return false;
    }
    return true;
}

static bool read_code(struct reading *reading)
{
    uint64_t code = 0;

    for (unsigned bit = 0; bit < CODE_BITS; bit++) {
        struct box box = layout_bit(bit);
        struct box gutter = {layout_gutter_beside(box.centre), GUTTER_UNITS, GUTTER_UNITS};
        double white = view_light(&reading->view, gutter);
        double black = white * exp(-black_depth(reading, box.centre));

        /* Half-way in roots suits blur in the lens and blur after the gamma about equally. */
        if (sqrt(view_light(&reading->view, box)) < (sqrt(white) + sqrt(black)) / 2)
            code |= UINT64_C(1) << bit;
    }
    return design_decode(code, &reading->design);
}

/* Tries four points as the marks in every order, which covers turned and mirrored pictures. */
static bool try_points(struct reading *reading, const struct point points[MARK_COUNT])
{
    for (unsigned order = 0; order < 4 * 4 * 4; order++) {
        unsigned a = order / 16;
        unsigned b = order / 4 % 4;
        unsigned c = order % 4;

        if (a == b || a == c || b == c)
            continue;

        const struct point marks[] = {points[a], points[b], points[c], points[6 - a - b - c]};

        if (view_aim(&reading->view, marks) && read_references(reading) && read_code(reading))
            return true;
    }
    return false;
}

static bool try_candidates(struct reading *reading, const struct candidates *candidates)
{
    for (unsigned subset = 0; subset < 1U << candidates->count; subset++) {
        struct point points[MAX_CANDIDATES];
        size_t count = 0;

        for (size_t i = 0; i < candidates->count; i++) {
            if (subset >> i & 1)
                points[count++] = candidates->centres[i];
        }
        if (count == MARK_COUNT && try_points(reading, points))
            return true;
    }
    return false;
}

static enum lut_status find_chart(struct reading *reading, struct place place,
                                  struct lut_report *report)
{
    /* A coarse look evens out noise, a fine one finds a distant chart. */
    static const unsigned attempts[][2] = {{1000, 10}, {1000, 30}, {500, 8},
                                           {2000, 40}, {300, 12},  {2000, 100}};

    for (size_t i = 0; i < ARRAY_SIZE(attempts); i++) {
        struct candidates candidates;

        if (!marks_find(reading->view.photo, attempts[i][0], attempts[i][1], &candidates))
            return report_no_memory(report);
        if (try_candidates(reading, &candidates))
            return LUT_OK;
        if (candidates.count > reading->most_marks)
            reading->most_marks = candidates.count;
    }
    if (reading->most_marks < MARK_COUNT)
        report_error(report, place, CLASS_INPUT, "only %zu of the chart's 4 corner marks are found",
                     reading->most_marks);
    else
        report_error(report, place, CLASS_INPUT, "the code on the chart cannot be read");
    report_hint(report, "photograph all of what `lut chart` shows, from close by, in focus and "
                        "with no glare");
    return LUT_BAD_INPUT;
}

static bool check_reading(const struct reading *reading, struct place place,
                          struct lut_report *report)
{
    if (reading->design.format != CHART_FORMAT) {
        report_error(report, place, CLASS_INPUT,
                     "the chart is of format %u, and this version reads %d", reading->design.format,
                     CHART_FORMAT);
        report_hint(report, "use a newer liblut, or show the chart again with this one");
        return false;
    }
    for (unsigned cell = 0; cell < CELL_COUNT; cell++) {
        bool too_light = reading->whites[cell] > CLIPPED_WHITE;

        if (too_light || reading->lights[cell] < CLIPPED_BLACK) {
            report_warning(report, place, CLASS_INPUT, "the camera has clipped the %s, which %s",
                           too_light ? "whites" : "blacks",
                           too_light ? "makes greys read too light" : "makes greys unsure");
            report_hint(report, "take it again with %s exposure", too_light ? "less" : "more");
            break;
        }
    }
    return true;
}

/* A PNG that liblut has saved of a simulation says so, and its values are true reflectances. */
static bool is_own_picture(const struct reading *reading, const struct text *contents)
{
    size_t size = contents->size < PNG_HEAD_BYTES ? contents->size : PNG_HEAD_BYTES;

    return reading->design.is_simulated && memmem(contents->data, size, "imulated", 8);
}

static enum lut_status add_samples(struct lut_samples *samples, const struct reading *reading,
                                   double black, double white, struct place place,
                                   struct lut_report *report)
{
    enum lut_status status = LUT_OK;

    for (unsigned cell = 0; cell < CELL_COUNT && status == LUT_OK; cell++) {
        struct sample sample = {.celsius = reading->design.celsius,
                                .is_simulated = reading->design.is_simulated};
        double share = depth_of(reading, cell) / black_depth(reading, layout_cell(cell).centre);

        if (layout_patch(cell) != REFERENCE)
            sample = design_sample(&reading->design, layout_patch(cell));
        else if (cell > 0)
            continue;
        sample.place = place;
        sample.lstar = reflectance_to_lstar(fmin(white * pow(black / white, share), 1));
        status = samples_add(samples, sample, report);
    }
    if (status != LUT_OK)
        return status;
    return samples_add(samples,
                       (struct sample){.from_white = true,
                                       .celsius = reading->design.celsius,
                                       .lstar = reflectance_to_lstar(white),
                                       .place = place,
                                       .is_simulated = reading->design.is_simulated},
                       report);
}

static enum lut_status read_chart(struct lut_samples *samples, struct reading *reading,
                                  const struct text *contents, const struct lut_ink *levels,
                                  struct place place, struct lut_report *report)
{
    for (unsigned cell = 0; cell < CELL_COUNT; cell++)
        measure_cell(reading, cell);
    if (!check_reading(reading, place, report))
        return LUT_BAD_INPUT;
    if (is_own_picture(reading, contents))
        return add_samples(samples, reading, reading->lights[0], reading->whites[0], place, report);

    double black = ink_lstar(levels, 0);
    double white = ink_lstar(levels, 1);

    report_note(report, place, CLASS_INPUT,
                "a photograph has no scale of its own, so black is taken as L* %g and white as %g",
                black, white);
    report_hint(report, "if you know better, give --black and --white");
    return add_samples(samples, reading, lstar_to_reflectance(black), lstar_to_reflectance(white),
                       place, report);
}

enum lut_status samples_read_photo(struct lut_samples *samples, const struct text *contents,
                                   const char *file, const struct lut_ink *levels, double celsius,
                                   struct lut_report *report)
{
    struct place place = PLACE(file, 0);
    struct reading reading = {0};
    struct lut_image *photo = NULL;
    enum lut_status status = image_decode(contents->data, contents->size, file, &photo, report);

    if (status != LUT_OK)
        return status;
    view_begin(&reading.view, photo);
    status = find_chart(&reading, place, report);
    if (!isnan(celsius))
        reading.design.celsius = celsius;
    if (status == LUT_OK)
        status = read_chart(samples, &reading, contents, levels, place, report);
    lut_image_free(photo);
    return status;
}
