/* What a chip holds when a stream starts its refresh. */
#ifndef CONTROLLERS_SNAPSHOT_H
#define CONTROLLERS_SNAPSHOT_H

#include "controllers/lanes.h"
#include "model/stream.h"

struct snapshot {
    struct registers registers;
    struct lanes lanes;
};

/* Returns false when out of memory. */
bool snapshot_take(struct snapshot *snapshot, const struct lut_stream *stream,
                   const struct lut_controller *controller, enum kind kind, struct arena *arena);

/*
 * Adds to `findings` what is odd about the lengths of the stream's writes. If the stream cannot be
 * for this chip, it says why in `report` and returns false.
 */
bool snapshot_check_lengths(const struct snapshot *snapshot, const struct lut_stream *stream,
                            struct place place, struct lut_report *findings,
                            struct lut_report *report);

/* True if the stream wrote this row, or it has a register in common with one that it wrote. */
bool snapshot_has_row(const struct snapshot *snapshot, size_t row);

#endif
