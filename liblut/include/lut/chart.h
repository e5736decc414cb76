/**
 * @file
 * The calibration chart: patches driven from black and from white for different times and at
 * different voltages. It carries its own settings in a code, so lut/fit.h needs only a photograph.
 */
#ifndef LUT_CHART_H
#define LUT_CHART_H

#include <lut/device.h>
#include <lut/image.h>
#include <lut/ink.h>

struct lut_chart;

/**
 * Plans a chart for a panel at a temperature. The panel is copied. `longest_ms` is the longest
 * pulse at full voltage; NAN asks for one that takes `ink` all the way.
 */
LUT_API enum lut_status lut_chart_new(const struct lut_panel *panel, const struct lut_ink *ink,
                                      double celsius, double longest_ms, struct lut_chart **chart,
                                      struct lut_report *report);
LUT_API void lut_chart_free(struct lut_chart *chart);

/**
 * Draws it in a few calls of lut_device_show(), with the same safeguards. Every pass is DC-balanced
 * for every pixel, so the panel is balanced after whichever pass is the last.
 */
LUT_API enum lut_status lut_chart_show(const struct lut_chart *chart, struct lut_device *device,
                                       struct lut_report *report);

/** How it would look on `ink`. This is a simulation, and the code in the picture says so. */
LUT_API enum lut_status lut_chart_predict(const struct lut_chart *chart, const struct lut_ink *ink,
                                          struct lut_image **image, struct lut_report *report);

/** A row for each patch, with its place and an empty `lstar` for a meter's reading. */
LUT_API enum lut_status lut_chart_to_csv(const struct lut_chart *chart, char **csv, size_t *size,
                                         struct lut_report *report);

#endif
