/* The pseudo-terminal of a test, and the emulated board that may be at its far end. */
#ifndef TESTS_SERIAL_TERMINAL_H
#define TESTS_SERIAL_TERMINAL_H

#include "device/scenarios/trial.h"

/* The far end. It is made on first use and lasts, so that the port's name stays the same. */
int terminal_descriptor(void);
/* A symbolic link to the near end. */
const char *terminal_link(void);
/* Leaves the far end to the board alone, which can then unplug it. */
void terminal_let_go(void);

/*
 * A rig that runs the sketch, in place of the last that this returned. The settings are listed in
 * board/main.c. Skips the test if the sketch could not be built.
 */
const struct rig *board_rig(const char *settings);

/* What the last board said that it did, as "corrupted=N,mishaps=N". */
const char *board_tally(void);

#endif
