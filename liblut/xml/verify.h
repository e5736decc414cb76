/* The mistakes that show only once a whole file has been read. */
#ifndef XML_VERIFY_H
#define XML_VERIFY_H

#include "model/waveform.h"
#include "xml/reader.h"

/*
 * Reports bad expressions, and params in bands that have no effect. A file with mistakes never
 * reaches the compiler, so for such a file this also reports what the compiler would, and may leave
 * the waveform fit only to be freed.
 */
void xml_verify(struct xml_reader *reader, struct lut_waveform *waveform);

/* Reports the errors that compiling would, in every band. */
void xml_verify_compiles(struct xml_reader *reader, const struct lut_waveform *waveform);

#endif
