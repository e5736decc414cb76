#include "deliver.h"
#include "diagnostics.h"
#include "ink_flag.h"

#include <lut/fit.h>

#include <math.h>

static const struct flag fit_flags[] = {
    {"plot", 0, "OUT", "Plot the fit to an SVG, PNG or PDF file, or with - the terminal"},
    {"csv", 0, "OUT", "Save the measurements as they were read"},
    {"black", 0, "L*", "The lightness of black in a photograph (default 22)"},
    {"white", 0, "L*", "The lightness of white in a photograph (default 66)"},
    {"temperature", 0, "C", "The temperature of all the data, whatever they say"},
    {"ink", 0, "INK", "Take what the data cannot determine from this model"},
    {NULL},
};

static bool is_fitted(const struct lut_ink *ink, const char *name)
{
    return !isnan(lut_ink_margin(ink, name));
}

static void print_summary(const struct lut_samples *samples, const struct lut_ink *ink)
{
    const char *name;

    printf("ink model: %s\nfitted to %zu of %zu samples, with residuals of %.2f L* (root mean "
           "square)\n\n",
           lut_ink_label(ink), lut_ink_sample_count(ink), lut_samples_count(samples),
           lut_ink_rms_lstar(ink));
    printf("  %-21s %9s   %s\n", "parameter", "value", "95 % confidence");
    for (size_t i = 0; (name = lut_ink_parameter(i)); i++) {
        printf("  %-21s %9.4g   ", name, lut_ink_get(ink, name));
        if (is_fitted(ink, name))
            printf("± %.3g\n", lut_ink_margin(ink, name));
        else
            puts("not determined: left at its default");
    }
}

static json_t *summary_json(const struct lut_samples *samples, const struct lut_ink *ink)
{
    json_t *parameters = json_array();
    json_t *undetermined = json_array();
    const char *name;
    int failed = 0;

    for (size_t i = 0; (name = lut_ink_parameter(i)); i++) {
        failed |= json_array_append_new(parameters,
                                        json_pack("{s:s, s:o, s:o}", "name", name, "value",
                                                  json_figure(lut_ink_get(ink, name)), "margin",
                                                  json_figure(lut_ink_margin(ink, name))));
        if (!is_fitted(ink, name))
            failed |= json_array_append_new(undetermined, json_string(name));
    }

    size_t count = lut_samples_count(samples);
    json_t *json = json_pack("{s:s, s:i, s:i, s:o, s:o, s:o}", "ink", lut_ink_label(ink), "samples",
                             (int)count, "outliers", (int)(count - lut_ink_sample_count(ink)),
                             "rms_lstar", json_figure(lut_ink_rms_lstar(ink)), "parameters",
                             parameters, "undetermined", undetermined);

    if (!failed)
        return json;
    json_decref(json);
    return NULL;
}

static enum lut_status load_defaults(struct call *call, struct lut_ink **ink)
{
    enum lut_status status = load_ink(call, ink);

    if (status != LUT_OK)
        return status;

    double black = lut_ink_get(*ink, "black-lstar");
    double white = lut_ink_get(*ink, "white-lstar");

    if (!call_number(call, "black", 1, 100, &black) || !call_number(call, "white", 1, 100, &white))
        return LUT_BAD_INPUT;

    /* White must stay above black at each step. */
    if (lut_ink_set(*ink, "black-lstar", black, NULL) != LUT_OK)
        status = lut_ink_set(*ink, "white-lstar", white, call->report);
    if (status == LUT_OK)
        status = lut_ink_set(*ink, "black-lstar", black, call->report);
    if (status == LUT_OK)
        status = lut_ink_set(*ink, "white-lstar", white, call->report);
    return status;
}

static enum lut_status load_samples(struct call *call, const struct lut_ink *defaults,
                                    struct lut_samples *samples)
{
    const char *path = call_value(call, "csv", NULL);
    enum lut_status status = LUT_OK;
    double celsius = NAN;
    char *csv = NULL;
    size_t size = 0;

    if (!call_number(call, "temperature", -50, 130, &celsius))
        return LUT_BAD_INPUT;
    for (size_t i = 0; i < call->argument_count && status == LUT_OK; i++)
        status = lut_samples_load(samples, call->arguments[i], defaults, celsius, call->report);
    if (status == LUT_OK && path)
        status = lut_samples_to_csv(samples, &csv, &size, call->report);
    if (csv)
        status = deliver(call, path, csv, size);
    lut_free(csv);
    return status;
}

static enum lut_status deliver_plot(struct call *call, const char *path,
                                    const struct lut_samples *samples, const struct lut_ink *ink)
{
    enum lut_plot_format format;
    enum lut_status status = plot_format_for(call, path, &format);
    char *data = NULL;
    size_t size = 0;

    if (status == LUT_OK)
        status = lut_fit_plot(samples, ink, format, &data, &size, call->report);
    if (status == LUT_OK)
        status = deliver(call, path, data, size);
    lut_free(data);
    return status;
}

/* Standard output takes the summary if -o has taken the model, or if it is asked for as JSON. */
static enum lut_status deliver_fit(struct call *call, const struct lut_samples *samples,
                                   const struct lut_ink *ink)
{
    bool is_saved = call->out != stdout;
    bool wants_json = call_has(call, "json");
    char *xml = NULL;
    size_t size = 0;
    enum lut_status status = lut_ink_to_xml(ink, &xml, &size, call->report);

    if (status == LUT_OK && (is_saved || !wants_json))
        status = deliver(call, NULL, xml, size);
    lut_free(xml);
    diagnostics_flush(call->report);
    if (status == LUT_OK && wants_json)
        return deliver_json_aside(call, summary_json(samples, ink));
    if (status == LUT_OK && is_saved)
        print_summary(samples, ink);
    return status;
}

static enum lut_status run(struct call *call)
{
    const char *plot = call_value(call, "plot", NULL);
    struct lut_samples *samples = lut_samples_new();
    struct lut_ink *defaults = NULL;
    struct lut_ink *ink = NULL;
    enum lut_status status = samples ? load_defaults(call, &defaults) : LUT_NO_MEMORY;

    if (status == LUT_OK)
        status = load_samples(call, defaults, samples);
    if (status == LUT_OK)
        status = lut_fit(samples, defaults, &ink, call->report);
    if (status == LUT_OK && plot)
        status = deliver_plot(call, plot, samples, ink);
    if (status == LUT_OK)
        status = deliver_fit(call, samples, ink);
    lut_ink_free(ink);
    lut_ink_free(defaults);
    lut_samples_free(samples);
    return status;
}

const struct command command_fit = {
    .name = "fit",
    .section = COMMANDS_TUNING,
    .summary = "Fit the ink model to measurements or to a photograph of the chart",
    .arguments = "DATA…",
    .description =
        "Fits a model of one panel's black/white ink, for --ink in other commands. Red ink is not "
        "modelled.\n\n"
        "Each file is a PNG or JPEG photograph of what `lut chart` shows, or CSV with the columns "
        "start (black or white), volts (positive darkens), ms, celsius and lstar. Give charts "
        "from two temperatures or more to fit the effect of temperature.\n\n"
        "Outliers are named and left out. Each parameter comes with its confidence interval, and "
        "one that the data cannot determine stays at its default.",
    .examples = "lut fit chart.png -o ink.xml\n"
                "lut fit chart.png -o ink.xml --plot fit.svg --csv patches.csv\n",
    .min_arguments = 1,
    .max_arguments = ANY_NUMBER,
    .flags = {fit_flags, json_flags, output_flags},
    .run = run,
};
