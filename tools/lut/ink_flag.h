/* The flag of the commands that use an ink model. */
#ifndef TOOLS_INK_FLAG_H
#define TOOLS_INK_FLAG_H

#include "call.h"

#include <lut/ink.h>

extern const struct flag ink_flags[]; /* --ink INK */

/* The model that --ink names, or else the default one. */
enum lut_status load_ink(struct call *call, struct lut_ink **ink);

#endif
