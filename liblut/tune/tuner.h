/* What the user has asked of the search. */
#ifndef TUNE_TUNER_H
#define TUNE_TUNER_H

#include "ink/ink.h"
#include "model/waveform.h"

#include <lut/tune.h>

#include <math.h>

#define CLASS_TARGET "target"

enum refresh {
    REFRESH_UNSET,
    REFRESH_PARTIAL,
    REFRESH_FAST,
    REFRESH_FULL,
};

enum tune_value {
    TUNE_GREYS,
    TUNE_CELSIUS,
    TUNE_BANDS,
    TUNE_TOLERANCE,
    TUNE_GHOSTING,
    TUNE_MARGIN,
    TUNE_FLASHES,
    TUNE_MAX_MS,
    TUNE_HZ,
    TUNE_MAX_HZ,
    TUNE_VOLTS,
    TUNE_SEED,
    TUNE_VALUE_COUNT,
};

struct lut_tuner {
    struct lut_panel *panel;
    struct lut_ink ink;
    enum refresh refresh;
    double values[TUNE_VALUE_COUNT]; /* NAN unless set. */
    struct lut_waveform *model;      /* To match or to start from; may be NULL. */
    bool keeps_shape;
    lut_tune_progress_fn *progress;
    void *progress_context;
};

static inline double tuner_value(const struct lut_tuner *tuner, enum tune_value which,
                                 double fallback)
{
    return isnan(tuner->values[which]) ? fallback : tuner->values[which];
}

#endif
