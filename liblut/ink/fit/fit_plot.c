/* The plot of a fit: a panel for each start, with a series for each voltage and temperature. */
#include "ink/fit/samples.h"
#include "plot/xy.h"

#define MAX_CURVES 12 /* In a panel. The samples of any more appear among the residuals only. */
#define CURVE_POINTS 200

struct drawing {
    struct arena arena;
    const struct lut_samples *samples;
    const struct lut_ink *ink;
    bool has_one_temperature;
    struct xy_series series[2][2 * MAX_CURVES];
    struct xy_series residuals;
    struct xy_panel panels[3];
    size_t panel_count;
};

static bool share_a_curve(const struct sample *a, const struct sample *b)
{
    return a->from_white == b->from_white && a->volts == b->volts &&
           round(a->celsius) == round(b->celsius);
}

/* Fills in two series: the samples like `first`, and the model's curve through them. */
static bool draw_curve(struct drawing *drawing, const struct sample *first,
                       struct xy_series *series)
{
    const struct lut_samples *samples = drawing->samples;
    struct response response = ink_response(drawing->ink, first->celsius);
    double *x = arena_alloc(&drawing->arena, CURVE_POINTS + samples->count, sizeof *x);
    double *y = arena_alloc(&drawing->arena, CURVE_POINTS + samples->count, sizeof *y);
    const char *title =
        drawing->has_one_temperature
            ? arena_printf(&drawing->arena, "%+g V", first->volts)
            : arena_printf(&drawing->arena, "%+g V, %.0f °C", first->volts, first->celsius);
    double longest_ms = 0;
    size_t count = 0;

    if (!x || !y || !title)
        return false;
    for (size_t i = 0; i < samples->count; i++) {
        if (share_a_curve(&samples->items[i], first)) {
            x[count] = samples->items[i].ms;
            y[count++] = samples->items[i].lstar;
            longest_ms = fmax(longest_ms, samples->items[i].ms);
        }
    }
    for (size_t i = 0; i < CURVE_POINTS; i++) {
        struct sample point = *first;

        x[count + i] = point.ms = longest_ms * (double)i / (CURVE_POINTS - 1);
        y[count + i] = sample_predict(&point, &response);
    }
    series[0] = (struct xy_series){title, XY_POINTS, x, y, .count = count};
    series[1] = (struct xy_series){
        NULL, XY_LINE, x + count, y + count, .count = CURVE_POINTS, .same_color = true};
    return true;
}

static bool draw_start(struct drawing *drawing, bool from_white)
{
    const struct sample *firsts[MAX_CURVES];
    struct xy_series *series = drawing->series[from_white];
    size_t count = 0;

    for (size_t i = 0; i < drawing->samples->count && count < MAX_CURVES; i++) {
        const struct sample *sample = &drawing->samples->items[i];
        bool is_new = sample->from_white == from_white && sample_moves(sample);

        for (size_t curve = 0; curve < count && is_new; curve++)
            is_new = !share_a_curve(sample, firsts[curve]);
        if (!is_new)
            continue;
        if (!draw_curve(drawing, sample, &series[2 * count]))
            return false;
        firsts[count++] = sample;
    }
    if (count > 0)
        drawing->panels[drawing->panel_count++] =
            (struct xy_panel){from_white ? "from white" : "from black", "pulse (ms)",
                              "lightness (L*)", series, 2 * count};
    return true;
}

static bool draw_residuals(struct drawing *drawing)
{
    const struct lut_samples *samples = drawing->samples;
    double *x = arena_alloc(&drawing->arena, samples->count + 1, sizeof *x);
    double *y = arena_alloc(&drawing->arena, samples->count + 1, sizeof *y);

    if (!x || !y)
        return false;
    for (size_t i = 0; i < samples->count; i++) {
        struct response response = ink_response(drawing->ink, samples->items[i].celsius);

        x[i] = sample_predict(&samples->items[i], &response);
        y[i] = samples->items[i].lstar - x[i];
    }
    drawing->residuals = (struct xy_series){NULL, XY_POINTS, x, y, .count = samples->count};
    drawing->panels[drawing->panel_count++] = (struct xy_panel){
        "residuals", "the model's L*", "sample less model (L*)", &drawing->residuals, 1};
    return true;
}

enum lut_status lut_fit_plot(const struct lut_samples *samples, const struct lut_ink *ink,
                             enum lut_plot_format format, char **data, size_t *size,
                             struct lut_report *report)
{
    struct drawing drawing = {.samples = samples, .ink = ink, .has_one_temperature = true};
    struct xy_chart chart = {.title = "Samples (points) and the ink model (lines)",
                             .panels = drawing.panels};
    enum lut_status status;

    *data = NULL;
    for (size_t i = 1; i < samples->count; i++)
        drawing.has_one_temperature &= samples->items[i].celsius == samples->items[0].celsius;
    chart.caption = arena_printf(&drawing.arena, "ink model: %s", lut_ink_label(ink));
    if (chart.caption && draw_start(&drawing, false) && draw_start(&drawing, true) &&
        draw_residuals(&drawing)) {
        chart.panel_count = drawing.panel_count;
        status = xy_render(&chart, format, data, size, report);
    } else {
        status = report_no_memory(report);
    }
    arena_release(&drawing.arena);
    return status;
}
