/* An open device. */
#ifndef DEVICE_DEVICE_H
#define DEVICE_DEVICE_H

#include "device/history.h"
#include "device/session.h"

#define FIGURE_COUNT (LUT_FIGURE_NET_VOLT_MS + 1)

struct lut_device {
    struct link link;
    struct device_options options;
    struct lut_panel *panel;
    struct history history;

    /* What the caller has chosen. */
    unsigned lifted_guards; /* A bit for each enum lut_safeguard. */
    struct sensor_choice sensor;
    double given_celsius;
    lut_rest_fn *countdown;
    void *countdown_context;

    /* What has been learnt since it was opened. */
    bool knows_vcom;
    int vcom_code;
    bool follows_table; /* The chip has been seen to run what it is sent. */
    float *net_volt_ms; /* The imbalance of each pixel; NULL until there is any. */
    double worst_volt_ms;
    double figures[FIGURE_COUNT];
};

static inline bool device_guards(const struct lut_device *device, enum lut_safeguard guard)
{
    return !(device->lifted_guards & 1U << guard);
}

static inline size_t device_pixel_count(const struct lut_device *device)
{
    return (size_t)device->panel->width * device->panel->height;
}

#endif
