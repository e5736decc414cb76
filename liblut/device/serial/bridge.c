#include "device/serial/bridge.h"

#include "device/transport.h"

#include <math.h>
#include <string.h>

/*
 * The wait for a reply doubles each time, to 8 s in all. Opening the port resets many boards,
 * and the long gaps let a boot loader that is listening give up and start the sketch.
 */
#define FIRST_WAIT_MS 250
#define MAX_SILENCES 5
#define MAX_DAMAGED 24
#define BITS_PER_BYTE 10

#define FEATURE_FLASH_WIRES 0x01

enum {
    AT_SEQUENCE,
    AT_OPERATION,
    AT_ARGUMENTS,
    AT_STATUS = AT_ARGUMENTS,
    AT_RESULTS
};

enum heard {
    HEARD_NOTHING,
    HEARD_DAMAGE,
    HEARD_REPLY,
};

/* Noise before the greeting is a boot message. Replies with other numbers are to earlier copies. */
static enum heard classify(const struct bridge *bridge, enum frame_event event, uint8_t operation)
{
    const uint8_t *message = bridge->parser.message;

    if (event == FRAME_DAMAGED && bridge->was_greeted)
        return HEARD_DAMAGE;
    if (event != FRAME_COMPLETE || bridge->parser.size < AT_RESULTS)
        return HEARD_NOTHING;
    if (message[AT_OPERATION] == (BRIDGE_AGAIN | BRIDGE_REPLY_BIT))
        return HEARD_DAMAGE;
    if (message[AT_OPERATION] == (operation | BRIDGE_REPLY_BIT) &&
        message[AT_SEQUENCE] == bridge->sequence)
        return HEARD_REPLY;
    return HEARD_NOTHING;
}

/* The time that a message of the longest kind and its reply spend on the line. */
static double round_trip_ms(const struct bridge *bridge)
{
    return 1e3 * 2 * FRAME_MAX_MESSAGE * BITS_PER_BYTE / (double)bridge->port.baud;
}

/*
 * Leaves a reply in the parser; what came in behind it can only be copies, and is dropped. Damage
 * shortens the wait but does not end it, as it may concern an earlier copy of the request.
 */
static enum lut_status await_reply(struct bridge *bridge, uint8_t operation, double wait_ms,
                                   enum heard *heard, struct lut_report *report)
{
    double deadline_ms = host_now_ms(NULL) + round_trip_ms(bridge) + wait_ms;
    enum lut_status status;
    double left_ms;

    *heard = HEARD_NOTHING;
    do {
        uint8_t bytes[FRAME_MAX_SIZE];
        size_t count = sizeof(bytes);

        left_ms = deadline_ms - host_now_ms(NULL);
        status = port_read(&bridge->port, bytes, &count, left_ms, report);
        for (size_t i = 0; i < count && *heard != HEARD_REPLY; i++) {
            enum heard news = classify(bridge, frame_parse(&bridge->parser, bytes[i]), operation);

            *heard = news > *heard ? news : *heard;
        }
        if (*heard == HEARD_DAMAGE)
            deadline_ms = fmin(deadline_ms, host_now_ms(NULL) + round_trip_ms(bridge));
    } while (status == LUT_OK && *heard != HEARD_REPLY && left_ms > 0);
    return status;
}

static enum lut_status report_no_reply(const struct bridge *bridge, bool is_noisy,
                                       struct lut_report *report)
{
    const char *name = bridge->port.name;

    if (is_noisy) {
        report_error(report, NOWHERE, CLASS_DEVICE, "the data on %s keeps arriving damaged", name);
        report_hint(report, "try another cable, or a lower baud rate here and in the sketch");
    } else if (bridge->was_greeted) {
        report_error(report, NOWHERE, CLASS_DEVICE, "the bridge on %s stopped answering", name);
        report_hint(report, "check the board's cable and supply, and reset it");
    } else {
        report_error(report, NOWHERE, CLASS_DEVICE, "no bridge answers on %s", name);
        report_hint(report,
                    "upload the bridge sketch (bridge.ino) to the board, close any serial "
                    "monitor, and check that the sketch runs at %ld baud",
                    bridge->port.baud);
    }
    return LUT_DEVICE_ERROR;
}

/* A bridge that is lost gets one short try at each request, so that powering down stays quick. */
static enum lut_status exchange(struct bridge *bridge, uint8_t operation, const uint8_t *frame,
                                size_t size, struct lut_report *report)
{
    int silences = bridge->is_lost ? MAX_SILENCES - 1 : 0, damaged = 0;
    double wait_ms = FIRST_WAIT_MS;

    while (silences < MAX_SILENCES && damaged < MAX_DAMAGED) {
        enum lut_status status = port_write(&bridge->port, frame, size, report);
        enum heard heard = HEARD_NOTHING;

        if (status == LUT_OK)
            status = await_reply(bridge, operation, wait_ms, &heard, report);
        if (status != LUT_OK || heard == HEARD_REPLY)
            return status;
        if (heard == HEARD_DAMAGE) {
            damaged++;
        } else {
            silences++;
            wait_ms *= 2;
        }
    }
    return report_no_reply(bridge, damaged == MAX_DAMAGED, report);
}

static enum lut_status take_results(const struct bridge *bridge, const struct bridge_call *call,
                                    struct lut_report *report)
{
    const uint8_t *reply = bridge->parser.message;

    if (reply[AT_STATUS] == BRIDGE_IS_OFF) {
        report_error(report, NOWHERE, CLASS_DEVICE,
                     "the bridge on %s restarted, or gave the panel up after a long pause",
                     bridge->port.name);
        report_hint(report, "a board restarts if its supply sags when the panel powers up; try a "
                            "shorter cable or a powered hub");
        return LUT_DEVICE_ERROR;
    }
    if (reply[AT_STATUS] != BRIDGE_DONE || bridge->parser.size < AT_RESULTS + call->result_size) {
        report_error(report, NOWHERE, CLASS_DEVICE,
                     "the bridge on %s did not understand request %d", bridge->port.name,
                     call->operation);
        report_hint(report, "upload the bridge sketch that came with this version of lut");
        return LUT_DEVICE_ERROR;
    }
    if (call->result_size > 0)
        memcpy(call->results, reply + AT_RESULTS, call->result_size);
    return LUT_OK;
}

enum lut_status bridge_call(struct bridge *bridge, const struct bridge_call *call,
                            struct lut_report *report)
{
    uint8_t message[FRAME_MAX_MESSAGE] = {++bridge->sequence, (uint8_t)call->operation};
    uint8_t frame[FRAME_MAX_SIZE];
    enum lut_status status;
    size_t size;

    if (call->argument_size > 0)
        memcpy(message + AT_ARGUMENTS, call->arguments, call->argument_size);
    size = frame_encode(message, AT_ARGUMENTS + call->argument_size, frame);
    status = exchange(bridge, message[AT_OPERATION], frame, size, report);
    bridge->is_lost = status != LUT_OK;
    return status == LUT_OK ? take_results(bridge, call, report) : status;
}

enum lut_status bridge_greet(struct bridge *bridge, struct lut_report *report)
{
    uint8_t results[2];
    struct bridge_call call = {BRIDGE_HELLO, .results = results, .result_size = sizeof(results)};
    enum lut_status status = bridge_call(bridge, &call, report);

    if (status != LUT_OK)
        return status;
    if (results[0] != BRIDGE_VERSION) {
        report_error(report, NOWHERE, CLASS_DEVICE,
                     "the bridge on %s speaks version %d of the protocol, and this is version %d",
                     bridge->port.name, results[0], BRIDGE_VERSION);
        report_hint(report, "upload the bridge sketch that came with this version of lut");
        return LUT_DEVICE_ERROR;
    }
    bridge->has_flash_wires = results[1] & FEATURE_FLASH_WIRES;
    bridge->was_greeted = true;
    return LUT_OK;
}
