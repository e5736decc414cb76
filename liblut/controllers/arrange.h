/* Laying a waveform's tracks out in a chip's lanes. */
#ifndef CONTROLLERS_ARRANGE_H
#define CONTROLLERS_ARRANGE_H

#include "controllers/lanes.h"
#include "model/program.h"

/*
 * Fills new lanes from `body`, which rows_admit() has passed, and sets the program's count of
 * slots. The program has its settings. The rates of the body's groups become codes.
 */
enum lut_status arrange_tracks(struct lut_program *program, struct band *body,
                               const enum table tables[MAX_ROWS], struct lanes *lanes,
                               struct arena *arena, struct lut_report *report);

/* True if `body` has a track for the table, or names it in the shared one. */
bool body_names(const struct band *body, enum table table);

#endif
