/*
 * The updates that draw a chart. The first takes every pixel firmly to black or white. Each of the
 * others has passes that pulse a dozen patches. Before its pulse, a patch is pushed just as long
 * against the end that it is already at: that moves nothing, and balances the pulse.
 */
#ifndef INK_CHART_STAGES_H
#define INK_CHART_STAGES_H

#include "ink/chart/layout.h"
#include "model/waveform.h"

#include <lut/chart.h>

#define PATCHES_PER_STAGE 12
#define STAGE_COUNT (1 + PATCH_COUNT / PATCHES_PER_STAGE)

struct lut_chart {
    struct lut_panel *panel;
    struct design design;
    double hz;       /* NAN to leave the chip's. */
    bool sets_volts; /* False if its rails are fixed. */
};

enum lut_status stage_waveform(const struct lut_chart *chart, unsigned stage,
                               struct lut_waveform **waveform, struct lut_report *report);

/* The picture that gives each pixel its shade of that waveform. */
enum lut_status stage_picture(const struct lut_chart *chart, unsigned stage, bool is_simulated,
                              struct lut_image **picture, struct lut_report *report);

#endif
