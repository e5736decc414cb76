#include "edit/describe.h"

#include "base/encoding.h"

#include <math.h>
#include <string.h>

#define EXACT_INTEGERS 9e15

/* Takes `text` over. */
static json_t *describe_utf8(struct text *text)
{
    json_t *json = text->failed ? NULL : json_stringn(text_string(text), text->size);

    text_release(text);
    return json;
}

json_t *describe_text(const char *text)
{
    json_t *json = json_string(text);
    struct text utf8 = {0};

    if (json)
        return json;
    encoding_to_utf8(text, strlen(text), &utf8);
    return describe_utf8(&utf8);
}

json_t *describe_file_text(const struct text *bytes)
{
    struct text utf8 = {0};

    markup_display(bytes, &utf8);
    return describe_utf8(&utf8);
}

json_t *describe_figure(double value)
{
    if (value == floor(value) && fabs(value) < EXACT_INTEGERS)
        return json_integer((json_int_t)value);
    return isfinite(value) ? json_real(value) : json_null();
}

json_t *describe_quantity(const struct quantity *quantity)
{
    struct text text = {0};

    if (quantity->form == QUANTITY_UNSET)
        return json_null();
    quantity_print(&text, quantity);
    return describe_utf8(&text);
}

void describe_append(json_t **array, json_t *item)
{
    if (json_array_append_new(*array, item) == 0)
        return;
    json_decref(*array);
    *array = NULL;
}

void describe_put(json_t **object, const char *key, json_t *item)
{
    if (json_object_set_new(*object, key, item) == 0)
        return;
    json_decref(*object);
    *object = NULL;
}

static int gather(const char *buffer, size_t size, void *context)
{
    text_append(context, buffer, size);
    return 0;
}

enum lut_status describe_finish(json_t *json, char **text, size_t *size, struct lut_report *report)
{
    struct text gathered = {0};

    if (json_dump_callback(json, gather, &gathered, JSON_COMPACT | JSON_REAL_PRECISION(15)) != 0)
        gathered.failed = true;
    json_decref(json);
    return text_finish(&gathered, text, size, report);
}

json_t *describe_report(const struct lut_report *report)
{
    json_t *list = json_array();
    const struct lut_finding *finding;

    for (size_t i = 0; (finding = lut_report_at(report, i)); i++)
        describe_append(&list,
                        json_pack("{s:o, s:i, s:s, s:s, s:o, s:o}", "file",
                                  describe_text(lut_finding_file(finding)), "line",
                                  lut_finding_line(finding), "rule", lut_finding_rule(finding),
                                  "severity", lut_severity_name(lut_finding_severity(finding)),
                                  "message", describe_text(lut_finding_message(finding)), "hint",
                                  describe_text(lut_finding_hint(finding))));
    return list;
}
