/* The factory waveforms in a panel's own memory: a chip's OTP, or the flash on its flex. */
#ifndef CONTROLLERS_MEMORY_MEMORY_H
#define CONTROLLERS_MEMORY_MEMORY_H

#include "controllers/decode.h"

#define MEMORY_MAX_SETS 36
#define MEMORY_MAX_BANDS (2 * MEMORY_MAX_SETS)
#define MEMORY_ALL_SETS UINT64_MAX

/* What an image holds. Start from {0}. */
struct memory_contents {
    struct lut_stream *sets[MEMORY_MAX_SETS];   /* Owned; NULL for one that is blank. */
    struct band_stream bands[MEMORY_MAX_BANDS]; /* When the chip picks each, coldest first. */
    size_t band_count;
    size_t hidden_count; /* Sets that have a range, and are never picked as others cover it. */
};

/* The bytes to read from address 0; 0 if the layout of this chip's memory is not known. */
size_t memory_size(const struct lut_controller *controller);

/* A chip whose memory is laid out as these bytes are, or NULL. */
const struct lut_controller *memory_identify(const uint8_t *image, size_t size);

/*
 * Unpacks an image; a blank one has no bands. Bit n of `sets` lets set n be picked: an SSD1680 has
 * sets for two display modes, and only its register 2Dh says which are which. KIND_COUNT has the
 * kind worked out. Fails only when out of memory. Release the contents in either case.
 */
enum lut_status memory_unpack(const struct lut_controller *controller, const uint8_t *image,
                              size_t size, enum kind kind, uint64_t sets,
                              struct memory_contents *contents);
void memory_release(struct memory_contents *contents);

/* As memory_unpack(), on to one waveform with bands. A blank image is LUT_BAD_INPUT. */
enum lut_status memory_decode(const struct lut_controller *controller, const uint8_t *image,
                              size_t size, enum kind kind, uint64_t sets, struct place place,
                              struct lut_waveform **waveform, struct lut_report *report);

/*
 * The reverse: fills the memory_size() bytes of `image`, with band n as set n. The bands adjoin,
 * coldest first, and their streams give every setting, as a program's full_stream does. A memory
 * that stores only the boundaries between bands lets the first and the last run on without end.
 */
enum lut_status memory_build(const struct lut_controller *controller,
                             const struct band_stream *bands, size_t count, uint8_t *image,
                             struct lut_report *report);

#define PACKED_RANGE_SHORT 216 /* Black/white, as drivers hold it. */
#define PACKED_RANGE_SIZE 247

/*
 * Appends the writes that one UC8179 temperature range stands for. `size` is one of the two above.
 * KIND_COUNT has the kind worked out. Returns false when out of memory.
 */
bool memory_unpack_range(const uint8_t *range, size_t size, enum kind kind, int line,
                         struct lut_stream *stream);

/* The chip that has such ranges. */
const struct lut_controller *memory_range_controller(void);

/* True if these bytes look like such a range. */
bool memory_is_range(const uint8_t *range, size_t size);

#endif
