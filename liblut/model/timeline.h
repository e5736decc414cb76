/*
 * What a chip plays for one table: a group for each slot that plays, with its repeats intact.
 * Voltages and rates are those of the codes chosen.
 */
#ifndef MODEL_TIMELINE_H
#define MODEL_TIMELINE_H

#include "model/waveform.h"

#include <lut/program.h>

struct segment {
    unsigned frames; /* At least 1. */
    enum level level;
    double volts;   /* Of this table alone; for VCOM, the swing. 0 when floating or unknown. */
    unsigned flags; /* enum phase_flag, in the timelines of vcom and xon. */
    int line;
};

struct timeline_loop {
    unsigned repeat; /* At least 1, as is the count. */
    struct segment *segments;
    size_t segment_count;
};

struct timeline_group {
    unsigned repeat; /* At least 1, as is the count. */
    struct timeline_loop loops[2];
    size_t loop_count;
    double frame_ms;
    uint64_t frames; /* With all repeats, as is the next. */
    double volt_ms;
    unsigned slot; /* Counted from 0. */
    int line;
};

struct lut_timeline {
    enum table table;
    const struct lut_timeline *vcom; /* The program's; NULL in those of vcom and xon. */
    struct timeline_group *groups;
    size_t group_count;
    uint64_t frames;
    double ms;
    double volt_ms; /* Of this table alone: compare lut_timeline_net_volt_ms(). */
    bool is_copy;   /* An earlier row holds the same table. */
    int line;

    /* Groups that have frames but come after one that ends the table, and that one's line. */
    size_t unreachable_count;
    int unreachable_line;
    int terminator_line;
};

/* Walks a timeline's segments in the order played. Holds no memory. */
struct timeline_cursor {
    const struct lut_timeline *timeline;
    size_t group, loop, segment;
    size_t group_pass, loop_pass;
};

struct timeline_cursor timeline_begin(const struct lut_timeline *timeline);
/* Returns the next segment and sets the length of its frames, or returns NULL at the end. */
const struct segment *timeline_next(struct timeline_cursor *cursor, double *frame_ms);

/* A stretch in which neither of two timelines changes. One that has ended has a NULL segment. */
struct span {
    const struct segment *first;
    const struct segment *second;
    unsigned frames;
    double frame_ms;
    double start_ms;
    double volts; /* The first's less the second's. */
};

/* Walks two timelines of one program side by side: most often a table and its VCOM. */
struct span_cursor {
    struct timeline_cursor cursors[2];
    const struct segment *segments[2];
    unsigned frames_left[2];
    double frame_ms;
    double now_ms;
};

/* `second` may be NULL. */
struct span_cursor span_begin(const struct lut_timeline *first, const struct lut_timeline *second);
bool span_next(struct span_cursor *cursor, struct span *span);

/* Works out the frames, times and integrals from the segments. */
void timeline_total(struct lut_timeline *timeline);

/* The frames that it spends on `level`. */
uint64_t timeline_level_frames(const struct lut_timeline *timeline, enum level level);

#endif
