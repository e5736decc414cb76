/* Finds the command, runs it, and delivers its result, its diagnostics and its exit status. */
#include "call.h"
#include "diagnostics.h"
#include "help.h"

#include <lut/host.h>

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define MAX_COMMANDS 64
#define EXIT_INTERRUPTED 130

static bool is_help(const char *word)
{
    return !strcmp(word, "--help") || !strcmp(word, "-h");
}

static bool asks_for_help(char **words)
{
    for (; *words && strcmp(*words, "--") != 0; words++) {
        if (is_help(*words))
            return true;
    }
    return false;
}

static enum lut_status unknown_command(const char *word)
{
    const char *names[MAX_COMMANDS];
    size_t count = 0;

    for (; count < MAX_COMMANDS && command_at(count); count++)
        names[count] = command_at(count)->name;
    usage_error("unknown command \"%s\"", word);
    usage_suggest(word, names, count);
    return LUT_BAD_INPUT;
}

static enum lut_status run_help(const char *topic)
{
    if (!topic || is_help(topic))
        help_print_overview();
    else if (!strcmp(topic, "--man"))
        help_print_man_page();
    else if (!strcmp(topic, "--bash"))
        help_print_completion();
    else if (command_find(topic))
        help_print_command(command_find(topic));
    else
        return unknown_command(topic);
    return LUT_OK;
}

/* The result is gathered in memory, so that a failed run leaves the file as it was. */
static enum lut_status run_to_file(struct call *call, const char *path)
{
    char *result = NULL;
    size_t size = 0;

    call->out = open_memstream(&result, &size);
    if (!call->out)
        return LUT_NO_MEMORY;

    enum lut_status status = call->command->run(call);
    bool whole = !ferror(call->out);

    if (fclose(call->out) || !whole) {
        status = LUT_NO_MEMORY;
    } else if (status == LUT_OK || call->keep_output) {
        enum lut_status saved = lut_save(path, result, size, call->report);

        status = saved == LUT_OK ? status : saved;
    }
    free(result);
    return status;
}

static enum lut_status run_command(const struct command *command, int argc, char **argv)
{
    struct call call = {.command = command, .out = stdout, .report = lut_report_new()};
    enum lut_status status = call.report ? call_parse(&call, argc, argv) : LUT_NO_MEMORY;

    if (status == LUT_OK) {
        const char *path = call_value(&call, "output", "-");

        status = strcmp(path, "-") ? run_to_file(&call, path) : command->run(&call);
    }
    if (status == LUT_NO_MEMORY && !lut_report_count(call.report, LUT_ERROR))
        usage_error("out of memory");
    diagnostics_flush(call.report);
    call_release(&call);
    return status;
}

static enum lut_status dispatch(int argc, char **argv)
{
    if (argc < 2) {
        usage_error("no command given");
        usage_hint("`lut --help` lists the commands");
        return LUT_BAD_INPUT;
    }
    if (!strcmp(argv[1], "help") || is_help(argv[1]))
        return run_help(argv[2]);
    if (!strcmp(argv[1], "--version") || !strcmp(argv[1], "-V")) {
        printf("lut %s\n", lut_version());
        return LUT_OK;
    }

    const struct command *command = command_find(argv[1]);

    if (!command)
        return unknown_command(argv[1]);
    if (asks_for_help(argv + 2))
        return run_help(command->name);
    return run_command(command, argc - 2, argv + 2);
}

int main(int argc, char **argv)
{
    static char diagnostics_buffer[BUFSIZ];

    setvbuf(stderr, diagnostics_buffer, _IOLBF, sizeof(diagnostics_buffer));

    enum lut_status status = dispatch(argc, argv);

    if (fflush(stdout) || ferror(stdout))
        status = usage_error("cannot write to standard output: %s", strerror(errno));
    if (status == LUT_INTERRUPTED)
        return EXIT_INTERRUPTED;
    return status == LUT_NO_MEMORY ? LUT_FAILED : (int)status;
}
