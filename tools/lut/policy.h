/* The flags of the commands that check a waveform. */
#ifndef TOOLS_POLICY_H
#define TOOLS_POLICY_H

#include "call.h"

#include <lut/check.h>

extern const struct flag policy_flags[]; /* --strict, --allow RULE */

/* The policy that those flags ask for. */
enum lut_status policy_load(struct call *call, struct lut_policy **policy);

/* lut_check() under that policy. The findings go to the call's report. */
enum lut_status policy_check(struct call *call, const struct lut_waveform *waveform);

#endif
