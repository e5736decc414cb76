/* Device nodes that will not open or have stopped working, and what to do about them. */
#ifndef DEVICE_NODE_H
#define DEVICE_NODE_H

#include "base/report.h"

/* Reports why `path` did not open. `if_missing` is the cure for a node that is not there. */
enum lut_status node_open_failed(const char *path, int error, const char *if_missing,
                                 struct lut_report *report);

/* Reports "cannot `action` `path`", with the reason that errno gives. */
enum lut_status node_call_failed(const char *action, const char *path, struct lut_report *report);

/* ioctl(), made again if a signal came first. Returns true if it worked. */
bool node_control(int descriptor, unsigned long request, void *argument);

#endif
