/* From a register stream to a waveform. */
#ifndef CONTROLLERS_DECODE_H
#define CONTROLLERS_DECODE_H

#include "model/stream.h"
#include "model/waveform.h"

/*
 * As lut_stream_decode(), for a stream found at `place`. KIND_COUNT has the kind worked out.
 *
 * It takes the registers as they are at the first refresh after a table is written, or at the end.
 * What is wrong with the stream itself (table-length, otp-write, otp-overrides-lut and
 * register-overwritten) goes to the waveform's stream_findings. `report` gets something only on
 * failure: when the stream has no table, or one that is too short to be this chip's.
 */
enum lut_status decode_stream(const struct lut_stream *stream,
                              const struct lut_controller *controller, enum kind kind,
                              struct place place, struct lut_waveform **waveform,
                              struct lut_report *report);

struct band_stream {
    const struct lut_stream *stream;
    double from_celsius;
    double to_celsius;
};

/* One waveform with a band for each stream. Kind and row order are those nearest ROOM_CELSIUS. */
enum lut_status decode_bands(const struct band_stream *bands, size_t count,
                             const struct lut_controller *controller, enum kind kind,
                             struct place place, struct lut_waveform **waveform,
                             struct lut_report *report);

#endif
