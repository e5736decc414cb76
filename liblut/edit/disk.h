/* The session's file: noticing changes to it, saving, and conflicts. */
#ifndef EDIT_DISK_H
#define EDIT_DISK_H

#include "edit/editor.h"

/* Appends a regular file's contents, and returns true if they start as a <waveform> does. */
bool disk_read_waveform(const char *path, struct text *bytes);

/* Refuses while there is a conflict. */
enum lut_status disk_save(struct lut_edit *edit, struct lut_report *report);

/*
 * End a conflict by saving the session's version, or by loading the file's. The other one is set
 * aside, and Undo goes back to it if it can be read.
 */
enum lut_status disk_keep_ours(struct lut_edit *edit, struct lut_report *report);
enum lut_status disk_keep_theirs(struct lut_edit *edit, struct lut_report *report);

void disk_release(struct disk *disk);

#endif
