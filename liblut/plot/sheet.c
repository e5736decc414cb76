/* The page of a plot: its heading, its time axis and its footnote. */
#include "controllers/controller.h"
#include "plot/plot.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define PICTURE_WIDTH 960
#define PICTURE_DETAIL TRACE_MAX_DETAIL
#define LEAST_WINDOW_MS 0.01

static const struct time_unit {
    double below_ms;
    double unit_ms;
    const char *name;
} time_units[] = {{1e4, 1, "ms"}, {1e7, 1e3, "s"}, {INFINITY, 3.6e6, "h"}};

static const struct time_unit *unit_for(double ms)
{
    const struct time_unit *unit = time_units;

    while (ms >= unit->below_ms)
        unit++;
    return unit;
}

static void describe_timing(struct text *text, const struct layer *layer)
{
    const struct lut_program *program = layer->program;
    const struct time_unit *unit = unit_for(program->drive_ms);

    if (program->waveform->panel)
        text_printf(text, "%s, ", program->waveform->panel->id);
    text_printf(text, "%s, %" PRIu64 " %s, %.*f %s", program->waveform->controller->id,
                program->frames, program->frames == 1 ? "frame" : "frames", unit->unit_ms > 1,
                program->drive_ms / unit->unit_ms, unit->name);
    if (program->shade_count > 0)
        text_printf(text, ", pass %zu", program->pass_index + 1);
    if (*layer->band)
        text_printf(text, ", %s", layer->band);
}

/* Waveforms of one name from different files are told apart by the file. */
static const char *layer_name(const struct lut_plot *plot, size_t index)
{
    const struct lut_waveform *waveform = plot->layers[index].program->waveform;

    for (size_t i = 0; i < plot->layer_count; i++) {
        const struct lut_waveform *other = plot->layers[i].program->waveform;

        if (strcmp(other->name, waveform->name) == 0 && strcmp(other->file, waveform->file) != 0)
            return waveform->file;
    }
    return *waveform->name ? waveform->name : waveform->file;
}

static void draw_keys(struct sheet *sheet, double top)
{
    const struct lut_plot *plot = sheet->plot;
    struct figure *figure = &sheet->figure;

    for (size_t i = 0; i < plot->layer_count; i++) {
        struct text label = {0};

        text_printf(&label, "%s: ", layer_name(plot, i));
        describe_timing(&label, &plot->layers[i]);
        figure_key(figure, figure->margin, top + figure->line_height * (double)i,
                   lanes_layer_pen(i), text_string(&label));
        text_release(&label);
    }
}

/* Sizes the figure, starts its script, and writes the heading. */
static void open_sheet(struct sheet *sheet)
{
    const struct lut_plot *plot = sheet->plot;
    struct figure *figure = &sheet->figure;
    bool is_overlay = plot->layer_count > 1;
    const char *title = plot->title || is_overlay ? plot->title : layer_name(plot, 0);
    struct text caption = {0};

    if (!is_overlay && *title)
        describe_timing(&caption, &plot->layers[0]);

    double keys_top = figure_heading_height(figure, title, text_string(&caption));
    double keys_height = is_overlay ? figure->line_height * (double)plot->layer_count : 0;

    figure->width = figure->is_text ? plot->columns : PICTURE_WIDTH;
    figure->height = lanes_arrange(sheet, keys_top + keys_height - (figure->is_text ? 1 : 8)) +
                     (figure->is_text ? 5 : 72);
    figure_open(figure);
    figure_heading(figure, title, text_string(&caption));
    if (is_overlay)
        draw_keys(sheet, keys_top);
    text_release(&caption);
}

/* The footnote depends on every lane, so it comes with a last, empty panel: the time axis. */
static void draw_time_axis(struct sheet *sheet, const char *unit)
{
    struct figure *figure = &sheet->figure;
    struct box box = sheet->lanes[sheet->lane_count - 1].box;
    double line = figure->line_height;
    struct text words = {0};

    box.bottom += figure->is_text ? 1 : 4;
    figure_panel(figure, box);
    text_printf(&words, "time (%s)", unit);
    figure_label(figure, (box.left + box.right) / 2,
                 box.bottom + (figure->is_text ? 2 : 2.2 * line), "center", LABEL_PLAIN, INK_COLOR,
                 text_string(&words));
    text_release(&words);
    if (sheet->has_envelopes)
        text_join(&words, " ",
                  figure->is_text ? "X: phases too short to draw."
                                  : "Pale bands span phases too short to draw; the line through "
                                    "them is their mean.");
    if (sheet->has_floats)
        text_join(&words, " ", "Yellow marks a floating output.");
    figure_label(figure, figure->margin, figure->height - (figure->is_text ? 1 : 12), "left",
                 LABEL_SMALL, FAINT_COLOR, text_string(&words));
    text_release(&words);
    text_printf(&figure->script,
                "set border 1 linecolor rgb '" FAINT_COLOR "'\nunset ytics\n"
                "set format x '%%.9g'\nset xtics %s\nplot NaN",
                figure->is_text ? "nomirror scale 0.1"
                                : "nomirror out scale 0.5 font ',11' textcolor rgb '" FAINT_COLOR
                                  "'");
    figure_end_panel(figure);
}

static enum lut_status choose_window(const struct lut_plot *plot, struct window *window,
                                     struct lut_report *report)
{
    double end_ms = 1;

    for (size_t i = 0; i < plot->layer_count; i++)
        end_ms = fmax(end_ms, plot->layers[i].program->drive_ms);
    window->from_ms = fmax(plot->from_ms, 0);
    window->to_ms = isfinite(plot->to_ms) ? plot->to_ms : end_ms;
    if (plot->layer_count == 0) {
        report_error(report, NOWHERE, CLASS_USAGE, "there is nothing to plot");
        return LUT_BAD_INPUT;
    }
    if (window->from_ms >= end_ms || window->to_ms - window->from_ms < LEAST_WINDOW_MS) {
        report_error(report, NOWHERE, CLASS_USAGE, "there is nothing to plot from %g to %g ms",
                     window->from_ms, window->to_ms);
        report_hint(report, "the tables last from 0 to %.0f ms", end_ms);
        return LUT_BAD_INPUT;
    }
    return LUT_OK;
}

enum lut_status lut_plot_render(const struct lut_plot *plot, enum lut_plot_format format,
                                char **data, size_t *size, struct lut_report *report)
{
    struct window window;
    enum lut_status status = choose_window(plot, &window, report);

    *data = NULL;
    if (status != LUT_OK)
        return status;

    struct sheet *sheet = calloc(1, sizeof(*sheet));
    const struct time_unit *unit = unit_for(window.to_ms);

    if (!sheet)
        return report_no_memory(report);
    window.detail = format == LUT_PLOT_TEXT ? plot->columns * 2 / 3 : PICTURE_DETAIL;
    sheet->plot = plot;
    sheet->figure = figure_new(format);
    sheet->window = window;
    sheet->unit_ms = unit->unit_ms;
    open_sheet(sheet);
    text_printf(&sheet->figure.script,
                "set border 0\nunset xtics\nset ytics scale 0 font ',10'\nset samples 2\n"
                "set xrange [%.12g:%.12g]\n",
                window.from_ms / unit->unit_ms, window.to_ms / unit->unit_ms);
    for (size_t i = 0; i < sheet->lane_count; i++) {
        lane_annotate(sheet, &sheet->lanes[i]);
        lane_draw(sheet, &sheet->lanes[i]);
    }
    draw_time_axis(sheet, unit->name);
    status = figure_render(&sheet->figure, data, size, report);
    free(sheet);
    return status;
}
