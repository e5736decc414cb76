/* Requests to the bridge sketch and its replies, over a line that may damage either. */
#ifndef DEVICE_SERIAL_BRIDGE_H
#define DEVICE_SERIAL_BRIDGE_H

#include "device/serial/frame.h"
#include "device/serial/port.h"

/* The names and numbers are those of docs/bridge.md. */
#define BRIDGE_VERSION 1
#define BRIDGE_REPLY_BIT 0x80
#define BRIDGE_MAX_ARGUMENTS (FRAME_MAX_MESSAGE - 2)
#define BRIDGE_MAX_RESULTS (FRAME_MAX_MESSAGE - 3)
#define BRIDGE_HOLD_MS 50

enum bridge_operation {
    BRIDGE_AGAIN = 0, /* Only ever a reply. */
    BRIDGE_HELLO = 1,
    BRIDGE_RESET = 2,
    BRIDGE_WRITE = 3,
    BRIDGE_READ = 4,
    BRIDGE_WATCH = 5,
    BRIDGE_POLL = 6,
    BRIDGE_OFF = 7,
};

enum bridge_flag {
    BRIDGE_WITH_COMMAND = 0x01,
    BRIDGE_BUSY_IS_HIGH = 0x02,
    BRIDGE_FROM_FLASH = 0x04,
    BRIDGE_CONTINUES = 0x08,
    BRIDGE_MORE_FOLLOWS = 0x10,
};

enum bridge_status {
    BRIDGE_DONE = 0,
    BRIDGE_MALFORMED = 1,
    BRIDGE_IS_OFF = 2,
};

struct bridge {
    struct port port;
    struct frame_parser parser;
    uint8_t sequence;
    bool has_flash_wires;
    bool was_greeted;
    bool is_lost; /* The last request got no reply. */
};

struct bridge_call {
    enum bridge_operation operation;
    const uint8_t *arguments;
    size_t argument_size;
    uint8_t *results;
    size_t result_size; /* Any beyond these are ignored, so that replies can grow. */
};

/* Waits for the board at the other end of the open port to boot, and checks its version. */
enum lut_status bridge_greet(struct bridge *bridge, struct lut_report *report);

/* The bridge carries a call out at most once, however often it has to be sent. */
enum lut_status bridge_call(struct bridge *bridge, const struct bridge_call *call,
                            struct lut_report *report);

#endif
