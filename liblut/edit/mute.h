/*
 * Mute and solo. They are marks beside the text, so saving cannot pick them up. A solo silences the
 * other groups of its band or pass, or of the waveform outside those.
 */
#ifndef EDIT_MUTE_H
#define EDIT_MUTE_H

#include "edit/edition.h"

/* How many groups are silenced. */
size_t mute_count(const struct edition *edition);

/* Copies the edition's twins without those groups, and checks them. Release them in any case. */
enum lut_status mute_apply(const struct edition *edition, struct twins *muted,
                           struct lut_report *report);

#endif
