/* The result of a command that makes a waveform. */
#ifndef TOOLS_PRINT_XML_H
#define TOOLS_PRINT_XML_H

#include "call.h"

#include <lut/waveform.h>

/* Prints its XML; with --json, an object that has "xml" and the call's "findings". */
enum lut_status print_waveform(struct call *call, const struct lut_waveform *waveform);

#endif
