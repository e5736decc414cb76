/* Streams through the decoder and back. */
#ifndef TESTS_CONTROLLERS_ROUNDTRIP_H
#define TESTS_CONTROLLERS_ROUNDTRIP_H

#include "controllers/controller.h"
#include "support/support.h"

/* Decodes and compiles. `waveform` may be NULL; otherwise the caller frees it too. */
struct lut_program *recompile(const struct lut_stream *stream, const char *controller,
                              const char *kind, struct lut_waveform **waveform);

/* Fails unless the program sends every table and setting of the stream, with the same bytes. */
void expect_same_bytes(const struct lut_stream *stream, const struct lut_program *program,
                       const char *name);

#endif
