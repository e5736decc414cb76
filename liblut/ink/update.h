/* The drive that an update gives a pixel, by its old and new shade. Shade 0 is black. */
#ifndef INK_UPDATE_H
#define INK_UPDATE_H

#include "ink/course.h"
#include "model/program.h"

/* Refuses a program for ink that is not modelled, and a temperature outside the model's range. */
enum lut_status update_validate(const struct lut_program *program, double celsius,
                                struct lut_report *report);

unsigned update_shade_count(const struct lut_program *program);
const char *update_shade_name(const struct lut_program *program, unsigned shade);

/* Plays a table, then 0 V until the longest in its pass has ended. `table` may be NULL. */
void update_play_table(const struct lut_program *program, const struct lut_timeline *table,
                       lut_span_fn *visit, void *context);
/* Plays all that a pixel gets on its way from one shade to another, in every pass. */
void update_play(const struct lut_program *program, unsigned from, unsigned to, lut_span_fn *visit,
                 void *context);
double update_net_volt_ms(const struct lut_program *program, unsigned from, unsigned to);
/* How long update_play() lasts. */
double update_ms(const struct lut_program *program);

/*
 * The rested pixel that stands for a shade before an update. Black and white are at the ends, as a
 * factory refresh leaves them, and a grey is where this program takes white.
 */
struct pixel update_start(const struct lut_program *program, const struct response *response,
                          unsigned shade);

#endif
