/* Finding waveforms in a driver's source code, which is only read: never built or run. */
#ifndef IMPORT_SOURCE_SOURCE_H
#define IMPORT_SOURCE_SOURCE_H

#include "import/importer.h"

/* True if a folder scan should read a file of this name as source. It does not touch the file. */
bool source_name_matches(const char *path);

/*
 * Passes each waveform in `data`, the bytes of job->path in any text encoding, to job->found().
 * The language comes from the name, or else from the text. Holding no waveform is not a failure.
 * Tables that cannot be read, such as those computed at run time, are warned of in job->report.
 */
enum lut_status source_import(struct import_job *job, const void *data, size_t size);

#endif
