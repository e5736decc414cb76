#include "ink/lightness.h"

#include <math.h>

/* The scale is a straight line near black. */
#define LSTAR_KNEE 8.0
#define LSTAR_SLOPE (24389.0 / 27)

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
