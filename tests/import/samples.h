/* Small dumps to import, and ways to look at what comes of them. */
#ifndef TESTS_IMPORT_SAMPLES_H
#define TESTS_IMPORT_SAMPLES_H

#include "support/support.h"

#include <lut/import.h>

#include <string.h>

/* A line of hex: `start`, which is "32: 80 40" or the like, padded with zeros to `size` bytes. */
const char *padded(const char *start, size_t size);

/* One line with an SSD1680 table that drives bw low and wb high for `frames` at 50 Hz. */
const char *ssd1680_table(unsigned frames);

/* Five lines with the same for an UltraChip part, whose VCOM table has `vcom_size` bytes. */
const char *ultrachip_tables(unsigned frames, size_t vcom_size);

/* What came of an import. It lasts until the test ends. */
struct imported {
    enum lut_status status;
    const char *controller; /* "" on failure, as the next three are. */
    const char *kind;
    const char *name;
    const char *xml;
    const char *findings; /* Of the import, and then of the stream. */
    uint64_t frames;
    double drive_ms;
    double measured_ms;
};

/* `controller` may be NULL. */
struct imported import_bytes(const char *name, const void *data, size_t size,
                             const char *controller);
struct imported import_text(const char *name, const char *text, const char *controller);
/* The same, with any settings. It frees the importer. */
struct imported import_with(struct lut_importer *importer, const char *name, const void *data,
                            size_t size);

#define assert_has(text, part)                                                                     \
    do {                                                                                           \
        const char *whole_text = (text);                                                           \
        cr_assert(strstr(whole_text, part), "\"%s\" is not in:\n%s", part, whole_text);            \
    } while (0)

#endif
