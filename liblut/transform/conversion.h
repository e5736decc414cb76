/* The choices that carry one compiled band of a waveform over to another chip. */
#ifndef TRANSFORM_CONVERSION_H
#define TRANSFORM_CONVERSION_H

#include "controllers/controller.h"
#include "transform/draft.h"

#define CLASS_CONVERT "convert"
#define MAX_CLOCKS 16

/* A frame rate for the new chip. */
struct clock {
    double ideal_hz; /* Frames are counted at this rate. 0 if each group keeps its own. */
    double hz;       /* The nearest that the chip has. */
    double cost;
};

struct conversion {
    const struct lut_program *source;
    const struct lut_controller *target;
    const char *where; /* " from 0 to 10 °C", or "". */
    struct place place;
    struct lut_report *report;

    enum kind kind;
    bool vcom_floats;                               /* The new VCOM table can. */
    const struct lut_timeline *tables[TABLE_COUNT]; /* What each new table plays, or NULL. */
    enum level levels[LEVEL_COUNT];                 /* What each level becomes. */
    double volts[LEVEL_COUNT];                      /* Of each new rail in use; otherwise 0. */
};

/* These report their compromises, and return false, with the reason, if none will do. */
bool conversion_choose_tables(struct conversion *conversion);
bool conversion_choose_rails(struct conversion *conversion);

/* Fills in the rates that are worth trying, the best first, and returns how many there are. */
size_t conversion_clocks(const struct conversion *conversion, struct clock clocks[MAX_CLOCKS]);

/* True if some phase is not a whole number of frames at this rate. */
bool conversion_rounds(const struct conversion *conversion, struct clock clock);

/* Gives an empty waveform its settings and a track for each table. False when out of memory. */
bool conversion_write(const struct conversion *conversion, struct clock clock,
                      struct lut_waveform *waveform);

/* Rewrites a compiled draft as one shared timeline, if that is how its chip plays it. */
enum lut_status conversion_share_timeline(struct draft *draft);

#endif
