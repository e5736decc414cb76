/*
 * The way to a panel's pins. A transport knows nothing of chips, and only device/link.c calls one.
 *
 * A call that fails says why and how to cure it in the report, and returns LUT_DEVICE_ERROR. Calls
 * go on being made after a failure, to power the panel down, so each must stay safe and bounded.
 */
#ifndef DEVICE_TRANSPORT_H
#define DEVICE_TRANSPORT_H

#include "device/options.h"

#include <lut/panel.h>

/* In place of a command: send nothing first. */
#define NO_COMMAND (-1)

/* A wait asks whether to stop at least this often, and whenever a signal interrupts it. */
#define STOP_POLL_MS 100

struct busy_wait {
    int command;       /* Sent, with no data, once the transport is ready to time what follows. */
    bool busy_level;   /* Of the pin while the chip is busy. */
    double start_ms;   /* How long BUSY may take to begin. 0 looks once. */
    double timeout_ms; /* How long it may then last. */

    bool (*should_stop)(
        void *context); /* May be NULL. If true, return LUT_INTERRUPTED, silently. */
    void *context;
};

enum busy_outcome {
    BUSY_ENDED,
    BUSY_NEVER_BEGAN,
    BUSY_TIMED_OUT,
};

struct busy_result {
    enum busy_outcome outcome;
    double busy_ms; /* From edge to edge; from the call if the pin was busy already. */
};

/* The first member of each transport's own state. */
struct transport {
    const struct transport_type *type;
    const char *identity; /* Names the hardware from run to run: a node's path. NULL if virtual. */
    bool simulated;
    bool has_flash_wires; /* MFCSB and FMSDO are connected. */
};

struct transport_type {
    const char *name; /* What comes before the colon. */

    /*
     * Claims the hardware with transport_lock(), switches its supply on, and leaves RESET high.
     * Bad options give LUT_BAD_INPUT. Neither `options` nor `panel` goes away before close().
     */
    enum lut_status (*open)(const struct device_options *options, const struct lut_panel *panel,
                            struct transport **transport, struct lut_report *report);
    /* Switches the supply off if it can, and frees the transport even if it fails. */
    enum lut_status (*close)(struct transport *transport, struct lut_report *report);

    /* Pulses RESET as this board needs, and lets the chip start. Does not wait for BUSY. */
    enum lut_status (*reset)(struct transport *transport, struct lut_report *report);

    /* A command with DC low, then any amount of data with DC high. */
    enum lut_status (*write)(struct transport *transport, uint8_t command, const uint8_t *data,
                             size_t size, struct lut_report *report);

    /*
     * A command or NO_COMMAND, then any number of bytes clocked in from SDA, with CS low throughout
     * where the hardware allows. With no way to read, it gives FFh bytes and LUT_OK.
     */
    enum lut_status (*read)(struct transport *transport, int command, uint8_t *data, size_t size,
                            struct lut_report *report);

    /* Gives LUT_OK for each of the outcomes: the caller knows what they mean. */
    enum lut_status (*wait)(struct transport *transport, const struct busy_wait *wait,
                            struct busy_result *result, struct lut_report *report);

    /*
     * With CS high and MFCSB low, sends `request` and then clocks `size` bytes in from FMSDO. Only
     * called if the transport has those wires.
     */
    enum lut_status (*read_flash)(struct transport *transport, const uint8_t *request,
                                  size_t request_size, uint8_t *data, size_t size,
                                  struct lut_report *report);

    /* The panel's time. Hardware uses host_now_ms() and host_pause(). A signal may cut a pause. */
    double (*now_ms)(struct transport *transport);
    void (*pause)(struct transport *transport, double ms);
};

extern const struct transport_type linux_transport;
extern const struct transport_type serial_transport;
extern const struct transport_type virtual_transport;

/* The host's monotonic clock. `transport` is not used, and may be NULL. */
double host_now_ms(struct transport *transport);
void host_pause(struct transport *transport, double ms);

/* Keeps other programs off the node that `descriptor` is open on, until it is closed. */
enum lut_status transport_lock(int descriptor, const char *path, struct lut_report *report);

#endif
