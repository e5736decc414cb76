#include "device/transport.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <sys/file.h>
#include <time.h>

double host_now_ms(struct transport *transport)
{
    struct timespec now;

    (void)transport;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

void host_pause(struct transport *transport, double ms)
{
    struct timespec length = {(time_t)(ms / 1e3), (long)(fmod(ms, 1e3) * 1e6)};

    (void)transport;
    nanosleep(&length, NULL);
}

enum lut_status transport_lock(int descriptor, const char *path, struct lut_report *report)
{
    if (flock(descriptor, LOCK_EX | LOCK_NB) == 0)
        return LUT_OK;
    if (errno != EWOULDBLOCK) {
        report_error(report, NOWHERE, CLASS_DEVICE, "cannot lock %s: %s", path, strerror(errno));
        return LUT_DEVICE_ERROR;
    }
    report_error(report, NOWHERE, CLASS_DEVICE, "%s is in use by another program", path);
    report_hint(report, "stop that program first; `fuser -v %s` names it", path);
    return LUT_DEVICE_ERROR;
}
