/* What the caller knows of the input. */
#ifndef IMPORT_OPTIONS_H
#define IMPORT_OPTIONS_H

#include "import/capture/signal.h"
#include "model/waveform.h"

#include <lut/import.h>

struct lut_importer {
    struct arena arena;
    const struct lut_controller *controller; /* May be NULL, as may every pointer. */
    enum kind kind;                          /* KIND_COUNT if not set. */
    const char *name;
    struct lut_panel *panel;
    const char *channels[SIGNAL_COUNT];
    bool lenient;
    bool allows_empty;
};

#endif
