/* A measurement as CSV, and as a plot. */
#include "device/measure/measurement.h"

#include "base/array.h"
#include "plot/xy.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define CSV_FORMAT 1

static const struct column {
    const char *name;
    enum lut_figure figure;
    int decimals;
} columns[] = {
    {"frames", LUT_FIGURE_FRAMES, 0},           {"predicted_ms", LUT_FIGURE_PREDICTED_MS, 3},
    {"busy_ms", LUT_FIGURE_BUSY_MS, 3},         {"power_on_ms", LUT_FIGURE_POWER_ON_MS, 3},
    {"transfer_ms", LUT_FIGURE_TRANSFER_MS, 3}, {"power_off_ms", LUT_FIGURE_POWER_OFF_MS, 3},
    {"temperature_c", LUT_FIGURE_CELSIUS, 3},   {"net_volt_ms", LUT_FIGURE_NET_VOLT_MS, 1},
};

static bool names_a_column(const char *name)
{
    for (size_t i = 0; i < ARRAY_SIZE(columns); i++)
        if (strcmp(name, columns[i].name) == 0)
            return true;
    return strcmp(name, "run") == 0 || strcmp(name, "simulated") == 0 ||
           strcmp(name, "format") == 0;
}

/* A name that lut_waveform_set() has taken is a plain word, and needs no quotes. */
static void write_heading(struct text *csv, const struct lut_measurement *measurement)
{
    const char *name = measurement->run_count ? measurement->sweep_name : "";

    text_puts(csv, "run");
    if (*name)
        text_printf(csv, ",%s%s", names_a_column(name) ? "sweep_" : "", name);
    for (size_t i = 0; i < ARRAY_SIZE(columns); i++)
        text_printf(csv, ",%s", columns[i].name);
    text_puts(csv, ",simulated,format\n");
}

static void write_row(struct text *csv, const struct lut_measurement *measurement, size_t run)
{
    text_printf(csv, "%zu", run + 1);
    if (*measurement->sweep_name)
        text_printf(csv, ",%.15g",
                    lut_measurement_point_value(measurement, run / measurement->repeat));
    for (size_t i = 0; i < ARRAY_SIZE(columns); i++) {
        double value = lut_measurement_figure(measurement, run, columns[i].figure);

        text_putc(csv, ',');
        if (!isnan(value))
            text_printf(csv, "%.*f", columns[i].decimals, value);
    }
    text_printf(csv, ",%s,%d\n", measurement->simulated ? "true" : "false", CSV_FORMAT);
}

enum lut_status lut_measurement_csv(const struct lut_measurement *measurement, size_t first_run,
                                    char **text, struct lut_report *report)
{
    struct text csv = {0};

    if (first_run == 0)
        write_heading(&csv, measurement);
    for (size_t run = first_run; run < measurement->run_count; run++)
        write_row(&csv, measurement, run);
    return text_finish(&csv, text, NULL, report);
}

struct curves {
    double *x, *busy_ms, *margin_ms, *predicted_ms;
    size_t count;
};

static void fill_from_points(struct curves *curves, const struct lut_measurement *measurement)
{
    for (size_t i = 0; i < curves->count; i++) {
        double margin_ms =
            lut_measurement_statistic(measurement, i, LUT_FIGURE_BUSY_MS, LUT_STATISTIC_MARGIN);

        curves->x[i] = lut_measurement_point_value(measurement, i);
        curves->busy_ms[i] =
            lut_measurement_statistic(measurement, i, LUT_FIGURE_BUSY_MS, LUT_STATISTIC_MEAN);
        curves->margin_ms[i] = isnan(margin_ms) ? 0 : margin_ms;
        curves->predicted_ms[i] =
            lut_measurement_statistic(measurement, i, LUT_FIGURE_PREDICTED_MS, LUT_STATISTIC_MEAN);
    }
}

static void fill_from_runs(struct curves *curves, const struct lut_measurement *measurement)
{
    for (size_t i = 0; i < curves->count; i++) {
        curves->x[i] = (double)(i + 1);
        curves->busy_ms[i] = lut_measurement_figure(measurement, i, LUT_FIGURE_BUSY_MS);
        curves->predicted_ms[i] = lut_measurement_figure(measurement, i, LUT_FIGURE_PREDICTED_MS);
    }
}

static enum lut_status draw(const struct lut_measurement *measurement, const struct curves *curves,
                            enum lut_plot_format format, char **data, size_t *size,
                            struct lut_report *report)
{
    bool is_sweep = *measurement->sweep_name;
    bool has_margins = is_sweep && measurement->repeat > 1;
    const struct xy_series series[] = {
        {measurement->simulated ? "simulated" : "measured", XY_POINTS, curves->x, curves->busy_ms,
         has_margins ? curves->margin_ms : NULL, curves->count},
        {"predicted", XY_DASHES, curves->x, curves->predicted_ms, NULL, curves->count},
    };
    const struct xy_panel panel = {
        .x_label = is_sweep ? measurement->sweep_name : "run",
        .y_label = "BUSY time (ms)",
        .series = series,
        .series_count = ARRAY_SIZE(series),
    };
    const struct xy_chart chart = {
        .title = measurement->title,
        .caption = measurement->simulated ? "simulated: a virtual panel, not a measurement" : NULL,
        .panels = &panel,
        .panel_count = 1,
    };

    return xy_render(&chart, format, data, size, report);
}

enum lut_status lut_measurement_plot(const struct lut_measurement *measurement,
                                     enum lut_plot_format format, char **data, size_t *size,
                                     struct lut_report *report)
{
    bool is_sweep = *measurement->sweep_name;
    size_t count = is_sweep ? measurement->point_count : measurement->run_count;
    struct curves curves;
    double *values;
    enum lut_status status;

    *data = NULL;
    if (measurement->run_count == 0) {
        report_error(report, NOWHERE, CLASS_USAGE, "there are no runs to plot");
        return LUT_BAD_INPUT;
    }
    values = calloc(4 * count, sizeof(*values));
    if (!values)
        return report_no_memory(report);
    curves = (struct curves){values, values + count, values + 2 * count, values + 3 * count, count};
    if (is_sweep)
        fill_from_points(&curves, measurement);
    else
        fill_from_runs(&curves, measurement);
    status = draw(measurement, &curves, format, data, size, report);
    free(values);
    return status;
}
