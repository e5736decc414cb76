#include "controllers/roundtrip.h"

#include <math.h>

struct lut_program *recompile(const struct lut_stream *stream, const char *controller,
                              const char *kind, struct lut_waveform **waveform)
{
    struct lut_report *report = lut_report_new();
    struct lut_waveform *decoded;
    struct lut_program *program;

    cr_assert_eq(
        lut_stream_decode(stream, lut_controller_find(controller, NULL), kind, &decoded, report),
        LUT_OK, "%s: %s", controller, report_text(report));
    cr_assert_eq(lut_compile(decoded, NAN, &program, report), LUT_OK, "%s: %s", controller,
                 report_text(report));
    lut_report_free(report);
    if (waveform)
        *waveform = decoded;
    else
        lut_waveform_free(decoded);
    return program;
}

void expect_same_bytes(const struct lut_stream *stream, const struct lut_program *program,
                       const char *name)
{
    for (size_t i = 0; i < stream->count; i++) {
        const struct stream_write *sent = &stream->writes[i];
        const struct stream_write *made = stream_find(program->stream, sent->command);
        bool is_table = controller_is_table(program->waveform->controller, sent->command);

        cr_assert_not_null(made, "%s: command %02Xh is missing", name, sent->command);
        cr_assert(is_table || made->size == sent->size, "%s: size of %02Xh", name, sent->command);
        for (size_t at = 0; at < sent->size || at < made->size; at++) {
            int expected = at < sent->size ? sent->data[at] : 0;
            int actual = at < made->size ? made->data[at] : 0;

            if (actual != expected)
                cr_assert_fail("%s: byte %zu of %02Xh is %02X, not %02X", name, at, sent->command,
                               actual, expected);
        }
    }
}
