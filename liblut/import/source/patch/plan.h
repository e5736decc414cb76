/* Which of a driver's bytes have to change for it to play a program. */
#ifndef IMPORT_SOURCE_PATCH_PLAN_H
#define IMPORT_SOURCE_PATCH_PLAN_H

#include "import/source/patch/edit.h"
#include "model/program.h"

/* Fills the editor with edits, or reports why the arrays cannot hold it and aborts the scan. */
void plan_patch(struct editor *editor, const struct find *find, const struct lut_program *program);

/* The first of the program's tables that `find` does not hold exactly, or NULL. */
const struct stream_write *differing_table(const struct find *find,
                                           const struct lut_program *program);

/* Reports an error and aborts. */
_Noreturn void refuse_patch(struct scan *scan, struct place place, const char *hint,
                            const char *format, ...) REPORT_FORMAT(4);

#endif
