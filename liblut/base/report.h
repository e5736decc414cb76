/*
 * Adding findings to a report, which may be NULL.
 *
 * A message is a lower-case clause with the figures in it, and no full stop. Its hint is the cure.
 * `rule` is a string constant: a rule of check/, or one of the classes below.
 */
#ifndef BASE_REPORT_H
#define BASE_REPORT_H

#include <lut/report.h>

#include <stdarg.h>

#define CLASS_USAGE "usage"   /* A wrong argument. */
#define CLASS_INPUT "input"   /* A file that cannot be read or written, or is not recognised. */
#define CLASS_SYNTAX "syntax" /* A mistake inside a file. */
#define CLASS_LIMIT "limit"   /* Input beyond a stated limit. */
#define CLASS_DEVICE "device" /* Trouble with a panel or the way to it. */

struct place {
    const char *file; /* May be NULL. */
    int line;         /* 0 if unknown. */
};

#define NOWHERE ((struct place){NULL, 0})
#define PLACE(file, line) ((struct place){(file), (line)})

#define REPORT_FORMAT(position) __attribute__((format(printf, position, (position) + 1)))

void report_vadd(struct lut_report *report, enum lut_severity severity, struct place place,
                 const char *rule, const char *format, va_list arguments)
    __attribute__((format(printf, 5, 0)));
void report_add(struct lut_report *report, enum lut_severity severity, struct place place,
                const char *rule, const char *format, ...) REPORT_FORMAT(5);

#define report_error(report, ...) report_add(report, LUT_ERROR, __VA_ARGS__)
#define report_warning(report, ...) report_add(report, LUT_WARNING, __VA_ARGS__)
#define report_note(report, ...) report_add(report, LUT_NOTE, __VA_ARGS__)

/* Gives the finding just added its cure. */
void report_hint(struct lut_report *report, const char *format, ...) REPORT_FORMAT(2);

/* Hints "did you mean" if one of the names is close to `word`, and otherwise lists them. */
void report_suggest(struct lut_report *report, const char *word, const char *const *names,
                    size_t count);

/* Adds a copy of one finding, or of all that another report holds. */
void report_copy(struct lut_report *report, const struct lut_finding *finding);
void report_merge(struct lut_report *report, const struct lut_report *other);

static inline enum lut_status report_no_memory(struct lut_report *report)
{
    report_error(report, NOWHERE, CLASS_LIMIT, "out of memory");
    return LUT_NO_MEMORY;
}

#endif
