#include "help.h"

#include <stdio.h>

static const char prologue[] = "# bash completion for lut\n"
                               "_lut()\n"
                               "{\n"
                               "    local word=${COMP_WORDS[COMP_CWORD]} flags='' choices=''\n"
                               "    local previous=${COMP_WORDS[COMP_CWORD - 1]}\n"
                               "    COMPREPLY=()\n";

static const char epilogue[] =
    "    esac\n"
    "    [[ $word == -* ]] && choices=\"$flags --help\"\n"
    "    if [[ $choices == @* ]]; then\n"
    "        choices=$(\"${COMP_WORDS[0]}\" list --names \"${choices#@}\" 2>/dev/null)\n"
    "    fi\n"
    "    mapfile -t COMPREPLY < <(compgen -W \"$choices\" -- \"$word\")\n"
    "}\n"
    "complete -o default -F _lut lut\n";

static void print_command(const struct command *command)
{
    const struct flag *flag;

    printf("    *:%s)\n        flags='", command->name);
    for (size_t i = 0; (flag = command_flag_at(command, i)); i++)
        printf("%s--%s", i ? " " : "", flag->name);
    puts("'\n        case $previous in");
    for (size_t i = 0; (flag = command_flag_at(command, i)); i++) {
        if (!flag->value)
            continue;
        printf("        --%s", flag->name);
        if (flag->letter)
            printf(" | -%c", flag->letter);
        printf(") choices='%s' ;;\n", flag->choices ? flag->choices : "");
    }
    printf("        *) choices='%s' ;;\n        esac\n        ;;\n",
           command->choices ? command->choices : "");
}

void help_print_completion(void)
{
    const struct command *command;

    fputs(prologue, stdout);
    fputs("    case $COMP_CWORD:${COMP_WORDS[1]} in\n    1:* | 2:help)\n"
          "        flags=--version choices='help",
          stdout);
    for (size_t i = 0; (command = command_at(i)); i++)
        printf(" %s", command->name);
    puts("'\n        ;;");
    for (size_t i = 0; (command = command_at(i)); i++)
        print_command(command);
    fputs(epilogue, stdout);
}
