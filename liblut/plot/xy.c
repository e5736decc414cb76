#include "plot/xy.h"

#include "base/array.h"
#include "base/report.h"
#include "plot/figure.h"
#include "plot/gnuplot.h"

#include <math.h>
#include <string.h>

#define MAX_KEY_CHARS 28

/* In the figure's units: for a picture, then for a terminal. */
static const struct spacing {
    double width;
    double panel_height;
    struct box margins;
} spacings[] = {
    {840, 320, {84, 32, 24, 54}},
    {100, 22, {11, 2, 3, 4}},
};

struct extent {
    double least;
    double most;
};

static void cover(struct extent *extent, double value)
{
    extent->least = fmin(extent->least, value);
    extent->most = fmax(extent->most, value);
}

static double error_at(const struct xy_series *series, size_t index)
{
    return series->y_error && isfinite(series->y_error[index]) ? fabs(series->y_error[index]) : 0;
}

/* gnuplot refuses a range that is empty or unknown, so it is always given one. */
static void set_range(struct figure *figure, char axis, struct extent extent)
{
    if (extent.least > extent.most)
        extent = (struct extent){0, 1};

    double size = extent.most - extent.least;

    if (size <= fabs(extent.most) * 1e-9)
        size = fmax(fabs(extent.most), 1);
    text_printf(&figure->script, "set %crange [%.12g:%.12g]\n", axis, extent.least - size * 0.04,
                extent.most + size * 0.04);
}

static void write_data(struct figure *figure, const struct xy_panel *panel)
{
    struct extent x = {INFINITY, -INFINITY};
    struct extent y = x;

    for (size_t i = 0; i < panel->series_count; i++) {
        const struct xy_series *series = &panel->series[i];

        text_printf(&figure->script, "$series%zu << END\n", i);
        for (size_t j = 0; j < series->count; j++) {
            if (isfinite(series->x[j]) && isfinite(series->y[j])) {
                text_printf(&figure->script, "%.12g %.12g %.12g", series->x[j], series->y[j],
                            error_at(series, j));
                cover(&x, series->x[j]);
                cover(&y, series->y[j] - error_at(series, j));
                cover(&y, series->y[j] + error_at(series, j));
            }
            text_putc(&figure->script, '\n');
        }
        text_puts(&figure->script, "END\n");
    }
    set_range(figure, 'x', x);
    set_range(figure, 'y', y);
}

static void plot_series(struct figure *figure, const struct xy_series *series, size_t index,
                        size_t color)
{
    static const char *const styles[] = {
        [XY_LINE] = "lines",
        [XY_DASHES] = "lines",
        [XY_POINTS] = "points",
        [XY_LINE_POINTS] = "linespoints",
    };
    static const int shapes[] = {7, 5, 9, 13, 11, 6, 4};
    struct pen pen = {figure_color(color), series->style == XY_DASHES, 1.6};

    if (figure->is_text)
        pen.index = (int)index;
    if (series->y_error) {
        text_printf(&figure->script, ", $series%zu notitle with yerrorbars pointtype 0", index);
        figure_pen(figure, (struct pen){pen.color, PEN_PLAIN, 1});
    }
    text_printf(&figure->script, ", $series%zu using 1:2 with %s title %s", index,
                styles[series->style], figure->is_text && series->title ? "' '." : "");
    gnuplot_quote(&figure->script, series->title ? series->title : "");
    figure_pen(figure, pen);
    if (series->style == XY_POINTS || series->style == XY_LINE_POINTS)
        text_printf(&figure->script, " pointtype %d pointsize 0.7",
                    figure->is_text ? (int)index + 1 : shapes[color % ARRAY_SIZE(shapes)]);
}

/* The room that the keys take beside the panels; the same for all, so that their axes line up. */
static double key_width(const struct figure *figure, const struct xy_chart *chart)
{
    size_t longest = 0;

    for (const struct xy_panel *panel = chart->panels; panel < chart->panels + chart->panel_count;
         panel++) {
        for (size_t i = 0; i < panel->series_count; i++) {
            size_t length = panel->series[i].title ? strlen(panel->series[i].title) : 0;

            longest = length > longest ? length : longest;
        }
    }
    return longest ? (fmin((double)longest, MAX_KEY_CHARS) + 7) * figure->char_width : 0;
}

static void label_panel(struct figure *figure, const struct xy_panel *panel, struct box box)
{
    double line = figure->line_height;

    figure_label(figure, (box.left + box.right) / 2,
                 box.bottom + (figure->is_text ? 2 : 2.3) * line, "center", LABEL_PLAIN, INK_COLOR,
                 panel->x_label);
    if (figure->is_text) {
        figure_label(figure, box.left, box.top - 2, "left", LABEL_NAME, INK_COLOR, panel->title);
        figure_label(figure, box.left, box.top - 1, "left", LABEL_PLAIN, INK_COLOR, panel->y_label);
        return;
    }
    figure_label(figure, box.left, box.top - 0.8 * line, "left", LABEL_NAME, INK_COLOR,
                 panel->title);
    figure_label(figure, box.left - 9 * figure->char_width, (box.top + box.bottom) / 2,
                 "center rotate", LABEL_PLAIN, INK_COLOR, panel->y_label);
}

static void draw_panel(struct figure *figure, const struct xy_panel *panel, struct box box)
{
    size_t color = 0;

    figure_panel(figure, box);
    label_panel(figure, panel, box);
    write_data(figure, panel);
    text_printf(&figure->script,
                "set key at graph 1.01,1 left top Left reverse samplen 2 spacing %g\n"
                "plot NaN notitle",
                figure->is_text ? 1 : 1.2);
    for (size_t i = 0; i < panel->series_count; i++) {
        color += i > 0 && !panel->series[i].same_color;
        plot_series(figure, &panel->series[i], i, color);
    }
    figure_end_panel(figure);
}

enum lut_status xy_render(const struct xy_chart *chart, enum lut_plot_format format, char **data,
                          size_t *size, struct lut_report *report)
{
    struct figure figure = figure_new(format);
    const struct spacing *spacing = &spacings[figure.is_text];
    size_t columns = chart->columns && !figure.is_text ? chart->columns : 1;
    size_t rows = (chart->panel_count + columns - 1) / columns;
    double keys = key_width(&figure, chart);
    double panel_width = columns == 1 ? spacing->width : spacing->width / 2 + keys;

    *data = NULL;
    if (chart->panel_count == 0) {
        report_error(report, NOWHERE, CLASS_USAGE, "there is nothing to plot");
        return LUT_BAD_INPUT;
    }

    double heading = figure_heading_height(&figure, chart->title, chart->caption);

    figure.width = panel_width * (double)columns;
    figure.height = heading + spacing->panel_height * (double)rows;
    figure_open(&figure);
    figure_heading(&figure, chart->title, chart->caption);
    text_puts(&figure.script, "set border 3 linecolor rgb '" FAINT_COLOR "'\n");
    if (!figure.is_text)
        text_puts(&figure.script,
                  "set pointintervalbox 0\nset grid linetype 1 linecolor rgb '#e8e8e8'\n");
    for (size_t i = 0; i < chart->panel_count; i++) {
        size_t row = i / columns;
        double left = panel_width * (double)(i % columns);
        double top = heading + spacing->panel_height * (double)row;

        draw_panel(&figure, &chart->panels[i],
                   (struct box){left + spacing->margins.left, top + spacing->margins.top,
                                left + panel_width - spacing->margins.right - keys,
                                top + spacing->panel_height - spacing->margins.bottom});
    }
    return figure_render(&figure, data, size, report);
}
