/* The transport for a panel on a microcontroller that runs the bridge sketch. */
#include "base/array.h"
#include "device/serial/bridge.h"
#include "device/serial/runs.h"
#include "device/transport.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_BAUD 115200
#define DEFAULT_RESET_MS 2

/* No more goes in one request, however well it packs, so that a slow board replies in time. */
#define MAX_WRITE_SIZE 8192

/* The bridge counts microseconds in 32 bits, which last 71 minutes. */
#define MAX_WATCH_MS 4e6

/* WRITE, READ and WATCH all start with flags and one more byte. */
#define PREFIX_SIZE 2

enum watch_state {
    WATCH_ENDED,
    WATCH_NEVER_BEGAN,
    WATCH_TIMED_OUT,
    WATCH_ARMED,
    WATCH_BUSY
};

struct serial {
    struct transport transport;
    struct bridge bridge;
    long reset_ms;
};

static struct serial *serial_of(struct transport *transport)
{
    return (struct serial *)transport;
}

static void release_serial(struct serial *serial)
{
    port_close(&serial->bridge.port);
    free(serial);
}

static bool read_options(const struct device_options *options, long *baud, long *reset_ms,
                         struct lut_report *report)
{
    static const char *const keys[] = {"baud", "reset-ms"};

    if (!*options->target) {
        report_error(report, NOWHERE, CLASS_USAGE, "the device names no serial port");
        report_hint(report, "write it as in serial:/dev/ttyUSB0");
        return false;
    }
    return options_check_keys(options, keys, ARRAY_SIZE(keys), report) &&
           options_integer(options, "baud", 9600, 4000000, baud, report) &&
           options_integer(options, "reset-ms", 1, 250, reset_ms, report);
}

static enum lut_status serial_open(const struct device_options *options,
                                   const struct lut_panel *panel, struct transport **transport,
                                   struct lut_report *report)
{
    long baud = DEFAULT_BAUD, reset_ms = DEFAULT_RESET_MS;
    struct serial *serial;
    enum lut_status status;

    (void)panel;
    *transport = NULL;
    if (!read_options(options, &baud, &reset_ms, report))
        return LUT_BAD_INPUT;
    serial = calloc(1, sizeof(*serial));
    if (!serial)
        return report_no_memory(report);
    status = port_open(options->target, baud, &serial->bridge.port, report);
    if (status == LUT_OK)
        status = bridge_greet(&serial->bridge, report);
    if (status != LUT_OK) {
        release_serial(serial);
        return status;
    }
    serial->reset_ms = reset_ms;
    serial->transport = (struct transport){.type = &serial_transport,
                                           .identity = serial->bridge.port.path,
                                           .has_flash_wires = serial->bridge.has_flash_wires};
    *transport = &serial->transport;
    return LUT_OK;
}

static enum lut_status serial_close(struct transport *transport, struct lut_report *report)
{
    struct serial *serial = serial_of(transport);
    struct bridge_call call = {BRIDGE_OFF};
    /* The loss of the bridge was reported when it happened. */
    enum lut_status status =
        bridge_call(&serial->bridge, &call, serial->bridge.is_lost ? NULL : report);

    release_serial(serial);
    return status;
}

static enum lut_status serial_reset(struct transport *transport, struct lut_report *report)
{
    struct serial *serial = serial_of(transport);
    uint8_t pulse_ms = (uint8_t)serial->reset_ms;
    struct bridge_call call = {BRIDGE_RESET, &pulse_ms, 1};

    return bridge_call(&serial->bridge, &call, report);
}

static enum lut_status serial_write(struct transport *transport, uint8_t command,
                                    const uint8_t *data, size_t size, struct lut_report *report)
{
    uint8_t arguments[BRIDGE_MAX_ARGUMENTS] = {BRIDGE_WITH_COMMAND, command};

    for (;;) {
        size_t taken;
        size_t packed = runs_pack(data, size < MAX_WRITE_SIZE ? size : MAX_WRITE_SIZE,
                                  arguments + PREFIX_SIZE, sizeof(arguments) - PREFIX_SIZE, &taken);
        struct bridge_call call = {BRIDGE_WRITE, arguments, PREFIX_SIZE + packed};
        enum lut_status status = bridge_call(&serial_of(transport)->bridge, &call, report);

        if (status != LUT_OK || taken == size)
            return status;
        arguments[0] = 0;
        data += taken;
        size -= taken;
    }
}

/* The bridge keeps the chip selected from one part of a long read to the next. */
static enum lut_status read_in_parts(struct bridge *bridge, uint8_t flags, const uint8_t *question,
                                     size_t question_size, uint8_t *data, size_t size,
                                     struct lut_report *report)
{
    uint8_t arguments[BRIDGE_MAX_ARGUMENTS];

    if (question_size > sizeof(arguments) - PREFIX_SIZE) {
        report_error(report, NOWHERE, CLASS_LIMIT, "a read request is too long for the bridge");
        return LUT_DEVICE_ERROR;
    }
    memcpy(arguments + PREFIX_SIZE, question, question_size);
    for (;;) {
        size_t count = size < BRIDGE_MAX_RESULTS ? size : BRIDGE_MAX_RESULTS;
        struct bridge_call call = {BRIDGE_READ, arguments, PREFIX_SIZE + question_size, data,
                                   count};
        enum lut_status status;

        arguments[0] = flags | (count < size ? BRIDGE_MORE_FOLLOWS : 0);
        arguments[1] = (uint8_t)count;
        status = bridge_call(bridge, &call, report);
        if (status != LUT_OK || count == size)
            return status;
        flags |= BRIDGE_CONTINUES;
        question_size = 0;
        data += count;
        size -= count;
    }
}

static enum lut_status serial_read(struct transport *transport, int command, uint8_t *data,
                                   size_t size, struct lut_report *report)
{
    uint8_t question = (uint8_t)command;

    return read_in_parts(&serial_of(transport)->bridge, 0, &question, command != NO_COMMAND, data,
                         size, report);
}

static enum lut_status serial_read_flash(struct transport *transport, const uint8_t *request,
                                         size_t request_size, uint8_t *data, size_t size,
                                         struct lut_report *report)
{
    return read_in_parts(&serial_of(transport)->bridge, BRIDGE_FROM_FLASH, request, request_size,
                         data, size, report);
}

static uint32_t watch_us(double ms)
{
    return (uint32_t)(fmin(fmax(ms, 0), MAX_WATCH_MS) * 1e3);
}

/*
 * The bridge keeps the time-outs. It holds each reply back while it watches, so that counting
 * replies bounds the wait even if it never ends it.
 */
static enum lut_status serial_wait(struct transport *transport, const struct busy_wait *wait,
                                   struct busy_result *result, struct lut_report *report)
{
    uint8_t flags = (wait->command != NO_COMMAND ? BRIDGE_WITH_COMMAND : 0) |
                    (wait->busy_level ? BRIDGE_BUSY_IS_HIGH : 0);
    uint8_t arguments[PREFIX_SIZE + 8] = {flags, (uint8_t)wait->command}, results[5];
    struct bridge_call call = {BRIDGE_WATCH, arguments, sizeof(arguments), results,
                               sizeof(results)};
    double polls_left = 2 * (wait->start_ms + wait->timeout_ms) / BRIDGE_HOLD_MS + 2;

    frame_put_u32(arguments + PREFIX_SIZE, watch_us(wait->start_ms));
    frame_put_u32(arguments + PREFIX_SIZE + 4, watch_us(wait->timeout_ms));
    do {
        enum lut_status status = bridge_call(&serial_of(transport)->bridge, &call, report);

        if (status != LUT_OK)
            return status;
        if (results[0] < WATCH_ARMED)
            break;
        if (wait->should_stop && wait->should_stop(wait->context))
            return LUT_INTERRUPTED;
        call = (struct bridge_call){BRIDGE_POLL, NULL, 0, results, sizeof(results)};
    } while (--polls_left > 0);

    if (results[0] == WATCH_NEVER_BEGAN)
        *result = (struct busy_result){BUSY_NEVER_BEGAN, 0};
    else
        *result = (struct busy_result){results[0] == WATCH_ENDED ? BUSY_ENDED : BUSY_TIMED_OUT,
                                       frame_get_u32(results + 1) / 1e3};
    return LUT_OK;
}

const struct transport_type serial_transport = {
    .name = "serial",
    .open = serial_open,
    .close = serial_close,
    .reset = serial_reset,
    .write = serial_write,
    .read = serial_read,
    .wait = serial_wait,
    .read_flash = serial_read_flash,
    .now_ms = host_now_ms,
    .pause = host_pause,
};
