/* Running `lut` on the kernel that shim/ plays. Its settings are listed in shim/kernel.h. */
#ifndef TESTS_LINUX_HOST_H
#define TESTS_LINUX_HOST_H

#include "device/scenarios/trial.h"

/* `device` is what follows "linux:". */
struct connection host_connect(const char *device, const char *settings, const char *panel,
                               const char *keys);

/* A rig for one device and host, in place of the last that this returned. */
const struct rig *host_rig(const char *device, const char *settings);

/* A figure of the last run, from the shim's tally. */
long host_tally(const char *key);

#endif
