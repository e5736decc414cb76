/* SPI mode 0 on GPIO lines, with a system call for each edge. The clock is left low. */
#ifndef DEVICE_LINUX_BITBANG_H
#define DEVICE_LINUX_BITBANG_H

#include "device/linux/pins.h"

enum lut_status bitbang_send(struct pins *pins, const uint8_t *data, size_t size,
                             struct lut_report *report);

/* Clocks bytes in from `source`, which must be an input. */
enum lut_status bitbang_receive(struct pins *pins, enum pin source, uint8_t *data, size_t size,
                                struct lut_report *report);

#endif
