#include "ink/ink.h"

#include "ink/pixel.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LEAST_RANGE_LSTAR 1.0

/* docs/ink.md says which published figure each default comes from. */
const struct ink_parameter_info ink_parameters[INK_PARAMETER_COUNT] = {
    [INK_BLACK_LSTAR] = {"black-lstar", 22, 0.1, 100},
    [INK_WHITE_LSTAR] = {"white-lstar", 66, 0, 110},
    [INK_DARKEN_MS] = {"darken-ms", 130, 0.1, 100000},
    [INK_LIGHTEN_MS] = {"lighten-ms", 130, 0.1, 100000},
    [INK_THRESHOLD_VOLTS] = {"threshold-volts", 3, 0, 14},
    [INK_ACTIVATION_KELVIN] = {"activation-kelvin", 4250, 0, 20000},
    [INK_DARKEN_START] = {"darken-start", 1.2, 0.3, 6},
    [INK_LIGHTEN_START] = {"lighten-start", 1.2, 0.3, 6},
    [INK_DARKEN_TAIL] = {"darken-tail", -0.1, -4, 4},
    [INK_LIGHTEN_TAIL] = {"lighten-tail", -0.1, -4, 4},
    [INK_VOLTAGE_POWER] = {"voltage-power", 1, 0.2, 4},
    [INK_DELAY_MS] = {"delay-ms", 0, 0, 1000},
    [INK_TEMPERATURE_POWER] = {"temperature-power", 1, -15, 25},
    [INK_DELAY_SCALING] = {"delay-scaling", 1, 0, 2},
    [INK_FAST_REMNANT] = {"fast-remnant", 0.03, 0, 0.2},
    [INK_FAST_REMNANT_SECONDS] = {"fast-remnant-seconds", 1, 0.01, 100000},
    [INK_SLOW_REMNANT] = {"slow-remnant", 0.01, 0, 0.2},
    [INK_SLOW_REMNANT_SECONDS] = {"slow-remnant-seconds", 30, 0.01, 100000},
};

struct lut_ink ink_default(void)
{
    struct lut_ink ink = {0};

    for (size_t i = 0; i < INK_PARAMETER_COUNT; i++) {
        ink.values[i] = ink_parameters[i].usual;
        ink.margins[i] = NAN;
    }
    return ink;
}

enum lut_status ink_copy(const struct lut_ink *ink, struct lut_ink **copy,
                         struct lut_report *report)
{
    *copy = malloc(sizeof **copy);
    if (!*copy)
        return report_no_memory(report);
    **copy = *ink;
    return LUT_OK;
}

double ink_lstar(const struct lut_ink *ink, double position)
{
    double black = ink->values[INK_BLACK_LSTAR];

    return black + position * (ink->values[INK_WHITE_LSTAR] - black);
}

bool ink_find_parameter(const char *name, enum ink_parameter *parameter, struct place place,
                        struct lut_report *report)
{
    const char *names[INK_PARAMETER_COUNT];

    for (size_t i = 0; i < INK_PARAMETER_COUNT; i++) {
        names[i] = ink_parameters[i].name;
        if (strcmp(name, names[i]) == 0) {
            *parameter = (enum ink_parameter)i;
            return true;
        }
    }
    report_error(report, place, CLASS_SYNTAX, "the ink model has no parameter \"%s\"", name);
    report_suggest(report, name, names, INK_PARAMETER_COUNT);
    return false;
}

bool ink_check_value(enum ink_parameter parameter, double value, struct place place,
                     struct lut_report *report)
{
    const struct ink_parameter_info *info = &ink_parameters[parameter];

    if (value >= info->least && value <= info->most)
        return true;
    report_error(report, place, CLASS_LIMIT, "%s cannot be %g", info->name, value);
    report_hint(report, "give a value from %g to %g; the default is %g", info->least, info->most,
                info->usual);
    return false;
}

bool ink_check_levels(const struct lut_ink *ink, struct place place, struct lut_report *report)
{
    double black = ink->values[INK_BLACK_LSTAR];
    double white = ink->values[INK_WHITE_LSTAR];

    if (white - black >= LEAST_RANGE_LSTAR)
        return true;
    report_error(report, place, CLASS_LIMIT, "white (L* %g) is not lighter than black (L* %g)",
                 white, black);
    report_hint(report, "white-lstar must be at least %g above black-lstar", LEAST_RANGE_LSTAR);
    return false;
}

struct lut_ink *lut_ink_new(void)
{
    struct lut_ink *ink = malloc(sizeof *ink);

    if (ink)
        *ink = ink_default();
    return ink;
}

void lut_ink_free(struct lut_ink *ink)
{
    free(ink);
}

bool lut_ink_is_calibrated(const struct lut_ink *ink)
{
    return ink->sample_count > 0;
}

const char *lut_ink_label(const struct lut_ink *ink)
{
    if (!lut_ink_is_calibrated(ink))
        return "uncalibrated";
    return ink->is_simulated ? "calibrated to a simulated panel" : "calibrated";
}

size_t lut_ink_sample_count(const struct lut_ink *ink)
{
    return ink->sample_count;
}

double lut_ink_rms_lstar(const struct lut_ink *ink)
{
    return lut_ink_is_calibrated(ink) ? ink->rms_lstar : NAN;
}

const char *lut_ink_parameter(size_t index)
{
    return index < INK_PARAMETER_COUNT ? ink_parameters[index].name : NULL;
}

double lut_ink_get(const struct lut_ink *ink, const char *name)
{
    enum ink_parameter parameter;

    return ink_find_parameter(name, &parameter, NOWHERE, NULL) ? ink->values[parameter] : NAN;
}

double lut_ink_margin(const struct lut_ink *ink, const char *name)
{
    enum ink_parameter parameter;

    return ink_find_parameter(name, &parameter, NOWHERE, NULL) ? ink->margins[parameter] : NAN;
}

enum lut_status lut_ink_set(struct lut_ink *ink, const char *name, double value,
                            struct lut_report *report)
{
    struct lut_ink changed = *ink;
    enum ink_parameter parameter;

    if (!ink_find_parameter(name, &parameter, NOWHERE, report) ||
        !ink_check_value(parameter, value, NOWHERE, report))
        return LUT_BAD_INPUT;
    changed.values[parameter] = value;
    changed.margins[parameter] = NAN;
    if (!ink_check_levels(&changed, NOWHERE, report))
        return LUT_BAD_INPUT;
    *ink = changed;
    return LUT_OK;
}

double lut_ink_pulse(const struct lut_ink *ink, double start_lstar, double volts, double ms,
                     double celsius)
{
    struct response response = ink_response(ink, celsius);
    struct pixel pixel = {.position = response_position(&response, start_lstar)};

    pixel_drive(&pixel, &response, volts, fmax(ms, 0));
    return response_lstar(&response, pixel.position);
}
