/* The eight ways to turn and mirror a picture. */
#ifndef IMAGE_GEOMETRY_H
#define IMAGE_GEOMETRY_H

#include "image/image.h"

/* What to do to a picture. Turns are clockwise, and the numbers are Exif's. */
enum orientation {
    ORIENT_KEEP = 1,
    ORIENT_MIRROR = 2,
    ORIENT_TURN_180 = 3,
    ORIENT_FLIP = 4,
    ORIENT_TRANSPOSE = 5,
    ORIENT_TURN_90 = 6,
    ORIENT_TRANSVERSE = 7,
    ORIENT_TURN_270 = 8,
};

enum lut_status image_orient(const struct lut_image *image, enum orientation orientation,
                             struct lut_image **oriented, struct lut_report *report);

#endif
