/*
 * A command is a file cmd_NAME.c that defines `const struct command command_NAME`. The build
 * collects them; the help, the man page and the shell completion are generated from them.
 */
#ifndef TOOLS_COMMAND_H
#define TOOLS_COMMAND_H

#include <lut/report.h>

struct call;

struct flag {
    const char *name;  /* Without the dashes. NULL ends a list. */
    char letter;       /* 0 for none. */
    const char *value; /* What the help calls its value; NULL if it takes none. */
    const char *help;
    /* For completion: words with spaces between, or "@TOPIC" for what `lut list TOPIC` names. */
    const char *choices;
};

enum command_section {
    COMMANDS_WRITING,
    COMMANDS_DRIVERS,
    COMMANDS_PANEL,
    COMMANDS_TUNING,
};

#define ANY_NUMBER SIZE_MAX
#define MAX_FLAG_LISTS 10

struct command {
    const char *name;
    enum command_section section;
    const char *summary;     /* One line, with no full stop. */
    const char *arguments;   /* As the usage line shows them: "FILE…". */
    const char *description; /* Paragraphs, with a blank line between; the help wraps them. */
    const char *examples;    /* Whole command lines, each ending in a newline. */
    size_t min_arguments;
    size_t max_arguments;
    const struct flag *flags[MAX_FLAG_LISTS]; /* Lists of flags. */

    /* What it leaves in the call's report is printed afterwards. */
    enum lut_status (*run)(struct call *call);

    const char *choices; /* For completing its arguments, as in a flag; NULL for files. */
};

extern const struct flag output_flags[]; /* -o, --output */
extern const struct flag json_flags[];   /* --json */

/* Every command in turn, by section and name; NULL past the end. */
const struct command *command_at(size_t index);
const struct command *command_find(const char *name);
/* Every flag of a command in turn; NULL past the end. */
const struct flag *command_flag_at(const struct command *command, size_t index);

#endif
