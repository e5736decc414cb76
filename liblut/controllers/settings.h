/* Voltages, rates and options: from what a waveform says to codes, and back. */
#ifndef CONTROLLERS_SETTINGS_H
#define CONTROLLERS_SETTINGS_H

#include "controllers/registers.h"
#include "model/program.h"

/* The code for a resolved value. Reports rounding, and reports and returns false if it has none. */
bool setting_encode(const struct lut_controller *controller, const struct field *field,
                    const struct quantity *value, struct place place, unsigned *code,
                    struct lut_report *report);

/* The most readable value that encodes to `code`. Its text, if any, is a constant. */
struct quantity setting_decode(const struct field *field, unsigned code);

/*
 * Works out every setting of a resolved waveform, in `body` or else its base, panel or chip. Puts
 * them in the registers, and in the program's settings and rails.
 */
enum lut_status settings_compile(struct lut_program *program, const struct band *body,
                                 struct registers *registers, struct lut_report *report);

/* The frame rate that the registers give, on a chip that has one for all slots. */
double settings_hz(const struct registers *registers);

/* Adds to `band` the settings that were sent. Returns false when out of memory. */
bool settings_spell(struct lut_waveform *waveform, struct band *band, struct registers *registers);

#endif
