#include "deliver.h"
#include "diagnostics.h"
#include "ink_flag.h"
#include "print_xml.h"

#include <lut/import.h>
#include <lut/tune.h>

#include <float.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

/* Each of these is the tuner's setting of the same name. */
static const struct flag number_flags[] = {
    {"greys", 0, "N", "Make N evenly spaced shades, 2 to 16; over 4 take several passes"},
    {"temperature", 0, "C", "Tune for this temperature (default 23)"},
    {"bands", 0, "WIDTH", "Tune a band for every WIDTH degrees of the panel's range"},
    {"tolerance", 0, "LSTAR", "How far a pixel may end from its shade"},
    {"ghosting", 0, "LSTAR", "How far two pixels of one shade may differ"},
    {"margin", 0, "PERCENT",
     "Drive to black and white this much longer (default 0; for greys, 25)"},
    {"flashes", 0, "N", "The most flashes allowed"},
    {"max-ms", 0, "MS", "The most time allowed"},
    {"hz", 0, "HZ", "Use this frame rate, and try no other"},
    {"max-hz", 0, "HZ", "The highest frame rate to try (default 100, unless greys need more)"},
    {"volts", 0, "V", "The most that the main rails may be (default 15)"},
    {"seed", 0, "N", "Seed the searches that take random steps (default 0)"},
    {0},
};

static const struct flag what_flags[] = {
    {"panel", 0, "ID", "The panel: a built-in one, or a panel file", "@panels"},
    {"kind", 0, "K", "transition (or partial), fast, or absolute (or full, the default)",
     "transition partial fast absolute full"},
    {0},
};

static const struct flag model_flags[] = {
    {"from", 0, "FILE", "Start from this waveform, and keep its shape and its predicted quality"},
    {"match", 0, "FILE", "Design afresh, to this waveform's predicted quality"},
    {"name", 0, "NAME", "Which waveform in that file, if it has several"},
    {"plot", 0, "OUT", "Plot quality against time to an SVG, PNG or PDF file"},
    {0},
};

static bool show_progress(double share, void *context)
{
    (void)context;
    if (share < 1)
        fprintf(stderr, "\rtuning %3.0f %%", 100 * share);
    else
        fprintf(stderr, "\r%12s\r", "");
    fflush(stderr);
    return true;
}

/* `panel` may be NULL, and then the file has to name one. */
static enum lut_status load_model(struct call *call, const char *path,
                                  const struct lut_panel *panel, struct lut_waveform **model)
{
    struct lut_importer *importer = lut_importer_new();
    enum lut_status status =
        importer ? lut_importer_set_name(importer, call_value(call, "name", NULL), call->report)
                 : LUT_NO_MEMORY;

    if (status == LUT_OK && panel)
        status = lut_importer_set_panel(importer, panel, call->report);
    if (status == LUT_OK)
        status = lut_import(importer, path, model, call->report);
    lut_importer_free(importer);
    return status;
}

static enum lut_status apply_flags(struct call *call, struct lut_tuner *tuner,
                                   const struct lut_waveform *model)
{
    enum lut_status status = LUT_OK;

    if (call_has(call, "kind"))
        status = lut_tuner_set_kind(tuner, call_value(call, "kind", NULL), call->report);
    for (const struct flag *flag = number_flags; status == LUT_OK && flag->name; flag++) {
        double value = NAN;

        if (!call_number(call, flag->name, -DBL_MAX, DBL_MAX, &value))
            return LUT_BAD_INPUT;
        if (!isnan(value))
            status = lut_tuner_set(tuner, flag->name, value, call->report);
    }
    if (status == LUT_OK && model)
        status = (call_has(call, "from") ? lut_tuner_start_from : lut_tuner_match)(tuner, model,
                                                                                   call->report);
    if (isatty(STDERR_FILENO))
        lut_tuner_set_progress(tuner, show_progress, NULL);
    return status;
}

static enum lut_status make_tuner(struct call *call, struct lut_tuner **tuner)
{
    const char *path = call_value(call, "from", call_value(call, "match", NULL));
    struct lut_waveform *model = NULL;
    struct lut_panel *named = NULL;
    struct lut_ink *ink = NULL;
    enum lut_status status = load_ink(call, &ink);

    if (status == LUT_OK && call_has(call, "panel"))
        status = lut_panel_open(call_value(call, "panel", NULL), &named, call->report);
    if (status == LUT_OK && path)
        status = load_model(call, path, named, &model);

    const struct lut_panel *panel = model && !named ? lut_waveform_panel(model) : named;

    if (status == LUT_OK && !panel) {
        status = usage_error("`lut tune` needs --panel");
        usage_hint("`lut list panels` names them");
    }
    if (status == LUT_OK)
        status = lut_tuner_new(panel, ink, tuner, call->report);
    if (status == LUT_OK)
        status = apply_flags(call, *tuner, model);
    lut_waveform_free(model);
    lut_panel_free(named);
    lut_ink_free(ink);
    return status;
}

static enum lut_status deliver_plot(struct call *call, const struct lut_tuner *tuner,
                                    const struct lut_waveform *tuned, enum lut_plot_format format)
{
    char *data;
    size_t size;
    enum lut_status status = lut_tune_plot(tuner, tuned, format, &data, &size, call->report);

    if (status == LUT_OK)
        status = deliver(call, call_value(call, "plot", NULL), data, size);
    lut_free(data);
    return status;
}

/* The nearest waveform is given, but it does not take the place of a file that is there. */
static enum lut_status deliver_nearest(struct call *call, const struct lut_waveform *nearest)
{
    const char *path = call_value(call, "output", "-");
    struct call aside = *call;

    call->keep_output = strcmp(path, "-") == 0 || access(path, F_OK) != 0;
    if (!call->keep_output)
        aside.out = stdout;

    enum lut_status status = print_waveform(&aside, nearest);

    diagnostics_flush(call->report);
    if (!call->keep_output)
        usage_hint("%s is left as it was, and the nearest waveform is on standard output", path);
    return status == LUT_OK ? LUT_FAILED : status;
}

static enum lut_status run(struct call *call)
{
    const char *plot = call_value(call, "plot", NULL);
    enum lut_plot_format format = LUT_PLOT_SVG;
    struct lut_waveform *tuned = NULL;
    struct lut_tuner *tuner = NULL;
    bool met = false;

    if (call_has(call, "from") && call_has(call, "match"))
        return usage_error("give --from or --match, not both");

    enum lut_status status = plot ? plot_format_for(call, plot, &format) : LUT_OK;

    if (status == LUT_OK)
        status = make_tuner(call, &tuner);
    if (status == LUT_OK)
        status = lut_tune(tuner, &tuned, &met, call->report);
    if (status == LUT_OK && plot)
        status = deliver_plot(call, tuner, tuned, format);
    if (status == LUT_OK)
        status = met ? print_waveform(call, tuned) : deliver_nearest(call, tuned);
    lut_waveform_free(tuned);
    lut_tuner_free(tuner);
    return status;
}

const struct command command_tune = {
    .name = "tune",
    .section = COMMANDS_TUNING,
    .summary = "Find the shortest safe waveform that reaches its targets",
    .arguments = "--panel ID",
    .description =
        "Searches an ink model for the shortest waveform that takes every pixel to its shade, and "
        "writes it as XML. The result is DC-balanced and fits the chip. Its figures are simulated, "
        "and without --ink the model is uncalibrated. Red ink is not modelled.\n\n"
        "Tolerance and ghosting default to 2 L* for a partial refresh, 3 for a fast one and 0.5 "
        "for "
        "a full one; for greys they are 1 and 0.5. If a target cannot be met, it says which, gives "
        "the nearest waveform, and exits with 1.",
    .examples = "lut tune --panel waveshare-2in13-v4 --kind transition -o tuned.xml\n"
                "lut tune --panel waveshare-2in13-v4 --kind absolute --greys 4 --bands 5\n"
                "lut tune --from quick.xml --plot trade-off.svg\n",
    .flags = {what_flags, ink_flags, number_flags, model_flags, json_flags, output_flags},
    .run = run,
};
