/* The results of `lut measure`, for people and as JSON. */
#ifndef TOOLS_MEASURE_OUTPUT_H
#define TOOLS_MEASURE_OUTPUT_H

#include "call.h"

#include <lut/measure.h>

void measurement_print(FILE *out, const struct lut_measurement *measurement, bool simulated);
/* NULL when out of memory. */
json_t *measurement_json(const struct lut_measurement *measurement, bool simulated);

#endif
