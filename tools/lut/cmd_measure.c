#include "diagnostics.h"
#include "hardware.h"
#include "load.h"
#include "measure_output.h"
#include "pictures.h"

#include <lut/host.h>

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define DEFAULT_REPEAT 3
#define BAR_WIDTH 30

static const struct flag measure_flags[] = {
    {"repeat", 0, "N", "Refreshes to time: by default 3, or 1 for each value of a sweep"},
    {"sweep", 0, "NAME=FROM:TO:STEP", "Step a param, or a setting such as vcom or hz"},
    {"csv", 0, "OUT", "Write a row for each run as soon as it ends"},
    {"plot", 0, "OUT", "Plot the refresh times, as .svg, .png, .pdf or .txt"},
    {NULL},
};

/* Returns what follows the number and the character `end`, or NULL. */
static const char *scan_number(const char *text, char end, double *number)
{
    char *rest;

    if (!text)
        return NULL;
    *number = strtod(text, &rest);
    return rest != text && *rest == end ? rest + 1 : NULL;
}

static enum lut_status plan_sweep(struct call *call, const char *text,
                                  struct lut_measurement *measurement)
{
    const char *equals = strchr(text, '=');
    double from = 0;
    double to = 0;
    double step = 0;
    char *name;
    enum lut_status status;

    if (call_value_at(call, "sweep", 1))
        return usage_error("only one --sweep can be given");
    if (!equals ||
        !scan_number(scan_number(scan_number(equals + 1, ':', &from), ':', &to), '\0', &step)) {
        usage_error("--sweep cannot take \"%s\"", text);
        usage_hint("write NAME=FROM:TO:STEP, as in drive=10:30:5");
        return LUT_BAD_INPUT;
    }
    name = strndup(text, (size_t)(equals - text));
    if (!name)
        return LUT_NO_MEMORY;
    status = lut_measurement_set_sweep(measurement, name, from, to, step, call->report);
    free(name);
    return status;
}

static enum lut_status plan(struct call *call, struct lut_measurement *measurement)
{
    const char *sweep = call_value(call, "sweep", NULL);
    long repeat = sweep ? 1 : DEFAULT_REPEAT;
    enum lut_status status;

    if (!call_integer(call, "repeat", 1, 100000, &repeat))
        return LUT_BAD_INPUT;
    status = lut_measurement_set_repeat(measurement, (size_t)repeat, call->report);
    return status == LUT_OK && sweep ? plan_sweep(call, sweep, measurement) : status;
}

struct progress {
    struct call *call;
    struct hardware *hardware;
    struct journal csv;
};

static void draw_bar(struct hardware *hardware, const struct lut_measurement *measurement)
{
    size_t done = lut_measurement_run_count(measurement);
    size_t total = lut_measurement_point_count(measurement) * lut_measurement_repeat(measurement);
    char bar[BAR_WIDTH + 1] = "";
    char line[sizeof(hardware->progress)];

    for (size_t i = 0; i < BAR_WIDTH; i++)
        bar[i] = i < done * BAR_WIDTH / total ? '#' : '.';
    snprintf(line, sizeof(line), "[%s] %zu/%zu", bar, done, total);
    hardware_show_progress(hardware, line);
}

static enum lut_status after_run(const struct lut_measurement *measurement, void *context)
{
    struct progress *progress = context;
    size_t run = lut_measurement_run_count(measurement) - 1;
    char *row = NULL;
    enum lut_status status = LUT_OK;

    if (progress->csv.path)
        status = lut_measurement_csv(measurement, run, &row, progress->call->report);
    if (row && !journal_write(&progress->csv, row))
        status = LUT_BAD_INPUT;
    lut_free(row);

    /* Someone who is watching should not learn of a warning only after an hour's sweep. */
    if (run == 0 && isatty(STDERR_FILENO)) {
        hardware_show_progress(progress->hardware, "");
        diagnostics_flush(progress->call->report);
    }
    draw_bar(progress->hardware, measurement);
    return status;
}

static enum lut_status make_runs(struct call *call, struct lut_measurement *measurement,
                                 struct hardware *hardware, const struct lut_waveform *waveform)
{
    struct progress progress = {call, hardware, {.path = call_value(call, "csv", NULL)}};
    struct pictures pictures;
    enum lut_status status =
        pictures_load(call, lut_device_panel(hardware->device), waveform, "transitions", &pictures);
    enum lut_status closed;

    lut_measurement_set_pictures(measurement, pictures.next, pictures.previous);
    lut_measurement_set_progress(measurement, after_run, &progress);
    if (status == LUT_OK) {
        draw_bar(hardware, measurement);
        status = lut_measure(measurement, hardware->device, waveform, call->report);
        hardware_show_progress(hardware, "");
    }
    pictures_release(&pictures);
    closed = journal_close(&progress.csv);
    return status == LUT_OK ? closed : status;
}

static enum lut_status print(struct call *call, const struct lut_measurement *measurement,
                             bool simulated)
{
    if (call_has(call, "json"))
        return call_print_json(call, measurement_json(measurement, simulated));
    measurement_print(call->out, measurement, simulated);
    return LUT_OK;
}

static enum lut_status save_plot(struct call *call, const struct lut_measurement *measurement,
                                 const char *path, enum lut_plot_format format)
{
    char *data;
    size_t size;
    enum lut_status status = lut_measurement_plot(measurement, format, &data, &size, call->report);

    if (status == LUT_OK)
        status = lut_save(path, data, size, call->report);
    lut_free(data);
    return status;
}

static enum lut_status run(struct call *call)
{
    const char *plot_path = call_value(call, "plot", NULL);
    enum lut_plot_format plot_format = LUT_PLOT_TEXT;
    struct lut_measurement *measurement = lut_measurement_new();
    struct lut_waveform *waveform = NULL;
    struct hardware hardware = {0};
    enum lut_status status = measurement ? plan(call, measurement) : LUT_NO_MEMORY;

    if (status == LUT_OK && plot_path)
        status = lut_plot_format_find(plot_path, &plot_format, call->report);
    if (status == LUT_OK)
        status = load_waveform(call, call->arguments[0], &waveform);
    if (status == LUT_OK)
        status = hardware_open(call, lut_waveform_panel(waveform), &hardware);
    if (status == LUT_OK)
        status = make_runs(call, measurement, &hardware, waveform);
    if (status == LUT_OK) {
        diagnostics_flush(call->report);
        status = print(call, measurement, lut_device_is_simulated(hardware.device));
        /* The figures took long to get, and should outlive a plot that fails. */
        call->keep_output = status == LUT_OK;
    }
    status = hardware_close(call, &hardware, status);
    if (status == LUT_OK && plot_path)
        status = save_plot(call, measurement, plot_path, plot_format);
    lut_waveform_free(waveform);
    lut_measurement_free(measurement);
    return status;
}

const struct command command_measure = {
    .name = "measure",
    .section = COMMANDS_PANEL,
    .summary = "Time a panel's refreshes",
    .arguments = "FILE",
    .description =
        "Uploads the waveform several times, and gives the time of power-on, transfer, refresh and "
        "power-off, each with its deviation and 95 % confidence interval, and the temperature. The "
        "safeguards are those of `lut upload`.\n\n"
        "From a sweep that changes the number of frames it fits this unit's true frame period and "
        "fixed overhead. If the time does not follow the table, it says that the chip is not "
        "running it.",
    .examples = "lut measure partial.xml --panel waveshare-2in13-v4 --repeat 5\n"
                "lut measure partial.xml --device virtual:clock=0.98 --sweep drive=10:30:5 --csv "
                "times.csv --plot times.svg\n",
    .min_arguments = 1,
    .max_arguments = 1,
    .flags = {device_flags, measure_flags, picture_flags, update_flags, temperature_flags,
              sensor_flags, set_flags, import_flags, json_flags, output_flags},
    .run = run,
};
