#include "deliver.h"
#include "diagnostics.h"
#include "hardware.h"
#include "ink_flag.h"
#include "load.h"

#include <lut/chart.h>

#include <math.h>
#include <string.h>

static const struct flag chart_flags[] = {
    {"csv", 0, "OUT", "Save a row for each patch, to fill in with a meter's readings"},
    {"longest", 0, "MS", "The longest pulse at full voltage (default: from the ink model)"},
    {"temperature", 0, "C", "The panel's temperature, in place of the sensor's reading"},
    {"ink", 0, "INK", "Choose the pulses by this model, not by the uncalibrated default"},
    {NULL},
};

struct job {
    struct hardware hardware; /* Has no device if the chart is only saved. */
    struct lut_panel *panel;
    struct lut_ink *ink;
    struct lut_chart *chart;
    double celsius;
};

static enum lut_status check_flags(const struct call *call)
{
    if (!call_has(call, "panel")) {
        usage_error("the panel is not known");
        usage_hint("give --panel ID; `lut list panels` names them");
        return LUT_BAD_INPUT;
    }
    if (output_ends_with(call, ".png") && !call_has(call, "ink") &&
        strstr(call_value(call, "device", ""), "ink=")) {
        usage_error("-o saves what --ink predicts, and not what the device shows");
        usage_hint("add png=FILE to the virtual device's keys, or give --ink");
        return LUT_BAD_INPUT;
    }
    return LUT_OK;
}

static enum lut_status open_device(struct call *call, struct job *job)
{
    enum lut_status status = hardware_open(call, job->panel, &job->hardware);

    if (status != LUT_OK || !isnan(job->celsius))
        return status;
    status = lut_device_temperature(job->hardware.device, &job->celsius, call->report);
    if (status == LUT_DEVICE_ERROR) {
        diagnostics_flush(call->report);
        usage_hint(
            "a chart needs the temperature: if the panel cannot be read, give --temperature");
    }
    return status;
}

static enum lut_status plan(struct call *call, struct job *job)
{
    bool only_saves = !call_has(call, "device") && (call->out != stdout || call_has(call, "csv"));
    double longest_ms = NAN;

    if (check_flags(call) != LUT_OK || !load_temperature(call, &job->celsius) ||
        !call_number(call, "longest", 1, 60000, &longest_ms))
        return LUT_BAD_INPUT;

    enum lut_status status = load_ink(call, &job->ink);

    if (status == LUT_OK)
        status = lut_panel_open(call_value(call, "panel", NULL), &job->panel, call->report);
    if (status == LUT_OK && !only_saves)
        status = open_device(call, job);
    if (status != LUT_OK)
        return status;
    if (isnan(job->celsius))
        job->celsius = LUT_INK_CELSIUS;
    return lut_chart_new(job->panel, job->ink, job->celsius, longest_ms, &job->chart, call->report);
}

static enum lut_status deliver_form(struct call *call, const char *path, const struct job *job)
{
    char *csv = NULL;
    size_t size = 0;
    enum lut_status status = lut_chart_to_csv(job->chart, &csv, &size, call->report);

    if (status == LUT_OK)
        status = deliver(call, path, csv, size);
    lut_free(csv);
    return status;
}

static enum lut_status deliver_picture(struct call *call, const struct job *job)
{
    struct lut_image *image = NULL;
    enum lut_status status = lut_chart_predict(job->chart, job->ink, &image, call->report);

    if (status == LUT_OK)
        status = deliver_prediction(call, NULL, image, lut_ink_label(job->ink));
    lut_image_free(image);
    return status;
}

static enum lut_status summarise(struct call *call, const struct job *job)
{
    const struct lut_device *device = job->hardware.device;
    bool is_real = device && !lut_device_is_simulated(device);

    if (strcmp(call_value(call, "csv", ""), "-") == 0)
        return LUT_OK;
    if (call_has(call, "json"))
        return deliver_json_aside(call, json_pack("{s:b, s:b, s:o, s:s}", "shown", device != NULL,
                                                  "simulated", !is_real, "temperature_c",
                                                  json_figure(job->celsius), "ink",
                                                  lut_ink_label(job->ink)));
    printf("chart for %.1f °C; ink model: %s\n", job->celsius, lut_ink_label(job->ink));
    if (output_ends_with(call, ".png"))
        puts("The saved picture is simulated: it shows that model, and no panel.");
    if (device)
        printf("The chart is on the panel%s, which is DC-balanced.\n",
               hardware_mark(&job->hardware));
    if (is_real)
        puts("Photograph it with no glare, then run `lut fit PHOTO -o ink.xml`.");
    return LUT_OK;
}

static enum lut_status run(struct call *call)
{
    struct job job = {0};
    enum lut_status status = plan(call, &job);

    diagnostics_flush(call->report);
    if (status == LUT_OK && call_has(call, "csv"))
        status = deliver_form(call, call_value(call, "csv", NULL), &job);
    if (status == LUT_OK && output_ends_with(call, ".png"))
        status = deliver_picture(call, &job);
    else if (status == LUT_OK && call->out != stdout)
        status = deliver_form(call, NULL, &job);
    if (status == LUT_OK && job.hardware.device)
        status = lut_chart_show(job.chart, job.hardware.device, call->report);
    if (status == LUT_OK)
        status = summarise(call, &job);
    status = hardware_close(call, &job.hardware, status);
    lut_chart_free(job.chart);
    lut_ink_free(job.ink);
    lut_panel_free(job.panel);
    return status;
}

const struct command command_chart = {
    .name = "chart",
    .section = COMMANDS_TUNING,
    .summary = "Show a calibration chart, to photograph for `lut fit`",
    .arguments = "",
    .description =
        "Shows 36 patches, each driven from black or from white by one pulse of its own length and "
        "voltage, with black and white references, corner marks, and a code that holds the "
        "chart's settings. Red ink is not modelled.\n\n"
        "It takes four updates, with the panel's rest rule between them. Every pass is "
        "DC-balanced, so the panel is too, even if the run is interrupted.\n\n"
        "-o FILE.png saves the chart as the ink model predicts it; any other -o is like --csv. "
        "With either, and no --device, the chart is not shown.",
    .examples = "lut chart --panel waveshare-2in13-v4 --device virtual:png=chart.png\n"
                "lut chart --panel waveshare-2in13-v4 --temperature 20 --csv patches.csv\n",
    .flags = {panel_flags, device_flags, chart_flags, sensor_flags, update_flags, json_flags,
              output_flags},
    .run = run,
};
