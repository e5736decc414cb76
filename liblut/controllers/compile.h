/* From a waveform to a program. */
#ifndef CONTROLLERS_COMPILE_H
#define CONTROLLERS_COMPILE_H

#include "model/program.h"

/*
 * As lut_compile(), for one of the waveform's bands, or for NULL.
 *
 * Errors: a voltage out of range (voltage-range), a rate out of range (frame-rate), a level, flag
 * or table that the chip lacks (level), tables that do not fit the slots (table-length), and bad
 * expressions or options (syntax). Warnings: a rounded value (voltage-range, frame-rate, rounding),
 * and a table for a register that the chip lacks (table-length).
 */
enum lut_status compile_band(const struct lut_waveform *waveform, const struct band *band,
                             struct lut_program **program, struct lut_report *report);

#endif
