/* All that a session shows, gathered into one JSON object. */
#include "edit/describe.h"
#include "edit/editor.h"
#include "edit/mute.h"

#define STATE_FORMAT 1
#define BYTES_PER_LINE 16

static json_t *describe_heading(const struct lut_waveform *waveform)
{
    return json_pack("{s:o, s:o, s:s, s:s, s:o, s:s}", "name", describe_text(waveform->name),
                     "description", describe_text(waveform->description), "controller",
                     waveform->controller->id, "caveat",
                     lut_controller_caveat(waveform->controller), "panel",
                     waveform->panel ? describe_text(waveform->panel->id) : json_null(), "kind",
                     kind_names[waveform->kind]);
}

/* Times are of all the passes together, and slots of the one in view. */
static json_t *describe_figures(const struct scene *scene)
{
    double frames = 0;
    double drive_ms = 0;
    double busy_ms = 0;

    if (!scene->pass)
        return json_null();
    for (const struct lut_program *pass = scene->program; pass; pass = pass->next_pass) {
        frames += (double)pass->frames;
        drive_ms += pass->drive_ms;
        busy_ms += pass->busy_ms;
    }
    return json_pack("{s:o, s:o, s:o, s:i, s:i}", "frames", describe_figure(frames), "drive_ms",
                     describe_figure(drive_ms), "busy_ms", describe_figure(busy_ms), "slots_used",
                     (int)scene->pass->slots_used, "slots_total", (int)scene->pass->slots_total);
}

static json_t *describe_disk(const struct lut_edit *edit)
{
    static const char *const states[] = {
        [DISK_SAME] = "same",     [DISK_MISSING] = "missing", [DISK_CHANGED] = "changed",
        [DISK_BROKEN] = "broken", [DISK_FOREIGN] = "foreign",
    };
    const struct disk *disk = &edit->disk;
    bool shows_theirs = disk->state == DISK_CHANGED || disk->state == DISK_BROKEN;

    return json_pack("{s:o, s:b, s:b, s:s, s:o, s:o, s:o}", "path",
                     describe_text(edit->origin.file), "savable",
                     disk->path && disk->state != DISK_FOREIGN, "modified",
                     lut_edit_is_modified(edit), "disk", states[disk->state], "disk_xml",
                     shows_theirs ? describe_file_text(&disk->theirs) : json_null(),
                     "disk_findings", describe_report(disk->findings), "set_aside",
                     disk->set_aside.size ? describe_file_text(&disk->set_aside) : json_null());
}

static json_t *describe_bytes(const char *data, size_t size)
{
    struct text hex = {0};

    for (size_t i = 0; i < size; i++)
        text_printf(&hex, "%02X%c", (unsigned char)data[i],
                    i + 1 == size || (i + 1) % BYTES_PER_LINE == 0 ? '\n' : ' ');

    json_t *json = hex.failed ? NULL : json_string(text_string(&hex));

    text_release(&hex);
    return json;
}

/* As `lut compile` would give it for the saved file: no group is muted, and errors stop it. */
static json_t *describe_code(const struct lut_edit *edit)
{
    const struct twins *twins = &edit->now.twins;
    struct lut_emitter *emitter = lut_emitter_new(edit->format);
    struct lut_report *report = lut_report_new();
    json_t *json = NULL;
    char *data = NULL;
    size_t size = 0;

    if (!emitter || !report)
        goto done;
    lut_emitter_set_temperature(emitter, edit->celsius);
    if (lut_report_count(twins->findings, LUT_ERROR))
        report_error(report, NOWHERE, CLASS_USAGE,
                     "there is no code while the waveform has errors");
    else
        lut_emit(emitter, twins->lined, &data, &size, report);

    json_t *text = !data                                ? json_null()
                   : lut_format_is_binary(edit->format) ? describe_bytes(data, size)
                                                        : describe_text(data);

    json = json_pack("{s:o, s:o}", "text", text, "findings", describe_report(report));
done:
    lut_free(data);
    lut_report_free(report);
    lut_emitter_free(emitter);
    return json;
}

static json_t *describe_view(const struct lut_edit *edit, const struct scene *scene)
{
    json_t *formats = json_array();
    json_t *patterns = json_array();
    json_t *controllers = json_array();

    for (size_t i = 0; lut_format_at(i); i++)
        describe_append(&formats, json_string(lut_format_name(lut_format_at(i))));
    for (size_t i = 0; lut_pattern_name(i); i++)
        describe_append(&patterns, json_string(lut_pattern_name(i)));
    for (size_t i = 0; lut_controller_at(i); i++)
        describe_append(&controllers, json_string(lut_controller_at(i)->id));
    return json_pack("{s:o, s:i, s:i, s:s, s:s?, s:b, s:o, s:o, s:o}", "celsius",
                     describe_figure(edit->celsius), "pass", (int)scene->pass_index, "passes",
                     (int)scene->written->base.pass_count, "format", lut_format_name(edit->format),
                     "pattern", edit->pattern, "has_picture", edit->picture != NULL, "formats",
                     formats, "patterns", patterns, "controllers", controllers);
}

/* What the document and the overlay both have. */
static json_t *describe_scene(const struct scene *scene, const struct edition *edition,
                              const struct scene *heard)
{
    json_t *json = describe_heading(scene->waveform);

    describe_put(&json, "group_rates",
                 json_boolean(scene->waveform->controller->layout->rate_per_slot));
    describe_put(&json, "figures", describe_figures(heard));
    describe_put(&json, "rails", describe_rails(scene));
    describe_put(&json, "tracks", describe_tracks(scene, edition, heard));
    describe_put(&json, "lanes", describe_lanes(scene, heard));
    return json;
}

static json_t *describe_overlay(const struct lut_edit *edit)
{
    struct scene scene;

    if (!edit->overlay)
        return json_null();

    enum lut_status status =
        scene_open(&scene, edit->overlay, edit->celsius, edit->pass_index, NULL);
    json_t *json = status == LUT_OK ? describe_scene(&scene, NULL, &scene) : NULL;

    scene_release(&scene);
    return status == LUT_OK || status == LUT_NO_MEMORY ? json : json_null();
}

static int find_focus(const struct markup *markup)
{
    for (int element = MARKUP_ROOT; element <= markup->count; element++) {
        if (markup_has_mark(markup, element, MARK_FOCUS))
            return element;
    }
    return 0;
}

static json_t *describe_session(const struct lut_edit *edit, const struct scene *scene,
                                const struct scene *heard, const struct twins *heard_twins)
{
    const struct markup *markup = &edit->now.markup;
    json_t *json = json_pack("{s:i, s:I, s:b, s:b, s:i, s:i}", "format", STATE_FORMAT, "revision",
                             (json_int_t)edit->revision, "can_undo", edit->undo.count > 0,
                             "can_redo", edit->redo.count > 0, "focus", find_focus(markup),
                             "silenced", (int)mute_count(&edit->now));

    describe_put(&json, "file", describe_disk(edit));
    describe_put(&json, "view", describe_view(edit, scene));
    describe_put(&json, "waveform", describe_scene(scene, &edit->now, heard));
    describe_put(&json, "overlay", describe_overlay(edit));
    describe_put(&json, "bands", describe_bands(scene));
    describe_put(&json, "params", describe_params(scene));
    describe_put(&json, "settings", describe_settings(scene));
    describe_put(&json, "findings", describe_findings(markup, heard_twins));
    describe_put(&json, "xml", describe_file_text(&markup->bytes));
    describe_put(&json, "code", describe_code(edit));
    return json;
}

enum lut_status lut_edit_state(const struct lut_edit *edit, char **json, size_t *size,
                               struct lut_report *report)
{
    const struct twins *whole = &edit->now.twins;
    bool is_muted = mute_count(&edit->now) > 0;
    struct twins muted = {0};
    struct scene scene;
    struct scene heard = {0};
    enum lut_status status =
        scene_open(&scene, whole->numbered, edit->celsius, edit->pass_index, report);

    *json = NULL;
    if (status == LUT_OK && is_muted)
        status = mute_apply(&edit->now, &muted, report);
    if (status == LUT_OK && is_muted)
        status = scene_open(&heard, muted.numbered, edit->celsius, edit->pass_index, report);
    if (status == LUT_OK)
        status = describe_finish(
            describe_session(edit, &scene, is_muted ? &heard : &scene, is_muted ? &muted : whole),
            json, size, report);
    scene_release(&heard);
    scene_release(&scene);
    twins_release(&muted);
    return status;
}
