/* Small drivers for the tests to read, and what they must be read as. */
#ifndef TESTS_SOURCE_DRIVER_H
#define TESTS_SOURCE_DRIVER_H

#include "support/support.h"

#include <lut/import.h>

/* What the source reader hands on, before any chip has decoded it. */
struct found {
    const char *name;
    const char *aliases; /* With a space before and after each. */
    const char *file;
    int line;
    const char *writes; /* "32: 80 40\n04: 41 A8 32\n", tables without the zeros at their ends. */
};

struct findings {
    struct found at[8];
    size_t count;
    enum lut_status status;
    const char *report;
};

/* Writes `text` to a scratch file of this name, and reads it. */
struct findings read_driver(const char *name, const char *text);
struct findings read_path(const char *path, bool in_folder);
/* As read_driver(), for a driver that must hold exactly one waveform. */
struct found read_one(const char *name, const char *text);

#define assert_has(text, part)                                                                     \
    cr_assert(strstr(text, part), "\"%s\" is not in:\n%s", (const char *)(part),                   \
              (const char *)(text))
#define assert_lacks(text, part)                                                                   \
    cr_assert(!strstr(text, part), "\"%s\" is in:\n%s", (const char *)(part), (const char *)(text))

/*
 * An SSD1680 table that drives changing pixels for `frames` at 50 Hz, each byte printed with
 * `pattern`. With `size` 159 it has the tail 22 17 41 A8 32 36.
 */
const char *ssd_items(const char *pattern, unsigned frames, size_t size);
/* The line of `writes` for that table. */
const char *ssd_write(unsigned frames);
#define SSD_TAIL_WRITES "3F: 22\n03: 17\n04: 41 A8 32\n2C: 36\n"

/* The five UltraChip tables of one group each, which drive changing pixels for `frames`. */
const char *uc_writes(unsigned frames);
/* Those as arrays: `pattern` takes a table's name, such as "ww", its level byte and the frames. */
const char *uc_arrays(const char *pattern, unsigned frames);

#endif
