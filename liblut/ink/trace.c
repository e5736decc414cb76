/* The plot of lightness against time. */
#include "base/arena.h"
#include "ink/update.h"
#include "plot/xy.h"

#include <lut/simulate.h>

#include <stdlib.h>

#define TRACE_POINTS 601
#define MAX_PANELS 4

struct traces {
    struct arena arena;
    double ms[TRACE_POINTS];
    double lstar[MAX_PANELS][MAX_SHADES][TRACE_POINTS];
    struct xy_series series[MAX_PANELS][MAX_SHADES];
    struct xy_panel panels[MAX_PANELS];
};

struct tracer {
    const struct response *response;
    struct pixel pixel;
    const double *ms;
    double *lstar;
    size_t count;
};

static bool trace_span(double start_ms, double length_ms, double volts, void *context)
{
    struct tracer *tracer = context;

    while (tracer->count < TRACE_POINTS && tracer->ms[tracer->count] < start_ms + length_ms) {
        struct pixel partway = tracer->pixel;

        pixel_drive(&partway, tracer->response, volts, tracer->ms[tracer->count] - start_ms);
        tracer->lstar[tracer->count++] = response_lstar(tracer->response, partway.position);
    }
    pixel_drive(&tracer->pixel, tracer->response, volts, length_ms);
    return true;
}

static bool trace_panel(struct traces *traces, size_t panel, const struct lut_program *program,
                        const struct response *response, unsigned from)
{
    struct pixel start = update_start(program, response, from);
    unsigned shades = update_shade_count(program);

    for (unsigned to = 0; to < shades; to++) {
        struct tracer tracer = {response, start, traces->ms, traces->lstar[panel][to]};
        const char *title = arena_printf(&traces->arena, "to %s", update_shade_name(program, to));

        if (!title)
            return false;
        update_play(program, from, to, trace_span, &tracer);
        while (tracer.count < TRACE_POINTS)
            tracer.lstar[tracer.count++] = response_lstar(response, tracer.pixel.position);
        traces->series[panel][to] = (struct xy_series){
            .title = title, .x = traces->ms, .y = tracer.lstar, .count = TRACE_POINTS};
    }
    traces->panels[panel] = (struct xy_panel){
        .title = arena_printf(&traces->arena, "from %s", update_shade_name(program, from)),
        .x_label = "time (ms)",
        .y_label = "lightness (L*)",
        .series = traces->series[panel],
        .series_count = shades,
    };
    return traces->panels[panel].title != NULL;
}

/* With many greys, only the ways from black and from white get a panel. */
static bool trace_chart(struct traces *traces, const struct lut_program *program,
                        const struct lut_ink *ink, double celsius, struct xy_chart *chart)
{
    struct response response = ink_response(ink, celsius);
    unsigned shades = update_shade_count(program);
    unsigned stride = shades > MAX_PANELS ? shades - 1 : 1;

    *chart = (struct xy_chart){
        .title = program->waveform->name,
        .caption = arena_printf(&traces->arena, "simulated at %g °C; ink model: %s", celsius,
                                lut_ink_label(ink)),
        .panels = traces->panels,
    };
    for (size_t i = 0; i < TRACE_POINTS; i++)
        traces->ms[i] = update_ms(program) * (double)i / (TRACE_POINTS - 1);
    for (unsigned from = 0; from < shades; from += stride) {
        if (!trace_panel(traces, chart->panel_count++, program, &response, from))
            return false;
    }
    chart->columns = chart->panel_count > 2 ? 2 : 1;
    return chart->caption != NULL;
}

enum lut_status lut_simulate_plot(const struct lut_program *program, const struct lut_ink *ink,
                                  double celsius, enum lut_plot_format format, char **data,
                                  size_t *size, struct lut_report *report)
{
    enum lut_status status = update_validate(program, celsius, report);
    struct xy_chart chart;

    *data = NULL;
    if (status != LUT_OK)
        return status;

    struct traces *traces = calloc(1, sizeof *traces);

    if (!traces)
        return report_no_memory(report);
    if (trace_chart(traces, program, ink, isnan(celsius) ? LUT_INK_CELSIUS : celsius, &chart))
        status = xy_render(&chart, format, data, size, report);
    else
        status = report_no_memory(report);
    arena_release(&traces->arena);
    free(traces);
    return status;
}
