/* Uploads in a thread of their own, as a refresh takes seconds and a panel's rest minutes. */
#ifndef EDITOR_UPLOADER_H
#define EDITOR_UPLOADER_H

#include "call.h"

#include <lut/edit.h>

struct uploader;

/* Opens --device, as hardware_open() does. */
enum lut_status uploader_open(struct call *call, const struct lut_panel *panel,
                              struct uploader **uploader);
/* Stops any upload, waits for the panel to be powered down, and closes it. Accepts NULL. */
enum lut_status uploader_close(struct call *call, struct uploader *uploader,
                               enum lut_status status);

/*
 * Uploads the session as it is now, next. This replaces an upload that is waiting its turn, or
 * waiting for the panel's rest to end.
 */
enum lut_status uploader_submit(struct uploader *uploader, const struct lut_edit *edit,
                                bool as_muted, struct lut_report *report);
/* Drops what is waiting. A refresh that has begun is let end. */
void uploader_cancel(struct uploader *uploader);

/* What it is doing, and how the last upload went; NULL when out of memory. */
json_t *uploader_status(struct uploader *uploader);

#endif
