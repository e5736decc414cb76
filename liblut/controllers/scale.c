#include "controllers/scale.h"

#include "base/array.h"

#include <math.h>
#include <strings.h>

#define LAST_FORMULA_CODE 0xFF

double scale_value(const struct code_scale *scale, unsigned code)
{
    if (scale->formula)
        return code <= LAST_FORMULA_CODE ? scale->formula(code) : NAN;
    for (size_t i = 0; i < ARRAY_SIZE(scale->runs) && scale->runs[i].stride; i++) {
        const struct code_run *run = &scale->runs[i];

        if (code < run->first_code || code > run->last_code ||
            (code - run->first_code) % run->stride)
            continue;

        unsigned steps = (code - run->first_code) / run->stride;

        /* Rounded, so that 2.4 + 43 × 0.2 is the very number that 11 reads as. */
        return round((run->first_value + steps * run->step) * 1e6) / 1e6;
    }
    return NAN;
}

/* The codes in their order of preference, some perhaps off the table. False past the end. */
static bool code_at(const struct code_scale *scale, unsigned index, unsigned *code)
{
    if (scale->formula) {
        *code = index ? index - 1 : scale->first_code;
        return *code <= LAST_FORMULA_CODE;
    }
    for (size_t i = 0; i < ARRAY_SIZE(scale->runs) && scale->runs[i].stride; i++) {
        const struct code_run *run = &scale->runs[i];
        unsigned count = (run->last_code - run->first_code) / run->stride + 1;

        if (index < count) {
            *code = run->first_code + index * run->stride;
            return true;
        }
        index -= count;
    }
    return false;
}

bool scale_nearest(const struct code_scale *scale, double value, unsigned *code)
{
    double least = INFINITY;
    unsigned candidate;

    for (unsigned i = 0; code_at(scale, i, &candidate); i++) {
        double distance = fabs(scale_value(scale, candidate) - value);

        if (distance < least - 1e-9) {
            least = distance;
            *code = candidate;
        }
    }
    return isfinite(least);
}

void scale_range(const struct code_scale *scale, double *least, double *most)
{
    unsigned code;

    *least = INFINITY;
    *most = -INFINITY;
    for (unsigned i = 0; code_at(scale, i, &code); i++) {
        *least = fmin(*least, scale_value(scale, code));
        *most = fmax(*most, scale_value(scale, code));
    }
}

double scale_estimate(const struct code_scale *scale, unsigned code)
{
    for (unsigned distance = 0; distance <= LAST_FORMULA_CODE; distance++) {
        double below = distance <= code ? scale_value(scale, code - distance) : NAN;
        double above = scale_value(scale, code + distance);

        if (!isnan(below) || !isnan(above))
            return isnan(below) ? above : below;
    }
    return NAN;
}

const char *scale_word(const struct code_scale *scale, unsigned code)
{
    for (const struct code_word *entry = scale->words; entry && entry->word; entry++) {
        if (entry->code == code)
            return entry->word;
    }
    return NULL;
}

bool scale_word_code(const struct code_scale *scale, const char *word, unsigned *code)
{
    for (const struct code_word *entry = scale->words; entry && entry->word; entry++) {
        if (!strcasecmp(entry->word, word)) {
            *code = entry->code;
            return true;
        }
    }
    return false;
}
