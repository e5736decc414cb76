#include "measure_output.h"

#include <math.h>

static const struct {
    const char *label;
    const char *key;
    enum lut_figure figure;
} steps[] = {
    {"power-on", "power_on_ms", LUT_FIGURE_POWER_ON_MS},
    {"transfer", "transfer_ms", LUT_FIGURE_TRANSFER_MS},
    {"refresh", "busy_ms", LUT_FIGURE_BUSY_MS},
    {"power-off", "power_off_ms", LUT_FIGURE_POWER_OFF_MS},
};

#define STEP_COUNT (sizeof(steps) / sizeof(steps[0]))

static double mean(const struct lut_measurement *measurement, size_t point, enum lut_figure figure)
{
    return lut_measurement_statistic(measurement, point, figure, LUT_STATISTIC_MEAN);
}

static bool is_sweep(const struct lut_measurement *measurement)
{
    return *lut_measurement_sweep_name(measurement) != '\0';
}

static void print_spread(FILE *out, const struct lut_measurement *measurement, size_t point,
                         enum lut_figure figure)
{
    double margin = lut_measurement_statistic(measurement, point, figure, LUT_STATISTIC_MARGIN);

    fprintf(out, " %10.2f", mean(measurement, point, figure));
    if (isnan(margin))
        fprintf(out, " %9s %9s\n", "-", "-");
    else
        fprintf(out, " %9.2f %9.2f\n",
                lut_measurement_statistic(measurement, point, figure, LUT_STATISTIC_STDDEV),
                margin);
}

static void print_points(FILE *out, const struct lut_measurement *measurement)
{
    fprintf(out, "%-10s %8s %12s %10s %9s %10s\n", lut_measurement_sweep_name(measurement),
            "frames", "predicted ms", "refresh ms", "deviation", "95 % ±");
    for (size_t i = 0; i < lut_measurement_point_count(measurement); i++) {
        fprintf(out, "%-10g %8.0f %12.2f", lut_measurement_point_value(measurement, i),
                mean(measurement, i, LUT_FIGURE_FRAMES),
                mean(measurement, i, LUT_FIGURE_PREDICTED_MS));
        print_spread(out, measurement, i, LUT_FIGURE_BUSY_MS);
    }
    fputc('\n', out);
}

static void print_steps(FILE *out, const struct lut_measurement *measurement)
{
    fprintf(out, "%-10s %10s %9s %10s\n", "step", "mean ms", "deviation", "95 % ±");
    for (size_t i = 0; i < STEP_COUNT; i++) {
        if ((is_sweep(measurement) && steps[i].figure == LUT_FIGURE_BUSY_MS) ||
            isnan(mean(measurement, LUT_ALL_POINTS, steps[i].figure)))
            continue;
        fprintf(out, "%-10s", steps[i].label);
        print_spread(out, measurement, LUT_ALL_POINTS, steps[i].figure);
    }
    fputc('\n', out);
}

static void print_fitted(FILE *out, const char *label, double value_ms, double margin_ms)
{
    fprintf(out, "%-14s %.3f", label, value_ms);
    if (!isnan(margin_ms))
        fprintf(out, " ± %.3f", margin_ms);
    fputs(" ms", out);
}

static void print_period(FILE *out, const struct lut_measurement *measurement)
{
    double frame_ms = lut_measurement_period(measurement, LUT_PERIOD_FRAME_MS);

    if (isnan(frame_ms))
        return;
    print_fitted(out, "frame period", frame_ms,
                 lut_measurement_period(measurement, LUT_PERIOD_FRAME_MARGIN_MS));
    fprintf(out, ", or %.2f Hz; nominal %.3f ms\n", 1000 / frame_ms,
            lut_measurement_period(measurement, LUT_PERIOD_NOMINAL_FRAME_MS));
    print_fitted(out, "fixed overhead", lut_measurement_period(measurement, LUT_PERIOD_OVERHEAD_MS),
                 lut_measurement_period(measurement, LUT_PERIOD_OVERHEAD_MARGIN_MS));
    fputc('\n', out);
}

void measurement_print(FILE *out, const struct lut_measurement *measurement, bool simulated)
{
    size_t runs = lut_measurement_run_count(measurement);
    double predicted_ms = mean(measurement, LUT_ALL_POINTS, LUT_FIGURE_PREDICTED_MS);
    double busy_ms = mean(measurement, LUT_ALL_POINTS, LUT_FIGURE_BUSY_MS);
    double celsius = mean(measurement, LUT_ALL_POINTS, LUT_FIGURE_CELSIUS);
    double net_volt_ms = lut_measurement_figure(measurement, runs - 1, LUT_FIGURE_NET_VOLT_MS);

    fprintf(out, "%zu run%s%s\n\n", runs, runs == 1 ? "" : "s",
            simulated ? ", simulated on a virtual panel" : "");
    if (is_sweep(measurement))
        print_points(out, measurement);
    print_steps(out, measurement);
    if (!is_sweep(measurement))
        fprintf(out, "%-14s %.2f ms; the refresh took %.1f %% of that\n", "predicted", predicted_ms,
                100 * busy_ms / predicted_ms);
    print_period(out, measurement);
    if (isnan(celsius))
        fprintf(out, "%-14s no read-back\n", "temperature");
    else
        fprintf(out, "%-14s %.1f °C\n", "temperature", celsius);
    if (fabs(net_volt_ms) >= 1)
        fprintf(out, "%-14s %+.0f V·ms built up\n", "imbalance", net_volt_ms);
}

/* Each of these takes over `object`, and returns it or else NULL. */
static json_t *with(json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value) == 0)
        return object;
    json_decref(object);
    return NULL;
}

static json_t *with_spread(json_t *object, const struct lut_measurement *measurement, size_t point,
                           enum lut_figure figure)
{
    static const char *const keys[] = {
        [LUT_STATISTIC_MEAN] = "mean_ms",
        [LUT_STATISTIC_STDDEV] = "stddev_ms",
        [LUT_STATISTIC_MARGIN] = "ci95_ms",
    };

    for (enum lut_statistic i = LUT_STATISTIC_MEAN; i <= LUT_STATISTIC_MARGIN; i++)
        object = with(object, keys[i],
                      json_figure(lut_measurement_statistic(measurement, point, figure, i)));
    return object;
}

static json_t *with_refresh(json_t *object, const struct lut_measurement *measurement, size_t point)
{
    object = with(object, "predicted_ms",
                  json_figure(mean(measurement, point, LUT_FIGURE_PREDICTED_MS)));
    return with_spread(object, measurement, point, LUT_FIGURE_BUSY_MS);
}

static json_t *run_json(const struct lut_measurement *measurement, size_t run)
{
    size_t point = run / lut_measurement_repeat(measurement);
    json_t *object = json_pack(
        "{s:o, s:o, s:I, s:o}", "temperature_c",
        json_figure(lut_measurement_figure(measurement, run, LUT_FIGURE_CELSIUS)), "predicted_ms",
        json_figure(lut_measurement_figure(measurement, run, LUT_FIGURE_PREDICTED_MS)), "frames",
        (json_int_t)lut_measurement_figure(measurement, run, LUT_FIGURE_FRAMES), "net_volt_ms",
        json_figure(lut_measurement_figure(measurement, run, LUT_FIGURE_NET_VOLT_MS)));

    for (size_t i = 0; i < STEP_COUNT; i++)
        object = with(object, steps[i].key,
                      json_figure(lut_measurement_figure(measurement, run, steps[i].figure)));
    if (is_sweep(measurement))
        object =
            with(object, "value", json_figure(lut_measurement_point_value(measurement, point)));
    return object;
}

static json_t *point_json(const struct lut_measurement *measurement, size_t point)
{
    return with_refresh(
        json_pack("{s:o}", "value", json_figure(lut_measurement_point_value(measurement, point))),
        measurement, point);
}

static json_t *list_json(const struct lut_measurement *measurement, size_t count,
                         json_t *(*item)(const struct lut_measurement *measurement, size_t index))
{
    json_t *list = json_array();

    for (size_t i = 0; list && i < count; i++) {
        if (json_array_append_new(list, item(measurement, i)) != 0) {
            json_decref(list);
            return NULL;
        }
    }
    return list;
}

static json_t *period_json(const struct lut_measurement *measurement)
{
    static const char *const keys[] = {
        [LUT_PERIOD_FRAME_MS] = "frame_ms",
        [LUT_PERIOD_FRAME_MARGIN_MS] = "frame_ci95_ms",
        [LUT_PERIOD_OVERHEAD_MS] = "overhead_ms",
        [LUT_PERIOD_OVERHEAD_MARGIN_MS] = "overhead_ci95_ms",
        [LUT_PERIOD_NOMINAL_FRAME_MS] = "nominal_frame_ms",
    };
    json_t *object;

    if (isnan(lut_measurement_period(measurement, LUT_PERIOD_FRAME_MS)))
        return json_null();
    object = json_object();
    for (enum lut_period i = LUT_PERIOD_FRAME_MS; i <= LUT_PERIOD_NOMINAL_FRAME_MS; i++)
        object = with(object, keys[i], json_figure(lut_measurement_period(measurement, i)));
    return object;
}

json_t *measurement_json(const struct lut_measurement *measurement, bool simulated)
{
    json_t *object =
        with_refresh(json_pack("{s:b}", "simulated", simulated), measurement, LUT_ALL_POINTS);
    json_t *times = json_object();

    for (size_t i = 0; i < STEP_COUNT; i++)
        times = with(times, steps[i].label,
                     with_spread(json_object(), measurement, LUT_ALL_POINTS, steps[i].figure));
    object = with(object, "steps", times);
    if (is_sweep(measurement)) {
        object = with(object, "sweep", json_text(lut_measurement_sweep_name(measurement)));
        object = with(object, "points",
                      list_json(measurement, lut_measurement_point_count(measurement), point_json));
    }
    object = with(object, "fit", period_json(measurement));
    return with(object, "runs",
                list_json(measurement, lut_measurement_run_count(measurement), run_json));
}
