/* Showing a picture: everything from the check to the account of what the glass was given. */
#ifndef DEVICE_UPDATE_H
#define DEVICE_UPDATE_H

#include "device/device.h"

/* A copy of the waveform that is held to the device's panel, and has passed lut_check(). */
enum lut_status update_admit(const struct lut_device *device, const struct lut_waveform *waveform,
                             struct lut_waveform **admitted, struct lut_report *report);

struct update {
    const struct lut_waveform *waveform; /* From update_admit(). */
    const struct lut_image *before;      /* May be NULL. */
    const struct lut_image *picture;
    /* Also times the power steps, and proves that the chip runs its table however right it looks.
     */
    bool is_measured;
};

enum lut_status update_run(struct lut_device *device, const struct update *update,
                           struct lut_report *report);

#endif
