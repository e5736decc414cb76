/* The clock, and the queue of BUSY's edges. */
#include "linux/shim/kernel.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

#define QUEUE_LENGTH 16
#define SIGNAL_AFTER_NS (500 * NS_PER_MS)

static struct {
    bool enabled;
    bool level;
    bool has_signalled;
    uint64_t last_ns;
    size_t count;
    struct gpio_v2_line_event queue[QUEUE_LENGTH];
} edges;

/* How far the program's clock has run ahead of the panel's by being read. */
static uint64_t lead_ns;

static uint64_t now_ns(void)
{
    return virtual_panel_now_ns(kernel.connector.panel);
}

uint64_t read_clock_ns(void)
{
    lead_ns += CALL_NS;
    return now_ns() + lead_ns;
}

void edges_enable(bool enabled)
{
    edges.enabled = enabled;
    edges.level = virtual_panel_busy_pin(kernel.connector.panel);
    edges.count = 0;
}

static void drop_oldest(size_t count)
{
    edges.count -= count;
    memmove(edges.queue, edges.queue + count, edges.count * sizeof(edges.queue[0]));
}

void edges_notice(void)
{
    if (!edges.enabled || edges.level == virtual_panel_busy_pin(kernel.connector.panel))
        return;
    edges.level = !edges.level;
    edges.last_ns = now_ns();
    if (edges.count == QUEUE_LENGTH)
        drop_oldest(1);
    edges.queue[edges.count++] = (struct gpio_v2_line_event){
        .timestamp_ns = now_ns(),
        .id = edges.level ? GPIO_V2_LINE_EVENT_RISING_EDGE : GPIO_V2_LINE_EVENT_FALLING_EDGE};
}

static void run_to_edge(uint64_t limit_ns)
{
    uint64_t edge_ns = virtual_panel_next_edge_ns(kernel.connector.panel);

    virtual_panel_run_until(kernel.connector.panel, edge_ns < limit_ns ? edge_ns : limit_ns);
    edges_notice();
}

void pass_time(uint64_t ns)
{
    uint64_t end_ns = now_ns() + lead_ns + ns;

    lead_ns = 0;
    while (now_ns() < end_ns)
        run_to_edge(end_ns);
}

int edges_poll(int timeout_ms)
{
    uint64_t end_ns = now_ns() + (uint64_t)timeout_ms * NS_PER_MS;
    int signal = (int)settings_number(&kernel.settings, "signal", 0);

    if (timeout_ms < 0)
        stand_in_fail("a poll for edges has no time limit");
    if (edges.count > 0)
        return 1;
    if (signal && !edges.has_signalled && now_ns() > edges.last_ns + SIGNAL_AFTER_NS) {
        edges.has_signalled = true;
        raise(signal);
        return -EINTR;
    }
    while (edges.count == 0 && now_ns() < end_ns)
        run_to_edge(end_ns);
    pass_time((uint64_t)settings_number(&kernel.settings, "late-ms", 0) * NS_PER_MS);
    return edges.count > 0;
}

ssize_t edges_read(void *buffer, size_t size)
{
    size_t room = size / sizeof(edges.queue[0]);
    size_t count = room < edges.count ? room : edges.count;

    if (count == 0)
        return room == 0 ? -EINVAL : -EAGAIN;
    memcpy(buffer, edges.queue, count * sizeof(edges.queue[0]));
    drop_oldest(count);
    return (ssize_t)(count * sizeof(edges.queue[0]));
}
