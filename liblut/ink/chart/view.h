/* A chart as a photograph shows it: in perspective, and in uneven light. */
#ifndef INK_CHART_VIEW_H
#define INK_CHART_VIEW_H

#include "image/image.h"
#include "ink/chart/layout.h"

struct view {
    const struct lut_image *photo;
    double light[UINT8_MAX + 1]; /* Of each sRGB value. */
    double projection[3][3];     /* From the square between the marks to the photograph. */
};

void view_begin(struct view *view, const struct lut_image *photo);

/* Takes these points for the marks, in order. Returns false unless they make a convex shape. */
bool view_aim(struct view *view, const struct point marks[MARK_COUNT]);

/* The light from the middle of a box. Dust and glints, up to a quarter of it, have no effect. */
double view_light(const struct view *view, struct box box);

/* The light from the white around a cell. */
double view_white(const struct view *view, unsigned cell);

#endif
