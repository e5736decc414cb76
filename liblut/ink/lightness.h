/* CIE L*, the share of light that is reflected, and the sRGB values that stand for it. */
#ifndef INK_LIGHTNESS_H
#define INK_LIGHTNESS_H

double lstar_to_reflectance(double lstar);
double reflectance_to_lstar(double reflectance);

/* Both sides run from 0 to 1. */
double srgb_to_reflectance(double value);
double reflectance_to_srgb(double reflectance);

#endif
