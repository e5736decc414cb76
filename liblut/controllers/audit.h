/* The rules that concern a stream's commands, and so have to read bytes. */
#ifndef CONTROLLERS_AUDIT_H
#define CONTROLLERS_AUDIT_H

#include "base/report.h"
#include "model/stream.h"

/* Finds otp-write, otp-overrides-lut and register-overwritten. `place` is for writes with no line.
 */
void audit_stream(const struct lut_stream *stream, const struct lut_controller *controller,
                  struct place place, struct lut_report *report);

/* Where the first refresh that follows a table is; the count of writes if there is none. */
size_t audit_refresh_index(const struct lut_stream *stream,
                           const struct lut_controller *controller);

/* True if this write burns one-time memory or switches on the supply for that. */
bool audit_burns_otp(const struct lut_controller *controller, uint8_t command, const uint8_t *data,
                     size_t size);

#endif
