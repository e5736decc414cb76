/* Findings as SARIF 2.1.0, which code-scanning services show beside the source. */
#ifndef TOOLS_SARIF_H
#define TOOLS_SARIF_H

#include "call.h"

/* The "tool" object of a run, which lists the rules. Both return NULL when out of memory. */
json_t *sarif_tool(void);
json_t *sarif_result(const struct lut_finding *finding);

#endif
