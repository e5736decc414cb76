/* What a chip plays from its slots, and how long that keeps it busy. */
#ifndef CONTROLLERS_PLAY_H
#define CONTROLLERS_PLAY_H

#include "controllers/lanes.h"
#include "model/program.h"

struct player {
    const struct lanes *lanes;
    struct arena *arena;
    const double *rail_volts; /* For each level. */
    double hz;                /* Unless each slot has its own. */
    double boost_volts;       /* What a boosted VCOM swings by. */
    bool always_boosted;
};

/* Fills in the timeline of one row. Returns false when out of memory, as does the next. */
bool play_row(const struct player *player, size_t row, struct lut_timeline *timeline);

/* Fills in the program's timelines and times. It has its settings. */
bool play_program(struct lut_program *program, const struct lanes *lanes,
                  const enum table tables[MAX_ROWS], double hz);

#endif
