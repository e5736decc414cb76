/* What the comments in lut's own output say about temperature bands. */
#ifndef IMPORT_GENERATED_H
#define IMPORT_GENERATED_H

#include "import/importer.h"

/* The band that a file says it was cut from, judged by its start. */
struct excerpt generated_excerpt(const void *head, size_t size);

/* As source_import(), but a header with arrays for each band is one waveform with those bands. */
enum lut_status generated_source_import(struct import_job *job, const void *data, size_t size);

#endif
