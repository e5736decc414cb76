/* Parsing a command line. */
#include "call.h"

#include "diagnostics.h"

#include <lut/host.h>

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MAX_FLAGS 64

/* getopt_long() would accept any unique prefix, which a flag added later could take away. */
static const struct flag *find_flag(const struct command *command, const char *word, size_t length)
{
    const struct flag *flag;

    for (size_t i = 0; (flag = command_flag_at(command, i)); i++) {
        if (word[1] != '-'
                ? flag->letter == word[1]
                : strlen(flag->name) == length - 2 && !strncmp(flag->name, word + 2, length - 2))
            return flag;
    }
    return NULL;
}

static enum lut_status unknown_flag(const struct command *command, const char *word, size_t length)
{
    const char *names[MAX_FLAGS];
    const struct flag *flag;
    size_t count = 0;
    char name[64];

    while (count < MAX_FLAGS && (flag = command_flag_at(command, count)))
        names[count++] = flag->name;
    snprintf(name, sizeof(name), "%.*s", (int)length, word);
    usage_error("`lut %s` has no flag %s", command->name, name);

    const char *meant = lut_suggest(name + strspn(name, "-"), names, count);

    if (meant)
        usage_hint("did you mean --%s?", meant);
    else
        usage_hint("see `lut %s --help`", command->name);
    return LUT_BAD_INPUT;
}

/* Takes the flag at `*next`, and its value. The words end with NULL. */
static enum lut_status parse_flag(struct call *call, char ***next)
{
    const char *word = *(*next)++;
    bool is_long = word[1] == '-';
    size_t length = is_long ? strcspn(word, "=") : 2;
    const struct flag *flag = find_flag(call->command, word, length);
    const char *value = word[length] ? word + length + is_long : NULL;

    if (!flag)
        return unknown_flag(call->command, word, strcspn(word, "="));
    if (!flag->value && value)
        return usage_error("--%s takes no value", flag->name);
    if (flag->value && !value && !**next)
        return usage_error("--%s needs a value: --%s %s", flag->name, flag->name, flag->value);
    if (flag->value && !value)
        value = *(*next)++;
    call->flags[call->flag_count++] = (struct given_flag){flag, value ? value : ""};
    return LUT_OK;
}

static enum lut_status check_argument_count(const struct call *call)
{
    const struct command *command = call->command;

    if (call->argument_count < command->min_arguments)
        usage_error("`lut %s` needs %s", command->name, command->arguments);
    else if (call->argument_count > command->max_arguments)
        usage_error("`lut %s` did not expect \"%s\"", command->name,
                    call->arguments[command->max_arguments]);
    else
        return LUT_OK;
    usage_hint("see `lut %s --help`", command->name);
    return LUT_BAD_INPUT;
}

enum lut_status call_parse(struct call *call, int argc, char **argv)
{
    bool flags_ended = false;

    call->arguments = calloc((size_t)argc + 1, sizeof(*call->arguments));
    call->flags = calloc((size_t)argc + 1, sizeof(*call->flags));
    if (!call->arguments || !call->flags)
        return usage_error("out of memory");

    while (*argv) {
        const char *word = *argv;

        if (flags_ended || word[0] != '-' || !word[1] || isdigit((unsigned char)word[1])) {
            call->arguments[call->argument_count++] = *argv++;
        } else if (!strcmp(word, "--")) {
            flags_ended = true;
            argv++;
        } else if (parse_flag(call, &argv) != LUT_OK) {
            return LUT_BAD_INPUT;
        }
    }
    return check_argument_count(call);
}

void call_release(struct call *call)
{
    free(call->arguments);
    free(call->flags);
    lut_report_free(call->report);
}

const char *call_value_at(const struct call *call, const char *flag, size_t index)
{
    for (size_t i = 0; i < call->flag_count; i++) {
        if (!strcmp(call->flags[i].flag->name, flag) && index-- == 0)
            return call->flags[i].value;
    }
    return NULL;
}

const char *call_value(const struct call *call, const char *flag, const char *fallback)
{
    for (size_t i = call->flag_count; i-- > 0;) {
        if (!strcmp(call->flags[i].flag->name, flag))
            return call->flags[i].value;
    }
    return fallback;
}

bool call_has(const struct call *call, const char *flag)
{
    return call_value(call, flag, NULL) != NULL;
}

static bool parse_number(const struct call *call, const char *flag, double least, double most,
                         bool whole, double *value)
{
    const char *text = call_value(call, flag, NULL);
    char *end;

    if (!text)
        return true;

    double number = strtod(text, &end);

    if (end != text && !*end && number >= least && number <= most && isfinite(number) &&
        (!whole || number == floor(number))) {
        *value = number;
        return true;
    }
    usage_error("--%s cannot be \"%s\"", flag, text);
    usage_hint("give a %s from %.10g to %.10g%s", whole ? "whole number" : "number", least, most,
               strchr(text, ',') ? ", with a point for decimals" : "");
    return false;
}

bool call_number(const struct call *call, const char *flag, double least, double most,
                 double *value)
{
    return parse_number(call, flag, least, most, false, value);
}

bool call_integer(const struct call *call, const char *flag, long least, long most, long *value)
{
    double number = NAN;

    if (!parse_number(call, flag, (double)least, fmin((double)most, INT32_MAX), true, &number))
        return false;
    if (!isnan(number))
        *value = (long)number;
    return true;
}
