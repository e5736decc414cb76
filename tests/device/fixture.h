/* A virtual device in this process, with all that it was sent. */
#ifndef TESTS_DEVICE_FIXTURE_H
#define TESTS_DEVICE_FIXTURE_H

#include "device/device.h"
#include "device/scenarios/trial.h"

struct fixture {
    struct lut_device *device;
    struct lut_report *report;
    struct text trace;
    const char *log_path;
};

/* `keys` are those of the virtual device. */
struct fixture *fixture_open(const char *panel, const char *keys);
void fixture_close(struct fixture *fixture);

/* The caller frees it. */
struct lut_waveform *waveform_at(const char *path);
/* Shows a pattern with the waveform in a file. */
enum lut_status fixture_show(struct fixture *fixture, const char *path, const char *pattern);

const char *fixture_log(const struct fixture *fixture);
/* The commands sent, a line each, with "reset" for the pin and "CC: N bytes" for long data. */
const char *fixture_commands(const struct fixture *fixture);

/* Runs `lut` on the virtual transport. */
#define VIRTUAL(panel, keys, ...) TRIAL(&virtual_rig, panel, keys, __VA_ARGS__)

#endif
