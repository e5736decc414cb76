/* The safeguards that stand between a waveform and the glass. Refusals stick to the link. */
#ifndef DEVICE_SAFETY_H
#define DEVICE_SAFETY_H

#include "device/device.h"
#include "device/picture.h"

/* About what takes a pixel from white to black: 15 V for 300 ms. */
#define GROSS_VOLT_MS 4500.0
/* What may build up on a pixel before a warning, and before a refusal. */
#define BUILT_UP_WARNING_VOLT_MS (5 * GROSS_VOLT_MS)
#define BUILT_UP_LIMIT_VOLT_MS (25 * GROSS_VOLT_MS)

/* The temperature to pick a band by, given the sensor's `reading`. Either may be NAN. */
double safety_temperature(struct lut_device *device, double reading, bool has_bands);

/* Judges what one update leaves, and what has built up. */
void safety_balance(struct lut_device *device, const struct lut_program *program);
/* Adds a finished refresh to each pixel's account. */
void safety_account(struct lut_device *device, const struct lut_program *pass,
                    const struct picture *picture, const struct move_map *map);

/* Sleeps through what is left of the panel's rest. */
void safety_rest(struct lut_device *device);

/* True if it swings every pixel to and fro, as a refresh must to clear a ghost. */
bool program_is_full_refresh(const struct lut_program *program);
/* True if the panel must have a full refresh before this program. */
bool safety_wants_cleaning(const struct lut_device *device, const struct lut_program *program);

#endif
