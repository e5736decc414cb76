/* The picture that a command line asks for, made ready for a panel and a waveform. */
#ifndef TOOLS_PICTURES_H
#define TOOLS_PICTURES_H

#include "call.h"

#include <lut/device.h>
#include <lut/image.h>

extern const struct flag picture_flags[]; /* --image, --pattern, --rotate, --no-dither */

struct pictures {
    struct lut_image *previous; /* What a pattern wants on the glass first; may be NULL. */
    struct lut_image *next;
};

/* `pattern` is for when neither --image nor --pattern is given. Release them in any case. */
enum lut_status pictures_load(struct call *call, const struct lut_panel *panel,
                              const struct lut_waveform *waveform, const char *pattern,
                              struct pictures *pictures);
/* Shows them in turn. `is_repeat` says that this run has shown pictures on the device before. */
enum lut_status pictures_show(struct pictures *pictures, struct lut_device *device,
                              const struct lut_waveform *waveform, bool is_repeat,
                              struct lut_report *report);
void pictures_release(struct pictures *pictures);

#endif
