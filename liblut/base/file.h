/* Reading whole files. Writing them is lut_save(). */
#ifndef BASE_FILE_H
#define BASE_FILE_H

#include "base/text.h"

/* The name that messages give a path: "<stdin>" for "-". */
const char *file_display_name(const char *path);

/* Appends the bytes of `path`, or of standard input for "-". More than `limit` is an error. */
enum lut_status file_read(const char *path, size_t limit, struct text *contents,
                          struct lut_report *report);

#endif
