#include "controllers/protocol/temperature.h"

#include <math.h>

const struct temperature_format lm75_temperature = {.bits = 11, .shift = 5, .step_celsius = 0.125};
const struct temperature_format solomon_temperature = {
    .bits = 12, .shift = 4, .step_celsius = 0.0625};
const struct temperature_format uc81xx_temperature = {.bits = 8, .shift = 8, .step_celsius = 1};
/* The top bit is not part of the number, so this cannot be read as an LM75's. */
const struct temperature_format uc8159_temperature = {.bits = 8, .shift = 7, .step_celsius = 0.5};

double temperature_decode(const struct temperature_format *format, uint16_t word)
{
    int span = 1 << format->bits;
    int steps = (word >> format->shift) & (span - 1);

    return (steps < span / 2 ? steps : steps - span) * format->step_celsius;
}

uint16_t temperature_encode(const struct temperature_format *format, double celsius)
{
    unsigned span = 1U << format->bits;
    double half = span / 2.0;
    int steps = (int)fmax(-half, fmin(half - 1, round(celsius / format->step_celsius)));

    return (uint16_t)(((unsigned)steps & (span - 1)) << format->shift);
}
