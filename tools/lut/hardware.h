/* What the commands that use a panel share: its flags, signals, the trace and the countdown. */
#ifndef TOOLS_HARDWARE_H
#define TOOLS_HARDWARE_H

#include "call.h"

#include <lut/device.h>

extern const struct flag panel_flags[];  /* --panel, for a command that has no import flags */
extern const struct flag device_flags[]; /* --device, --trace */
extern const struct flag sensor_flags[]; /* --sensor, --offset */
extern const struct flag update_flags[]; /* --force, --no-rest */

/* A file that grows as a run goes on. It is not touched until there is something to put in it. */
struct journal {
    const char *path;
    FILE *file;
    int error; /* The first errno. */
};

/* Returns false once writing has failed. "-" is standard output. */
bool journal_write(struct journal *journal, const char *text);
/* Explains any failure. */
enum lut_status journal_close(struct journal *journal);

/* Start from {0}. It must stay in place while it is open. */
struct hardware {
    struct lut_device *device;
    struct journal trace;
    bool is_resting;
    bool is_stopping;
    char progress[80];
};

/*
 * Opens --device for `panel`, or for --panel if that is NULL, as the flags above and --temperature
 * say. From here on a signal does not end the program, but makes the device's calls power the panel
 * down and return LUT_INTERRUPTED.
 */
enum lut_status hardware_open(struct call *call, const struct lut_panel *panel,
                              struct hardware *hardware);
/* Closes whatever is open. Returns `status`, unless that is LUT_OK and closing fails. */
enum lut_status hardware_close(struct call *call, struct hardware *hardware,
                               enum lut_status status);

/* On a terminal, shows a line until the next call, with any countdown after it. "" clears it. */
void hardware_show_progress(struct hardware *hardware, const char *line);

/* The handling of signals that hardware_open() sets up, for a command that may have no device. */
void hardware_catch_signals(void);
/* The stop function that it gives the device. `context` is the struct hardware. */
bool hardware_should_stop(void *context);

/* True once a signal has asked the program to end. */
bool hardware_is_interrupted(void);

/* " (simulated)" or "": for the end of a line of results. */
const char *hardware_mark(const struct hardware *hardware);

#endif
