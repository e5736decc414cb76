/* The transport whose wires go straight to a virtual panel, and whose time is that panel's. */
#include "device/transport.h"

#include "device/virtual/panel.h"

#include <math.h>
#include <stdlib.h>

/* SPI at 4 MHz. */
#define BYTE_NS 2000
#define RESET_LOW_MS 2
#define RESET_SETTLE_MS 10

struct virtual_wires {
    struct transport transport;
    struct virtual_panel *panel;
};

static struct virtual_panel *panel_of(struct transport *transport)
{
    return ((struct virtual_wires *)transport)->panel;
}

static uint64_t ns_from_now(const struct virtual_panel *panel, double ms)
{
    return virtual_panel_now_ns(panel) + (uint64_t)ceil(ms * 1e6);
}

static double now_ms(struct transport *transport)
{
    return (double)virtual_panel_now_ns(panel_of(transport)) / 1e6;
}

static void pass_time(struct transport *transport, double ms)
{
    virtual_panel_run_until(panel_of(transport), ns_from_now(panel_of(transport), ms));
}

static enum lut_status open_wires(const struct device_options *options,
                                  const struct lut_panel *panel, struct transport **transport,
                                  struct lut_report *report)
{
    struct virtual_wires *wires = calloc(1, sizeof(*wires));
    enum lut_status status;

    *transport = NULL;
    if (!wires)
        return report_no_memory(report);
    status = virtual_panel_open(panel, options, &wires->panel, report);
    if (status != LUT_OK) {
        free(wires);
        return status;
    }
    wires->transport =
        (struct transport){.type = &virtual_transport, .simulated = true, .has_flash_wires = true};
    *transport = &wires->transport;
    return LUT_OK;
}

static enum lut_status close_wires(struct transport *transport, struct lut_report *report)
{
    enum lut_status status = virtual_panel_close(panel_of(transport), report);

    free(transport);
    return status;
}

static enum lut_status pulse_reset(struct transport *transport, struct lut_report *report)
{
    (void)report;
    virtual_panel_set_pin(panel_of(transport), VIRTUAL_RESET, false);
    pass_time(transport, RESET_LOW_MS);
    virtual_panel_set_pin(panel_of(transport), VIRTUAL_RESET, true);
    pass_time(transport, RESET_SETTLE_MS);
    return LUT_OK;
}

static void clock_out(struct virtual_panel *panel, const uint8_t *data, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        virtual_panel_run_until(panel, virtual_panel_now_ns(panel) + BYTE_NS);
        virtual_panel_write(panel, data[i]);
    }
}

static void clock_in(struct virtual_panel *panel, uint8_t *data, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        virtual_panel_run_until(panel, virtual_panel_now_ns(panel) + BYTE_NS);
        data[i] = virtual_panel_read(panel);
    }
}

/* Leaves the chip selected, and ready for data. */
static void send_command(struct virtual_panel *panel, int command)
{
    virtual_panel_set_pin(panel, VIRTUAL_CS, false);
    if (command != NO_COMMAND) {
        virtual_panel_set_pin(panel, VIRTUAL_DC, false);
        clock_out(panel, &(uint8_t){(uint8_t)command}, 1);
    }
    virtual_panel_set_pin(panel, VIRTUAL_DC, true);
}

static enum lut_status write_bytes(struct transport *transport, uint8_t command,
                                   const uint8_t *data, size_t size, struct lut_report *report)
{
    struct virtual_panel *panel = panel_of(transport);

    (void)report;
    send_command(panel, command);
    clock_out(panel, data, size);
    virtual_panel_set_pin(panel, VIRTUAL_CS, true);
    return LUT_OK;
}

static enum lut_status read_bytes(struct transport *transport, int command, uint8_t *data,
                                  size_t size, struct lut_report *report)
{
    struct virtual_panel *panel = panel_of(transport);

    (void)report;
    send_command(panel, command);
    clock_in(panel, data, size);
    virtual_panel_set_pin(panel, VIRTUAL_CS, true);
    return LUT_OK;
}

static enum lut_status read_flash(struct transport *transport, const uint8_t *request,
                                  size_t request_size, uint8_t *data, size_t size,
                                  struct lut_report *report)
{
    struct virtual_panel *panel = panel_of(transport);

    (void)report;
    virtual_panel_set_pin(panel, VIRTUAL_FLASH_CS, false);
    clock_out(panel, request, request_size);
    clock_in(panel, data, size);
    virtual_panel_set_pin(panel, VIRTUAL_FLASH_CS, true);
    return LUT_OK;
}

/* Runs the clock until BUSY has this level, or for `limit_ms` if it does not come to. */
static bool run_to_level(struct virtual_panel *panel, bool level, double limit_ms)
{
    uint64_t deadline_ns = ns_from_now(panel, limit_ms);

    while (virtual_panel_busy_pin(panel) != level && virtual_panel_now_ns(panel) < deadline_ns) {
        uint64_t edge_ns = virtual_panel_next_edge_ns(panel);

        virtual_panel_run_until(panel, edge_ns < deadline_ns ? edge_ns : deadline_ns);
    }
    return virtual_panel_busy_pin(panel) == level;
}

static enum lut_status time_busy(struct transport *transport, const struct busy_wait *wait,
                                 struct busy_result *result, struct lut_report *report)
{
    struct virtual_panel *panel = panel_of(transport);
    uint64_t began_ns;
    bool ended;

    if (wait->command != NO_COMMAND)
        write_bytes(transport, (uint8_t)wait->command, NULL, 0, report);
    *result = (struct busy_result){BUSY_NEVER_BEGAN, 0};
    if (!run_to_level(panel, wait->busy_level, wait->start_ms))
        return LUT_OK;
    if (wait->should_stop && wait->should_stop(wait->context))
        return LUT_INTERRUPTED;

    began_ns = virtual_panel_now_ns(panel);
    ended = run_to_level(panel, !wait->busy_level, wait->timeout_ms);
    result->outcome = ended ? BUSY_ENDED : BUSY_TIMED_OUT;
    result->busy_ms = (double)(virtual_panel_now_ns(panel) - began_ns) / 1e6;
    return LUT_OK;
}

const struct transport_type virtual_transport = {
    .name = "virtual",
    .open = open_wires,
    .close = close_wires,
    .reset = pulse_reset,
    .write = write_bytes,
    .read = read_bytes,
    .wait = time_busy,
    .read_flash = read_flash,
    .now_ms = now_ms,
    .pause = pass_time,
};
