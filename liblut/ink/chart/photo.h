/* Measurements from a photograph or scan of the chart. */
#ifndef INK_CHART_PHOTO_H
#define INK_CHART_PHOTO_H

#include "ink/fit/samples.h"

/* Adds a sample for each patch, and for black and for white. See lut_samples_load(). */
enum lut_status samples_read_photo(struct lut_samples *samples, const struct text *contents,
                                   const char *file, const struct lut_ink *levels, double celsius,
                                   struct lut_report *report);

#endif
