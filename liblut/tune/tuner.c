#include "tune/tuner.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const struct {
    const char *name;
    double least;
    double most;
    bool whole;
} ranges[TUNE_VALUE_COUNT] = {
    [TUNE_GREYS] = {"greys", 2, MAX_SHADES, true},
    [TUNE_CELSIUS] = {"temperature", INK_MIN_CELSIUS, INK_MAX_CELSIUS},
    [TUNE_BANDS] = {"bands", 1, 50},
    [TUNE_TOLERANCE] = {"tolerance", 0.01, 50},
    [TUNE_GHOSTING] = {"ghosting", 0, 100},
    [TUNE_MARGIN] = {"margin", 0, 200},
    [TUNE_FLASHES] = {"flashes", 0, 1000, true},
    [TUNE_MAX_MS] = {"max-ms", 1, 60000},
    [TUNE_HZ] = {"hz", 1, 1000},
    [TUNE_MAX_HZ] = {"max-hz", 1, 1000},
    [TUNE_VOLTS] = {"volts", 1, 20},
    [TUNE_SEED] = {"seed", 0, UINT32_MAX, true},
};

enum lut_status lut_tuner_new(const struct lut_panel *panel, const struct lut_ink *ink,
                              struct lut_tuner **tuner, struct lut_report *report)
{
    struct lut_panel *copy = panel_copy(panel);

    *tuner = copy ? malloc(sizeof(**tuner)) : NULL;
    if (!*tuner) {
        lut_panel_free(copy);
        return report_no_memory(report);
    }
    **tuner = (struct lut_tuner){.panel = copy, .ink = *ink};
    for (size_t i = 0; i < TUNE_VALUE_COUNT; i++)
        (*tuner)->values[i] = NAN;
    return LUT_OK;
}

void lut_tuner_free(struct lut_tuner *tuner)
{
    if (!tuner)
        return;
    lut_panel_free(tuner->panel);
    lut_waveform_free(tuner->model);
    free(tuner);
}

enum lut_status lut_tuner_set_kind(struct lut_tuner *tuner, const char *kind,
                                   struct lut_report *report)
{
    static const char *const names[] = {"partial", "transition", "fast", "full", "absolute"};
    static const enum refresh refreshes[] = {REFRESH_PARTIAL, REFRESH_PARTIAL, REFRESH_FAST,
                                             REFRESH_FULL, REFRESH_FULL};
    enum kind colored;

    for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
        if (!strcasecmp(kind, names[i])) {
            tuner->refresh = refreshes[i];
            return LUT_OK;
        }
    }
    if (kind_parse(kind, &colored)) {
        report_error(report, NOWHERE, CLASS_LIMIT,
                     "red and coloured ink is not modelled, so a %s waveform cannot be tuned",
                     kind_names[colored]);
        report_hint(report, "`lut scale` changes its length with no model");
        return LUT_FAILED;
    }
    report_error(report, NOWHERE, CLASS_USAGE, "unknown kind \"%s\"", kind);
    report_suggest(report, kind, names, ARRAY_SIZE(names));
    return LUT_BAD_INPUT;
}

enum lut_status lut_tuner_set(struct lut_tuner *tuner, const char *name, double value,
                              struct lut_report *report)
{
    const char *names[TUNE_VALUE_COUNT];

    for (size_t i = 0; i < TUNE_VALUE_COUNT; i++) {
        names[i] = ranges[i].name;
        if (strcmp(name, names[i]) != 0)
            continue;
        if (value >= ranges[i].least && value <= ranges[i].most &&
            (!ranges[i].whole || value == floor(value))) {
            tuner->values[i] = value;
            return LUT_OK;
        }
        report_error(report, NOWHERE, CLASS_USAGE, "%s cannot be %g", name, value);
        report_hint(report, "give a %s from %.10g to %.10g",
                    ranges[i].whole ? "whole number" : "number", ranges[i].least, ranges[i].most);
        return LUT_BAD_INPUT;
    }
    report_error(report, NOWHERE, CLASS_USAGE, "a tuner has no setting \"%s\"", name);
    report_suggest(report, name, names, TUNE_VALUE_COUNT);
    return LUT_BAD_INPUT;
}

enum lut_status lut_tuner_match(struct lut_tuner *tuner, const struct lut_waveform *waveform,
                                struct lut_report *report)
{
    lut_waveform_free(tuner->model);
    tuner->keeps_shape = false;
    return lut_waveform_copy(waveform, &tuner->model, report);
}

enum lut_status lut_tuner_start_from(struct lut_tuner *tuner, const struct lut_waveform *waveform,
                                     struct lut_report *report)
{
    enum lut_status status = lut_tuner_match(tuner, waveform, report);

    if (status == LUT_OK)
        status = lut_waveform_set_panel(tuner->model, tuner->panel, report);
    tuner->keeps_shape = status == LUT_OK;
    return status;
}

void lut_tuner_set_progress(struct lut_tuner *tuner, lut_tune_progress_fn *progress, void *context)
{
    tuner->progress = progress;
    tuner->progress_context = context;
}
