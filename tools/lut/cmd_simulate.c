#include "deliver.h"
#include "diagnostics.h"
#include "ink_flag.h"
#include "load.h"
#include "sequence.h"

#include <math.h>
#include <string.h>

static const struct flag simulate_flags[] = {
    {"plot", 0, "OUT", "Plot L* against time to an SVG, PNG or PDF file, or with - the terminal"},
    {"temperature", 0, "C", "The ink's temperature, which also picks the band (default 23)"},
    {NULL},
};

/* What -o receives, by the ending of its name. */
enum product {
    FIGURES,
    PLOT,
    PICTURE,
};

struct prediction {
    const struct lut_waveform *waveform;
    const struct lut_simulation *simulation;
    struct sequence sequence;
};

static enum product output_product(const struct call *call)
{
    if (output_ends_with(call, ".png"))
        return sequence_is_wanted(call) ? PICTURE : PLOT;
    return output_ends_with(call, ".svg") || output_ends_with(call, ".pdf") ? PLOT : FIGURES;
}

static void print_transitions(FILE *out, const struct lut_simulation *simulation)
{
    unsigned shades = lut_simulation_shades(simulation);
    unsigned stride = shades > 4 ? shades - 1 : 1;

    fputs("  from    to       final L*   flashes   net V·ms\n", out);
    for (unsigned to = 0; to < shades; to++) {
        for (unsigned from = 0; from < shades; from += stride)
            fprintf(out, "  %-7s %-7s %9.1f %9u %+10.0f\n",
                    lut_simulation_shade_name(simulation, from),
                    lut_simulation_shade_name(simulation, to),
                    lut_simulation_lstar(simulation, from, to),
                    lut_simulation_flashes(simulation, from, to),
                    lut_simulation_net_volt_ms(simulation, from, to));
    }
}

static void print_figures(FILE *out, const struct prediction *prediction)
{
    const struct lut_simulation *simulation = prediction->simulation;
    const struct sequence *sequence = &prediction->sequence;

    print_plain(out, lut_waveform_name(prediction->waveform));
    fprintf(out, ": simulated at %g °C; ink model: %s\n\n", lut_simulation_celsius(simulation),
            lut_ink_label(sequence->ink));
    print_transitions(out, simulation);
    fprintf(out, "\n  time      %.0f ms\n", lut_simulation_ms(simulation));
    fprintf(out, "  contrast  %.1f:1\n", lut_simulation_contrast(simulation));
    fprintf(out, "  ghosting  %.1f L*", lut_simulation_ghosting(simulation));
    if (sequence->film)
        fprintf(out, "; %.1f L* after update %ld of the sequence",
                lut_film_ghosting(sequence->film), sequence->updates);
    fprintf(out, "\n  flashes   %u\n", lut_simulation_most_flashes(simulation));
}

static json_t *transition_json(const struct lut_simulation *simulation, unsigned from, unsigned to)
{
    return json_pack("{s:s, s:s, s:o, s:i, s:o}", "from",
                     lut_simulation_shade_name(simulation, from), "to",
                     lut_simulation_shade_name(simulation, to), "final_lstar",
                     json_figure(lut_simulation_lstar(simulation, from, to)), "flashes",
                     (int)lut_simulation_flashes(simulation, from, to), "net_volt_ms",
                     json_figure(lut_simulation_net_volt_ms(simulation, from, to)));
}

static json_t *shade_json(const struct lut_simulation *simulation, unsigned shade)
{
    return json_pack("{s:s, s:o}", "name", lut_simulation_shade_name(simulation, shade), "lstar",
                     json_figure(lut_simulation_shade_lstar(simulation, shade)));
}

static json_t *sequence_json(const struct sequence *sequence)
{
    if (!sequence->film)
        return json_null();
    return json_pack("{s:i, s:o}", "updates", (int)sequence->updates, "ghosting_lstar",
                     json_figure(lut_film_ghosting(sequence->film)));
}

static json_t *figures_json(const struct prediction *prediction)
{
    const struct lut_simulation *simulation = prediction->simulation;
    const struct lut_ink *ink = prediction->sequence.ink;
    json_t *shades = json_array();
    json_t *transitions = json_array();
    int failed = 0;

    for (unsigned from = 0; from < lut_simulation_shades(simulation); from++) {
        failed |= json_array_append_new(shades, shade_json(simulation, from));
        for (unsigned to = 0; to < lut_simulation_shades(simulation); to++)
            failed |= json_array_append_new(transitions, transition_json(simulation, from, to));
    }

    json_t *json =
        json_pack("{s:b, s:b, s:s, s:o, s:o, s:o, s:o, s:i, s:o, s:o, s:o}", "simulated", true,
                  "calibrated", lut_ink_is_calibrated(ink), "ink", lut_ink_label(ink),
                  "temperature_c", json_figure(lut_simulation_celsius(simulation)), "time_ms",
                  json_figure(lut_simulation_ms(simulation)), "contrast",
                  json_figure(lut_simulation_contrast(simulation)), "ghosting_lstar",
                  json_figure(lut_simulation_ghosting(simulation)), "flashes",
                  (int)lut_simulation_most_flashes(simulation), "shades", shades, "transitions",
                  transitions, "sequence", sequence_json(&prediction->sequence));

    if (!failed)
        return json;
    json_decref(json);
    return NULL;
}

/* `path` is NULL for -o. */
static enum lut_status deliver_plot(struct call *call, const char *path,
                                    const struct sequence *sequence)
{
    enum lut_plot_format format;
    enum lut_status status = plot_format_for(call, path, &format);
    char *data = NULL;
    size_t size = 0;

    if (status == LUT_OK)
        status = lut_simulate_plot(sequence->program, sequence->ink, sequence->celsius, format,
                                   &data, &size, call->report);
    if (status == LUT_OK)
        status = deliver(call, path, data, size);
    lut_free(data);
    return status;
}

static enum lut_status deliver_picture(struct call *call, const char *path,
                                       const struct sequence *sequence)
{
    struct lut_image *image = NULL;
    enum lut_status status = lut_film_image(sequence->film, &image, call->report);

    if (status == LUT_OK)
        status = deliver_prediction(call, path, image, lut_ink_label(sequence->ink));
    lut_image_free(image);
    return status;
}

static enum lut_status deliver_all(struct call *call, const struct prediction *prediction)
{
    const struct sequence *sequence = &prediction->sequence;
    const char *plot = call_value(call, "plot", NULL);
    const char *picture = call_value(call, "picture", NULL);
    enum product product = output_product(call);
    enum lut_status status = LUT_OK;

    if (product != FIGURES)
        status = (product == PLOT ? deliver_plot : deliver_picture)(call, NULL, sequence);
    if (status == LUT_OK && plot)
        status = deliver_plot(call, plot, sequence);
    if (status == LUT_OK && picture)
        status = deliver_picture(call, picture, sequence);
    if (status != LUT_OK || (picture && strcmp(picture, "-") == 0))
        return status;
    if (call_has(call, "json"))
        return (product == FIGURES ? call_print_json
                                   : deliver_json_aside)(call, figures_json(prediction));
    print_figures(product == FIGURES ? call->out : stdout, prediction);
    return LUT_OK;
}

static enum lut_status predict(struct call *call, const struct lut_waveform *waveform,
                               const struct lut_ink *ink, double celsius)
{
    struct lut_program *program = NULL;
    struct lut_simulation *simulation = NULL;
    enum lut_status status = lut_compile(waveform, celsius, &program, call->report);

    if (status == LUT_OK)
        status = lut_simulate(program, ink, celsius, &simulation, call->report);
    if (status == LUT_OK) {
        struct prediction prediction = {waveform,
                                        simulation,
                                        {lut_waveform_panel(waveform), program, ink, celsius,
                                         lut_simulation_shades(simulation)}};

        if (sequence_is_wanted(call))
            status = sequence_play(call, &prediction.sequence);
        if (status == LUT_OK)
            status = deliver_all(call, &prediction);
        lut_film_free(prediction.sequence.film);
    }
    lut_simulation_free(simulation);
    lut_program_free(program);
    return status;
}

static enum lut_status run(struct call *call)
{
    struct lut_waveform *waveform = NULL;
    struct lut_ink *ink = NULL;
    double celsius;

    if (!load_temperature(call, &celsius))
        return LUT_BAD_INPUT;

    enum lut_status status = load_ink(call, &ink);

    if (status == LUT_OK)
        status = load_waveform(call, call->arguments[0], &waveform);
    if (status == LUT_OK)
        status = predict(call, waveform, ink, isnan(celsius) ? LUT_INK_CELSIUS : celsius);
    lut_waveform_free(waveform);
    lut_ink_free(ink);
    return status;
}

const struct command command_simulate = {
    .name = "simulate",
    .section = COMMANDS_TUNING,
    .summary = "Predict the picture that a waveform leaves",
    .arguments = "FILE",
    .description =
        "Plays a waveform on a model of black/white ink, and gives the final lightness (L*), "
        "flashes and net drive of each transition, with the contrast and the ghosting. Nothing "
        "here is a measurement, and without --ink the model is uncalibrated. Red ink is not "
        "modelled.\n\n"
        "With --image or --pattern it also shows those pictures in turn, on a film that starts "
        "white, so that ghosts build up. With neither, --updates or --picture goes round a "
        "checkerboard, stripes and a blank page.\n\n"
        "-o takes the figures. If it names an SVG, PDF or PNG file it takes the plot instead, or "
        "with a sequence the PNG of the film.",
    .examples = "lut simulate quick.xml\n"
                "lut simulate quick.xml --temperature 5 --plot lightness.svg\n"
                "lut simulate quick.xml --updates 60 --picture ghosts.png\n",
    .min_arguments = 1,
    .max_arguments = 1,
    .flags = {simulate_flags, ink_flags, sequence_flags, set_flags, import_flags, json_flags,
              output_flags},
    .run = run,
};
