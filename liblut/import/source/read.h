/* Reading a source file, with the files that it needs, as far as its waveforms. */
#ifndef IMPORT_SOURCE_READ_H
#define IMPORT_SOURCE_READ_H

#include "import/source/find/annotations.h"
#include "import/source/find/find.h"

struct reading {
    struct find **finds; /* In the order of the text. */
    size_t count;
    struct problem *problems;
    size_t problem_count;
};

/* `data` is the bytes of the job's file, and must outlive the scan. */
struct reading read_source(struct scan *scan, const void *data, size_t size);

/* Reports those of the problems that bear on what the user asked for. */
void report_source_problems(const struct scan *scan, const struct reading *reading);

/* All that is known of a find, as the importer takes it. It lasts as long as the scan. */
struct extract extract_of(struct scan *scan, const struct reading *reading, const struct find *find,
                          const struct annotations *annotations);

/* True if the text may hold a waveform. It takes a small part of the time that reading does. */
bool sift_text(const char *text, size_t size);

/* The stream of a find, which the scan holds. `statement` may be NULL. */
const struct lut_stream *stream_of_find(struct scan *scan, const struct find *find,
                                        const struct statement *statement);

#endif
