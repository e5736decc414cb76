/**
 * @file
 * Changing a waveform's length and balance, with no model of the ink.
 *
 * Each function works on every temperature band, and returns a new waveform that fits the chip. In
 * it, expressions have given way to their values. Each table's last real drive still goes toward
 * its colour, and greys keep their order. If that cannot be had, the result is LUT_FAILED with the
 * reason, as it is for a waveform with passes. What was done is reported in notes.
 */
#ifndef LUT_ADJUST_H
#define LUT_ADJUST_H

#include <lut/waveform.h>

/**
 * Makes every phase about `factor` times as long, from 0.01 to 100. Whatever was balanced stays so.
 * The frame rate changes only if whole frames cannot come close, or cannot fit.
 */
LUT_API enum lut_status lut_scale(const struct lut_waveform *waveform, double factor,
                                  struct lut_waveform **scaled, struct lut_report *report);

/**
 * As lut_scale(), by the factor that brings lut_program_drive_ms() to `drive_ms` at `celsius`,
 * which may be NAN as for lut_compile().
 */
LUT_API enum lut_status lut_scale_to_ms(const struct lut_waveform *waveform, double drive_ms,
                                        double celsius, struct lut_waveform **scaled,
                                        struct lut_report *report);

/**
 * Takes the waveform as it is at `celsius` to be right there, and gives it bands in which its
 * length follows exp(B / T). They are an estimate, and its description says so. They replace any
 * others.
 *
 * `edges` are `edge_count` rising temperatures; with none, the bands cover the panel's range in
 * steps of 5 °C. NAN stands for 23 °C, and as `b_kelvin` for a figure fitted to another film.
 */
LUT_API enum lut_status lut_scale_bands(const struct lut_waveform *waveform, double celsius,
                                        double b_kelvin, const double *edges, size_t edge_count,
                                        struct lut_waveform **banded, struct lut_report *report);

/**
 * Cancels the net drive that the rule "dc-balance" finds, with the fewest frames, ahead of all else
 * that the tables play. A waveform that is balanced is copied as it is.
 */
LUT_API enum lut_status lut_balance(const struct lut_waveform *waveform,
                                    struct lut_waveform **balanced, struct lut_report *report);

#endif
