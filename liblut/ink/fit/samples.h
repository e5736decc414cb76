/* Measurements of single pulses. */
#ifndef INK_FIT_SAMPLES_H
#define INK_FIT_SAMPLES_H

#include "base/arena.h"
#include "base/text.h"
#include "ink/pixel.h"

#include <lut/fit.h>

#define MAX_SAMPLES 20000
#define SAMPLE_COLUMNS "start,volts,ms,celsius,lstar"

struct sample {
    bool from_white;
    double volts;
    double ms;
    double celsius;
    double lstar;

    struct place place;
    bool is_simulated; /* The chart was on no real panel. */
};

struct lut_samples {
    struct arena arena;
    struct sample *items;
    size_t count;
    size_t capacity;
};

/* Refuses a value that no measurement has. The place's file must outlast the samples. */
enum lut_status samples_add(struct lut_samples *samples, struct sample sample,
                            struct lut_report *report);

/* The L* that the model gives. `response` is for the sample's temperature. */
double sample_predict(const struct sample *sample, const struct response *response);

/* True unless the pulse is empty, or pushes the ink against the end that it is at. */
bool sample_moves(const struct sample *sample);

/* Appends the columns of SAMPLE_COLUMNS, with no line end. An L* of NAN is left empty. */
void sample_print(struct text *csv, const struct sample *sample);

/* Adds the rows of a file's contents. `celsius`, unless NAN, replaces that column. */
enum lut_status samples_read_csv(struct lut_samples *samples, const struct text *contents,
                                 const char *file, double celsius, struct lut_report *report);

#endif
