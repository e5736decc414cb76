/* Waveforms for tests to start from. The caller frees them. */
#ifndef TESTS_SUPPORT_WAVEFORMS_H
#define TESTS_SUPPORT_WAVEFORMS_H

#include "support/support.h"

/* The text of a waveform called "quick". */
const char *xml_of(const char *controller, const char *kind, const char *body);

struct lut_waveform *waveform_from(const char *xml);
struct lut_waveform *corpus_waveform(const struct corpus_entry *entry);

#endif
