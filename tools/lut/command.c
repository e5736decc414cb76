#include "command.h"

#include <string.h>

#define COMMAND(name) extern const struct command command_##name;
#include "commands.inc"
#undef COMMAND

/* In order of name. */
static const struct command *const commands[] = {
#define COMMAND(name) &command_##name,
#include "commands.inc" /* NOLINT(readability-duplicate-include): expanded a second way */
#undef COMMAND
    NULL,
};

const struct flag output_flags[] = {
    {"output", 'o', "FILE", "Write the result to FILE, whole or not at all"},
    {0},
};

const struct flag json_flags[] = {
    {"json", 0, NULL, "Print the result as JSON"},
    {0},
};

const struct command *command_at(size_t index)
{
    for (int section = COMMANDS_WRITING; section <= COMMANDS_TUNING; section++) {
        for (size_t i = 0; commands[i]; i++) {
            if ((int)commands[i]->section == section && index-- == 0)
                return commands[i];
        }
    }
    return NULL;
}

const struct command *command_find(const char *name)
{
    for (size_t i = 0; commands[i]; i++) {
        if (!strcmp(commands[i]->name, name))
            return commands[i];
    }
    return NULL;
}

const struct flag *command_flag_at(const struct command *command, size_t index)
{
    for (size_t list = 0; list < MAX_FLAG_LISTS && command->flags[list]; list++) {
        for (const struct flag *flag = command->flags[list]; flag->name; flag++) {
            if (index-- == 0)
                return flag;
        }
    }
    return NULL;
}
