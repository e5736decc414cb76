/* A measurement's plan and its results. */
#ifndef DEVICE_MEASURE_MEASUREMENT_H
#define DEVICE_MEASURE_MEASUREMENT_H

#include "device/device.h"

#include <lut/measure.h>

struct lut_measurement {
    struct arena arena;
    size_t repeat;
    const char *sweep_name;
    double sweep_from;
    double sweep_step;
    size_t point_count;
    const struct lut_image *pictures[2];
    lut_run_fn *progress;
    void *progress_context;

    const char *title;
    bool simulated;
    double *figures; /* FIGURE_COUNT for each run. */
    size_t run_count;
    size_t run_capacity;
};

#endif
