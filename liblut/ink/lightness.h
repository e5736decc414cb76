/* CIE L*, and the share of light that is reflected. */
#ifndef INK_LIGHTNESS_H
#define INK_LIGHTNESS_H

double lstar_to_reflectance(double lstar);
double reflectance_to_lstar(double reflectance);

#endif
