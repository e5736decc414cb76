#include "routes.h"

#include <stdlib.h>
#include <string.h>

#define MIB ((size_t)1 << 20)
#define SMALL_REQUEST 1024

static enum lut_status poll_disk(struct workbench *bench, struct body body,
                                 struct lut_report *report)
{
    (void)body;
    return lut_edit_poll(bench->edit, report);
}

static enum lut_status apply(struct workbench *bench, struct body body, struct lut_report *report)
{
    return lut_edit_apply(bench->edit, body.data ? body.data : "", body.size, report);
}

static enum lut_status take_picture(struct workbench *bench, struct body body,
                                    struct lut_report *report)
{
    struct lut_image *picture = NULL;
    enum lut_status status =
        lut_image_decode(body.data ? body.data : "", body.size, &picture, report);

    if (status == LUT_OK)
        status = lut_edit_set_picture(bench->edit, picture, report);
    lut_image_free(picture);
    return status;
}

/* Muted groups are left out only of the very revision that the user was looking at. */
static enum lut_status upload(struct workbench *bench, struct body body, struct lut_report *report)
{
    json_t *request = json_loadb(body.data ? body.data : "", body.size, 0, NULL);
    json_int_t revision = json_integer_value(json_object_get(request, "muted_revision"));

    json_decref(request);
    return uploader_submit(bench->uploader, bench->edit,
                           (uint64_t)revision == lut_edit_revision(bench->edit), report);
}

static enum lut_status stop_upload(struct workbench *bench, struct body body,
                                   struct lut_report *report)
{
    (void)body;
    (void)report;
    uploader_cancel(bench->uploader);
    return LUT_OK;
}

static enum lut_status tell_state(const struct workbench *bench, char **json,
                                  struct lut_report *report)
{
    return lut_edit_state(bench->edit, json, NULL, report);
}

static enum lut_status tell_preview(const struct workbench *bench, char **json,
                                    struct lut_report *report)
{
    return lut_edit_preview(bench->edit, bench->ink, json, NULL, report);
}

static const struct route routes[] = {
    {"GET", "pulse", 0, poll_disk},
    {"GET", "state", 0, poll_disk, tell_state, "state"},
    {"GET", "preview", 0, NULL, tell_preview, "preview"},
    {"POST", "edit", MIB, apply, tell_state, "state"},
    {"POST", "picture", 32 * MIB, take_picture, tell_state, "state"},
    {"POST", "upload", SMALL_REQUEST, upload},
    {"POST", "upload/stop", SMALL_REQUEST, stop_upload},
};

const struct route *route_find(const struct workbench *bench, const char *name)
{
    if (!bench->uploader && strncmp(name, "upload", strlen("upload")) == 0)
        return NULL;
    for (size_t i = 0; i < sizeof routes / sizeof routes[0]; i++) {
        if (strcmp(routes[i].name, name) == 0)
            return &routes[i];
    }
    return NULL;
}

/* What every answer has. */
static char *write_envelope(const struct workbench *bench, enum lut_status status,
                            const struct lut_report *report)
{
    json_t *findings = json_array();

    json_add_findings(findings, report);

    json_t *json =
        json_pack("{s:b, s:I, s:o, s:o}", "ok", status == LUT_OK, "revision",
                  (json_int_t)lut_edit_revision(bench->edit), "findings", findings, "device",
                  bench->uploader ? uploader_status(bench->uploader) : json_null());
    char *text = json_dumps(json, JSON_COMPACT | JSON_REAL_PRECISION(15));

    json_decref(json);
    return text;
}

char *route_answer(const struct route *route, struct workbench *bench, struct body body,
                   enum lut_status *status)
{
    struct lut_report *report = lut_report_new();
    char *told = NULL;

    if (!report)
        return NULL;
    *status = route->act ? route->act(bench, body, report) : LUT_OK;

    /* After a refusal, that is the last good state. */
    enum lut_status telling = route->tell ? route->tell(bench, &told, report) : LUT_OK;

    *status = *status == LUT_OK ? telling : *status;

    char *envelope = write_envelope(bench, *status, report);
    char *answer = envelope;

    /* The library's JSON goes in before the closing brace as it is: parsing it would be wasted. */
    if (envelope && told) {
        if (asprintf(&answer, "%.*s,\"%s\":%s}", (int)strlen(envelope) - 1, envelope, route->key,
                     told) < 0)
            answer = NULL;
        free(envelope);
    }
    lut_free(told);
    lut_report_free(report);
    return answer;
}
