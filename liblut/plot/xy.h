/* A general chart of y against x. All text is drawn as it is written, and any of it may be NULL. */
#ifndef PLOT_XY_H
#define PLOT_XY_H

#include <lut/plot.h>

enum xy_style {
    XY_LINE,
    XY_DASHES,
    XY_POINTS,
    XY_LINE_POINTS,
};

/* A point that is not finite is left out, and breaks the line. */
struct xy_series {
    const char *title; /* For the key. */
    enum xy_style style;
    const double *x;
    const double *y;
    const double *y_error; /* Half the height of each error bar; NULL for none. */
    size_t count;
    bool same_color; /* As the series before it: a model's curve through its data. */
};

struct xy_panel {
    const char *title;
    const char *x_label;
    const char *y_label;
    const struct xy_series *series;
    size_t series_count;
};

struct xy_chart {
    const char *title;
    const char *caption; /* Under the title: "simulated", for one. */
    const struct xy_panel *panels;
    size_t panel_count;
    unsigned columns; /* Of panels; 0 stands for 1. */
};

/* `data` is for lut_free(). */
enum lut_status xy_render(const struct xy_chart *chart, enum lut_plot_format format, char **data,
                          size_t *size, struct lut_report *report);

#endif
