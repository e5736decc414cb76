/* Every GPIO line but BUSY, held in one request so that several change in one call. */
#ifndef DEVICE_LINUX_PINS_H
#define DEVICE_LINUX_PINS_H

#include "device/linux/chip.h"

/* The sets are of PIN_BIT()s. */
struct pins {
    int descriptor;
    unsigned wired;
    unsigned inputs;
    unsigned high;
};

/* Starts with the supply on, RESET high and nothing selected. */
enum lut_status pins_claim(const struct gpio_chip *chip, const struct wiring *wiring,
                           struct pins *pins, struct lut_report *report);

/* Lowers and raises sets of pins. Makes no call if those that are wired are so already. */
enum lut_status pins_set(struct pins *pins, unsigned lower, unsigned raise,
                         struct lut_report *report);
enum lut_status pins_get(const struct pins *pins, enum pin pin, bool *level,
                         struct lut_report *report);

/* Makes a pin an input, or an output again. */
enum lut_status pins_release(struct pins *pins, enum pin pin, bool released,
                             struct lut_report *report);

#endif
