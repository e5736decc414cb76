/* Gathering the programs of a plot. */
#include "plot/plot.h"

#include "check/bands.h"
#include "controllers/compile.h"

#include <math.h>
#include <stdlib.h>

#define USUAL_COLUMNS 100
#define MIN_COLUMNS 40
#define MAX_COLUMNS 400

struct lut_plot *lut_plot_new(void)
{
    struct lut_plot *plot = malloc(sizeof(*plot));

    if (plot)
        *plot = (struct lut_plot){.from_ms = NAN, .to_ms = NAN, .columns = USUAL_COLUMNS};
    return plot;
}

void lut_plot_free(struct lut_plot *plot)
{
    if (!plot)
        return;
    for (size_t i = plot->layer_count; i-- > 0;) {
        if (plot->layers[i].program->pass_index == 0)
            lut_program_free(plot->layers[i].program);
    }
    arena_release(&plot->arena);
    free(plot);
}

static const char *describe_band(struct lut_plot *plot, const struct lut_waveform *waveform,
                                 const struct band *band)
{
    struct text words = {0};

    if (band)
        bands_describe(&words, band);
    else if (waveform->band_count > 0)
        text_puts(&words, "no band applied");

    const char *copy = words.failed ? NULL : arena_strdup(&plot->arena, text_string(&words));

    text_release(&words);
    return copy;
}

static enum lut_status add_layers(struct lut_plot *plot, const struct lut_waveform *waveform,
                                  const struct band *band, struct lut_report *report)
{
    const char *words = describe_band(plot, waveform, band);
    struct lut_program *program = NULL;
    size_t count = plot->layer_count;

    if (!words)
        return report_no_memory(report);

    enum lut_status status = compile_band(waveform, band, &program, report);

    for (struct lut_program *pass = program; pass; pass = pass->next_pass) {
        if (count == MAX_LAYERS) {
            report_error(report, waveform_place(waveform, 0), CLASS_LIMIT,
                         "a plot overlays at most %d waveforms, bands or passes", MAX_LAYERS);
            report_hint(report, "plot fewer files, or pick bands by their temperatures");
            lut_program_free(program);
            return LUT_BAD_INPUT;
        }
        plot->layers[count++] = (struct layer){pass, words};
    }
    plot->layer_count = count;
    return status;
}

enum lut_status lut_plot_add(struct lut_plot *plot, const struct lut_waveform *waveform,
                             double celsius, struct lut_report *report)
{
    return add_layers(plot, waveform, waveform_band_at(waveform, celsius), report);
}

enum lut_status lut_plot_add_bands(struct lut_plot *plot, const struct lut_waveform *waveform,
                                   struct lut_report *report)
{
    enum lut_status status = LUT_OK;

    if (bands_leave_a_base(waveform) && !bands_hold_room(waveform))
        status = add_layers(plot, waveform, NULL, report);
    for (size_t i = 0; i < waveform->band_count && status == LUT_OK; i++)
        status = add_layers(plot, waveform, &waveform->bands[i], report);
    return status;
}

enum lut_status lut_plot_set_title(struct lut_plot *plot, const char *title,
                                   struct lut_report *report)
{
    plot->title = arena_strdup(&plot->arena, title);
    return plot->title ? LUT_OK : report_no_memory(report);
}

void lut_plot_set_range(struct lut_plot *plot, double from_ms, double to_ms)
{
    plot->from_ms = from_ms;
    plot->to_ms = to_ms;
}

void lut_plot_set_columns(struct lut_plot *plot, unsigned columns)
{
    plot->columns = columns < MIN_COLUMNS   ? MIN_COLUMNS
                    : columns > MAX_COLUMNS ? MAX_COLUMNS
                                            : columns;
}
