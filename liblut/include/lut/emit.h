/**
 * @file
 * Writing a waveform's register bytes as firmware source, or as data for other programs.
 */
#ifndef LUT_EMIT_H
#define LUT_EMIT_H

#include <lut/waveform.h>

/** A form of output. Formats are constant, and are never freed. */
struct lut_format;

/** Every format in turn; NULL past the end. */
LUT_API const struct lut_format *lut_format_at(size_t index);

/** Looks up a name such as "c" or "zephyr", in any letter case. Reports and returns NULL if
 * unknown. */
LUT_API const struct lut_format *lut_format_find(const char *name, struct lut_report *report);

LUT_API const char *lut_format_name(const struct lut_format *format);
/** One line on what it writes. */
LUT_API const char *lut_format_summary(const struct lut_format *format);
/** True if what it writes is not text. */
LUT_API bool lut_format_is_binary(const struct lut_format *format);

/** A format, and the choices that go with it. */
struct lut_emitter;

/** Returns NULL when out of memory. */
LUT_API struct lut_emitter *lut_emitter_new(const struct lut_format *format);
LUT_API void lut_emitter_free(struct lut_emitter *emitter);

/**
 * Emits only the band that holds `celsius`. With NAN, the default, "c" has every band and a
 * selector, and the other formats take what lut_compile() takes for NAN and say which that was.
 */
LUT_API void lut_emitter_set_temperature(struct lut_emitter *emitter, double celsius);

/**
 * The identifier that the output's names are made from, or for "gxepd2" the panel's class. It is
 * copied. By default it comes from the waveform's name, or is the one that the driver uses.
 */
LUT_API enum lut_status lut_emitter_set_symbol(struct lut_emitter *emitter, const char *symbol,
                                               struct lut_report *report);

/**
 * Which of a driver's two tables is replaced: "full" or "partial". By default a waveform is partial
 * if it drives changing pixels differently from those that already have their colour.
 */
LUT_API enum lut_status lut_emitter_set_refresh(struct lut_emitter *emitter, const char *refresh,
                                                struct lut_report *report);

/**
 * Compiles a waveform and writes it out. `data` is followed by a NUL and goes to lut_free(); `size`
 * may be NULL. Gives LUT_FAILED, with the reason, if the format's target cannot play the waveform,
 * and warns of what the target will not honour.
 *
 * It does not look for what would harm a panel: call lut_check() first.
 */
LUT_API enum lut_status lut_emit(const struct lut_emitter *emitter,
                                 const struct lut_waveform *waveform, char **data, size_t *size,
                                 struct lut_report *report);

#endif
