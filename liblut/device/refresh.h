/* One refresh, from the upload to deep sleep. */
#ifndef DEVICE_REFRESH_H
#define DEVICE_REFRESH_H

#include "device/device.h"

struct refresh {
    const struct lut_program *program;
    const uint8_t *codes; /* For each pixel. */
    double celsius;       /* May be NAN. */
    bool times_power;     /* Even on a chip whose refresh switches the rails by itself. */
};

/* NAN for a step that was not taken by itself. */
struct refresh_times {
    double power_on_ms;
    double transfer_ms;
    double busy_ms;
    double power_off_ms;
    bool was_started; /* The glass may have been driven, whatever went wrong after. */
};

struct refresh_times refresh_run(struct lut_device *device, const struct refresh *refresh);

/* True if a time is so near the prediction that the chip must be playing this program. */
bool refresh_matches(const struct lut_program *program, double busy_ms);

/*
 * Finds out whether a refresh that took `busy_ms` ran its table, by running one of another length
 * that drives nothing. If the time does not follow, the link fails and says so.
 */
void refresh_control(struct lut_device *device, const struct refresh *refresh, double busy_ms);

/* A program of `frames` at 0 V, with the settings of `model`, which has been resolved. */
enum lut_status idle_program(const struct lut_waveform *model, double frames,
                             struct lut_program **program, struct lut_report *report);

#endif
