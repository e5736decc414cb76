/* Waveforms and shorthand for the tests of the formats. */
#ifndef TESTS_EMIT_FIXTURES_H
#define TESTS_EMIT_FIXTURES_H

#include "support/waveforms.h"

#include <lut/emit.h>

/* On an SSD1680: 12 frames toward the new colour and 2 at rest, at 50 Hz. */
#define QUICK_BODY "<group><phase frames='12' bw='low' wb='high'/><phase frames='2'/></group>"

/* Three shades in two passes. */
#define PASSES_BODY                                                                                \
    "<pass shades='black white white'><group>"                                                     \
    "<phase frames='9' black='low' white='high'/><phase frames='9' black='high' white='low'/>"     \
    "</group></pass>"                                                                              \
    "<pass shades='white black white'><frame-rate hz='100'/><group>"                               \
    "<phase frames='3' black='low' white='0'/><phase frames='3' black='high'/>"                    \
    "</group></pass>"

/* A small balanced waveform, with a setting off its reset value. NULL if the chip cannot play it.
 */
struct lut_waveform *sample_for(const struct lut_controller *controller, const char *purpose);

extern const char *const sample_purposes[4];

struct emitted {
    enum lut_status status;
    const char *data; /* "" on failure. */
    size_t size;
    const char *findings;
};

struct emitted emit_waveform(const struct lut_waveform *waveform, const char *format_name);
struct emitted emit_xml(const char *xml, const char *format_name);

#define ASSERT_HAS(text, part) cr_assert(strstr(text, part), "no \"%s\" in:\n%s", part, text)
#define ASSERT_LACKS(text, part) cr_assert_not(strstr(text, part), "\"%s\" in:\n%s", part, text)

/* Fails the test unless the program exits with 0 and prints no diagnostic. Returns its output. */
const char *run_cleanly(const char *const *argv);
#define RUN_CLEANLY(...) run_cleanly((const char *const[]){__VA_ARGS__, NULL})

#define STRICT_FLAGS "-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Wshadow", "-Werror"

#endif
