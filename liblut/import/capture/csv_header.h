/* What comes before the samples in a CSV capture: sigrok's comments, and a row of titles. */
#ifndef IMPORT_CAPTURE_CSV_HEADER_H
#define IMPORT_CAPTURE_CSV_HEADER_H

#include "import/capture/signal.h"
#include "import/input.h"

struct csv_header {
    struct arena arena;
    char separator;
    int time_column;     /* NO_CHANNEL if there is none. The other columns are the channels. */
    double time_seconds; /* The unit of that column; NAN if its title does not say. */
    double sample_hz;    /* NAN if the file does not say. */
    bool is_decoded;     /* It holds an analyser's bytes, not levels. */
    const char *labels[MAX_CHANNELS];
    size_t count;
};

/*
 * Reads up to the first row of samples, which is left in `row`: NULL if there is none. Release the
 * header's arena in any case.
 */
enum lut_status csv_read_header(struct input *input, struct csv_header *header, char **row);

/* True for a line that holds no samples: a comment, or nothing but separators. */
bool csv_is_filler(const char *line);

/* Takes the next cell, with no quotes or spaces around it. NULL if there are no more. */
char *csv_next_cell(char **rest, char separator);

#endif
