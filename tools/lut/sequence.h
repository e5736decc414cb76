/* The pictures that `lut simulate` shows in turn, and the film that they leave. */
#ifndef TOOLS_SEQUENCE_H
#define TOOLS_SEQUENCE_H

#include "call.h"

#include <lut/simulate.h>

extern const struct flag sequence_flags[]; /* --image, --pattern, --updates, --rest, --size… */

struct sequence {
    const struct lut_panel *panel; /* May be NULL. */
    const struct lut_program *program;
    const struct lut_ink *ink;
    double celsius;
    unsigned shades;

    /* What sequence_play() leaves. The caller frees the film. */
    struct lut_film *film;
    long updates;
};

/* True if any of those flags is given. */
bool sequence_is_wanted(const struct call *call);
enum lut_status sequence_play(struct call *call, struct sequence *sequence);

#endif
