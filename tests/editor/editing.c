#include "editing.h"

#include <stdlib.h>
#include <string.h>

struct lut_edit *edit;
struct lut_report *said;
const char *edited_path;

static json_t *parsed;

const char *ssd1680(const char *body)
{
    return format("<waveform controller=\"ssd1680\" kind=\"transition\">\n%s</waveform>\n", body);
}

void close_session(void)
{
    lut_edit_free(edit);
    lut_report_free(said);
    json_decref(parsed);
    edit = NULL;
    said = NULL;
    parsed = NULL;
}

void open_bytes(const char *name, const void *data, size_t size)
{
    close_session();
    said = lut_report_new();
    edited_path = scratch_bytes(name, data, size);
    cr_assert_eq(lut_edit_open(NULL, edited_path, NULL, &edit, said), LUT_OK, "%s",
                 report_text(said));
}

void open_text(const char *text)
{
    open_bytes("quick.xml", text, strlen(text));
}

enum lut_status try_edit(const char *request)
{
    char *json = strdup(request);

    for (char *quote = json; (quote = strchr(quote, '\''));)
        *quote = '"';
    lut_report_clear(said);

    enum lut_status status = lut_edit_apply(edit, json, strlen(json), said);

    free(json);
    return status;
}

void apply(const char *request)
{
    cr_assert_eq(try_edit(request), LUT_OK, "%s\n%s", request, report_text(said));
}

void expect_refusal(const char *request, enum lut_status status, const char *words)
{
    const char *before = string_at("xml");

    cr_assert_eq(try_edit(request), status, "%s\n%s", request, report_text(said));
    cr_assert_not_null(strstr(report_text(said), words), "%s\n%s", request, report_text(said));
    cr_assert_str_eq(string_at("xml"), before);
}

/* Takes `text` over. */
static json_t *parse_and_find(char *text, const char *path)
{
    json_decref(parsed);
    parsed = json_loads(text, 0, NULL);
    lut_free(text);

    json_t *json = parsed;

    for (const char *key = path; json && *key; key += *key == '/') {
        size_t length = strcspn(key, "/");

        json = json_is_array(json) ? json_array_get(json, strtoul(key, NULL, 10))
                                   : json_object_getn(json, key, length);
        key += length;
    }
    cr_assert_not_null(json, "there is no %s", path);
    return json;
}

json_t *state_at(const char *path)
{
    char *text;

    cr_assert_eq(lut_edit_state(edit, &text, NULL, said), LUT_OK, "%s", report_text(said));
    return parse_and_find(text, path);
}

json_t *preview_at(const char *path)
{
    struct lut_ink *ink = lut_ink_new();
    char *text;

    cr_assert_eq(lut_edit_preview(edit, ink, &text, NULL, said), LUT_OK, "%s", report_text(said));
    lut_ink_free(ink);
    return parse_and_find(text, path);
}

double number_at(const char *path)
{
    const json_t *json = state_at(path);

    cr_assert(json_is_number(json), "%s is not a number", path);
    return json_number_value(json);
}

const char *string_at(const char *path)
{
    const json_t *json = state_at(path);

    cr_assert(json_is_string(json), "%s is not a string", path);
    return keep(json_string_value(json), json_string_length(json));
}

const char *saved(void)
{
    apply("{'op':'save'}");
    return read_whole(edited_path, NULL);
}
