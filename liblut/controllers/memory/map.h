/* One layout of panel memory. */
#ifndef CONTROLLERS_MEMORY_MAP_H
#define CONTROLLERS_MEMORY_MAP_H

#include "controllers/memory/memory.h"

struct dump {
    const uint8_t *data;
    size_t size;
};

struct memory_map {
    const char *chips[3]; /* Ids, the commonest first. Ends with NULL. */
    size_t size;
    size_t max_bands;

    /* True if the size suits and the contents make sense. */
    bool (*matches)(struct dump image);
    /* Leaves no bands if the image is too short or blank. Returns false when out of memory. */
    bool (*unpack)(struct dump image, enum kind kind, uint64_t sets,
                   struct memory_contents *contents);
    void (*build)(const struct band_stream *bands, size_t count, uint8_t *image);
};

extern const struct memory_map ssd1680_otp;
extern const struct memory_map uc8179_otp;
extern const struct memory_map uc8159_flash;

#define ERASED 0xFF

/* Adds a band after the others, or extends the last if it has the same set. It may be empty. */
void memory_add_band(struct memory_contents *contents, size_t set, double from_celsius,
                     double to_celsius);

/* Copies what the stream writes to `command` into `size` bytes, with zeros after it. */
void memory_store(uint8_t *to, size_t size, const struct lut_stream *stream, uint8_t command);

/* A temperature in units of 1 / `steps` °C, rounded up and held within `least` and `most`. */
int memory_steps(double celsius, int steps, int least, int most);

static inline int signed_byte(uint8_t byte)
{
    return byte < 0x80 ? byte : byte - 0x100;
}

#endif
