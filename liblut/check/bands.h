/* The programs that a waveform's temperature bands make, and the rule that compares them. */
#ifndef CHECK_BANDS_H
#define CHECK_BANDS_H

#include "model/waveform.h"

/* False if only the bands have tables, so that there is nothing to compile outside them. */
bool bands_leave_a_base(const struct lut_waveform *waveform);

/* If none does, the waveform outside the bands is taken to be the one for room temperature. */
bool bands_hold_room(const struct lut_waveform *waveform);

/* Appends "from 0 to 10 °C", "below 10 °C" or, for NULL, "outside the bands". */
void bands_describe(struct text *text, const struct band *band);

struct band_time {
    const struct band *band; /* NULL for the waveform outside its bands. */
    double drive_ms;         /* NAN if it does not compile. */
};

/* The temperature-band rule. It reorders `times`. */
void check_bands(const struct lut_waveform *waveform, struct band_time *times, size_t count,
                 struct lut_report *report);

#endif
