/* Scaling one band. */
#ifndef TRANSFORM_SCALE_H
#define TRANSFORM_SCALE_H

#include "transform/variants.h"

/* Replaces the variant's draft with one `factor` times as long, or says why it cannot. */
enum lut_status scale_variant(struct variant *variant, double factor, struct lut_report *report);

#endif
