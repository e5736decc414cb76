#include "deliver.h"
#include "diagnostics.h"
#include "load.h"

#include <lut/plot.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define MAX_MS 1e12

static const struct flag plot_flags[] = {
    {"format", 'f', "FORMAT", "Draw as svg, png, pdf or txt, whatever the output is called",
     "svg png pdf txt"},
    {"bands", 0, NULL, "Overlay every temperature band"},
    {"from", 0, "MS", "Start the time axis here"},
    {"to", 0, "MS", "End the time axis here"},
    {"title", 0, "TEXT", "Replace the title; an empty one leaves the heading out"},
    {"width", 0, "COLUMNS", "Draw text this wide, not as wide as the terminal"},
    {NULL},
};

static enum lut_status choose_format(struct call *call, enum lut_plot_format *format)
{
    const char *output = call_value(call, "output", "-");
    bool to_stdout = strcmp(output, "-") == 0;
    enum lut_status status = lut_plot_format_find(
        call_value(call, "format", to_stdout ? "txt" : output), format, call->report);

    if (status != LUT_OK || !to_stdout || !(isatty(STDOUT_FILENO) || call_has(call, "json")))
        return status;
    if (*format == LUT_PLOT_PNG || *format == LUT_PLOT_PDF)
        return usage_error("this format is not text: name a file with -o");
    return LUT_OK;
}

static enum lut_status configure(struct call *call, struct lut_plot *plot)
{
    const char *title = call_value(call, "title", NULL);
    struct winsize terminal;
    double from_ms = NAN;
    double to_ms = NAN;
    long columns = 0;

    if (call_has(call, "bands") && call_has(call, "temperature"))
        return usage_error("--bands draws every band, and --temperature picks some: give one");
    if (!call_has(call, "output") && ioctl(STDOUT_FILENO, TIOCGWINSZ, &terminal) == 0)
        columns = terminal.ws_col;
    if (!call_number(call, "from", 0, MAX_MS, &from_ms) ||
        !call_number(call, "to", 0, MAX_MS, &to_ms) ||
        !call_integer(call, "width", 40, 400, &columns))
        return LUT_BAD_INPUT;
    lut_plot_set_range(plot, from_ms, to_ms);
    if (columns > 0)
        lut_plot_set_columns(plot, (unsigned)columns);
    return title ? lut_plot_set_title(plot, title, call->report) : LUT_OK;
}

/* Adds the band of each --temperature, by showing the call one of its flags at a time. */
static enum lut_status add_temperatures(struct call *call, struct lut_plot *plot,
                                        const struct lut_waveform *waveform)
{
    enum lut_status status = LUT_OK;

    for (size_t i = 0; i < call->flag_count && status == LUT_OK; i++) {
        struct call single = {.command = call->command, .flags = &call->flags[i], .flag_count = 1};
        double celsius;

        if (!call_has(&single, "temperature"))
            continue;
        if (!load_temperature(&single, &celsius))
            return LUT_BAD_INPUT;
        status = lut_plot_add(plot, waveform, celsius, call->report);
    }
    return status;
}

static enum lut_status add_file(struct call *call, struct lut_plot *plot, const char *path)
{
    struct lut_waveform *waveform = NULL;
    enum lut_status status = load_waveform(call, path, &waveform);

    if (status != LUT_OK)
        return status;
    if (call_has(call, "bands"))
        status = lut_plot_add_bands(plot, waveform, call->report);
    else if (call_has(call, "temperature"))
        status = add_temperatures(call, plot, waveform);
    else
        status = lut_plot_add(plot, waveform, NAN, call->report);
    lut_waveform_free(waveform);
    return status;
}

/* With --json the picture is in the object, unless -o takes it. */
static enum lut_status deliver_picture(struct call *call, const char *picture, size_t size)
{
    const char *output = call_value(call, "output", "-");
    bool to_file = strcmp(output, "-") != 0;

    if (to_file || !call_has(call, "json"))
        fwrite(picture, 1, size, call->out);
    if (!call_has(call, "json"))
        return LUT_OK;
    return deliver_json_aside(call, json_pack("{so so}", "file",
                                              to_file ? json_text(output) : json_null(), "plot",
                                              to_file ? json_null() : json_text(picture)));
}

static enum lut_status run(struct call *call)
{
    struct lut_plot *plot = lut_plot_new();
    enum lut_plot_format format = LUT_PLOT_TEXT;
    enum lut_status status = plot ? choose_format(call, &format) : LUT_NO_MEMORY;
    char *picture = NULL;
    size_t size = 0;

    if (status == LUT_OK)
        status = configure(call, plot);
    for (size_t i = 0; i < call->argument_count && status == LUT_OK; i++)
        status = add_file(call, plot, call->arguments[i]);
    if (status == LUT_OK)
        status = lut_plot_render(plot, format, &picture, &size, call->report);
    if (status == LUT_OK)
        status = deliver_picture(call, picture, size);
    lut_free(picture);
    lut_plot_free(plot);
    return status;
}

const struct command command_plot = {
    .name = "plot",
    .section = COMMANDS_WRITING,
    .summary = "Draw a waveform's volts against time",
    .arguments = "FILE…",
    .description =
        "Draws a lane for each table, for VCOM and for XON, with the groups and their repeats "
        "marked, and the running net drive. It draws in the terminal, or with -o to SVG, PNG or "
        "PDF, by the file's extension. It needs gnuplot.\n\n"
        "Several files are overlaid, and so are bands: all of them with --bands, or one for each "
        "--temperature. Phases too short to see are drawn as an envelope; --from and --to zoom "
        "in.\n\n"
        "--json gives the \"file\" that -o names, or else the \"plot\" itself.",
    .examples = "lut plot quick.xml\n"
                "lut plot quick.xml --bands -o bands.svg\n"
                "lut plot before.xml after.xml -o change.pdf\n"
                "lut plot EPD_2in13_V3.c --name WF_PARTIAL_2IN13_V3 --to 500 -o start.png\n",
    .min_arguments = 1,
    .max_arguments = ANY_NUMBER,
    .flags = {output_flags, plot_flags, temperature_flags, set_flags, import_flags, json_flags},
    .run = run,
};
