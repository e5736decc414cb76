/* Which of a waveform's tables goes in which of the chip's rows, and whether it can. */
#ifndef CONTROLLERS_ROWS_H
#define CONTROLLERS_ROWS_H

#include "controllers/controller.h"

/* The usual table of each row, for a waveform that names these TABLE_BIT()s. */
void rows_usual(const struct mode *mode, uint32_t named, enum table tables[MAX_ROWS]);

/* The table of each row. Reports and returns false if the chip or `rows` does not suit the kind. */
bool rows_choose(const struct lut_waveform *waveform, enum table tables[MAX_ROWS],
                 struct lut_report *report);

/* Reports, and returns false, if a track has a table, level or flag that the rows lack. */
bool rows_admit(const struct lut_waveform *waveform, const struct band *body,
                const enum table tables[MAX_ROWS], struct lut_report *report);

#endif
