/* Writing a chip's slots as groups and phases that compile back to them. */
#ifndef CONTROLLERS_SPELL_H
#define CONTROLLERS_SPELL_H

#include "controllers/snapshot.h"

/* Adds the tracks, and any rates that the slots hold. Returns false when out of memory. */
bool spell_tracks(struct lut_waveform *waveform, struct band *band, struct snapshot *snapshot,
                  const enum table tables[MAX_ROWS]);

#endif
