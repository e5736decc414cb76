/*
 * Times BUSY. Not every pin has an interrupt, so it is sampled instead: in a tight loop for the
 * most part, and between any two bytes that go to or from the host.
 */
#ifndef BRIDGE_STOPWATCH_H
#define BRIDGE_STOPWATCH_H

#include "settings.h"

#include <Arduino.h>

enum WatchState {
    WATCH_ENDED,
    WATCH_NEVER_BEGAN,
    WATCH_TIMED_OUT,
    WATCH_ARMED,
    WATCH_BUSY
};

static struct {
    uint8_t state;
    bool busy_level;
    uint32_t start_us;
    uint32_t timeout_us;
    uint32_t since_us;
    uint32_t elapsed_us;
} watch;

static bool is_watching()
{
    return watch.state >= WATCH_ARMED;
}

static bool is_busy()
{
    return (digitalRead(BRIDGE_PIN_BUSY) == HIGH) == watch.busy_level;
}

static void sample_busy()
{
    if (!is_watching())
        return;

    uint32_t now_us = micros();
    bool busy = is_busy();

    watch.elapsed_us = now_us - watch.since_us;
    if (watch.state == WATCH_BUSY) {
        if (!busy)
            watch.state = WATCH_ENDED;
        else if (watch.elapsed_us >= watch.timeout_us)
            watch.state = WATCH_TIMED_OUT;
    } else if (busy) {
        watch.state = WATCH_BUSY;
        watch.since_us = now_us;
    } else if (watch.elapsed_us >= watch.start_us) {
        watch.state = WATCH_NEVER_BEGAN;
    }
}

static void start_watch(bool busy_level, uint32_t start_us, uint32_t timeout_us)
{
    watch.busy_level = busy_level;
    watch.start_us = start_us;
    watch.timeout_us = timeout_us;
    watch.state = is_busy() ? WATCH_BUSY : WATCH_ARMED;
    watch.since_us = micros();
}

#endif
