#include "ink/pixel.h"

#include <float.h>
#include <math.h>

#define ZERO_CELSIUS_KELVIN 273.15
/* Nearer 0 than this, a power is taken as its limit; the plain formula would lose its digits. */
#define LEAST_POWER 1e-6

/* (e^(power × x) − 1) / power, which tends to x as the power tends to 0. */
static double bend(double x, double power)
{
    return fabs(power) < LEAST_POWER ? x : (exp(power * x) - 1) / power;
}

/* The inverse of bend(); INFINITY beyond the bound that a negative power gives it. */
static double unbend(double y, double power)
{
    if (fabs(power) < LEAST_POWER)
        return y;
    return power * y <= -1 ? INFINITY : log(1 + power * y) / power;
}

/* Speed against that at the reference temperature. A temperature power of 1 is Arrhenius's law. */
static double warmth(const struct lut_ink *ink, double celsius)
{
    if (isnan(celsius))
        return 1;

    double reference_kelvin = LUT_INK_CELSIUS + ZERO_CELSIUS_KELVIN;
    double kelvin = fmin(fmax(celsius, INK_MIN_CELSIUS), INK_MAX_CELSIUS) + ZERO_CELSIUS_KELVIN;
    double coldness = bend(log(reference_kelvin / kelvin), ink->values[INK_TEMPERATURE_POWER]);

    return exp(-ink->values[INK_ACTIVATION_KELVIN] / reference_kelvin * coldness);
}

struct response ink_response(const struct lut_ink *ink, double celsius)
{
    const double *value = ink->values;
    double speed = warmth(ink, celsius);

    return (struct response){
        .curves[DARKEN] = {speed / value[INK_DARKEN_MS], value[INK_DARKEN_START],
                           value[INK_DARKEN_TAIL]},
        .curves[LIGHTEN] = {speed / value[INK_LIGHTEN_MS], value[INK_LIGHTEN_START],
                            value[INK_LIGHTEN_TAIL]},
        .black_lstar = value[INK_BLACK_LSTAR],
        .white_lstar = value[INK_WHITE_LSTAR],
        .threshold_volts = value[INK_THRESHOLD_VOLTS],
        .voltage_power = value[INK_VOLTAGE_POWER],
        .delay_ms = value[INK_DELAY_MS] / fmax(pow(speed, value[INK_DELAY_SCALING]), DBL_EPSILON),
        .charge_share = {value[INK_FAST_REMNANT], value[INK_SLOW_REMNANT]},
        .charge_ms = {1000 * value[INK_FAST_REMNANT_SECONDS],
                      1000 * value[INK_SLOW_REMNANT_SECONDS]},
    };
}

double response_lstar(const struct response *response, double position)
{
    return response->black_lstar + position * (response->white_lstar - response->black_lstar);
}

double response_position(const struct response *response, double lstar)
{
    double range = response->white_lstar - response->black_lstar;

    return fmin(fmax((lstar - response->black_lstar) / range, 0), 1);
}

double response_speed(const struct response *response, double volts)
{
    double excess = (fabs(volts) - response->threshold_volts) /
                    (INK_REFERENCE_VOLTS - response->threshold_volts);

    if (excess <= 0)
        return 0;
    if (response->voltage_power != 1)
        excess = pow(excess, response->voltage_power);
    return excess * response->curves[direction_of(volts)].dose_per_ms;
}

double response_dose(const struct response *response, enum direction direction, double position)
{
    const struct curve *curve = &response->curves[direction];
    double left = direction == DARKEN ? position : 1 - position;

    if (left >= 1)
        return 0;
    return pow(bend(-log(left), curve->tail), 1 / curve->start);
}

double response_move(const struct response *response, enum direction direction, double position,
                     double dose)
{
    const struct curve *curve = &response->curves[direction];

    if (dose <= 0)
        return position;

    double total = response_dose(response, direction, position) + dose;
    double left = exp(-unbend(pow(total, curve->start), curve->tail));

    return direction == DARKEN ? left : 1 - left;
}

/* Each step waits on the one before, so taking it for all at once lets the processor overlap them.
 */
void response_move_all(const struct response *response, enum direction direction, double *positions,
                       const double *doses, size_t count)
{
    const struct curve *curve = &response->curves[direction];
    double work[MOVE_BATCH];

    for (size_t i = 0; i < count; i++)
        work[i] = -log(fmin(direction == DARKEN ? positions[i] : 1 - positions[i], 1));
    for (size_t i = 0; i < count; i++)
        work[i] = bend(work[i], curve->tail);
    for (size_t i = 0; i < count; i++)
        work[i] = pow(work[i], 1 / curve->start) + doses[i];
    for (size_t i = 0; i < count; i++)
        work[i] = pow(work[i], curve->start);
    for (size_t i = 0; i < count; i++)
        work[i] = unbend(work[i], curve->tail);
    for (size_t i = 0; i < count; i++) {
        if (doses[i] > 0)
            positions[i] = direction == DARKEN ? exp(-work[i]) : 1 - exp(-work[i]);
    }
}

/* Lets the charges follow `volts`, and returns the integral of their sum, in volt-milliseconds. */
static double follow(struct pixel *pixel, const struct response *response, double volts, double ms)
{
    double volt_ms = 0;

    for (size_t i = 0; i < CHARGE_COUNT; i++) {
        double goal = response->charge_share[i] * volts;
        double step = (goal - pixel->charge_volts[i]) * (1 - exp(-ms / response->charge_ms[i]));

        pixel->charge_volts[i] += step;
        volt_ms += goal * ms - step * response->charge_ms[i];
    }
    return volt_ms;
}

double pixel_charge(struct pixel *pixel, const struct response *response, double volts, double ms)
{
    if (ms <= 0)
        return 0;

    double speed = response_speed(response, volts);

    if (speed == 0) {
        follow(pixel, response, volts, ms);
        pixel->driven_ms = 0;
        return 0;
    }

    double sign = volts > 0 ? 1 : -1;
    double driven_ms = sign * pixel->driven_ms > 0 ? sign * pixel->driven_ms : 0;
    double wait_ms = response->delay_ms - driven_ms;

    pixel->driven_ms = sign * (driven_ms + ms);
    if (wait_ms > 0) {
        wait_ms = fmin(wait_ms, ms);
        follow(pixel, response, volts, wait_ms);
        ms -= wait_ms;
    }
    return speed * (ms - sign * follow(pixel, response, volts, ms) / INK_REFERENCE_VOLTS);
}

void pixel_drive(struct pixel *pixel, const struct response *response, double volts, double ms)
{
    double dose = pixel_charge(pixel, response, volts, ms);

    pixel->position = response_move(response, direction_of(volts), pixel->position, dose);
}
