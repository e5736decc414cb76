/*
 * A gnuplot script for a page of panels. Places are counted from the top left: in pixels at 96 an
 * inch, or for LUT_PLOT_TEXT in characters.
 */
#ifndef PLOT_FIGURE_H
#define PLOT_FIGURE_H

#include "base/text.h"

#include <lut/plot.h>

#define INK_COLOR "#222222"
#define FAINT_COLOR "#666666"
#define RULE_COLOR "#a8a8a8"

struct figure {
    struct text script;
    enum lut_plot_format format;
    bool is_text;
    double char_width;
    double line_height;
    double margin;
    double width;
    double height;
};

struct box {
    double left, top, right, bottom;
};

/* How a line is drawn. A terminal has no colours or dashes, and takes a character for each index.
 */
struct pen {
    const char *color;
    int index; /* Picks the dashes; PEN_PLAIN for the only line in its panel. */
    double width;
};

#define PEN_PLAIN (-1)

enum label_style {
    LABEL_TITLE,
    LABEL_NAME,
    LABEL_PLAIN,
    LABEL_SMALL,
};

/* Sets the units. The caller then gives the figure its size, and calls figure_open(). */
struct figure figure_new(enum lut_plot_format format);
void figure_open(struct figure *figure);

/* Starts a panel. What was set for the last one, labels too, is forgotten once it is plotted. */
void figure_panel(struct figure *figure, struct box box);
void figure_end_panel(struct figure *figure);

/* These appear with the next panel. `y` is the middle of the text; `align` is a gnuplot word. */
void figure_label(struct figure *figure, double x, double y, const char *align,
                  enum label_style style, const char *color, const char *string);
void figure_key(struct figure *figure, double x, double y, struct pen pen, const char *string);
void figure_divider(struct figure *figure, double x, double top, double bottom);

/* A title with a caption under it, at the top left. Either may be NULL or empty. */
void figure_heading(struct figure *figure, const char *title, const char *caption);
double figure_heading_height(const struct figure *figure, const char *title, const char *caption);

/* Appends the gnuplot options for a pen. */
void figure_pen(struct figure *figure, struct pen pen);

/* Colours that stay apart for colour-blind readers, in turn and over again. */
const char *figure_color(size_t index);

/* Runs the script, and releases it. */
enum lut_status figure_render(struct figure *figure, char **data, size_t *size,
                              struct lut_report *report);

#endif
