/* One version of the document, read and checked. */
#ifndef EDIT_EDITION_H
#define EDIT_EDITION_H

#include "edit/markup.h"
#include "model/waveform.h"

/*
 * A waveform twice over. A line may hold many phases, so the second has element numbers in place of
 * line numbers, and whatever is worked out from it points at the very element.
 */
struct twins {
    struct lut_waveform *lined;
    struct lut_waveform *numbered;
    struct lut_report *findings; /* What lut_check() says of the first. */
};

struct edition {
    struct markup markup;
    struct twins twins;
    struct arena arena;
    const char **comments; /* For each element, the comment just before it, or NULL. */
};

/* What the document's text does not say. */
struct origin {
    const char *file;
    struct lut_panel *panel; /* In place of the one that it names; may be NULL. */
};

/* Reads `edition->markup`. Release the edition in any case. */
enum lut_status edition_read(struct edition *edition, const struct origin *origin,
                             struct lut_report *report);
void edition_release(struct edition *edition);

/* Reports, and returns false, if any band does not compile. */
bool edition_compiles(const struct edition *edition, struct lut_report *report);

/* Fills in the findings. Returns false when out of memory. */
bool twins_check(struct twins *twins);
void twins_release(struct twins *twins);

#endif
