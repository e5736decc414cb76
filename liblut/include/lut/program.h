/**
 * @file
 * A program is a waveform compiled for one temperature: the bytes that the chip is sent, and the
 * voltages that it then plays.
 */
#ifndef LUT_PROGRAM_H
#define LUT_PROGRAM_H

#include <lut/stream.h>

struct lut_program;

/** Volts against time for one table. It belongs to its program. */
struct lut_timeline;

/**
 * Compiles the band that holds `celsius`, or the waveform outside its bands if none does. NAN asks
 * for the waveform outside its bands; if only the bands have tables, for the one nearest 23 °C.
 *
 * This finds only what stops compilation, and values that it rounded: lut_check() finds what would
 * harm a panel. The program does not depend on the waveform afterwards.
 */
LUT_API enum lut_status lut_compile(const struct lut_waveform *waveform, double celsius,
                                    struct lut_program **program, struct lut_report *report);
LUT_API void lut_program_free(struct lut_program *program);

/**
 * A waveform with passes takes several refreshes to show a picture. Its program is that of the
 * first pass, and owns those that follow. NULL after the last.
 */
LUT_API const struct lut_program *lut_program_next_pass(const struct lut_program *program);
/** How many shades the passes make; 0 for a waveform with no passes. */
LUT_API size_t lut_program_shade_count(const struct lut_program *program);
/** The table that a shade gets in this pass, as an index for lut_program_table(). 0 is black. */
LUT_API size_t lut_program_shade_table(const struct lut_program *program, size_t shade);

/** Every table at full length, and the settings that the waveform gives. */
LUT_API const struct lut_stream *lut_program_stream(const struct lut_program *program);

/** The length of the longest table. */
LUT_API uint64_t lut_program_frames(const struct lut_program *program);
/** The time that the tables alone take, at the nominal frame rate. */
LUT_API double lut_program_drive_ms(const struct lut_program *program);
/** The predicted BUSY time, with the chip's overheads. */
LUT_API double lut_program_busy_ms(const struct lut_program *program);
/** The slots that the fullest table takes. */
LUT_API unsigned lut_program_slots_used(const struct lut_program *program);
LUT_API unsigned lut_program_slots_total(const struct lut_program *program);

/**
 * The value in force for a numeric setting such as "high", "vcom" or "hz". NAN if the chip has no
 * such setting, or if its code is off the datasheet's table.
 */
LUT_API double lut_program_setting(const struct lut_program *program, const char *name);

/** The pixel tables that the mode plays, in row or register order; NULL past the end. */
LUT_API const struct lut_timeline *lut_program_table(const struct lut_program *program,
                                                     size_t index);

LUT_API const char *lut_timeline_name(const struct lut_timeline *timeline);
LUT_API uint64_t lut_timeline_frames(const struct lut_timeline *timeline);
/**
 * The integral of the source voltage less the VCOM swing; positive darkens. The VCOM offset and
 * floating phases count as 0.
 */
LUT_API double lut_timeline_net_volt_ms(const struct lut_timeline *timeline);

/** Takes a stretch of constant voltage across a pixel. Returns false to stop. */
typedef bool lut_span_fn(double start_ms, double length_ms, double volts, void *context);

/** Plays a table from start to end, with its repeats unrolled, in constant memory. */
LUT_API void lut_timeline_play(const struct lut_timeline *timeline, lut_span_fn *visit,
                               void *context);

#endif
