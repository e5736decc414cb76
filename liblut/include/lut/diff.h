/**
 * @file
 * Comparing two waveforms by what they do to a pixel, however they are written and whatever chips
 * they are for.
 */
#ifndef LUT_DIFF_H
#define LUT_DIFF_H

#include <lut/waveform.h>

/** The ways in which two waveforms differ. */
struct lut_diff;

/** One of them. It belongs to its diff. */
struct lut_difference;

/**
 * Compares two waveforms at `celsius`, or with NAN at every temperature. Fails only if one of them
 * does not compile.
 */
LUT_API enum lut_status lut_diff(const struct lut_waveform *first,
                                 const struct lut_waveform *second, double celsius,
                                 struct lut_diff **diff, struct lut_report *report);
LUT_API void lut_diff_free(struct lut_diff *diff);

/** True if the two drive every pixel alike: no difference matters. */
LUT_API bool lut_diff_is_same(const struct lut_diff *diff);
/** Each difference in turn; NULL past the end. */
LUT_API const struct lut_difference *lut_diff_at(const struct lut_diff *diff, size_t index);

/** False for one that no pixel would notice, such as the chip, or the rate with no change of time.
 */
LUT_API bool lut_difference_matters(const struct lut_difference *difference);
/**
 * "controller", "kind", "band", "passes", "setting", "time", "table", "phase" or "balance". Later
 * versions may add more.
 */
LUT_API const char *lut_difference_topic(const struct lut_difference *difference);
/** The temperatures and pass that it concerns, as "0 to 10 °C"; "" if it concerns all. */
LUT_API const char *lut_difference_scope(const struct lut_difference *difference);
/** What differs, as "bw phase 2". */
LUT_API const char *lut_difference_subject(const struct lut_difference *difference);
/** How it is in the first waveform, as "-15 V for 240 ms". */
LUT_API const char *lut_difference_first(const struct lut_difference *difference);
LUT_API const char *lut_difference_second(const struct lut_difference *difference);

#endif
