/*
 * libserialport sets real ports up. It refuses pseudo-terminals, which have no modem lines and are
 * not in sysfs, and its reads cannot tell an unplugged port from a quiet one. So the bytes of both
 * kinds go through the descriptor.
 */
#include "device/serial/port.h"

#include "device/node.h"
#include "device/transport.h"

#include <errno.h>
#include <fcntl.h>
#include <libserialport.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#define WRITE_TIMEOUT_MS 2000
#define FIND_THE_PORT                                                                              \
    "plug the board in with a cable that carries data; `ls /dev/serial/by-id` lists the ports"

static enum lut_status not_a_port(const struct port *port, struct lut_report *report)
{
    report_error(report, NOWHERE, CLASS_DEVICE, "%s is not a serial port", port->name);
    report_hint(report, FIND_THE_PORT);
    return LUT_DEVICE_ERROR;
}

static enum lut_status open_real_port(struct port *port, struct lut_report *report)
{
    struct sp_port *handle = port->handle;
    enum lut_status status;

    if (sp_open(handle, SP_MODE_READ_WRITE) != SP_OK)
        return node_open_failed(port->name, sp_last_error_code(), FIND_THE_PORT, report);
    sp_get_port_handle(handle, &port->descriptor);
    fcntl(port->descriptor, F_SETFD, FD_CLOEXEC);
    status = transport_lock(port->descriptor, port->name, report);
    if (status != LUT_OK)
        return status;
    if (sp_set_baudrate(handle, (int)port->baud) != SP_OK || sp_set_bits(handle, 8) != SP_OK ||
        sp_set_parity(handle, SP_PARITY_NONE) != SP_OK || sp_set_stopbits(handle, 1) != SP_OK ||
        sp_set_flowcontrol(handle, SP_FLOWCONTROL_NONE) != SP_OK) {
        report_error(report, NOWHERE, CLASS_DEVICE, "cannot set %s to %ld baud", port->name,
                     port->baud);
        report_hint(report, "use 115200, both here and in the bridge sketch");
        return LUT_DEVICE_ERROR;
    }
    return LUT_OK;
}

static enum lut_status open_terminal(struct port *port, struct lut_report *report)
{
    struct termios settings;
    enum lut_status status;

    port->descriptor = open(port->path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (port->descriptor < 0)
        return node_open_failed(port->name, errno, FIND_THE_PORT, report);
    if (tcgetattr(port->descriptor, &settings) < 0)
        return not_a_port(port, report);
    status = transport_lock(port->descriptor, port->name, report);
    if (status != LUT_OK)
        return status;
    cfmakeraw(&settings);
    settings.c_iflag &= ~(tcflag_t)IXOFF;
    if (tcsetattr(port->descriptor, TCSANOW, &settings) < 0)
        return node_call_failed("set up", port->name, report);
    return LUT_OK;
}

enum lut_status port_open(const char *name, long baud, struct port *port, struct lut_report *report)
{
    enum lut_status status;
    struct stat node;

    *port = (struct port){.name = name, .baud = baud, .descriptor = -1};
    if (!realpath(name, port->path) || stat(port->path, &node) < 0)
        return node_open_failed(name, errno, FIND_THE_PORT, report);
    if (!S_ISCHR(node.st_mode))
        return not_a_port(port, report);
    if (sp_get_port_by_name(port->path, &port->handle) == SP_OK)
        status = open_real_port(port, report);
    else
        status = open_terminal(port, report);
    if (status == LUT_OK)
        tcflush(port->descriptor, TCIOFLUSH);
    return status;
}

void port_close(struct port *port)
{
    if (port->handle) {
        sp_close(port->handle);
        sp_free_port(port->handle);
    } else if (port->descriptor >= 0) {
        close(port->descriptor);
    }
    *port = (struct port){.descriptor = -1};
}

static enum lut_status disconnected(const struct port *port, struct lut_report *report)
{
    report_error(report, NOWHERE, CLASS_DEVICE, "%s was disconnected", port->name);
    report_hint(report, "check the USB cable; a board may also drop out if its supply cannot "
                        "carry the panel");
    return LUT_DEVICE_ERROR;
}

/* True once the port is ready or has failed, and false if neither happens by the deadline. */
static bool await(const struct port *port, short events, double deadline_ms)
{
    struct pollfd watched = {.fd = port->descriptor, .events = events};
    int ready;

    do
        ready = poll(&watched, 1, (int)ceil(fmax(deadline_ms - host_now_ms(NULL), 0)));
    while (ready < 0 && errno == EINTR);
    return ready > 0;
}

enum lut_status port_write(const struct port *port, const uint8_t *data, size_t size,
                           struct lut_report *report)
{
    double deadline_ms = host_now_ms(NULL) + WRITE_TIMEOUT_MS;

    while (size > 0) {
        ssize_t count = write(port->descriptor, data, size);

        if (count > 0) {
            data += count;
            size -= (size_t)count;
        } else if (count < 0 && errno != EAGAIN && errno != EINTR) {
            return disconnected(port, report);
        } else if (host_now_ms(NULL) > deadline_ms || !await(port, POLLOUT, deadline_ms)) {
            report_error(report, NOWHERE, CLASS_DEVICE, "%s takes no more data", port->name);
            report_hint(report, "the board has stopped reading; reset it, or plug it in again");
            return LUT_DEVICE_ERROR;
        }
    }
    return LUT_OK;
}

enum lut_status port_read(const struct port *port, uint8_t *data, size_t *size, double ms,
                          struct lut_report *report)
{
    size_t room = *size;
    ssize_t count;

    *size = 0;
    if (!await(port, POLLIN, host_now_ms(NULL) + ms))
        return LUT_OK;
    count = read(port->descriptor, data, room);
    if (count > 0)
        *size = (size_t)count;
    else if (count == 0 || (errno != EAGAIN && errno != EINTR))
        return disconnected(port, report);
    return LUT_OK;
}
