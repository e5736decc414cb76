#include "base/report.h"

#include "base/arena.h"
#include "base/array.h"
#include "base/text.h"

#include <lut/host.h>

#include <stdlib.h>
#include <string.h>

#define BUCKET_COUNT 1024

struct lut_finding {
    enum lut_severity severity;
    int line;
    const char *file;
    const char *rule;
    const char *message;
    const char *hint;
    struct lut_finding *next_in_bucket;
};

struct entry {
    struct lut_finding *finding;
};

struct lut_report {
    struct arena arena;
    struct entry *entries;
    size_t size;
    size_t capacity;
    struct entry *buckets;      /* A hash table, for dropping repeats. */
    struct lut_finding *latest; /* Takes the next hint. */
};

struct lut_report *lut_report_new(void)
{
    return calloc(1, sizeof(struct lut_report));
}

void lut_report_clear(struct lut_report *report)
{
    if (!report)
        return;
    arena_release(&report->arena);
    free(report->entries);
    *report = (struct lut_report){0};
}

void lut_report_free(struct lut_report *report)
{
    lut_report_clear(report);
    free(report);
}

size_t lut_report_size(const struct lut_report *report)
{
    return report ? report->size : 0;
}

const struct lut_finding *lut_report_at(const struct lut_report *report, size_t index)
{
    return index < lut_report_size(report) ? report->entries[index].finding : NULL;
}

size_t lut_report_count(const struct lut_report *report, enum lut_severity severity)
{
    size_t count = 0;

    for (size_t i = 0; i < lut_report_size(report); i++)
        count += report->entries[i].finding->severity == severity;
    return count;
}

enum lut_severity lut_finding_severity(const struct lut_finding *finding)
{
    return finding->severity;
}

const char *lut_finding_file(const struct lut_finding *finding)
{
    return finding->file;
}

int lut_finding_line(const struct lut_finding *finding)
{
    return finding->line;
}

const char *lut_finding_rule(const struct lut_finding *finding)
{
    return finding->rule;
}

const char *lut_finding_message(const struct lut_finding *finding)
{
    return finding->message;
}

const char *lut_finding_hint(const struct lut_finding *finding)
{
    return finding->hint;
}

const char *lut_severity_name(enum lut_severity severity)
{
    if (severity == LUT_ERROR)
        return "error";
    return severity == LUT_WARNING ? "warning" : "note";
}

/* FNV-1a. */
static uint32_t hash_text(uint32_t hash, const char *text)
{
    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * 16777619U;
    return hash;
}

static bool same_finding(const struct lut_finding *a, const struct lut_finding *b)
{
    return a->severity == b->severity && a->line == b->line && !strcmp(a->message, b->message) &&
           !strcmp(a->file, b->file) && !strcmp(a->rule, b->rule);
}

/* Returns the report's own copy. With no memory left the finding is lost; the status is not. */
static struct lut_finding *insert(struct lut_report *report, const struct lut_finding *finding)
{
    struct arena *arena = &report->arena;
    struct entry *entries =
        array_reserve(report->entries, &report->capacity, report->size + 1, sizeof(*entries));

    if (!entries)
        return NULL;
    report->entries = entries;
    if (!report->buckets)
        report->buckets = arena_alloc(arena, BUCKET_COUNT, sizeof(*report->buckets));
    if (!report->buckets)
        return NULL;

    uint32_t hash = hash_text(hash_text((uint32_t)finding->line, finding->file), finding->message);
    struct entry *bucket = &report->buckets[hash % BUCKET_COUNT];

    for (struct lut_finding *known = bucket->finding; known; known = known->next_in_bucket) {
        if (same_finding(known, finding))
            return known;
    }

    struct lut_finding *copy = arena_copy(arena, finding, 1, sizeof(*finding));

    if (!copy)
        return NULL;
    copy->file = arena_strdup(arena, finding->file);
    copy->message = arena_strdup(arena, finding->message);
    copy->hint = arena_strdup(arena, finding->hint);
    if (!copy->file || !copy->message || !copy->hint)
        return NULL;
    copy->next_in_bucket = bucket->finding;
    bucket->finding = copy;
    entries[report->size++].finding = copy;
    return copy;
}

void report_copy(struct lut_report *report, const struct lut_finding *finding)
{
    if (report)
        report->latest = insert(report, finding);
}

void report_merge(struct lut_report *report, const struct lut_report *other)
{
    for (size_t i = 0; i < lut_report_size(other); i++)
        report_copy(report, other->entries[i].finding);
}

void report_vadd(struct lut_report *report, enum lut_severity severity, struct place place,
                 const char *rule, const char *format, va_list arguments)
{
    struct text message = {0};

    if (!report)
        return;
    text_vprintf(&message, format, arguments);
    report_copy(report, &(struct lut_finding){
                            .severity = severity,
                            .file = place.file ? place.file : "",
                            .line = place.line,
                            .rule = rule,
                            .message = text_string(&message),
                            .hint = "",
                        });
    text_release(&message);
}

void report_add(struct lut_report *report, enum lut_severity severity, struct place place,
                const char *rule, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    report_vadd(report, severity, place, rule, format, arguments);
    va_end(arguments);
}

void report_hint(struct lut_report *report, const char *format, ...)
{
    struct text hint = {0};
    va_list arguments;

    if (!report || !report->latest)
        return;
    va_start(arguments, format);
    text_vprintf(&hint, format, arguments);
    va_end(arguments);

    const char *copy = arena_strdup(&report->arena, text_string(&hint));

    if (copy)
        report->latest->hint = copy;
    text_release(&hint);
}

void report_suggest(struct lut_report *report, const char *word, const char *const *names,
                    size_t count)
{
    const size_t most_listed = 24;
    const char *meant = report ? lut_suggest(word, names, count) : NULL;
    struct text list = {0};

    if (meant) {
        report_hint(report, "did you mean \"%s\"?", meant);
        return;
    }
    for (size_t i = 0; i < count && i < most_listed; i++)
        text_join(&list, ", ", names[i]);
    if (count)
        report_hint(report, "use one of: %s%s", text_string(&list),
                    count > most_listed ? ", …" : "");
    text_release(&list);
}
