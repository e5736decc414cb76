/* Timing the BUSY line by the stamps that the kernel puts on its edges. */
#ifndef DEVICE_LINUX_BUSY_H
#define DEVICE_LINUX_BUSY_H

#include "device/linux/chip.h"
#include "device/transport.h"

struct busy_line {
    int descriptor;
    bool has_edges; /* False on a line without an interrupt, which is sampled instead. */
    bool level;
    double since_ms; /* When the level was first seen, on the clock of host_now_ms(). */
};

enum lut_status busy_claim(const struct gpio_chip *chip, long offset, struct busy_line *line,
                           struct lut_report *report);

/* Forgets earlier edges. Whatever is to be timed goes between this and busy_follow(). */
enum lut_status busy_prepare(struct busy_line *line, struct lut_report *report);
enum lut_status busy_follow(struct busy_line *line, const struct busy_wait *wait,
                            struct busy_result *result, struct lut_report *report);

#endif
