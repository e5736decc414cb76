/* Clearing from a resolved waveform what does nothing but draw warnings. */
#ifndef TUNE_TIDY_H
#define TUNE_TIDY_H

#include "model/waveform.h"

/* Removes the phases, loops and groups that never play. */
void tidy_empty_phases(struct lut_waveform *waveform);

/* That, and tables that the chip ignores. A voltage code off the table becomes the nearest on it.
 */
void tidy_vendor_quirks(struct lut_waveform *waveform);

#endif
