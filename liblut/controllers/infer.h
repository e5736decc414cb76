/* Bytes do not say what their rows are for. This works it out from what they do to a pixel. */
#ifndef CONTROLLERS_INFER_H
#define CONTROLLERS_INFER_H

#include "controllers/snapshot.h"

/* The kind that a stream is most likely of; KIND_COUNT when out of memory. */
enum kind infer_kind(const struct lut_stream *stream, const struct lut_controller *controller);

/*
 * Names the rows of `count` snapshots, going by the `typical` one. Two rows get one name only if
 * they are the same in all. Returns false when out of memory.
 */
bool infer_rows(const struct snapshot *snapshots, size_t count, size_t typical, enum kind kind,
                enum table tables[MAX_ROWS]);

#endif
