/**
 * @file
 * The controller chips. They are constant, and are never freed.
 */
#ifndef LUT_CONTROLLER_H
#define LUT_CONTROLLER_H

#include <lut/report.h>

struct lut_controller;

/** Every controller in turn; NULL past the end. */
LUT_API const struct lut_controller *lut_controller_at(size_t index);

/** Looks up an id or a trade name, in any letter case. Reports and returns NULL if unknown. */
LUT_API const struct lut_controller *lut_controller_find(const char *name,
                                                         struct lut_report *report);

LUT_API const char *lut_controller_id(const struct lut_controller *controller);
/** Trade names in turn; NULL past the end. */
LUT_API const char *lut_controller_alias(const struct lut_controller *controller, size_t index);
/** One line on what its tables hold. */
LUT_API const char *lut_controller_summary(const struct lut_controller *controller);
/** What is uncertain about it and bears on predictions; "" if nothing is. */
LUT_API const char *lut_controller_caveat(const struct lut_controller *controller);

#endif
