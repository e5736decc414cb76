#include "device/history.h"

#include "model/panel.h"

#include <lut/host.h>

#include <ctype.h>
#include <errno.h>
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define STATE_FORMAT 1

static double wall_clock_ms(void)
{
    struct timespec now;

    clock_gettime(CLOCK_REALTIME, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

/* Sets the paths, unless the user has no folder for such files. Returns false if out of memory. */
static bool find_paths(struct history *history, const char *identity)
{
    const char *state_home = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    char *name = arena_strdup(&history->arena, identity + strspn(identity, "/"));
    const char *stem;

    if (!name)
        return false;
    for (char *c = name; *c; c++)
        if (!isalnum((unsigned char)*c) && *c != '.')
            *c = '-';
    if (state_home && *state_home == '/')
        stem = arena_printf(&history->arena, "%s/liblut/%s", state_home, name);
    else if (home && *home)
        stem = arena_printf(&history->arena, "%s/.local/state/liblut/%s", home, name);
    else
        return true;

    history->path = stem ? arena_printf(&history->arena, "%s.json", stem) : NULL;
    history->picture_path = stem ? arena_printf(&history->arena, "%s.png", stem) : NULL;
    return history->path && history->picture_path;
}

static void load_picture(struct history *history, const struct lut_panel *panel)
{
    if (lut_image_open(history->picture_path, &history->picture, NULL) != LUT_OK)
        return;
    if (lut_image_width(history->picture) != panel->width ||
        lut_image_height(history->picture) != panel->height) {
        lut_image_free(history->picture);
        history->picture = NULL;
    }
}

static enum lut_status take_state(struct history *history, const struct link *link, json_t *state,
                                  struct lut_report *report)
{
    json_int_t format = json_integer_value(json_object_get(state, "format"));
    const char *panel_id;
    double updated_ms;
    int partial_count;

    if (format > STATE_FORMAT) {
        report_error(report, PLACE(history->path, 0), CLASS_INPUT,
                     "this state file has format %lld, and this version reads up to %d",
                     (long long)format, STATE_FORMAT);
        report_hint(report, "use a newer version, or let the panel rest and delete the file");
        return LUT_BAD_INPUT;
    }
    if (format < 1 ||
        json_unpack(state, "{s:s, s:F, s:i}", "panel", &panel_id, "updated_ms", &updated_ms,
                    "partial_updates", &partial_count) != 0 ||
        partial_count < 0) {
        report_warning(report, PLACE(history->path, 0), CLASS_INPUT,
                       "the state file cannot be read, so the panel is taken to need a rest");
        history->last_update_ms = link_now_ms(link);
        history->partial_count = link->panel->max_partial_updates;
        return LUT_OK;
    }
    if (strcmp(panel_id, link->panel->id) != 0)
        return LUT_OK;

    /* A board with no battery clock may start up in the past. */
    history->last_update_ms = link_now_ms(link) - fmax(0, wall_clock_ms() - updated_ms);
    history->partial_count = (unsigned)partial_count;
    load_picture(history, link->panel);
    return LUT_OK;
}

enum lut_status history_load(struct history *history, const struct link *link,
                             struct lut_report *report)
{
    json_t *state;
    enum lut_status status;

    *history = (struct history){.last_update_ms = -INFINITY};
    if (!link->transport->identity)
        return LUT_OK;
    if (!find_paths(history, link->transport->identity))
        return report_no_memory(report);
    if (!history->path || access(history->path, F_OK) != 0)
        return LUT_OK;

    state = json_load_file(history->path, 0, NULL);
    status = take_state(history, link, state, report);
    json_decref(state);
    return status;
}

static bool make_folders_above(const char *path)
{
    char *folder = strdup(path);
    bool made = folder != NULL;

    for (char *slash = folder; made && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        made = mkdir(folder, 0700) == 0 || errno == EEXIST;
        *slash = '/';
    }
    free(folder);
    return made;
}

static bool save_state(const struct history *history, const struct link *link)
{
    double updated_ms = wall_clock_ms() - (link_now_ms(link) - history->last_update_ms);
    json_t *state = json_pack("{s:i, s:s, s:I, s:i}", "format", STATE_FORMAT, "panel",
                              link->panel->id, "updated_ms", (json_int_t)ceil(updated_ms),
                              "partial_updates", (int)history->partial_count);
    char *text = state ? json_dumps(state, JSON_INDENT(2)) : NULL;
    bool saved = text && lut_save(history->path, text, strlen(text), NULL) == LUT_OK;

    free(text);
    json_decref(state);
    return saved;
}

static bool save_picture(const struct history *history)
{
    void *png = NULL;
    size_t size;
    bool saved;

    if (!history->picture)
        return unlink(history->picture_path) == 0 || errno == ENOENT;
    saved = lut_image_encode_png(history->picture, NULL, &png, &size, NULL) == LUT_OK &&
            lut_save(history->picture_path, png, size, NULL) == LUT_OK;
    lut_free(png);
    return saved;
}

void history_save(const struct history *history, const struct link *link, struct lut_report *report)
{
    if (!link->transport->identity)
        return;
    if (history->path && make_folders_above(history->path) && save_state(history, link) &&
        save_picture(history))
        return;
    report_warning(report, PLACE(history->path, 0), CLASS_INPUT,
                   "the panel's state cannot be saved, so the next run will not know that it needs "
                   "a rest, or what it shows");
    report_hint(report, "set XDG_STATE_HOME to a folder that you can write to");
}

void history_release(struct history *history)
{
    lut_image_free(history->picture);
    arena_release(&history->arena);
}
