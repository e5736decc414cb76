#include "help.h"

#include <stdio.h>
#include <string.h>

/* Prints text so that roff sets it as it is. A blank line starts a paragraph. */
static void print_roff(const char *text)
{
    bool line_start = true;

    for (const unsigned char *next = (const unsigned char *)text; *next; next++) {
        if (line_start && *next == '\n')
            fputs(".PP", stdout);
        else if (line_start && (*next == '.' || *next == '\''))
            fputs("\\&", stdout);
        line_start = *next == '\n';

        if (*next == '\\')
            fputs("\\e", stdout);
        else if (*next == '-')
            fputs("\\-", stdout);
        else if (*next == '`')
            fputs("\\(ga", stdout);
        else if (*next == '\'')
            fputs("\\(aq", stdout);
        else
            putchar(*next);
    }
}

static void print_paragraphs(const char *text)
{
    print_roff(text);
    if (*text && text[strlen(text) - 1] != '\n')
        putchar('\n');
}

static void print_flag(const struct flag *flag)
{
    puts(".TP");
    if (flag->letter)
        printf("\\fB\\-%c\\fR, ", flag->letter);
    fputs("\\fB\\-\\-", stdout);
    print_roff(flag->name);
    fputs("\\fR \\fI", stdout);
    print_roff(flag->value ? flag->value : "");
    puts("\\fR");
    print_paragraphs(flag->help);
}

static void print_command(const struct command *command)
{
    const struct flag *flag;

    printf(".SS lut %s ", command->name);
    print_roff(command->arguments ? command->arguments : "");
    putchar('\n');
    print_paragraphs(command->description);
    for (size_t i = 0; (flag = command_flag_at(command, i)); i++)
        print_flag(flag);
    puts(".PP\nExamples:\n.RS\n.EX");
    print_paragraphs(command->examples);
    puts(".EE\n.RE");
}

void help_print_man_page(void)
{
    const struct command *command;

    puts(".\\\" -*- coding: UTF-8 -*-");
    printf(".TH LUT 1 \"\" \"liblut %s\" \"User Commands\"\n", lut_version());
    puts(".SH NAME\nlut \\- compile, check, upload and tune e\\-paper waveforms\n"
         ".SH SYNOPSIS\n.B lut\n.I COMMAND\n.RI [ FLAG ...]\n.RI [ ARGUMENT ...]\n"
         ".SH DESCRIPTION");
    print_paragraphs(help_introduction);
    puts(".PP");
    print_paragraphs(help_conventions);
    puts(".SH COMMANDS");
    for (size_t i = 0; (command = command_at(i)); i++)
        print_command(command);
    puts(".SH ENVIRONMENT\n.TP\n.B NO_COLOR\nIf set, nothing is coloured.\n"
         ".SH SEE ALSO\n.BR gnuplot (1).\nThe manual is installed in share/doc/liblut.");
}
