/*
 * The motion of the ink in one pixel, in closed form.
 *
 * Drive beyond the threshold gives a dose, which grows with time. Each direction has a curve of
 * distance against dose, and a pixel moves along it from wherever it is. So a span may be cut
 * anywhere, and its parts give the same result as the whole.
 */
#ifndef INK_PIXEL_H
#define INK_PIXEL_H

#include "ink/ink.h"

#define CHARGE_COUNT 2
#define MOVE_BATCH 64

enum direction {
    DARKEN,
    LIGHTEN,
};

/* Distance from the end that the ink leaves = 1 − (1 + tail × dose^start)^(−1/tail). */
struct curve {
    double dose_per_ms; /* At the reference voltage. */
    double start;
    double tail;
};

/* An ink at one temperature. */
struct response {
    struct curve curves[2]; /* By direction. */
    double black_lstar;
    double white_lstar;
    double threshold_volts;
    double voltage_power;
    double delay_ms;
    double charge_share[CHARGE_COUNT];
    double charge_ms[CHARGE_COUNT];
};

/* Rested ink is {.position = p}. */
struct pixel {
    double position;                   /* 0 is black and 1 is white; L* is linear in it. */
    double charge_volts[CHARGE_COUNT]; /* What earlier drive has left. */
    double driven_ms; /* How long the present drive has lasted; negative while it lightens. */
};

/* NAN stands for the reference temperature; any other is held to the model's range. */
struct response ink_response(const struct lut_ink *ink, double celsius);

double response_lstar(const struct response *response, double position);
/* Held to the range 0 to 1. */
double response_position(const struct response *response, double lstar);

/* Dose per millisecond, before remnant charge; 0 up to the threshold. Positive volts darken. */
double response_speed(const struct response *response, double volts);
/* Where a dose takes ink that is at `position`. */
double response_move(const struct response *response, enum direction direction, double position,
                     double dose);
/* The same for up to MOVE_BATCH positions, each with its dose, which is quicker than one by one. */
void response_move_all(const struct response *response, enum direction direction, double *positions,
                       const double *doses, size_t count);
/* The dose that takes ink to `position` from the end that `direction` leaves. May be INFINITY. */
double response_dose(const struct response *response, enum direction direction, double position);

/* Holds `volts` across the pixel for `ms`. Rest is 0 V. */
void pixel_drive(struct pixel *pixel, const struct response *response, double volts, double ms);
/* The same but for the position, which stays: returns the dose that would move it. */
double pixel_charge(struct pixel *pixel, const struct response *response, double volts, double ms);

static inline enum direction direction_of(double volts)
{
    return volts > 0 ? DARKEN : LIGHTEN;
}

#endif
