/* One band of a waveform, as numbers that can be edited, and what it compiles to. */
#ifndef TRANSFORM_DRAFT_H
#define TRANSFORM_DRAFT_H

#include "check/drive.h"

/* The class of finding for what scaling and balancing did, or could not do. */
#define CLASS_ADJUST "adjust"

/* Start from {0}. */
struct draft {
    struct lut_waveform *waveform; /* Resolved. */
    struct lut_program *program;   /* This and the rest are as of the last draft_compile(). */
    struct cycle cycles[MAX_PIXEL_ROWS];
    size_t cycle_count;
};

/* Resolves and compiles `band`, which may be NULL. Refuses a waveform with passes. */
enum lut_status draft_open(struct draft *draft, const struct lut_waveform *waveform,
                           const struct band *band, struct lut_report *report);

/* A copy to edit, with no program yet. */
enum lut_status draft_copy(struct draft *copy, const struct draft *draft);

/* If the groups do not fit as they are, packs them closer and tries again. */
enum lut_status draft_compile(struct draft *draft);

/* Releases `to`, and leaves `from` empty. */
void draft_move(struct draft *to, struct draft *from);
void draft_release(struct draft *draft);

/* The cycles that dc-balance lets pass, as the TABLE_BIT() of each one's first table. */
uint32_t draft_balanced(const struct draft *draft);
bool draft_is_balanced(const struct draft *draft);

/* True if no table plays VCOM swings or gate flags, so that each may keep its own time. */
bool draft_tables_are_free(const struct draft *draft);

/* The length of a frame in a group of this rate, which may be unset. */
double draft_frame_ms(const struct draft *draft, struct quantity hz);

/* LUT_FAILED if a table that ended toward its colour no longer does, or greys have crossed. */
enum lut_status draft_compare_colors(const struct draft *before, const struct draft *after);

#endif
