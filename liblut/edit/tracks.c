/* A scene's groups, loops and phases with their times, and the lanes that they drive. */
#include "check/drive.h"
#include "controllers/rows.h"
#include "edit/describe.h"

#include <math.h>

/* Walks a track through the first time that each of its parts is played. */
struct playhead {
    const struct scene *scene;
    const struct edition *edition;
    const struct scene *heard;
    const struct track *track;
    double frame;
};

static json_t *describe_levels(const struct phase *phase)
{
    json_t *levels = json_object();

    for (enum table table = 0; table < TABLE_XON; table++) {
        if (phase->levels[table] != LEVEL_ZERO)
            describe_put(&levels, table_names[table],
                         json_string(level_names[phase->levels[table]]));
    }
    if (phase->flags & PHASE_XON)
        describe_put(&levels, table_names[TABLE_XON], json_string("on"));
    return levels;
}

/* What all parts have, for one that began at the frame `start` and ends at the playhead. */
static json_t *describe_part(const struct playhead *head, int element, const struct quantity *count,
                             double start)
{
    const struct scene *scene = head->scene;
    json_t *part =
        json_pack("{s:i, s:o, s:o, s:o, s:o}", "element", head->edition ? element : 0, "count",
                  describe_figure(scene_count(scene, count)), "written", describe_quantity(count),
                  "start_ms", describe_figure(scene_ms(scene, start)), "end_ms",
                  describe_figure(scene_ms(scene, head->frame)));

    if (head->edition && element) {
        const struct element *where = &head->edition->markup.elements[element];

        describe_put(&part, "lines", json_pack("[i, i]", where->line, where->end_line));
    }
    return part;
}

static json_t *describe_phase(struct playhead *head, const struct phase *phase, bool plays)
{
    double start = head->frame;

    head->frame += plays ? scene_count(head->scene, &phase->frames) : 0;

    json_t *json = describe_part(head, phase->line, &phase->frames, start);

    describe_put(&json, "levels", describe_levels(phase));
    return json;
}

static void play_repeats(struct playhead *head, const struct quantity *repeat, double start)
{
    head->frame = start + (head->frame - start) * scene_count(head->scene, repeat);
}

static json_t *describe_loop(struct playhead *head, const struct loop *loop, bool plays)
{
    double start = head->frame;
    json_t *phases = json_array();

    plays = plays && scene_count(head->scene, &loop->repeat) > 0;
    for (size_t i = 0; i < loop->phase_count; i++)
        describe_append(&phases, describe_phase(head, &loop->phases[i], plays));
    play_repeats(head, &loop->repeat, start);

    bool is_bare = loop->repeat.form == QUANTITY_UNSET;
    json_t *json = describe_part(head, is_bare ? 0 : loop->line, &loop->repeat, start);

    describe_put(&json, "phases", phases);
    return json;
}

/* True if a group before it ends one of the tables that the track drives. */
static bool is_unreachable(const struct playhead *head, const struct group *group)
{
    for (enum table table = 0; table < TABLE_COUNT; table++) {
        const struct lut_timeline *timeline = scene_timeline(head->scene, table);

        if (timeline && timeline->unreachable_count && group->line >= timeline->unreachable_line &&
            scene_track(head->scene, table) == head->track)
            return true;
    }
    return false;
}

static void add_marks(json_t **json, const struct playhead *head, const struct group *group)
{
    const struct markup *markup = &head->edition->markup;
    const char *comment = head->edition->comments[group->line];
    struct part unused;
    bool is_silent = head->heard != head->scene && !scene_find(head->heard, group->line, &unused);

    describe_put(json, "muted", json_boolean(markup_has_mark(markup, group->line, MARK_MUTED)));
    describe_put(json, "solo", json_boolean(markup_has_mark(markup, group->line, MARK_SOLO)));
    describe_put(json, "silent", json_boolean(is_silent));
    describe_put(json, "comment", describe_text(comment ? comment : ""));
}

static json_t *describe_group(struct playhead *head, const struct group *group)
{
    double start = head->frame;
    bool plays = scene_count(head->scene, &group->repeat) > 0;
    json_t *loops = json_array();

    for (size_t i = 0; i < group->loop_count; i++)
        describe_append(&loops, describe_loop(head, &group->loops[i], plays));
    play_repeats(head, &group->repeat, start);

    json_t *json = describe_part(head, group->line, &group->repeat, start);

    describe_put(&json, "hz", describe_quantity(&group->hz));
    describe_put(&json, "unreachable", json_boolean(is_unreachable(head, group)));
    describe_put(&json, "loops", loops);
    if (head->edition)
        add_marks(&json, head, group);
    return json;
}

json_t *describe_tracks(const struct scene *scene, const struct edition *edition,
                        const struct scene *heard)
{
    json_t *tracks = json_array();

    for (size_t t = 0; t < scene->body->track_count; t++) {
        const struct track *track = &scene->body->tracks[t];
        struct playhead head = {scene, edition, heard, track};
        const char *table = track->table == TABLE_SHARED ? NULL : table_names[track->table];
        json_t *groups = json_array();

        for (size_t g = 0; g < track->group_count; g++)
            describe_append(&groups, describe_group(&head, &track->groups[g]));
        describe_append(&tracks, json_pack("{s:s?, s:o}", "table", table, "groups", groups));
    }
    return tracks;
}

/* From the top of a lane to its bottom, and then those that have no height. */
static json_t *describe_choices(enum table table, const struct row *row)
{
    static const enum level order[] = {LEVEL_HIGH, LEVEL_HIGH2,    LEVEL_ZERO,    LEVEL_LOW2,
                                       LEVEL_LOW,  LEVEL_HIGH_EXT, LEVEL_LOW_EXT, LEVEL_FLOAT};

    if (table == TABLE_XON)
        return json_pack("[s, s]", "on", "off");

    json_t *levels = json_array();

    for (size_t i = 0; row && i < sizeof order / sizeof order[0]; i++) {
        if (row_code(row, order[i]) >= 0)
            describe_append(&levels, json_string(level_names[order[i]]));
    }
    return levels;
}

/* Passes are balanced by shade and not by table, so there the findings alone tell. */
static json_t *describe_balance(const struct scene *heard, enum table table)
{
    struct cycle cycles[MAX_PIXEL_ROWS];
    size_t count = heard->pass && !heard->pass->shade_count ? drive_cycles(heard->pass, cycles) : 0;

    for (size_t i = 0; i < count; i++) {
        if (cycles[i].first->table == table ||
            (cycles[i].second && cycles[i].second->table == table))
            return json_boolean(cycle_is_balanced(&cycles[i]));
    }
    return json_null();
}

static json_t *describe_lane(const struct scene *scene, const struct scene *heard, enum table table,
                             const struct row *row)
{
    const struct track *track = scene_track(scene, table);
    const struct lut_timeline *timeline = table < TABLE_VCOM ? scene_timeline(heard, table) : NULL;
    bool is_named =
        track && (track->table != TABLE_SHARED || track_tables(track) & TABLE_BIT(table));

    return json_pack("{s:s, s:o, s:b, s:o, s:o, s:o}", "table", table_names[table], "track",
                     track ? json_integer(track - scene->body->tracks) : json_null(), "named",
                     is_named, "levels", describe_choices(table, row), "net_volt_ms",
                     describe_figure(timeline ? lut_timeline_net_volt_ms(timeline) : NAN),
                     "balanced", describe_balance(heard, table));
}

/* A lane for each table that the chip plays in this mode, and for any other that the file names. */
json_t *describe_lanes(const struct scene *scene, const struct scene *heard)
{
    const struct lut_waveform *waveform = scene->waveform;
    const struct mode *mode = &waveform->controller->modes[waveform->kind];
    const struct row *rows[TABLE_COUNT] = {0};
    enum table tables[MAX_ROWS];
    uint32_t named = waveform_tables(waveform);
    json_t *lanes = json_array();
    size_t row_count = rows_choose(waveform, tables, NULL) ? mode->row_count : 0;

    for (size_t i = 0; i < row_count; i++) {
        if (!mode->rows[i].unplayed || named & TABLE_BIT(tables[i]))
            rows[tables[i]] = &mode->rows[i];
    }
    for (enum table table = 0; table < TABLE_COUNT; table++) {
        const struct track *track = scene_track(scene, table);

        if (rows[table] || named & TABLE_BIT(table) || (track && track->table != TABLE_SHARED))
            describe_append(&lanes, describe_lane(scene, heard, table, rows[table]));
    }
    return lanes;
}

json_t *describe_rails(const struct scene *scene)
{
    json_t *rails = json_object();

    for (enum level level = 0; scene->pass && level < LEVEL_COUNT; level++) {
        if (level_is_rail(level) && scene->pass->rail_volts[level] != 0)
            describe_put(&rails, level_names[level],
                         describe_figure(scene->pass->rail_volts[level]));
    }
    return rails;
}
