#include "device/link.h"

#include "controllers/audit.h"
#include "controllers/controller.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* Drivers allow 200 µs for BUSY to begin. The rest is for a slow bridge or a loaded host. */
#define BUSY_START_MS 100.0
#define UNSEEN_START_MS 5.0

/* A trace shows this much of an answer. */
#define TRACED_ANSWER_SIZE 16

void link_begin(struct link *link, struct lut_report *report)
{
    link->status = LUT_OK;
    link->report = report;
}

bool link_take(struct link *link, enum lut_status status)
{
    if (link_ok(link))
        link->status = status;
    return link_ok(link);
}

void link_fail(struct link *link, const char *hint, const char *format, ...)
{
    va_list arguments;

    if (!link_ok(link))
        return;
    va_start(arguments, format);
    report_vadd(link->report, LUT_ERROR, NOWHERE, CLASS_DEVICE, format, arguments);
    va_end(arguments);
    report_hint(link->report, "%s", hint);
    link->status = LUT_DEVICE_ERROR;
}

static bool should_stop(void *context)
{
    const struct link *link = context;

    return !link->powering_down && !link->owes_passes && link->stop &&
           link->stop(link->stop_context) && link_now_ms(link) >= link->finish_by_ms;
}

bool link_may_go_on(struct link *link)
{
    return link_ok(link) && link_take(link, should_stop(link) ? LUT_INTERRUPTED : LUT_OK);
}

/* Hands a line over and releases it. A gap in the trace must not keep a panel powered. */
static void trace_line(struct link *link, struct text *line)
{
    text_putc(line, '\n');
    if (!line->failed)
        link->trace(text_string(line), link->trace_context);
    else if (!link->powering_down)
        link_take(link, report_no_memory(link->report));
    text_release(line);
}

static void trace_heading(struct link *link)
{
    struct text line = {0};

    if (link->trace_has_heading)
        return;
    link->trace_has_heading = true;
    text_puts(&line, "# format: 1");
    trace_line(link, &line);
    text_printf(&line, "# controller: %s", link->panel->controller->id);
    trace_line(link, &line);
    if (link->transport->simulated) {
        text_puts(&line, "# simulated: the times and answers are those of a virtual panel");
        trace_line(link, &line);
    }
}

static void trace_bytes(struct link *link, const char *label, const uint8_t *data, size_t size)
{
    static const char digits[] = "0123456789ABCDEF";
    struct text line = {0};

    if (!link->trace)
        return;
    trace_heading(link);
    text_puts(&line, label);
    for (size_t i = 0; i < size; i++)
        text_append(&line, (const char[]){' ', digits[data[i] >> 4], digits[data[i] & 0xF]}, 3);
    trace_line(link, &line);
}

static void trace_answer(struct link *link, const uint8_t *data, size_t size)
{
    if (size <= TRACED_ANSWER_SIZE)
        trace_bytes(link, "# answer", data, size);
    else
        link_comment(link, "answer of %zu bytes", size);
}

void link_comment(struct link *link, const char *format, ...)
{
    struct text line = {0};
    va_list arguments;

    if (!link->trace)
        return;
    trace_heading(link);
    text_puts(&line, "# ");
    va_start(arguments, format);
    text_vprintf(&line, format, arguments);
    va_end(arguments);
    trace_line(link, &line);
}

/* Every command passes here on its way out, whichever call sends it. */
static bool admit(struct link *link, int command, const uint8_t *data, size_t size)
{
    char label[sizeof("FF:")];

    if (!link_may_go_on(link) || command == NO_COMMAND)
        return link_ok(link);
    if (audit_burns_otp(link->panel->controller, (uint8_t)command, data, size)) {
        report_error(link->report, NOWHERE, "otp-write",
                     "command %02Xh would burn the chip's one-time memory, and was not sent",
                     (unsigned)command);
        report_hint(link->report, "take it out of the panel file or the waveform");
        return link_take(link, LUT_FAILED);
    }
    snprintf(label, sizeof(label), "%02X:", (uint8_t)command);
    trace_bytes(link, label, data, size);
    return link_ok(link);
}

void link_reset(struct link *link)
{
    if (!link_may_go_on(link))
        return;
    link_comment(link, "reset");
    link_take(link, link->transport->type->reset(link->transport, link->report));
}

void link_write(struct link *link, uint8_t command, const uint8_t *data, size_t size)
{
    struct transport *transport = link->transport;

    if (admit(link, command, data, size))
        link_take(link, transport->type->write(transport, command, data, size, link->report));
}

void link_read(struct link *link, int command, uint8_t *data, size_t size)
{
    struct transport *transport = link->transport;

    if (admit(link, command, NULL, 0) &&
        link_take(link, transport->type->read(transport, command, data, size, link->report)))
        trace_answer(link, data, size);
    else
        memset(data, 0xFF, size);
}

uint16_t link_read_word(struct link *link, int command)
{
    uint8_t bytes[2];

    link_read(link, command, bytes, sizeof(bytes));
    return (uint16_t)(bytes[0] << 8 | bytes[1]);
}

void link_read_flash(struct link *link, const uint8_t *request, size_t request_size, uint8_t *data,
                     size_t size)
{
    struct transport *transport = link->transport;

    memset(data, 0xFF, size);
    if (!link_may_go_on(link))
        return;
    if (request[0] != FLASH_READ && request[0] != FLASH_FAST_READ) {
        report_error(link->report, NOWHERE, "otp-write",
                     "flash command %02Xh is not a read, and was not sent", request[0]);
        link_take(link, LUT_FAILED);
        return;
    }
    if (!transport->has_flash_wires) {
        link_fail(link,
                  "connect flex pins MFCSB and FMSDO, and name them in the device "
                  "(see docs/wiring.md)",
                  "the waveform is in a flash chip on the panel, which needs two more wires");
        return;
    }
    trace_bytes(link, "# flash request", request, request_size);
    if (link_take(link, transport->type->read_flash(transport, request, request_size, data, size,
                                                    link->report)))
        trace_answer(link, data, size);
}

static struct busy_result watch(struct link *link, struct busy_wait wait)
{
    struct transport *transport = link->transport;
    struct busy_result result = {BUSY_NEVER_BEGAN, NAN};

    wait.should_stop = should_stop;
    wait.context = link;
    if (admit(link, wait.command, NULL, 0))
        link_take(link, transport->type->wait(transport, &wait, &result, link->report));
    return result;
}

struct busy_result link_watch(struct link *link, int command, bool level, double timeout_ms)
{
    return watch(link, (struct busy_wait){command, level, BUSY_START_MS, timeout_ms});
}

double link_run(struct link *link, int command, const struct task *task)
{
    bool level = link->panel->controller->commands->busy_level;
    double start_ms = task->may_be_unseen ? UNSEEN_START_MS : BUSY_START_MS;
    struct busy_result result =
        watch(link, (struct busy_wait){command, level, start_ms, task->timeout_ms});

    if (!link_ok(link))
        return NAN;
    if (result.outcome == BUSY_ENDED) {
        link_comment(link, "busy for %.3f ms", result.busy_ms);
        return result.busy_ms;
    }
    if (link->powering_down)
        return NAN;
    if (result.outcome == BUSY_TIMED_OUT)
        link_fail(link,
                  "likely a loose BUSY wire or ribbon cable, a weak or switched-off supply, or a "
                  "--panel with the opposite BUSY polarity; `lut probe` tells them apart",
                  "BUSY is stuck %s: timed out after %.1f s, waiting for %s",
                  level ? "high" : "low", task->timeout_ms / 1000, task->name);
    else if (!task->may_be_unseen)
        link_fail(link,
                  "likely the BUSY wire is not connected or on the wrong pin, or the chip hears "
                  "nothing: check the wiring of BUSY, CS, DC, SCLK and SDA, and the power",
                  "the panel never went busy for %s: BUSY stayed %s", task->name,
                  level ? "low" : "high");
    return NAN;
}

double link_now_ms(const struct link *link)
{
    return link->transport->type->now_ms(link->transport);
}

void link_pause(struct link *link, double ms)
{
    double end_ms = link_now_ms(link) + ms;

    while (link_may_go_on(link) && ms > 0) {
        link->transport->type->pause(link->transport, fmin(ms, STOP_POLL_MS));
        ms = end_ms - link_now_ms(link);
    }
}
