/* What a program's drive does to a pixel: the charge that it leaves, and where the ink ends up. */
#ifndef CHECK_DRIVE_H
#define CHECK_DRIVE_H

#include "model/program.h"

/* False for a copy, a spare row, and a colour that the waveform leaves empty. */
bool drive_is_in_use(const struct lut_program *program, const struct lut_timeline *table);

/* True if any phase is on a rail. */
bool drive_swings(const struct lut_timeline *timeline);

/* 1 for a table that should end black, -1 for one that should end white, and otherwise 0. */
int drive_target_sign(enum table table);

/* Tables that bring a pixel back to where it began: bb, ww, bw with wb, or any other one alone. */
struct cycle {
    const struct lut_timeline *first;
    const struct lut_timeline *second; /* NULL unless it is wb. */
    double volt_ms;                    /* The net drive, less VCOM; positive darkens. */
    double tolerance_volt_ms;          /* What dc-balance lets pass. */
};

/* Fills in a cycle for each table in use, and returns how many there are. */
size_t drive_cycles(const struct lut_program *program, struct cycle cycles[MAX_PIXEL_ROWS]);

/* The cycle of one shade over the passes from `program` on. `first` is its table in the last. */
struct cycle drive_shade_cycle(const struct lut_program *program, size_t shade);

bool cycle_is_balanced(const struct cycle *cycle);

/*
 * The net drive of the worst cycle, with its sign; exactly 0 if dc-balance has nothing to say. Of a
 * waveform with passes it takes the first, and judges each shade over them all.
 */
double drive_imbalance_volt_ms(const struct lut_program *program);

/* A stretch in which a pixel is driven one way, with any rests in it. */
struct push {
    double volt_ms; /* Less VCOM; positive darkens. 0 if the table never drives. */
    int line;       /* Of its strongest phase. */
};

/* The last push of a pixel table that is more than a short kick after a longer one. */
struct push drive_last_push(const struct lut_timeline *table);

#endif
