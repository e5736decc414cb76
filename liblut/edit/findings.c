/* Tracing findings, which have lines, to elements. */
#include "edit/describe.h"

#include <lut/check.h>

#include <string.h>

struct tracer {
    const struct markup *markup;
    const struct twins *twins;
    struct lut_report *numbered; /* The findings of the numbered twin, once they are needed. */
};

static int first_on_line(const struct markup *markup, int line)
{
    for (int element = MARKUP_ROOT; element <= markup->count; element++) {
        if (markup->elements[element].line == line)
            return element;
    }
    return 0;
}

static bool is_on_line(const struct markup *markup, int element, int line)
{
    return element >= MARKUP_ROOT && element <= markup->count &&
           markup->elements[element].line == line;
}

/* A message that cites a line differs between the twins, so the same rule and line will do too. */
static int find_twin(const struct tracer *tracer, const struct lut_finding *finding, int fallback)
{
    const struct lut_finding *twin;

    for (size_t i = 0; (twin = lut_report_at(tracer->numbered, i)); i++) {
        int element = lut_finding_line(twin);

        if (!is_on_line(tracer->markup, element, lut_finding_line(finding)) ||
            strcmp(lut_finding_rule(twin), lut_finding_rule(finding)) != 0)
            continue;
        if (strcmp(lut_finding_message(twin), lut_finding_message(finding)) == 0)
            return element;
        fallback = element;
    }
    return fallback;
}

static int trace(struct tracer *tracer, const struct lut_finding *finding)
{
    int line = lut_finding_line(finding);
    int first = first_on_line(tracer->markup, line);

    if (strcmp(lut_finding_file(finding), tracer->twins->lined->file) != 0)
        return 0;
    if (!first || !is_on_line(tracer->markup, first + 1, line))
        return first;
    if (!tracer->numbered && (tracer->numbered = lut_report_new()))
        lut_check(tracer->twins->numbered, NULL, tracer->numbered);
    return tracer->numbered ? find_twin(tracer, finding, first) : first;
}

json_t *describe_findings(const struct markup *markup, const struct twins *twins)
{
    struct tracer tracer = {markup, twins};
    json_t *list = describe_report(twins->findings);

    for (size_t i = 0; i < json_array_size(list); i++) {
        json_t *element = json_integer(trace(&tracer, lut_report_at(twins->findings, i)));

        if (json_object_set_new(json_array_get(list, i), "element", element) != 0) {
            json_decref(list);
            list = NULL;
        }
    }
    lut_report_free(tracer.numbered);
    return list;
}
