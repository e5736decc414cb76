/**
 * @file
 * Searching for the shortest balanced waveform that reaches its targets in an ink model. Every
 * figure is a prediction of that model. docs/tuning.md has the method and the default targets.
 */
#ifndef LUT_TUNE_H
#define LUT_TUNE_H

#include <lut/ink.h>
#include <lut/plot.h>

/** What to search for. The same settings always give the same waveform. */
struct lut_tuner;

/** Takes the share of the search that is done, from 0 to 1. Returns false to stop it. */
typedef bool lut_tune_progress_fn(double share, void *context);

/** Starts with a full refresh at 23 °C. The panel and the ink are copied. */
LUT_API enum lut_status lut_tuner_new(const struct lut_panel *panel, const struct lut_ink *ink,
                                      struct lut_tuner **tuner, struct lut_report *report);
LUT_API void lut_tuner_free(struct lut_tuner *tuner);

/** "partial" (or "transition"), "fast", or "full" (or "absolute"). Red ink is refused. */
LUT_API enum lut_status lut_tuner_set_kind(struct lut_tuner *tuner, const char *kind,
                                           struct lut_report *report);

/**
 * Sets one of these, and fails if the value is outside its range:
 *
 * - "greys": shades from black to white, 2 to 16. Over 4 take several passes.
 * - "temperature": in °C. "bands": the width of temperature bands, in place of one temperature.
 * - "tolerance": how far any pixel may end from its evenly spaced shade, in L*.
 * - "ghosting": how far two pixels of one shade may differ, in L*.
 * - "margin": how much longer than the model needs a drive to black or white is, in per cent.
 * - "flashes", "max-ms": limits on flashes and on time.
 * - "hz": the frame rate, if it is not to be chosen. "max-hz": the highest that may be chosen.
 * - "volts": the main rails. "seed": for the searches that take random steps.
 */
LUT_API enum lut_status lut_tuner_set(struct lut_tuner *tuner, const char *name, double value,
                                      struct lut_report *report);

/** Takes the kind, shades and targets that are not set from what `waveform` is predicted to do. */
LUT_API enum lut_status lut_tuner_match(struct lut_tuner *tuner,
                                        const struct lut_waveform *waveform,
                                        struct lut_report *report);

/** The same, and keeps that waveform's groups and levels, changing only lengths and repeats. */
LUT_API enum lut_status lut_tuner_start_from(struct lut_tuner *tuner,
                                             const struct lut_waveform *waveform,
                                             struct lut_report *report);

LUT_API void lut_tuner_set_progress(struct lut_tuner *tuner, lut_tune_progress_fn *progress,
                                    void *context);

/**
 * Searches. If a target cannot be met it still returns LUT_OK, with the nearest waveform, clears
 * `*met`, and reports an error of the rule "target" for each one missed.
 */
LUT_API enum lut_status lut_tune(const struct lut_tuner *tuner, struct lut_waveform **waveform,
                                 bool *met, struct lut_report *report);

/** Plots the best quality that each length of time can buy, and marks `tuned` on it. */
LUT_API enum lut_status lut_tune_plot(const struct lut_tuner *tuner,
                                      const struct lut_waveform *tuned, enum lut_plot_format format,
                                      char **data, size_t *size, struct lut_report *report);

#endif
