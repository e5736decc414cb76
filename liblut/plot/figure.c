#include "plot/figure.h"

#include "base/array.h"
#include "base/report.h"
#include "plot/gnuplot.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#define PIXELS_PER_INCH 96.0
#define PNG_SCALE 2

static const char *const extensions[] = {
    [LUT_PLOT_TEXT] = "txt",
    [LUT_PLOT_SVG] = "svg",
    [LUT_PLOT_PNG] = "png",
    [LUT_PLOT_PDF] = "pdf",
};

enum lut_status lut_plot_format_find(const char *name, enum lut_plot_format *format,
                                     struct lut_report *report)
{
    const char *dot = strrchr(name, '.');

    for (size_t i = 0; i < ARRAY_SIZE(extensions); i++) {
        if (strcasecmp(dot ? dot + 1 : name, extensions[i]) == 0) {
            *format = (enum lut_plot_format)i;
            return LUT_OK;
        }
    }
    report_error(report, NOWHERE, CLASS_USAGE, "\"%s\" names no format of plot", name);
    report_hint(report, "the formats are .svg, .png, .pdf and .txt");
    return LUT_BAD_INPUT;
}

struct figure figure_new(enum lut_plot_format format)
{
    bool is_text = format == LUT_PLOT_TEXT;

    return (struct figure){
        .format = format,
        .is_text = is_text,
        .char_width = is_text ? 1 : 7,
        .line_height = is_text ? 1 : 18,
        .margin = is_text ? 0 : 18,
    };
}

/* The scales make a font of size 12 twelve pixels high, and a line of width 1 one pixel wide. */
static void set_terminal(struct figure *figure)
{
    struct text *script = &figure->script;
    double width = figure->width;
    double height = figure->height;

    if (figure->format == LUT_PLOT_SVG)
        text_printf(script, "set terminal svg size %.0f,%.0f dynamic", width, height);
    else if (figure->format == LUT_PLOT_PNG)
        text_printf(script,
                    "set terminal pngcairo size %.0f,%.0f fontscale %g linewidth %d pointscale %d "
                    "dashlength 2",
                    width * PNG_SCALE, height * PNG_SCALE, 0.75 * PNG_SCALE, PNG_SCALE, PNG_SCALE);
    else if (figure->format == LUT_PLOT_PDF)
        text_printf(
            script,
            "set terminal pdfcairo size %gin,%gin fontscale 0.5625 linewidth 1.5 dashlength 1.5",
            width / PIXELS_PER_INCH, height / PIXELS_PER_INCH);
    else
        text_printf(script, "set terminal dumb size %.0f,%.0f nofeed", width, height);
    if (!figure->is_text)
        text_puts(script, " font 'sans-serif,12' background '#ffffff'");
    text_puts(script, " noenhanced\n");
}

void figure_open(struct figure *figure)
{
    text_puts(&figure->script, "set encoding utf8\n");
    set_terminal(figure);
    text_puts(&figure->script, "set multiplot\nunset key\n");
    if (figure->is_text)
        text_puts(&figure->script, "set tics nomirror scale 0\n");
    else
        text_puts(&figure->script,
                  "set tics nomirror out scale 0.5 textcolor rgb '" FAINT_COLOR "' font ',11'\n");
}

static void put_position(struct figure *figure, double x, double y)
{
    if (figure->is_text)
        text_printf(&figure->script, "character %.0f,%.0f", floor(x), figure->height - 1 - y);
    else
        text_printf(&figure->script, "screen %f,%f", x / figure->width, 1 - y / figure->height);
}

void figure_panel(struct figure *figure, struct box box)
{
    if (figure->is_text)
        text_printf(&figure->script, "set margins %.0f,%.0f,%.0f,%.0f\n", box.left,
                    figure->width - 1 - box.right, figure->height - 1 - box.bottom, box.top);
    else
        text_printf(&figure->script, "set margins screen %f, screen %f, screen %f, screen %f\n",
                    box.left / figure->width, box.right / figure->width,
                    1 - box.bottom / figure->height, 1 - box.top / figure->height);
}

void figure_end_panel(struct figure *figure)
{
    text_puts(&figure->script, "\nunset label\nunset arrow\n");
}

void figure_label(struct figure *figure, double x, double y, const char *align,
                  enum label_style style, const char *color, const char *string)
{
    static const char *const fonts[] = {
        [LABEL_TITLE] = "sans-serif Bold,15",
        [LABEL_NAME] = "sans-serif Bold,12",
        [LABEL_PLAIN] = "sans-serif,12",
        [LABEL_SMALL] = "sans-serif,10",
    };

    if (!string || !*string)
        return;
    text_puts(&figure->script, "set label ");
    gnuplot_quote(&figure->script, string);
    text_puts(&figure->script, " at ");
    put_position(figure, x, y);
    text_printf(&figure->script, " %s front font '%s' textcolor rgb '%s'\n", align, fonts[style],
                color);
}

static void put_line(struct figure *figure, struct box ends, struct pen pen)
{
    text_puts(&figure->script, "set arrow from ");
    put_position(figure, ends.left, ends.top);
    text_puts(&figure->script, " to ");
    put_position(figure, ends.right, ends.bottom);
    text_puts(&figure->script, " nohead back");
    figure_pen(figure, pen);
    text_putc(&figure->script, '\n');
}

void figure_divider(struct figure *figure, double x, double top, double bottom)
{
    put_line(figure, (struct box){x, top, x, bottom}, (struct pen){RULE_COLOR, 1, 0.8});
}

void figure_key(struct figure *figure, double x, double y, struct pen pen, const char *string)
{
    /* What the terminal driver draws each line type with. */
    static const char *const samples[] = {"***", "###", "$$$", "%%%", "@@@", "&&&", "==="};
    double length = (figure->is_text ? 3 : 4) * figure->char_width;

    figure_label(figure, x + length + figure->char_width, y, "left", LABEL_PLAIN, INK_COLOR,
                 string);
    if (figure->is_text)
        figure_label(figure, x, y, "left", LABEL_PLAIN, INK_COLOR,
                     samples[(size_t)pen.index % ARRAY_SIZE(samples)]);
    else
        put_line(figure, (struct box){x, y, x + length, y}, pen);
}

double figure_heading_height(const struct figure *figure, const char *title, const char *caption)
{
    return figure->margin + figure->line_height * ((title && *title) + (caption && *caption));
}

void figure_heading(struct figure *figure, const char *title, const char *caption)
{
    figure_label(figure, figure->margin, figure->margin, "left", LABEL_TITLE, INK_COLOR, title);
    figure_label(figure, figure->margin,
                 figure_heading_height(figure, title, NULL) + (figure->is_text ? 0 : 2), "left",
                 LABEL_PLAIN, FAINT_COLOR, caption);
}

void figure_pen(struct figure *figure, struct pen pen)
{
    static const char *const dashes[] = {"solid", "(7,4)", "(2,3)", "(10,3,2,3)", "(4,4)"};
    size_t index = pen.index == PEN_PLAIN ? 0 : (size_t)pen.index;

    if (figure->is_text)
        text_printf(&figure->script, " linetype %d", pen.index == PEN_PLAIN ? -1 : pen.index + 1);
    else
        text_printf(&figure->script, " linecolor rgb '%s' linewidth %g dashtype %s", pen.color,
                    pen.width, dashes[index % ARRAY_SIZE(dashes)]);
}

const char *figure_color(size_t index)
{
    /* Okabe and Ito's palette, less its yellow, which is too pale for a line. */
    static const char *const colors[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                         "#e69f00", "#56b4e9", INK_COLOR};

    return colors[index % ARRAY_SIZE(colors)];
}

/* The terminal driver starts with a form feed, and pads every line. */
static void trim_page(struct text *page)
{
    struct text trimmed = {.failed = page->failed};
    const char *line = text_string(page);

    for (line += strspn(line, "\f"); *line;) {
        size_t length = strcspn(line, "\n");
        size_t kept = length;

        while (kept > 0 && line[kept - 1] == ' ')
            kept--;
        text_append(&trimmed, line, kept);
        text_putc(&trimmed, '\n');
        line += length + (line[length] == '\n');
    }
    text_release(page);
    *page = trimmed;
}

enum lut_status figure_render(struct figure *figure, char **data, size_t *size,
                              struct lut_report *report)
{
    struct text picture = {0};

    *data = NULL;
    text_puts(&figure->script, "unset multiplot\nunset output\n");

    enum lut_status status = gnuplot_run(&figure->script, GNUPLOT_PATIENCE_MS, &picture, report);

    text_release(&figure->script);
    if (status != LUT_OK)
        return status;
    if (figure->is_text)
        trim_page(&picture);
    return text_finish(&picture, data, size, report);
}
