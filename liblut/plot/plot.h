/* What a plot holds, and the lanes that it is drawn in. */
#ifndef PLOT_PLOT_H
#define PLOT_PLOT_H

#include "model/program.h"
#include "plot/figure.h"
#include "plot/trace.h"

#define MAX_LAYERS MAX_PASSES
#define MAX_LANES (2 * TABLE_COUNT)

/* One of the programs that are overlaid. */
struct layer {
    struct lut_program *program; /* One pass. The layer of the first owns them all. */
    const char *band;            /* In words; "" if the waveform has none. */
};

struct lut_plot {
    struct arena arena;
    struct layer layers[MAX_LAYERS];
    size_t layer_count;
    const char *title; /* NULL for the usual one. */
    double from_ms;
    double to_ms;
    unsigned columns;
};

struct curve {
    const struct lut_timeline *timeline;
    struct pen pen;
};

struct lane {
    enum signal signal; /* SIGNAL_PIXEL stands for the running net drive. */
    enum table table;   /* TABLE_SHARED for the net drive of all the tables of one program. */
    struct curve curves[MAX_LAYERS];
    size_t curve_count;
    bool marks_groups;
    bool marks_repeats;
    struct box box;
};

/* A plot while it is being drawn. */
struct sheet {
    const struct lut_plot *plot;
    struct figure figure;
    struct window window;
    double unit_ms; /* Of the time axis. */
    struct lane lanes[MAX_LANES];
    size_t lane_count;
    struct trace trace; /* Of the curve in hand. */
    bool has_envelopes;
    bool has_floats;
};

/* Chooses the lanes and places them from `top` down. Returns where the last one ends. */
double lanes_arrange(struct sheet *sheet, double top);

/* True if nothing in it ever leaves 0. */
bool lane_is_idle(const struct lane *lane);

/* The pen that a layer has in every lane of an overlay. */
struct pen lanes_layer_pen(size_t layer);

/* Sets up a lane's panel, and plots it. */
void lane_draw(struct sheet *sheet, const struct lane *lane);

/* Puts a lane's name, its net drive, its groups and their repeats into the next panel. */
void lane_annotate(struct sheet *sheet, const struct lane *lane);

#endif
