/* All that goes to standard error. */
#ifndef TOOLS_DIAGNOSTICS_H
#define TOOLS_DIAGNOSTICS_H

#include <lut/report.h>

#include <stdio.h>

/* Prints the findings as "file:line: severity: message [rule]" with their hints, and clears them.
 */
void diagnostics_flush(struct lut_report *report);

/* Prints "lut: error: …", and returns LUT_BAD_INPUT. */
enum lut_status usage_error(const char *format, ...) __attribute__((format(printf, 1, 2)));
void usage_hint(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Hints "did you mean" if one of the names is close to `word`, and otherwise lists them. */
void usage_suggest(const char *word, const char *const *names, size_t count);

/* True if `stream` is a terminal and NO_COLOR is not set. */
bool wants_color(FILE *stream);

/* Prints text from a user's file with control characters made harmless. */
void print_plain(FILE *stream, const char *text);

#endif
