/* Writing bands that differ only in the lengths of their phases as params over one set of tables.
 */
#ifndef TRANSFORM_FOLD_H
#define TRANSFORM_FOLD_H

#include "transform/variants.h"

/* True if two resolved tracks have the same groups and levels, and if asked the same lengths. */
bool tracks_match(const struct track *first, const struct track *second, bool with_lengths);

bool fold_is_possible(const struct variants *variants);

/*
 * `joined` has the first variant's tracks, and a band with no tracks for each of the others. A
 * phase whose length was a param keeps that name. Returns false when out of memory.
 */
bool fold_into_params(struct lut_waveform *joined, const struct variants *variants);

#endif
