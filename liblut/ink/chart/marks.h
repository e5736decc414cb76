/* Finding what may be corner marks in a photograph: a dark spot in the middle of a dark ring. */
#ifndef INK_CHART_MARKS_H
#define INK_CHART_MARKS_H

#include "image/image.h"
#include "ink/chart/layout.h"

#define MAX_CANDIDATES 10

/* The largest first. */
struct candidates {
    struct point centres[MAX_CANDIDATES]; /* In pixels of the photograph. */
    size_t areas[MAX_CANDIDATES];
    size_t count;
};

/*
 * Looks in a copy of the photograph that is shrunk to at most `side` pixels. A pixel is dark if it
 * is darker than the mean within 1 / `windows` of that side. Returns false when out of memory.
 */
bool marks_find(const struct lut_image *photo, unsigned side, unsigned windows,
                struct candidates *candidates);

#endif
