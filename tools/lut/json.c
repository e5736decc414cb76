/* Results as JSON. */
#include "call.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum lut_status call_print_json(struct call *call, json_t *json)
{
    if (!json)
        return LUT_NO_MEMORY;
    json_dumpf(json, call->out, JSON_INDENT(2) | JSON_REAL_PRECISION(15) | JSON_ENCODE_ANY);
    fputc('\n', call->out);
    json_decref(json);
    return LUT_OK;
}

json_t *json_text(const char *text)
{
    json_t *json = json_string(text);

    if (json)
        return json;

    char *ascii = strdup(text);

    if (!ascii)
        return NULL;
    for (char *next = ascii; *next; next++) {
        if (*next & 0x80)
            *next = '?';
    }
    json = json_string(ascii);
    free(ascii);
    return json;
}

json_t *json_figure(double value)
{
    return isfinite(value) ? json_real(value + 0.0) : json_null(); /* The sum turns -0 into 0. */
}

void json_add_findings(json_t *array, const struct lut_report *report)
{
    const struct lut_finding *finding;

    for (size_t i = 0; (finding = lut_report_at(report, i)); i++) {
        json_t *object = json_object();

        json_object_set_new(object, "file", json_text(lut_finding_file(finding)));
        json_object_set_new(object, "line", json_integer(lut_finding_line(finding)));
        json_object_set_new(object, "rule", json_text(lut_finding_rule(finding)));
        json_object_set_new(object, "severity",
                            json_text(lut_severity_name(lut_finding_severity(finding))));
        json_object_set_new(object, "message", json_text(lut_finding_message(finding)));
        json_object_set_new(object, "hint", json_text(lut_finding_hint(finding)));
        json_array_append_new(array, object);
    }
}
