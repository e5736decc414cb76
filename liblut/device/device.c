/* Opening a device, and its settings. */
#include "device/device.h"

#include "base/array.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_OFFSET_CELSIUS 50

static const struct transport_type *const transports[] = {
    &linux_transport,
    &serial_transport,
    &virtual_transport,
};

static const struct transport_type *find_transport(const char *name, struct lut_report *report)
{
    const char *names[ARRAY_SIZE(transports)];
    size_t length = strcspn(name, ":,");
    char word[32];

    for (size_t i = 0; i < ARRAY_SIZE(transports); i++) {
        names[i] = transports[i]->name;
        if (strlen(names[i]) == length && strncmp(names[i], name, length) == 0)
            return transports[i];
    }
    snprintf(word, sizeof(word), "%.*s", (int)length, name);
    report_error(report, NOWHERE, CLASS_USAGE, "there is no kind of device called \"%s\"", word);
    if (*name == '/')
        report_hint(report, "a bridge on that port is serial:%s", name);
    else
        report_suggest(report, word, names, ARRAY_SIZE(names));
    return NULL;
}

static enum lut_status attach(struct lut_device *device, const char *name,
                              struct lut_report *report)
{
    const struct transport_type *type = find_transport(name, report);
    struct link *link = &device->link;
    enum lut_status status;

    link->panel = device->panel;
    link->protocol = type ? protocol_for(device->panel, report) : NULL;
    if (!link->protocol)
        return LUT_BAD_INPUT;

    name += strlen(type->name);
    status = options_parse(*name ? name + 1 : name, &device->options, report);
    if (status == LUT_OK)
        status = type->open(&device->options, device->panel, &link->transport, report);
    if (status != LUT_OK) {
        link->transport = NULL;
        return status;
    }
    return history_load(&device->history, link, report);
}

enum lut_status lut_device_open(const char *name, const struct lut_panel *panel,
                                struct lut_device **device, struct lut_report *report)
{
    struct lut_device *made = calloc(1, sizeof(*made));
    enum lut_status status;

    *device = NULL;
    if (!made)
        return report_no_memory(report);
    made->given_celsius = NAN;
    for (size_t i = 0; i < FIGURE_COUNT; i++)
        made->figures[i] = NAN;
    made->panel = panel_copy(panel);

    status = made->panel ? attach(made, name, report) : report_no_memory(report);
    if (status == LUT_OK)
        *device = made;
    else
        lut_device_close(made, NULL);
    return status;
}

enum lut_status lut_device_close(struct lut_device *device, struct lut_report *report)
{
    enum lut_status status = LUT_OK;

    if (!device)
        return LUT_OK;
    if (device->link.transport)
        status = device->link.transport->type->close(device->link.transport, report);
    history_release(&device->history);
    options_release(&device->options);
    lut_panel_free(device->panel);
    free(device->net_volt_ms);
    free(device);
    return status;
}

const struct lut_panel *lut_device_panel(const struct lut_device *device)
{
    return device->panel;
}

bool lut_device_is_simulated(const struct lut_device *device)
{
    return device->link.transport->simulated;
}

void lut_device_set_stop(struct lut_device *device, lut_stop_fn *stop, void *context)
{
    device->link.stop = stop;
    device->link.stop_context = context;
}

void lut_device_set_countdown(struct lut_device *device, lut_rest_fn *countdown, void *context)
{
    device->countdown = countdown;
    device->countdown_context = context;
}

void lut_device_set_trace(struct lut_device *device, lut_trace_fn *trace, void *context)
{
    device->link.trace = trace;
    device->link.trace_context = context;
    device->link.trace_has_heading = false;
}

void lut_device_set_guard(struct lut_device *device, enum lut_safeguard guard, bool on)
{
    if ((unsigned)guard > LUT_GUARD_CLEANING)
        return;
    if (on)
        device->lifted_guards &= ~(1U << guard);
    else
        device->lifted_guards |= 1U << guard;
}

enum lut_status lut_device_set_sensor(struct lut_device *device, enum lut_sensor sensor,
                                      double offset_celsius, struct lut_report *report)
{
    if ((unsigned)sensor > LUT_SENSOR_EXTERNAL) {
        report_error(report, NOWHERE, CLASS_USAGE, "there is no sensor %d", (int)sensor);
        return LUT_BAD_INPUT;
    }
    if (!(fabs(offset_celsius) <= MAX_OFFSET_CELSIUS)) {
        report_error(report, NOWHERE, CLASS_USAGE, "a sensor's offset is at most %d °C, not %g",
                     MAX_OFFSET_CELSIUS, offset_celsius);
        return LUT_BAD_INPUT;
    }
    device->sensor = (struct sensor_choice){sensor, offset_celsius};
    return LUT_OK;
}

void lut_device_set_temperature(struct lut_device *device, double celsius)
{
    device->given_celsius = celsius;
}

double lut_device_figure(const struct lut_device *device, enum lut_figure figure)
{
    return (unsigned)figure < FIGURE_COUNT ? device->figures[figure] : NAN;
}
