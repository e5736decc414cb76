/* The help, the man page and the shell completion, all made from the table of commands. */
#ifndef TOOLS_HELP_H
#define TOOLS_HELP_H

#include "command.h"

extern const char help_introduction[];
extern const char help_conventions[];

void help_print_overview(void);
void help_print_command(const struct command *command);
void help_print_man_page(void);
void help_print_completion(void);

#endif
