/* Visiting each phase of a program once, however often it is played. */
#ifndef CHECK_PHASES_H
#define CHECK_PHASES_H

#include "model/program.h"

/* Start from {.timeline = …}, which may be NULL. */
struct phase_walk {
    const struct lut_timeline *timeline;
    const struct timeline_group *group;
    const struct timeline_loop *loop;
    const struct segment *segment;
};

bool phase_walk_next(struct phase_walk *walk);

/* How many times the phase is played, and its drive over all of them. */
double phase_walk_plays(const struct phase_walk *walk);
double phase_walk_volt_ms(const struct phase_walk *walk);

/* The pixel tables in turn, then those of the border, VCOM and XON; NULL past the end. */
const struct lut_timeline *phases_timeline_at(const struct lut_program *program, size_t index);

/* The first phase on `level` in a table that is played, or NULL. */
const struct segment *phases_find_level(const struct lut_timeline *timeline, enum level level);

/* The enum phase_flag bits that any phase has. */
unsigned phases_flags(const struct lut_timeline *timeline);

/* True if both have the same groups, repeats and phase lengths. */
bool phases_line_up(const struct lut_timeline *first, const struct lut_timeline *second);

#endif
