/* The wires between a host and a panel, and which channels of a capture they are on. */
#ifndef IMPORT_CAPTURE_SIGNAL_H
#define IMPORT_CAPTURE_SIGNAL_H

#include "import/importer.h"

#define MAX_CHANNELS 256
#define NO_CHANNEL (-1)

enum signal {
    SIGNAL_CLOCK,
    SIGNAL_DATA,
    SIGNAL_SELECT, /* The rest may be missing. */
    SIGNAL_DC,
    SIGNAL_BUSY,
    SIGNAL_RESET,
    SIGNAL_COUNT,
};

#define SIGNAL_BIT(signal) (1U << (signal))

extern const char *const signal_names[SIGNAL_COUNT];

/* The signal that goes by this label, such as "SCK" or "epd_mosi"; otherwise SIGNAL_COUNT. */
enum signal signal_named(const char *label);

struct wiring {
    int channels[SIGNAL_COUNT]; /* Or NO_CHANNEL. */
};

/*
 * Finds each signal's channel, by the job's choice or else by its label. Returns false if that
 * cannot be done, and says why unless the capture is one of a folder's.
 */
bool wiring_find(const struct import_job *job, const char *const *labels, size_t count,
                 struct place place, struct wiring *wiring);

#endif
