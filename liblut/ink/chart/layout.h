/*
 * What is where on the chart. It is laid out on a grid of 140 × 64 units, which is stretched over
 * the whole panel:
 *
 *     mark   p p p p p p p p p   mark      Each p is a patch or a black reference, and the white
 *     code   p p p p p p p p p   code      between them is the white reference.
 *     mark   p p p p p p p p p   mark
 *
 * Photographs outlast releases, so any change here needs a new CHART_FORMAT.
 */
#ifndef INK_CHART_LAYOUT_H
#define INK_CHART_LAYOUT_H

#include "ink/fit/samples.h"

#define CHART_FORMAT 1
#define CHART_WIDTH 140
#define CHART_HEIGHT 64

#define MARK_COUNT 4
#define CODE_BITS 64
#define CELL_COLUMNS 9
#define CELL_COUNT 45
#define GUTTER_UNITS 4
#define PATCH_COUNT 36
#define REFERENCE (-1) /* In place of a patch's number. */

#define VOLTAGE_COUNT 3
#define MIN_LONGEST_FRAMES 10
#define MAX_LONGEST_FRAMES 127

struct point {
    double x;
    double y;
};

struct box {
    struct point centre;
    double width;
    double height;
};

/* All that tells one chart from another. */
struct design {
    unsigned format;
    bool is_simulated;
    double frame_ms;
    unsigned longest_frames; /* At the first voltage. */
    double volts[VOLTAGE_COUNT];
    double celsius;
};

struct pulse {
    bool from_white;
    unsigned voltage; /* An index into the design's. */
    unsigned frames;
};

/* Patches are numbered by voltage, then by length. */
struct pulse design_pulse(const struct design *design, int patch);
/* Its L* is NAN. */
struct sample design_sample(const struct design *design, int patch);

/* The code keeps the frame time to 25 µs, voltages to 0.1 V and the temperature to 0.5 °C. */
uint64_t design_encode(const struct design *design);
/* Returns false if the checksum is wrong. Of a format that is not ours, only that is good. */
bool design_decode(uint64_t code, struct design *design);

/* Clockwise from the top left. */
struct point layout_mark(unsigned mark);
struct box layout_bit(unsigned bit);
/* The white between the code and the cells, level with a point in the code. */
struct point layout_gutter_beside(struct point point);
/* Cells are counted row by row. */
struct box layout_cell(unsigned cell);
/* The patch in a cell, or REFERENCE. */
int layout_patch(unsigned cell);

/* The cell that covers a point, or CELL_COUNT. */
unsigned layout_cell_at(struct point point);
/* True if a mark, or a bit of this code that is set, covers the point. */
bool layout_is_inked(struct point point, uint64_t code);

#endif
