/* From reset to deep sleep: the frame around everything that is done with a panel. */
#ifndef DEVICE_SESSION_H
#define DEVICE_SESSION_H

#include "controllers/protocol/protocol.h"

/* Resets the chip and waits for it, unless it is awake already. */
void session_wake(struct link *link);

/*
 * Leaves the chip in deep sleep, if it is awake. After a failure it first stops whatever the chip
 * is doing and switches the rails off. Returns the link's status, which keeps the first failure.
 */
enum lut_status session_end(struct link *link);

/* Fails the sequence unless the chip can be read. `purpose` is as in "so X cannot be read". */
void session_require_readback(struct link *link, const char *purpose);
void fail_for_no_readback(struct link *link, const char *purpose);

#endif
