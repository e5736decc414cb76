/*
 * Inks for the fitter to meet. They share no code and no equation with the library's model: they
 * are integrated in small steps, with inertia, a Q10 law of temperature and no remnant charge.
 */
#ifndef TESTS_INK_OTHER_INK_H
#define TESTS_INK_OTHER_INK_H

#include <lut/chart.h>
#include <lut/program.h>

enum other_form {
    OTHER_SIGMOID,     /* Slow at both ends, and reflectance is linear in position. */
    OTHER_EXPONENTIAL, /* Speed is in proportion to the distance left. */
    OTHER_CLAMPED,     /* Constant speed, up to a wall. */
    OTHER_SOFT_END,    /* Constant speed, then exponential for the last fifth. */
    OTHER_FORM_COUNT,
};

struct other_ink {
    enum other_form form;
    double black_lstar;
    double white_lstar;
    double darken_ms; /* To cross at top speed, at 15 V and 25 °C. */
    double lighten_ms;
    double threshold_volts; /* Speed goes as volts^power less threshold^power. */
    double power;
    double inertia_ms;
    double q10;
};

/* One of each form, with different levels, speeds and laws of voltage. */
extern const struct other_ink other_inks[OTHER_FORM_COUNT];

/* Rested ink is {.position = p}, where 0 is black and 1 is white. */
struct other_pixel {
    double position;
    double speed;
};

void other_drive(const struct other_ink *ink, struct other_pixel *pixel, double volts, double ms,
                 double celsius);
double other_lstar(const struct other_ink *ink, double position);

/* The L* after one pulse, once the ink has come to rest. */
double other_pulse(const struct other_ink *ink, bool from_white, double volts, double ms,
                   double celsius);

/* The position after a program, in all its passes, takes a pixel between two shades. 0 is black. */
double other_play(const struct other_ink *ink, const struct lut_program *program, double position,
                  unsigned from, unsigned to, double celsius);

/* The panel after the chart's updates are played on this ink. The caller frees it. */
struct lut_image *other_chart(const struct other_ink *ink, const struct lut_chart *chart);

#endif
