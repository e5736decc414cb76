/**
 * @file
 * Panels: a film on a controller, with its size, limits and rest rules.
 */
#ifndef LUT_PANEL_H
#define LUT_PANEL_H

#include <lut/controller.h>

struct lut_panel;

/** The ids of the built-in panels in turn; NULL past the end. */
LUT_API const char *lut_panel_builtin(size_t index);

/** Opens a built-in panel by its id, or a panel file by its path. */
LUT_API enum lut_status lut_panel_open(const char *id_or_path, struct lut_panel **panel,
                                       struct lut_report *report);
LUT_API void lut_panel_free(struct lut_panel *panel);

LUT_API const char *lut_panel_id(const struct lut_panel *panel);
LUT_API const char *lut_panel_description(const struct lut_panel *panel);
LUT_API const struct lut_controller *lut_panel_controller(const struct lut_panel *panel);
/** Pixels along a gate line, which is a row of the controller's memory. */
LUT_API unsigned lut_panel_width(const struct lut_panel *panel);
/** The number of gate lines. */
LUT_API unsigned lut_panel_height(const struct lut_panel *panel);
LUT_API bool lut_panel_has_red(const struct lut_panel *panel);
LUT_API double lut_panel_min_celsius(const struct lut_panel *panel);
LUT_API double lut_panel_max_celsius(const struct lut_panel *panel);
/** The least time between updates; 0 if the maker gives none. */
LUT_API double lut_panel_rest_seconds(const struct lut_panel *panel);

#endif
