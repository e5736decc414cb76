/* For commands that make several files: -o takes one of them, and flags name the rest. */
#ifndef TOOLS_DELIVER_H
#define TOOLS_DELIVER_H

#include "call.h"

#include <lut/image.h>
#include <lut/plot.h>

/* True if -o names a file with this ending, such as ".png", in any letter case. */
bool output_ends_with(const struct call *call, const char *ending);

/* The format of a plot that goes to `path`, which is as for deliver(). */
enum lut_status plot_format_for(struct call *call, const char *path, enum lut_plot_format *format);

/* Saves `data` at `path`. "-" is standard output, and NULL is the call's result. */
enum lut_status deliver(struct call *call, const char *path, const void *data, size_t size);
/* The same for a predicted picture, as a PNG whose comment says so and names the ink's label. */
enum lut_status deliver_prediction(struct call *call, const char *path,
                                   const struct lut_image *image, const char *ink_label);

/* Prints `json` on standard output, whatever -o has taken, and releases it. */
enum lut_status deliver_json_aside(struct call *call, json_t *json);

#endif
