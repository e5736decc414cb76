/* What is inside <waveform> and <band>. */
#ifndef XML_READ_BAND_H
#define XML_READ_BAND_H

#include "model/waveform.h"
#include "xml/reader.h"

void xml_read_body(struct xml_reader *reader, const xmlNode *root, struct lut_waveform *waveform);

#endif
