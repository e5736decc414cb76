/*
 * A chip's tables as slots of steps: the form between a waveform's groups and a register's bits.
 * A lane is a run of slots with a timing of its own. Each row has one, or all rows share one.
 */
#ifndef CONTROLLERS_LANES_H
#define CONTROLLERS_LANES_H

#include "controllers/registers.h"

/* Four pixel rows and VCOM. */
#define MAX_LANE_ROWS 5

/* The line of the phase that gave a row its level. */
#define STEP_LINE(step, row) ((step)->lines[(row) % MAX_LANE_ROWS])

struct step {
    unsigned frames;
    uint8_t codes[MAX_ROWS];  /* Each row's level; 0 for the rows of other lanes. */
    uint8_t flags;            /* enum phase_flag */
    uint8_t rate;             /* The code of its group's rate, while it is being packed. */
    int lines[MAX_LANE_ROWS]; /* See STEP_LINE(). */
};

struct slot {
    unsigned repeat; /* Times played, as are the next. */
    unsigned pair_repeats[2];
    unsigned rate;
    int line;
    struct step steps[MAX_STEPS];
};

struct lane {
    struct slot *slots;
    size_t capacity; /* The slots that the chip has. */
    size_t size;     /* Those that are in memory; the bytes of the rest stay zero. */
    size_t count;    /* The slots after these are blank. */
};

struct lanes {
    const struct lut_controller *controller;
    const struct mode *mode;
    struct lane items[MAX_ROWS];
    size_t count;
};

/* Lanes with no slots in memory. */
void lanes_begin(struct lanes *lanes, const struct registers *registers);
/* Gives a lane `size` blank slots. Returns false when out of memory. */
bool lane_allocate(struct lane *lane, size_t size, struct arena *arena);

/* Reads the slots out of the registers. Returns false when out of memory. */
bool lanes_read(struct lanes *lanes, struct registers *registers, struct arena *arena);
void lanes_write(struct lanes *lanes, struct registers *registers);

/* Sets each bit of the registers that a slot or a field has a use for, and clears the others.
 * It fills in the registers' `uses` too. */
bool lanes_mark_defined(struct registers *registers, struct arena *arena);

static inline size_t lane_index(const struct lanes *lanes, size_t row)
{
    return lanes->controller->layout->shared_timing ? 0 : row;
}

/* The lane whose steps carry the flags. */
size_t lanes_flag_lane(const struct lanes *lanes);

/* The frames in one pass of a slot, with its sub-repeats. */
uint64_t slot_frames(const struct layout *layout, const struct slot *slot);
bool slot_ends_table(const struct layout *layout, const struct slot *slot);
/* The frames that a lane plays. */
uint64_t lane_frames(const struct layout *layout, const struct lane *lane);

/* True if the two have the same frames and repeats in every slot. */
bool lanes_keep_time(const struct layout *layout, const struct lane *a, const struct lane *b);

#endif
