/*
 * The readers of each sort of file. A *_recognize() function judges the start of a file, as UTF-8.
 * A *_import() function passes what it finds to job->found(); finding nothing is not a failure.
 */
#ifndef IMPORT_READERS_H
#define IMPORT_READERS_H

#include "import/importer.h"
#include "import/input.h"

/* Register dumps: "32: 80 4A …". */
bool hex_recognize(const char *head);
enum lut_status hex_import(struct import_job *job, struct input *input);

/* Raw bytes written out in hex, with no commands. */
bool bare_hex_recognize(const char *head);
enum lut_status bare_hex_import(struct import_job *job, struct input *input);

/* What `lut compile --format json` writes. */
bool dump_json_recognize(const char *head);
enum lut_status dump_json_import(struct import_job *job, struct input *input);

/* Logic-analyser captures. */
bool vcd_recognize(const char *head);
enum lut_status vcd_import(struct import_job *job, struct input *input);
bool csv_recognize(const char *head);
enum lut_status csv_import(struct import_job *job, struct input *input);

/* Raw tables, and images of a panel's memory. `comments` may be NULL. */
enum lut_status raw_import(struct import_job *job, const uint8_t *data, size_t size,
                           const char *comments);

/* The version of the hex and JSON forms. */
#define DUMP_FORMAT 1

/* Reports and returns false if a dump is of a later version. */
bool dump_format_is_known(double format, struct place place, struct lut_report *report);

#endif
