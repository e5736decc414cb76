/**
 * @file
 * A register stream: commands and their data, in the order that they go to the chip.
 */
#ifndef LUT_STREAM_H
#define LUT_STREAM_H

#include <lut/waveform.h>

struct lut_stream;

/** Returns NULL when out of memory. */
LUT_API struct lut_stream *lut_stream_new(void);
LUT_API void lut_stream_free(struct lut_stream *stream);

/** Adds a command, with a copy of its data. */
LUT_API enum lut_status lut_stream_append(struct lut_stream *stream, uint8_t command,
                                          const uint8_t *data, size_t size);

LUT_API size_t lut_stream_count(const struct lut_stream *stream);
/** `index` must be less than the count, here and in lut_stream_data(). */
LUT_API uint8_t lut_stream_command(const struct lut_stream *stream, size_t index);
LUT_API const uint8_t *lut_stream_data(const struct lut_stream *stream, size_t index, size_t *size);

/**
 * The waveform that a controller would hold after this stream. It compiles back to the same table
 * bytes. `kind` may be NULL, to have it worked out.
 */
LUT_API enum lut_status lut_stream_decode(const struct lut_stream *stream,
                                          const struct lut_controller *controller, const char *kind,
                                          struct lut_waveform **waveform,
                                          struct lut_report *report);

#endif
