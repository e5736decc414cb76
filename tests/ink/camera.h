/* A made-up photograph of a panel: in perspective and uneven light, with blur, gamma and noise. */
#ifndef TESTS_INK_CAMERA_H
#define TESTS_INK_CAMERA_H

#include <lut/image.h>

struct camera {
    unsigned width;
    unsigned height;
    double fill;    /* The panel's longer side against the picture's width, before the tilt. */
    double degrees; /* Of turn. */
    double tilt_x;  /* How much nearer one edge of the picture is than its middle. */
    double tilt_y;
    double gradient;   /* The share of light that is lost from one corner to the opposite one. */
    double exposure;   /* Against a reflectance of 1 filling the scale. */
    double gamma;      /* A value is the light to the power of 1 / gamma. */
    double noise;      /* A standard deviation, in values of 0 to 255. */
    double background; /* The reflectance around the panel. */
    uint64_t seed;
};

/* A careless snapshot, with all of those faults. */
extern const struct camera camera_phone;

/* The caller frees it. */
struct lut_image *camera_shoot(const struct camera *camera, const struct lut_image *panel);

/* Saves a PNG in the test's folder, and returns its path. */
const char *save_png(const struct lut_image *image, const char *name);

/* A draw from the standard normal distribution. */
double random_normal(uint64_t *state);

#endif
