#include "diagnostics.h"

#include <lut/host.h>

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BOLD "\033[1m"
#define PLAIN "\033[0m"

static const char *const severity_colors[] = {
    [LUT_NOTE] = "\033[1;36m",
    [LUT_WARNING] = "\033[1;35m",
    [LUT_ERROR] = "\033[1;31m",
};

bool wants_color(FILE *stream)
{
    const char *no_color = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");

    if ((no_color && *no_color) || (terminal && !strcmp(terminal, "dumb")))
        return false;
    return isatty(fileno(stream));
}

void print_plain(FILE *stream, const char *text)
{
    for (const unsigned char *next = (const unsigned char *)text; *next; next++) {
        bool two_byte_control = *next == 0xC2 && next[1] >= 0x80 && next[1] < 0xA0;

        if (*next == '\n' || *next == '\t')
            fputc(' ', stream);
        else
            fputc(*next < ' ' || *next == 0x7F || two_byte_control ? '?' : *next, stream);
        next += two_byte_control;
    }
}

static void print_heading(const char *file, int line, enum lut_severity severity)
{
    bool color = wants_color(stderr);

    fputs(color ? BOLD : "", stderr);
    print_plain(stderr, *file ? file : "lut");
    if (*file && line)
        fprintf(stderr, ":%d", line);
    fprintf(stderr, ": %s%s:%s ", color ? severity_colors[severity] : "",
            lut_severity_name(severity), color ? PLAIN : "");
}

void diagnostics_flush(struct lut_report *report)
{
    const struct lut_finding *finding;

    if (lut_report_size(report))
        fflush(stdout);
    for (size_t i = 0; (finding = lut_report_at(report, i)); i++) {
        print_heading(lut_finding_file(finding), lut_finding_line(finding),
                      lut_finding_severity(finding));
        print_plain(stderr, lut_finding_message(finding));
        fprintf(stderr, " [%s]\n", lut_finding_rule(finding));
        if (*lut_finding_hint(finding))
            usage_hint("%s", lut_finding_hint(finding));
    }
    lut_report_clear(report);
}

__attribute__((format(printf, 1, 0))) static void print_line(const char *format, va_list arguments)
{
    char line[2048];

    vsnprintf(line, sizeof(line), format, arguments);
    print_plain(stderr, line);
    fputc('\n', stderr);
}

enum lut_status usage_error(const char *format, ...)
{
    va_list arguments;

    print_heading("", 0, LUT_ERROR);
    va_start(arguments, format);
    print_line(format, arguments);
    va_end(arguments);
    return LUT_BAD_INPUT;
}

void usage_hint(const char *format, ...)
{
    va_list arguments;

    fputs("  hint: ", stderr);
    va_start(arguments, format);
    print_line(format, arguments);
    va_end(arguments);
}

void usage_suggest(const char *word, const char *const *names, size_t count)
{
    const char *meant = lut_suggest(word, names, count);

    if (meant) {
        usage_hint("did you mean \"%s\"?", meant);
        return;
    }
    fputs("  hint: use one of:", stderr);
    for (size_t i = 0; i < count; i++)
        fprintf(stderr, "%s %s", i ? "," : "", names[i]);
    fputc('\n', stderr);
}
