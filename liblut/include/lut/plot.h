/**
 * @file
 * Showing what a program plays: as a table of text, and as a plot of volts against time.
 *
 * Plots are drawn by gnuplot, which is found on PATH and run as a child process.
 */
#ifndef LUT_PLOT_H
#define LUT_PLOT_H

#include <lut/program.h>

/** Describes the settings, phases, times and net drive for people. The layout may change. */
LUT_API enum lut_status lut_show(const struct lut_program *program, char **text,
                                 struct lut_report *report);

enum lut_plot_format {
    LUT_PLOT_TEXT = 0, /**< For a terminal. */
    LUT_PLOT_SVG = 1,
    LUT_PLOT_PNG = 2,
    LUT_PLOT_PDF = 3,
};

/** The format that `name` stands for: "svg", "png", "pdf" or "txt", alone or ending a path. */
LUT_API enum lut_status lut_plot_format_find(const char *name, enum lut_plot_format *format,
                                             struct lut_report *report);

/** A lane for each table on one time axis, in which one or more programs are overlaid. */
struct lut_plot;

/** Returns NULL when out of memory. */
LUT_API struct lut_plot *lut_plot_new(void);
LUT_API void lut_plot_free(struct lut_plot *plot);

/**
 * Adds the program that lut_compile() makes for `celsius`, with all its passes. A plot holds 16 in
 * all. It does not depend on the waveform afterwards.
 */
LUT_API enum lut_status lut_plot_add(struct lut_plot *plot, const struct lut_waveform *waveform,
                                     double celsius, struct lut_report *report);
/** Adds a program for each band, and for the waveform outside them if that plays at 23 °C. */
LUT_API enum lut_status lut_plot_add_bands(struct lut_plot *plot,
                                           const struct lut_waveform *waveform,
                                           struct lut_report *report);

/** Replaces the title, which is otherwise the waveform's name. "" leaves the heading out. */
LUT_API enum lut_status lut_plot_set_title(struct lut_plot *plot, const char *title,
                                           struct lut_report *report);
/** Draws only this stretch of time. NAN stands for the start or the end. */
LUT_API void lut_plot_set_range(struct lut_plot *plot, double from_ms, double to_ms);
/** The width of LUT_PLOT_TEXT, which is kept between 40 and 400. It starts as 100. */
LUT_API void lut_plot_set_columns(struct lut_plot *plot, unsigned columns);

/** Draws the plot, in memory that does not grow with the repeats. `size` may be NULL. */
LUT_API enum lut_status lut_plot_render(const struct lut_plot *plot, enum lut_plot_format format,
                                        char **data, size_t *size, struct lut_report *report);

#endif
