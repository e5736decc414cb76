/* The mistakes that show only once a whole file has been read. */
#ifndef XML_VERIFY_H
#define XML_VERIFY_H

#include "model/waveform.h"
#include "xml/reader.h"

/*
 * Reports bad expressions, and params in bands that have no effect. A file with mistakes never
 * reaches the compiler, so for such a file this also reports what the compiler would.
 */
void xml_verify(struct xml_reader *reader, const struct lut_waveform *waveform);

/* Reports the settings that the waveform's chip cannot take, whatever its tables hold. */
void xml_verify_settings(struct xml_reader *reader, const struct lut_waveform *waveform);

#endif
