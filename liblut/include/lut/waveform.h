/**
 * @file
 * A waveform as people write it: params, settings, groups of phases, and temperature bands.
 */
#ifndef LUT_WAVEFORM_H
#define LUT_WAVEFORM_H

#include <lut/panel.h>

struct lut_waveform;

LUT_API enum lut_status lut_waveform_copy(const struct lut_waveform *waveform,
                                          struct lut_waveform **copy, struct lut_report *report);
LUT_API void lut_waveform_free(struct lut_waveform *waveform);

LUT_API const char *lut_waveform_name(const struct lut_waveform *waveform);
LUT_API const char *lut_waveform_description(const struct lut_waveform *waveform);
/** Where it was read from. */
LUT_API const char *lut_waveform_file(const struct lut_waveform *waveform);
LUT_API int lut_waveform_line(const struct lut_waveform *waveform);
/** What picks a pixel's table: "transition", "absolute", "tricolor" or "multicolor". */
LUT_API const char *lut_waveform_kind(const struct lut_waveform *waveform);
LUT_API const struct lut_controller *lut_waveform_controller(const struct lut_waveform *waveform);
/** NULL if it names no panel. */
LUT_API const struct lut_panel *lut_waveform_panel(const struct lut_waveform *waveform);

/**
 * Holds the waveform to a panel's limits and takes left-out settings from it. The panel is copied.
 * Fails if the panel has another controller.
 */
LUT_API enum lut_status lut_waveform_set_panel(struct lut_waveform *waveform,
                                               const struct lut_panel *panel,
                                               struct lut_report *report);

/**
 * Gives a param, or else a setting such as "vcom" or "hz", a new value in every band. `value` is
 * written as in XML.
 */
LUT_API enum lut_status lut_waveform_set(struct lut_waveform *waveform, const char *name,
                                         const char *value, struct lut_report *report);

LUT_API size_t lut_waveform_band_count(const struct lut_waveform *waveform);
/** A band holds from this temperature, inclusive. May be -INFINITY; NAN past the end. */
LUT_API double lut_waveform_band_from(const struct lut_waveform *waveform, size_t index);
/** A band holds up to this temperature, exclusive. May be INFINITY; NAN past the end. */
LUT_API double lut_waveform_band_to(const struct lut_waveform *waveform, size_t index);

#endif
