/* Looking up the files that are built into the library. Letter case does not matter. */
#ifndef XML_BUILTIN_H
#define XML_BUILTIN_H

#include "base/embedded.h"
#include "base/report.h"

#define PANEL_FOLDER "panels"

/* A folder's files in turn; NULL past the end. */
const struct embedded_file *builtin_at(const char *folder, size_t index);
const struct embedded_file *builtin_find(const char *folder, const char *name);

/* Hints at the file of the folder that `name` misspells, or else lists them. */
void builtin_suggest(const char *folder, const char *name, struct lut_report *report);

#endif
