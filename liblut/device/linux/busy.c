#include "device/linux/busy.h"

#include "device/node.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <unistd.h>

#define WHAT "the BUSY line"
#define QUEUE_LENGTH 16
#define SAMPLE_MS 0.2

enum lut_status busy_claim(const struct gpio_chip *chip, long offset, struct busy_line *line,
                           struct lut_report *report)
{
    struct gpio_v2_line_request request = {
        .offsets = {(uint32_t)offset},
        .num_lines = 1,
        .config.flags = GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_EDGE_RISING |
                        GPIO_V2_LINE_FLAG_EDGE_FALLING,
        .event_buffer_size = QUEUE_LENGTH,
    };

    line->has_edges = chip_request(chip, &request);
    if (!line->has_edges) {
        request.config.flags = GPIO_V2_LINE_FLAG_INPUT;
        if (!chip_request(chip, &request))
            return chip_request_failed(chip, report);
        report_warning(report, NOWHERE, CLASS_DEVICE,
                       "GPIO %ld (busy) has no interrupt, so its times are only sampled", offset);
        report_hint(report, "for exact times, move BUSY to a line that can report edges");
    }
    line->descriptor = request.fd;
    if (fcntl(line->descriptor, F_SETFL, O_NONBLOCK) < 0)
        return node_call_failed("set up", WHAT, report);
    return LUT_OK;
}

static enum lut_status sample(struct busy_line *line, struct lut_report *report)
{
    struct gpio_v2_line_values values = {.mask = 1};

    if (!node_control(line->descriptor, GPIO_V2_LINE_GET_VALUES_IOCTL, &values))
        return node_call_failed("read", WHAT, report);
    if (line->level != (values.bits & 1))
        line->since_ms = host_now_ms(NULL);
    line->level = values.bits & 1;
    return LUT_OK;
}

enum lut_status busy_prepare(struct busy_line *line, struct lut_report *report)
{
    struct gpio_v2_line_event stale[QUEUE_LENGTH];

    if (line->has_edges && TEMP_FAILURE_RETRY(read(line->descriptor, stale, sizeof(stale))) < 0 &&
        errno != EAGAIN)
        return node_call_failed("read", WHAT, report);
    line->since_ms = host_now_ms(NULL);
    return sample(line, report);
}

/* Takes in the next edge, if one comes in time. A signal cuts the wait short. */
static enum lut_status await_edge(struct busy_line *line, double ms, bool *interrupted,
                                  struct lut_report *report)
{
    struct pollfd watched = {.fd = line->descriptor, .events = POLLIN};
    struct gpio_v2_line_event event;
    int ready = poll(&watched, 1, (int)ceil(ms));

    *interrupted = ready < 0 && errno == EINTR;
    if (ready == 0 || *interrupted)
        return LUT_OK;
    if (ready < 0 || TEMP_FAILURE_RETRY(read(line->descriptor, &event, sizeof(event))) < 0)
        return node_call_failed("wait for", WHAT, report);
    line->level = event.id == GPIO_V2_LINE_EVENT_RISING_EDGE;
    line->since_ms = (double)event.timestamp_ns / 1e6;
    return LUT_OK;
}

/* The last look comes after the deadline, so that a host that was held up misses nothing. */
static enum lut_status await_level(struct busy_line *line, bool level, double limit_ms,
                                   const struct busy_wait *wait, struct lut_report *report)
{
    double deadline_ms = host_now_ms(NULL) + limit_ms;

    while (line->level != level) {
        double left_ms = fmax(deadline_ms - host_now_ms(NULL), 0);
        bool interrupted = false;
        enum lut_status status;

        if (line->has_edges) {
            status = await_edge(line, fmin(left_ms, STOP_POLL_MS), &interrupted, report);
        } else {
            host_pause(NULL, fmin(left_ms, SAMPLE_MS));
            status = sample(line, report);
        }
        if (status != LUT_OK || line->level == level || (left_ms == 0 && !interrupted))
            return status;
        if (wait->should_stop && wait->should_stop(wait->context))
            return LUT_INTERRUPTED;
    }
    return LUT_OK;
}

enum lut_status busy_follow(struct busy_line *line, const struct busy_wait *wait,
                            struct busy_result *result, struct lut_report *report)
{
    enum lut_status status = await_level(line, wait->busy_level, wait->start_ms, wait, report);
    double began_ms = line->since_ms;

    *result = (struct busy_result){BUSY_NEVER_BEGAN, 0};
    if (status != LUT_OK || line->level != wait->busy_level)
        return status;
    status = await_level(line, !wait->busy_level, wait->timeout_ms, wait, report);
    if (line->level == wait->busy_level)
        *result = (struct busy_result){BUSY_TIMED_OUT, host_now_ms(NULL) - began_ms};
    else
        *result = (struct busy_result){BUSY_ENDED, fmax(line->since_ms - began_ms, 0)};
    return status;
}
