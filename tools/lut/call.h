/* One run of a command: its parsed command line, and where its results go. */
#ifndef TOOLS_CALL_H
#define TOOLS_CALL_H

#include "command.h"

#include <jansson.h>
#include <stdio.h>

struct given_flag {
    const struct flag *flag;
    const char *value;
};

struct call {
    const struct command *command;
    const char **arguments;
    size_t argument_count;
    struct given_flag *flags;
    size_t flag_count;
    struct lut_report *report;

    /* Where results are printed: standard output, or with -o a buffer that is saved on success. */
    FILE *out;
    bool keep_output; /* Set it to have -o saved although the command fails, as `check` does. */
};

/* Fills in the arguments and flags. Explains and returns LUT_BAD_INPUT if they are wrong. */
enum lut_status call_parse(struct call *call, int argc, char **argv);
void call_release(struct call *call);

bool call_has(const struct call *call, const char *flag);
/* The last value given, or `fallback`. */
const char *call_value(const struct call *call, const char *flag, const char *fallback);
/* Each value of a flag that may be given many times; NULL past the end. */
const char *call_value_at(const struct call *call, const char *flag, size_t index);

/* These leave `value` alone if the flag is absent, and explain and return false if it is bad. */
bool call_number(const struct call *call, const char *flag, double least, double most,
                 double *value);
bool call_integer(const struct call *call, const char *flag, long least, long most, long *value);

/* Prints `json` as the result, and releases it. NULL counts as running out of memory. */
enum lut_status call_print_json(struct call *call, json_t *json);

/* A JSON string of any bytes, with what is not UTF-8 replaced; and a number, or null for NAN. */
json_t *json_text(const char *text);
json_t *json_figure(double value);

/* The findings, each with file, line, rule, severity, message and hint, appended to `array`. */
void json_add_findings(json_t *array, const struct lut_report *report);

#endif
