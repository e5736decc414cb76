/* Reading the waveform that a command line names, from anything that `lut import` reads. */
#ifndef TOOLS_LOAD_H
#define TOOLS_LOAD_H

#include "call.h"

#include <lut/import.h>

extern const struct flag import_flags[];      /* --controller, --kind, --name, --panel, … */
extern const struct flag set_flags[];         /* --set NAME=VALUE */
extern const struct flag temperature_flags[]; /* --temperature C */

/* The import flags start with the two that name the chip: --controller and --panel. */
#define CHIP_FLAG_COUNT 2

/* An importer set up from the other import flags alone. */
enum lut_status load_reader(struct call *call, struct lut_importer **importer);

/* An importer set up from the import flags. */
enum lut_status load_importer(struct call *call, struct lut_importer **importer);

/* Applies each --set. */
enum lut_status load_apply_sets(struct call *call, struct lut_waveform *waveform);

/* The one waveform at `path` that the import flags select, with each --set applied. Of a
 * flag that is given once for each argument, it takes the value in its own position. */
enum lut_status load_waveform(struct call *call, const char *path, struct lut_waveform **waveform);

/* --temperature, or NAN if it is absent. Explains and returns false if it is bad. */
bool load_temperature(const struct call *call, double *celsius);

#endif
