/* Planning a measurement, and making its runs. */
#include "device/measure/measurement.h"

#include "base/array.h"
#include "device/update.h"
#include "image/image.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MAX_RUNS_AT_A_POINT 100000
#define MAX_POINTS 1000

/* Steps such as 0.1 are inexact, and should still reach the end of a sweep and read as written. */
#define SWEEP_GRAIN 1e9

struct lut_measurement *lut_measurement_new(void)
{
    struct lut_measurement *measurement = malloc(sizeof(*measurement));

    if (measurement)
        *measurement =
            (struct lut_measurement){.repeat = 1, .sweep_name = "", .point_count = 1, .title = ""};
    return measurement;
}

void lut_measurement_free(struct lut_measurement *measurement)
{
    if (!measurement)
        return;
    free(measurement->figures);
    arena_release(&measurement->arena);
    free(measurement);
}

enum lut_status lut_measurement_set_repeat(struct lut_measurement *measurement, size_t repeat,
                                           struct lut_report *report)
{
    if (repeat < 1 || repeat > MAX_RUNS_AT_A_POINT) {
        report_error(report, NOWHERE, CLASS_USAGE, "a measurement takes 1 to %d runs, not %zu",
                     MAX_RUNS_AT_A_POINT, repeat);
        return LUT_BAD_INPUT;
    }
    measurement->repeat = repeat;
    measurement->run_count = 0;
    return LUT_OK;
}

enum lut_status lut_measurement_set_sweep(struct lut_measurement *measurement, const char *name,
                                          double from, double to, double step,
                                          struct lut_report *report)
{
    double steps = floor(fabs((to - from) / step) + 1 / SWEEP_GRAIN);

    if (!*name || !isfinite(step) || !(steps < MAX_POINTS)) {
        report_error(report, NOWHERE, CLASS_USAGE,
                     "cannot sweep \"%s\" from %g to %g in steps of %g", name, from, to, step);
        report_hint(report, "a sweep has a name, a step that is not 0, and at most %d values",
                    MAX_POINTS);
        return LUT_BAD_INPUT;
    }
    name = arena_strdup(&measurement->arena, name);
    if (!name)
        return report_no_memory(report);
    measurement->sweep_name = name;
    measurement->sweep_from = from;
    measurement->sweep_step = copysign(step, to - from);
    measurement->point_count = (size_t)steps + 1;
    measurement->run_count = 0;
    return LUT_OK;
}

void lut_measurement_set_pictures(struct lut_measurement *measurement,
                                  const struct lut_image *picture, const struct lut_image *other)
{
    measurement->pictures[0] = picture;
    measurement->pictures[1] = other;
}

void lut_measurement_set_progress(struct lut_measurement *measurement, lut_run_fn *progress,
                                  void *context)
{
    measurement->progress = progress;
    measurement->progress_context = context;
}

const char *lut_measurement_sweep_name(const struct lut_measurement *measurement)
{
    return measurement->sweep_name;
}

size_t lut_measurement_point_count(const struct lut_measurement *measurement)
{
    return measurement->point_count;
}

double lut_measurement_point_value(const struct lut_measurement *measurement, size_t point)
{
    double value = measurement->sweep_from + (double)point * measurement->sweep_step;

    if (!*measurement->sweep_name || point >= measurement->point_count)
        return NAN;
    return round(value * SWEEP_GRAIN) / SWEEP_GRAIN + 0.0;
}

size_t lut_measurement_repeat(const struct lut_measurement *measurement)
{
    return measurement->repeat;
}

size_t lut_measurement_run_count(const struct lut_measurement *measurement)
{
    return measurement->run_count;
}

double lut_measurement_figure(const struct lut_measurement *measurement, size_t run,
                              enum lut_figure figure)
{
    if (run >= measurement->run_count || (unsigned)figure >= FIGURE_COUNT)
        return NAN;
    return measurement->figures[run * FIGURE_COUNT + figure];
}

/* The waveform as it is at one point, ready to show. */
static enum lut_status admit_point(const struct lut_measurement *measurement,
                                   const struct lut_device *device,
                                   const struct lut_waveform *waveform, size_t point,
                                   struct lut_waveform **admitted, struct lut_report *report)
{
    struct lut_waveform *changed;
    struct text value = {0};
    enum lut_status status;

    if (!*measurement->sweep_name)
        return update_admit(device, waveform, admitted, report);

    *admitted = NULL;
    text_printf(&value, "%.15g", lut_measurement_point_value(measurement, point));
    status = lut_waveform_copy(waveform, &changed, report);
    if (status == LUT_OK)
        status = value.failed
                     ? report_no_memory(report)
                     : lut_waveform_set(changed, measurement->sweep_name, value.data, report);
    if (status == LUT_OK)
        status = update_admit(device, changed, admitted, report);
    if (status == LUT_FAILED)
        report_note(report, waveform_place(waveform, 0), CLASS_USAGE, "that is with %s=%s",
                    measurement->sweep_name, text_string(&value));
    lut_waveform_free(changed);
    text_release(&value);
    return status;
}

static enum lut_status record_run(struct lut_measurement *measurement,
                                  const struct lut_device *device, struct lut_report *report)
{
    double *figures = array_reserve(measurement->figures, &measurement->run_capacity,
                                    measurement->run_count + 1, sizeof(device->figures));

    if (!figures)
        return report_no_memory(report);
    measurement->figures = figures;
    memcpy(&figures[measurement->run_count++ * FIGURE_COUNT], device->figures,
           sizeof(device->figures));
    if (!measurement->progress)
        return LUT_OK;
    return measurement->progress(measurement, measurement->progress_context);
}

static enum lut_status run_point(struct lut_measurement *measurement, struct lut_device *device,
                                 const struct lut_waveform *admitted,
                                 const struct lut_image *const pictures[2],
                                 struct lut_report *report)
{
    enum lut_status status = LUT_OK;

    for (size_t i = 0; i < measurement->repeat && status == LUT_OK; i++) {
        struct update update = {
            .waveform = admitted,
            .picture = pictures[measurement->run_count % 2],
            .is_measured = true,
        };

        status = update_run(device, &update, report);
        if (status == LUT_OK)
            status = record_run(measurement, device, report);
    }
    return status;
}

/* With no pictures it only checks, so that an hour's sweep cannot fail at its last value. */
static enum lut_status visit_points(struct lut_measurement *measurement, struct lut_device *device,
                                    const struct lut_waveform *waveform,
                                    const struct lut_image *const pictures[2],
                                    struct lut_report *report)
{
    enum lut_status status = LUT_OK;

    for (size_t point = 0; point < measurement->point_count && status == LUT_OK; point++) {
        struct lut_waveform *admitted;

        status =
            admit_point(measurement, device, waveform, point, &admitted, pictures ? NULL : report);
        if (status == LUT_OK && pictures)
            status = run_point(measurement, device, admitted, pictures, report);
        lut_waveform_free(admitted);
    }
    return status;
}

enum lut_status lut_measure(struct lut_measurement *measurement, struct lut_device *device,
                            const struct lut_waveform *waveform, struct lut_report *report)
{
    const struct lut_panel *panel = device->panel;
    const struct lut_image *pictures[2] = {measurement->pictures[0], measurement->pictures[1]};
    struct lut_image *drawn[2] = {NULL, NULL};
    const char *title = arena_printf(&measurement->arena, "%s on %s", waveform->name, panel->id);
    enum lut_status status;

    if (!title)
        return report_no_memory(report);
    measurement->title = title;
    measurement->simulated = lut_device_is_simulated(device);
    measurement->run_count = 0;

    status = visit_points(measurement, device, waveform, NULL, report);
    if (status == LUT_OK && !pictures[0])
        status = lut_pattern_draw("transitions", panel->width, panel->height,
                                  lut_waveform_greys(waveform), lut_waveform_shows_red(waveform),
                                  &drawn[0], &drawn[1], report);
    else if (status == LUT_OK && !pictures[1])
        status = image_new(panel->width, panel->height, NULL, &drawn[1], report);
    for (size_t i = 0; i < 2; i++)
        pictures[i] = drawn[i] ? drawn[i] : pictures[i];
    if (status == LUT_OK)
        status = visit_points(measurement, device, waveform, pictures, report);
    lut_image_free(drawn[0]);
    lut_image_free(drawn[1]);
    return status;
}
