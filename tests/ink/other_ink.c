#include "other_ink.h"

#include "ink/lightness.h"
#include "ink/update.h"

#define STEP_MS 0.25
#define SETTLE_MS 100.0

const struct other_ink other_inks[OTHER_FORM_COUNT] = {
    {OTHER_SIGMOID, 18, 72, 190, 150, 2.0, 1.4, 6, 1.7},
    {OTHER_EXPONENTIAL, 12, 80, 85, 110, 0, 1.6, 0, 2.0},
    {OTHER_CLAMPED, 26, 70, 260, 320, 4.0, 1.0, 12, 1.5},
    {OTHER_SOFT_END, 20, 62, 150, 170, 2.5, 0.8, 3, 1.8},
};

static double mobility(enum other_form form, double left)
{
    switch (form) {
    case OTHER_SIGMOID:
        return sqrt(4 * (1.03 - left) * left);
    case OTHER_EXPONENTIAL:
        return left;
    case OTHER_SOFT_END:
        return fmin(1, 5 * left);
    default:
        return 1;
    }
}

void other_drive(const struct other_ink *ink, struct other_pixel *pixel, double volts, double ms,
                 double celsius)
{
    double floor = pow(ink->threshold_volts, ink->power);
    double field = fmax(pow(fabs(volts), ink->power) - floor, 0) / (pow(15, ink->power) - floor);
    double top_speed = field * pow(ink->q10, (celsius - 25) / 10) /
                       (volts > 0 ? -ink->darken_ms : ink->lighten_ms);
    long steps = lround(ceil(ms / STEP_MS));

    for (long i = 0; i < steps; i++) {
        double step_ms = ms / (double)steps;

        pixel->speed += (top_speed - pixel->speed) * step_ms / (ink->inertia_ms + step_ms);

        double left = pixel->speed > 0 ? 1 - pixel->position : pixel->position;
        double moved = pixel->position + pixel->speed * mobility(ink->form, left) * step_ms;

        pixel->position = fmin(fmax(moved, 0), 1);
    }
}

double other_lstar(const struct other_ink *ink, double position)
{
    if (ink->form != OTHER_SIGMOID)
        return (1 - position) * ink->black_lstar + position * ink->white_lstar;
    return reflectance_to_lstar((1 - position) * lstar_to_reflectance(ink->black_lstar) +
                                position * lstar_to_reflectance(ink->white_lstar));
}

double other_pulse(const struct other_ink *ink, bool from_white, double volts, double ms,
                   double celsius)
{
    struct other_pixel pixel = {.position = from_white};

    other_drive(ink, &pixel, volts, ms, celsius);
    other_drive(ink, &pixel, 0, SETTLE_MS, celsius);
    return other_lstar(ink, pixel.position);
}

struct player {
    const struct other_ink *ink;
    struct other_pixel pixel;
    double celsius;
};

static bool play_span(double start_ms, double length_ms, double volts, void *context)
{
    struct player *player = context;

    (void)start_ms;
    other_drive(player->ink, &player->pixel, volts, length_ms, player->celsius);
    return true;
}

double other_play(const struct other_ink *ink, const struct lut_program *program, double position,
                  unsigned from, unsigned to, double celsius)
{
    struct player player = {ink, {.position = position}, celsius};

    update_play(program, from, to, play_span, &player);
    play_span(0, SETTLE_MS, 0, &player);
    return player.pixel.position;
}
