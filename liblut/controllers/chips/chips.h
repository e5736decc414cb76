/* The descriptors, and what related chips have in common. */
#ifndef CONTROLLERS_CHIPS_H
#define CONTROLLERS_CHIPS_H

#include "base/array.h"
#include "controllers/controller.h"
#include "controllers/layouts/layouts.h"

extern const struct lut_controller chip_il91874, chip_spd1656, chip_ssd1608, chip_ssd1673,
    chip_ssd1675a, chip_ssd1675b, chip_ssd1677, chip_ssd1680, chip_ssd1681, chip_ssd1683,
    chip_uc8151c, chip_uc8151d, chip_uc8159, chip_uc8176, chip_uc8179, chip_uc8253, chip_uc8276;

/* Initialisers, in place, of a mode's rows and of a scale of words. */
#define ROWS(...)                                                                                  \
    .rows = (const struct row[]){__VA_ARGS__},                                                     \
    .row_count = ARRAY_SIZE(((const struct row[]){__VA_ARGS__}))
#define WORDS(...)                                                                                 \
    (&(const struct code_scale){.words = (const struct code_word[]){__VA_ARGS__, {0}}})

/* Two-bit levels. */
extern const enum level levels_source[];
extern const enum level levels_floating_vcom[];
extern const enum level levels_three[]; /* Code 3 is not allowed. */

extern const struct code_scale scale_no_yes;
extern const struct field fields_fixed_15_volts[];

#endif
