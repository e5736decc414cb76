#include "help.h"

#include <stdio.h>
#include <string.h>

#define WIDTH 80
#define FLAG_COLUMN 26

const char help_introduction[] =
    "Describe an e-paper waveform in XML or import it from a driver; check it, see it, compile it "
    "to register bytes and firmware arrays, upload it, measure it and tune it.";

const char help_conventions[] =
    "Wherever a command takes a waveform, it takes anything that `lut import` reads; - is standard "
    "input. Results go to standard output, and diagnostics to standard error.\n\n"
    "Exit status: 0 fine; 1 read, but failed; 2 bad usage or unreadable input; 3 device trouble.";

static const char *const section_titles[] = {
    [COMMANDS_WRITING] = "Write and understand waveforms",
    [COMMANDS_DRIVERS] = "Work with drivers",
    [COMMANDS_PANEL] = "Work with a panel",
    [COMMANDS_TUNING] = "Predict and tune",
};

static int columns_of(const char *text, size_t size)
{
    int columns = 0;

    for (size_t i = 0; i < size; i++)
        columns += (text[i] & 0xC0) != 0x80;
    return columns;
}

/* Prints words from `column` on, wrapping to `indent`. Line breaks in the text are kept. */
static void print_wrapped(const char *text, int column, int indent)
{
    while (*text) {
        size_t gap = strspn(text, " ");
        size_t size = gap + strcspn(text + gap, " \n");
        size_t skipped = 0;

        if (column > indent && column + columns_of(text, size) > WIDTH) {
            column = printf("\n%*s", indent, "") - 1;
            skipped = gap;
        }
        printf("%.*s", (int)(size - skipped), text + skipped);
        column += columns_of(text + skipped, size - skipped);
        for (text += size; *text == '\n'; text++) {
            putchar('\n');
            column = 0;
        }
    }
    if (column)
        putchar('\n');
}

void help_print_overview(void)
{
    const struct command *command;

    puts("Usage: lut COMMAND [FLAG…] [ARGUMENT…]\n");
    print_wrapped(help_introduction, 0, 0);
    for (size_t i = 0; (command = command_at(i)); i++) {
        if (i == 0 || command->section != command_at(i - 1)->section)
            printf("\n%s:\n", section_titles[command->section]);

        int column = printf("  %-13s", command->name);

        print_wrapped(command->summary, column, column);
    }
    puts("\nExamples:\n"
         "  lut new --panel waveshare-2in13-v4 --template partial -o quick.xml\n"
         "  lut plot quick.xml\n"
         "  lut compile quick.xml -o quick.h\n");
    print_wrapped(help_conventions, 0, 0);
    puts("\n`lut COMMAND --help` explains a command, and `lut --version` gives the version.");
}

static void print_flag(const struct flag *flag)
{
    int column = flag->letter ? printf("  -%c, ", flag->letter) : printf("%6s", "");

    column +=
        printf("--%s%s%s", flag->name, flag->value ? " " : "", flag->value ? flag->value : "");
    if (column + 2 > FLAG_COLUMN) {
        putchar('\n');
        column = 0;
    }
    printf("%*s", FLAG_COLUMN - column, "");
    print_wrapped(flag->help, FLAG_COLUMN, FLAG_COLUMN);
}

void help_print_command(const struct command *command)
{
    const struct flag *flag;

    printf("Usage: lut %s [FLAG…] %s\n\n", command->name,
           command->arguments ? command->arguments : "");
    print_wrapped(command->description, 0, 0);
    puts("\nFlags:");
    for (size_t i = 0; (flag = command_flag_at(command, i)); i++)
        print_flag(flag);
    print_flag(&(struct flag){"help", 'h', NULL, "Show this help"});
    puts("\nExamples:");
    for (const char *line = command->examples; *line;) {
        size_t length = strcspn(line, "\n");

        printf("  %.*s\n", (int)length, line);
        line += length + (line[length] == '\n');
    }
}
