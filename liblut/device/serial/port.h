/* A serial port, or a pseudo-terminal that stands for one. */
#ifndef DEVICE_SERIAL_PORT_H
#define DEVICE_SERIAL_PORT_H

#include <lut/report.h>

#include <limits.h>

struct port {
    const char *name;    /* As the user gave it. */
    char path[PATH_MAX]; /* With links followed. */
    long baud;
    struct sp_port *handle; /* NULL for a terminal that libserialport does not take. */
    int descriptor;
};

/* Opens and locks it, for raw bytes at 8N1. Close it even if this fails. */
enum lut_status port_open(const char *name, long baud, struct port *port,
                          struct lut_report *report);
void port_close(struct port *port);

enum lut_status port_write(const struct port *port, const uint8_t *data, size_t size,
                           struct lut_report *report);

/* Waits up to `ms` for the first byte. `*size` is the room, and becomes the count, perhaps 0. */
enum lut_status port_read(const struct port *port, uint8_t *data, size_t *size, double ms,
                          struct lut_report *report);

#endif
