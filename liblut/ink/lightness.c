#include "ink/lightness.h"

#include <math.h>

/* Both scales are straight lines near black. */
#define LSTAR_KNEE 8.0
#define LSTAR_SLOPE (24389.0 / 27)
#define SRGB_KNEE 0.04045
#define SRGB_SLOPE 12.92

double lstar_to_reflectance(double lstar)
{
    double root = (lstar + 16) / 116;

    return lstar > LSTAR_KNEE ? root * root * root : lstar / LSTAR_SLOPE;
}

double reflectance_to_lstar(double reflectance)
{
    double straight = reflectance * LSTAR_SLOPE;

    return straight > LSTAR_KNEE ? 116 * cbrt(reflectance) - 16 : straight;
}

double srgb_to_reflectance(double value)
{
    return value > SRGB_KNEE ? pow((value + 0.055) / 1.055, 2.4) : value / SRGB_SLOPE;
}

double reflectance_to_srgb(double reflectance)
{
    double straight = reflectance * SRGB_SLOPE;

    return straight > SRGB_KNEE ? 1.055 * pow(reflectance, 1 / 2.4) - 0.055 : straight;
}
