/*
 * libmicrohttpd brings in GnuTLS, which would slow the start of every command. So `lut edit` is
 * served by a second program, lut-edit: this framework with that one command, and tools/editor/.
 */
#ifndef TOOLS_EDITOR_H
#define TOOLS_EDITOR_H

#include "call.h"

/* In lut this hands the process over to lut-edit. There it serves the page until interrupted. */
enum lut_status editor_run(struct call *call);

#endif
