/*
 * Firmware plays bands and passes one after another with no reset, so a register that one of them
 * writes would stay changed for the next. Each must write all that any of them does.
 */
#ifndef EMIT_FOOTPRINT_H
#define EMIT_FOOTPRINT_H

#include "model/program.h"

/* The most bytes written with each command. Start from {0}. */
struct footprint {
    size_t sizes[UINT8_MAX + 1];
};

void footprint_add(struct footprint *footprint, const struct lut_program *program);

/* Extends each pass's stream with the values that it assumes. Returns false when out of memory. */
bool footprint_cover(const struct footprint *footprint, struct lut_program *program);

#endif
