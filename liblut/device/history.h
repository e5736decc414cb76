/* What a panel has been through. For real hardware it is kept from run to run, in a state file. */
#ifndef DEVICE_HISTORY_H
#define DEVICE_HISTORY_H

#include "device/link.h"

#include <lut/image.h>

struct history {
    struct arena arena;
    const char *path; /* NULL if nothing is kept. */
    const char *picture_path;

    double last_update_ms;     /* On the transport's clock; -INFINITY if there has been none. */
    unsigned partial_count;    /* Updates since the last full refresh. */
    struct lut_image *picture; /* What is on the glass; NULL if that is not known. */
};

/* Release the history afterwards, whether or not this fails. Only a newer format is an error. */
enum lut_status history_load(struct history *history, const struct link *link,
                             struct lut_report *report);
/* A failure is a warning: the update has happened all the same. */
void history_save(const struct history *history, const struct link *link,
                  struct lut_report *report);
void history_release(struct history *history);

#endif
