/* Giving every phase a new length in whole frames, without losing balance to the rounding. */
#ifndef TRANSFORM_RETIME_H
#define TRANSFORM_RETIME_H

#include "transform/draft.h"

struct retiming {
    double factor;
    uint32_t balanced; /* The cycles to balance, as draft_balanced() gives them. */
    bool in_step;      /* Edges that meet in different tables go on meeting. */
    bool spares_short; /* Phases of a few frames keep their length, and the rest make up for it. */
};

/*
 * Edits a compiled draft and compiles it again, which may fail. No phase is lost. Balance is aimed
 * for, and is not promised: look at the result.
 */
enum lut_status retime(struct draft *draft, struct retiming retiming);

#endif
