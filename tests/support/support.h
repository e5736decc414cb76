/* What the tests share. A helper that cannot do its job fails the test that called it. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include "model/program.h"

#include <criterion/criterion.h>

/* Strings that these return last until the test ends. */
const char *format(const char *pattern, ...) __attribute__((format(printf, 1, 2)));
const char *keep(const void *data, size_t size);

/* A path in a folder of this test's own, which is removed when the test ends. */
const char *scratch_path(const char *name);
/* Writes a file there, making folders as needed, and returns its path. */
const char *scratch_file(const char *name, const char *contents);
const char *scratch_bytes(const char *name, const void *data, size_t size);
/* `size` may be NULL. */
const char *read_whole(const char *path, size_t *size);

/* A path in the project's tree. */
const char *source_path(const char *name);
/* A path in the corpus. Skips the test if LUT_CORPUS is not set. */
const char *corpus_path(const char *name);

struct corpus_entry {
    const char *path;
    const char *controller;
    const char *purpose;
    uint64_t frames;
    double drive_ms;         /* NAN if not given. */
    const char *net_frames;  /* "0,-25,25,0" */
    double reported_busy_ms; /* NAN if not given. */
    bool has_caveat;
};

/* The rows of index.tsv. Skips the test if LUT_CORPUS is not set. */
const struct corpus_entry *corpus_index(size_t *count);

struct outcome {
    int status; /* The exit status, or 128 plus the signal. */
    const char *out;
    size_t out_size;
    const char *err;
};

/* Runs a program found on PATH, with no shell. `input` may be NULL. `argv` ends with NULL. */
struct outcome run_program(const char *input, const char *const *argv);
#define RUN(...) run_program(NULL, (const char *const[]){__VA_ARGS__, NULL})
#define RUN_LUT(...) RUN(LUT_PROGRAM, __VA_ARGS__)

/* The first finding of a rule, or NULL; and all findings as text, for a failure message. */
const struct lut_finding *find_rule(const struct lut_report *report, const char *rule);
const char *report_text(const struct lut_report *report);

/* A stream from "32: 00 40\n3F: 22" with the line numbers of that text. The caller frees it. */
struct lut_stream *stream_from_hex(const char *text);
/* The data of the last write of `command`. */
const uint8_t *payload(const struct lut_stream *stream, uint8_t command);

struct compiled {
    struct lut_program *program; /* NULL on failure. The caller frees it. */
    const char *findings;
};

/* Compiles a <waveform> with these attributes and contents, which start on line 2. */
struct compiled compile_xml(const char *attributes, const char *contents, double celsius);

/* A seeded generator for property tests: a number below `bound`. */
uint32_t random_below(uint64_t *state, uint32_t bound);

#endif
