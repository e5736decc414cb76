/* From a tree to a waveform. */
#ifndef XML_READ_WAVEFORM_H
#define XML_READ_WAVEFORM_H

#include "model/waveform.h"
#include "xml/document.h"

#define WAVEFORM_FORMAT 1

#define XML_LIMIT_BANDS 64
#define XML_LIMIT_EXPANSION 200000 /* The groups and phases outside the bands, times the bands. */
#define XML_LIMIT_PARAMS 200       /* Outside the bands, and in each band. */
#define XML_LIMIT_RESERVED 5000    /* Likewise. */

/* As lut_xml_read(), for a tree from xml_parse(), which may have been changed since. */
enum lut_status xml_to_waveform(const xmlDoc *document, const char *file,
                                struct lut_waveform **waveform, struct lut_report *report);

#endif
