/* A waveform taken apart into a draft for each band, and put together again. */
#ifndef TRANSFORM_VARIANTS_H
#define TRANSFORM_VARIANTS_H

#include "transform/draft.h"

struct variant {
    struct draft draft;
    const struct band *band; /* Its range and its reserved bits; NULL for outside the bands. */
};

/* The one outside the bands comes first, if the waveform has tables there. Start from {0}. */
struct variants {
    const struct lut_waveform *original;
    struct variant *items;
    size_t count;
};

enum lut_status variants_open(struct variants *variants, const struct lut_waveform *waveform,
                              struct lut_report *report);
void variants_release(struct variants *variants);

/*
 * One waveform that plays each draft in its band, with `remark` added to its description. If the
 * drafts differ only in the lengths of phases, the tables are written once and the bands set
 * params.
 */
enum lut_status variants_join(const struct variants *variants, const char *remark,
                              struct lut_waveform **joined, struct lut_report *report);

/* Appends " from 0 to 10 °C" or the like; nothing for outside the bands. */
void variant_name(struct text *text, const struct variant *variant);

#endif
