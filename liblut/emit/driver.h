/* Matching a waveform to one of a target's drivers. */
#ifndef EMIT_DRIVER_H
#define EMIT_DRIVER_H

#include "emit/emission.h"

/* Sets the emission's use and driver, or says why there is none. `asked` may be 0. */
enum lut_status driver_choose(struct emission *emission, enum vendor_use asked);

/* Adds to the heading how the driver's table differs in purpose, and its own advice. */
void driver_advise(struct emission *emission);

/*
 * Adds to the heading the commands that the driver's arrays have no place for, and warns of them.
 * Those that the driver sends for itself are given too, since its values may differ.
 */
void driver_list_commands(struct emission *emission);

#endif
