/* The parameters of the ink model. ink/pixel.h has its motion, and docs/ink.md its equations. */
#ifndef INK_INK_H
#define INK_INK_H

#include "base/report.h"
#include "ink/interval.h"

#include <lut/ink.h>

/* The voltage for which the times are given. */
#define INK_REFERENCE_VOLTS 15.0

#define INK_MIN_CELSIUS (-50.0)
#define INK_MAX_CELSIUS 130.0

/* In the order in which a fit takes them up: where data cannot tell two apart, the first wins. */
enum ink_parameter {
    INK_BLACK_LSTAR,
    INK_WHITE_LSTAR,
    INK_DARKEN_MS,
    INK_LIGHTEN_MS,
    INK_THRESHOLD_VOLTS,
    INK_ACTIVATION_KELVIN,
    INK_DARKEN_START,
    INK_LIGHTEN_START,
    INK_DARKEN_TAIL,
    INK_LIGHTEN_TAIL,
    INK_VOLTAGE_POWER,
    INK_DELAY_MS,
    INK_TEMPERATURE_POWER,
    INK_DELAY_SCALING,
    INK_FAST_REMNANT,
    INK_FAST_REMNANT_SECONDS,
    INK_SLOW_REMNANT,
    INK_SLOW_REMNANT_SECONDS,
    INK_PARAMETER_COUNT,
};

struct ink_parameter_info {
    const char *name;
    double usual; /* The default. */
    double least;
    double most;
};

extern const struct ink_parameter_info ink_parameters[INK_PARAMETER_COUNT];

/* Holds no memory, and may be copied. */
struct lut_ink {
    double values[INK_PARAMETER_COUNT];
    double margins[INK_PARAMETER_COUNT]; /* NAN where not fitted. */

    /* The measurements that it was fitted to. The rest is unset if there were none. */
    unsigned sample_count;
    double rms_lstar;
    struct interval celsius;
    bool is_simulated; /* They came from the virtual panel. */
};

struct lut_ink ink_default(void);
enum lut_status ink_copy(const struct lut_ink *ink, struct lut_ink **copy,
                         struct lut_report *report);

/* The L* at a position from 0 (black) to 1 (white). */
double ink_lstar(const struct lut_ink *ink, double position);

/* Reports a name that is not a parameter's. */
bool ink_find_parameter(const char *name, enum ink_parameter *parameter, struct place place,
                        struct lut_report *report);
/* These report a value outside its range, and a white that is not lighter than black. */
bool ink_check_value(enum ink_parameter parameter, double value, struct place place,
                     struct lut_report *report);
bool ink_check_levels(const struct lut_ink *ink, struct place place, struct lut_report *report);

#endif
