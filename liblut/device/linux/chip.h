/* Finding a GPIO chip, and claiming its lines. */
#ifndef DEVICE_LINUX_CHIP_H
#define DEVICE_LINUX_CHIP_H

#include "device/linux/wiring.h"

#include <limits.h>
#include <linux/gpio.h>

struct gpio_chip {
    int descriptor;
    unsigned line_count;
    char path[PATH_MAX];
};

/* With a NULL path, opens the chip behind a Raspberry Pi's header. Lines outlive their chip. */
enum lut_status chip_open(const char *path, struct gpio_chip *chip, struct lut_report *report);
void chip_close(struct gpio_chip *chip);

/*
 * Checks that every wired line exists and is free. A CS line that the SPI driver holds becomes
 * NOT_WIRED, since that driver then works it.
 */
enum lut_status chip_check_lines(const struct gpio_chip *chip, struct wiring *wiring,
                                 struct lut_report *report);

/* Claims lines in this library's name. On failure, errno is for chip_request_failed(). */
bool chip_request(const struct gpio_chip *chip, struct gpio_v2_line_request *request);
enum lut_status chip_request_failed(const struct gpio_chip *chip, struct lut_report *report);

#endif
