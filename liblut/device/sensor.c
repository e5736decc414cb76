/* Reading the temperature, and the registers of an external sensor. */
#include "device/device.h"

#include <math.h>

#define SENSOR_REGISTER_SIZE 2

static void begin(struct link *link, const char *purpose, struct lut_report *report)
{
    link_begin(link, report);
    session_wake(link);
    session_require_readback(link, purpose);
}

enum lut_status lut_device_temperature(struct lut_device *device, double *celsius,
                                       struct lut_report *report)
{
    struct link *link = &device->link;
    double reading;

    begin(link, "the temperature", report);
    reading = link->protocol->steps->read_temperature(link, device->sensor);
    *celsius = session_end(link) == LUT_OK ? reading : NAN;
    return link->status;
}

static bool can_address(const struct link *link, uint8_t pointer, size_t size,
                        struct lut_report *report)
{
    uint8_t last = link->protocol->steps->max_sensor_pointer;

    if (pointer <= last && size <= SENSOR_REGISTER_SIZE)
        return true;
    report_error(report, NOWHERE, CLASS_USAGE,
                 "the %s reaches a sensor's registers 0 to %u, and writes at most %d bytes",
                 link->panel->controller->id, last, SENSOR_REGISTER_SIZE);
    return false;
}

enum lut_status lut_device_sensor_write(struct lut_device *device, uint8_t pointer,
                                        const uint8_t *data, size_t size, struct lut_report *report)
{
    struct link *link = &device->link;

    if (!can_address(link, pointer, size, report))
        return LUT_BAD_INPUT;
    begin(link, "the sensor's acknowledgement", report);
    link->protocol->steps->sensor_write(link, pointer, data, size);
    return session_end(link);
}

enum lut_status lut_device_sensor_read(struct lut_device *device, uint8_t pointer, uint16_t *value,
                                       struct lut_report *report)
{
    struct link *link = &device->link;

    *value = 0;
    if (!can_address(link, pointer, 0, report))
        return LUT_BAD_INPUT;
    begin(link, "the sensor", report);
    *value = link->protocol->steps->sensor_read(link, pointer);
    return session_end(link);
}
