#include "controllers/chips/chips.h"

const enum level levels_source[] = {LEVEL_ZERO, LEVEL_HIGH, LEVEL_LOW, LEVEL_HIGH2, LEVEL_COUNT};
const enum level levels_floating_vcom[] = {LEVEL_ZERO, LEVEL_HIGH, LEVEL_LOW, LEVEL_FLOAT,
                                           LEVEL_COUNT};
const enum level levels_three[] = {LEVEL_ZERO, LEVEL_HIGH, LEVEL_LOW, LEVEL_RESERVED, LEVEL_COUNT};

const struct code_scale scale_no_yes = {.words =
                                            (const struct code_word[]){{"no", 0}, {"yes", 1}, {0}}};

static const struct code_scale plus_15 = {.runs = {{0, 0, 1, 15}}};
static const struct code_scale minus_15 = {.runs = {{0, 0, 1, -15}}};

const struct field fields_fixed_15_volts[] = {
    {"high", SECTION_VOLTAGES, .scale = &plus_15},
    {"low", SECTION_VOLTAGES, .scale = &minus_15},
    {0},
};
