/*
 * The one place where bytes leave for a panel. It blocks what would burn one-time memory or change
 * a flash, keeps the trace, and turns a BUSY pin that misbehaves into advice.
 *
 * The first failure sticks, and later calls do nothing, so a command sequence reads like its table
 * in the datasheet and is checked once, at its end.
 */
#ifndef DEVICE_LINK_H
#define DEVICE_LINK_H

#include "device/transport.h"

#include <lut/device.h>

/* The only commands that may reach a waveform flash. */
#define FLASH_READ 0x03
#define FLASH_FAST_READ 0x0B

struct protocol;

struct link {
    struct transport *transport;
    const struct lut_panel *panel;
    const struct protocol *protocol;

    enum lut_status status;
    struct lut_report *report;
    bool awake;
    double finish_by_ms; /* Until then a request to stop waits, so as not to cut a refresh short. */
    bool owes_passes;    /* It waits too, while the passes still to come balance those played. */
    bool powering_down;  /* Nothing may stop that: not the user, and not a bad BUSY pin. */

    lut_stop_fn *stop;
    void *stop_context;
    lut_trace_fn *trace;
    void *trace_context;
    bool trace_has_heading;
};

/* Something that the chip does with BUSY raised. */
struct task {
    const char *name; /* As in "during the refresh". */
    double timeout_ms;
    bool may_be_unseen; /* It is so short, or so ill documented, that no pulse is no fault. */
};

/* Starts a sequence, whose findings go to `report`. */
void link_begin(struct link *link, struct lut_report *report);

static inline bool link_ok(const struct link *link)
{
    return link->status == LUT_OK;
}

/* Takes the status of some other step into the sequence. Returns link_ok(). */
bool link_take(struct link *link, enum lut_status status);

/* Ends the sequence with a LUT_DEVICE_ERROR, unless it has failed already. */
void link_fail(struct link *link, const char *hint, const char *format, ...) REPORT_FORMAT(3);

/* Ends the sequence if the user has asked for that. Returns link_ok(). */
bool link_may_go_on(struct link *link);

void link_reset(struct link *link);
void link_write(struct link *link, uint8_t command, const uint8_t *data, size_t size);

#define LINK_SEND(link, command, ...)                                                              \
    link_write(link, command, (const uint8_t[]){__VA_ARGS__},                                      \
               sizeof((const uint8_t[]){__VA_ARGS__}))

/* `command` may be NO_COMMAND. After a failure the data is all FFh. */
void link_read(struct link *link, int command, uint8_t *data, size_t size);
/* Two bytes, high first. */
uint16_t link_read_word(struct link *link, int command);
/* Talks to the flash behind the controller. Any request but a read is refused. */
void link_read_flash(struct link *link, const uint8_t *request, size_t request_size, uint8_t *data,
                     size_t size);

/* Sends `command`, unless it is NO_COMMAND, and returns how long BUSY lasts; NAN if it does not. */
double link_run(struct link *link, int command, const struct task *task);
/* As link_run(), but for either level of the pin, and it judges nothing. */
struct busy_result link_watch(struct link *link, int command, bool level, double timeout_ms);

double link_now_ms(const struct link *link);
void link_pause(struct link *link, double ms);

/* Adds a comment to the trace. */
void link_comment(struct link *link, const char *format, ...) REPORT_FORMAT(2);

#endif
