/* The rules on how much of a table plays: table-duration and unreachable-group. */
#include "check/drive.h"
#include "check/phases.h"
#include "check/rule.h"

#include <inttypes.h>

/* The slowest factory waveforms known take 15 s in black and white, and 94 s in colour. */
#define ABSURD_MONOCHROME_MS 60000.0
#define ABSURD_COLOR_MS 180000.0

static void check_length(const struct check *check)
{
    const struct lut_program *program = check->program;
    enum kind kind = program->waveform->kind;
    bool has_color = kind == KIND_TRICOLOR || kind == KIND_MULTICOLOR;
    double limit_ms = has_color ? ABSURD_COLOR_MS : ABSURD_MONOCHROME_MS;
    const struct timeline_group *longest = NULL;
    const struct lut_timeline *timeline;

    for (size_t i = 0; (timeline = phases_timeline_at(program, i)); i++) {
        for (size_t j = 0; j < timeline->group_count; j++) {
            if (!longest || timeline->groups[j].frames > longest->frames)
                longest = &timeline->groups[j];
        }
    }
    if (!longest) {
        check_warn(check, 0, "the waveform has no frames, so an update changes nothing");
        report_hint(check->report, "give it a <group> with a <phase> of at least 1 frame");
    } else if (program->drive_ms > limit_ms) {
        check_warn(check, longest->line,
                   "an update takes %.0f s (%" PRIu64 " frames); no real one needs over %.0f s",
                   program->drive_ms / 1000, program->frames, limit_ms / 1000);
        report_hint(check->report,
                    "look at the frames and repeats of group %u, which plays %" PRIu64 " frames",
                    longest->slot + 1, longest->frames);
    }
}

/* The frames up to the end of the last phase that is on a rail. */
static uint64_t frames_of_swing(const struct lut_timeline *vcom)
{
    struct timeline_cursor cursor = timeline_begin(vcom);
    const struct segment *segment;
    uint64_t played = 0;
    uint64_t swung = 0;
    double frame_ms;

    while ((segment = timeline_next(&cursor, &frame_ms))) {
        played += segment->frames;
        if (level_is_rail(segment->level))
            swung = played;
    }
    return swung;
}

static void check_early_ends(const struct check *check)
{
    const struct lut_program *program = check->program;

    for (size_t i = 0; i < program->table_count; i++) {
        const struct lut_timeline *table = &program->tables[i];

        if (table->frames >= program->vcom.frames || !drive_is_in_use(program, table))
            continue;

        uint64_t swung = frames_of_swing(&program->vcom);

        if (table->frames >= swung)
            continue;
        check_warn(check, table->line,
                   "%s ends after %" PRIu64 " frames, but VCOM swings until frame %" PRIu64
                   " and drives those pixels alone",
                   table_names[table->table], table->frames, swung);
        report_hint(check->report,
                    "add %" PRIu64 " frames to %s, on VCOM's levels if its pixels are to rest",
                    swung - table->frames, table_names[table->table]);
    }
}

void check_table_duration(const struct check *check)
{
    check_length(check);
    check_early_ends(check);
}

static bool loses_same_groups(const struct lut_timeline *first, const struct lut_timeline *second)
{
    return first->unreachable_count == second->unreachable_count &&
           first->unreachable_line == second->unreachable_line;
}

/* Tables of a shared timeline lose the same groups: the first of them speaks for all. */
static bool name_losers(const struct lut_program *program, size_t index, struct text *names)
{
    const struct lut_timeline *loser = phases_timeline_at(program, index);
    const struct lut_timeline *other;

    for (size_t i = 0; (other = phases_timeline_at(program, i)); i++) {
        if (other->is_copy || !loses_same_groups(loser, other))
            continue;
        if (i < index)
            return false;
        text_join(names, ", ", table_names[other->table]);
    }
    return true;
}

void check_unreachable_groups(const struct check *check)
{
    const struct lut_timeline *table;

    for (size_t i = 0; (table = phases_timeline_at(check->program, i)); i++) {
        size_t count = table->unreachable_count;
        struct text names = {0};

        if (count > 0 && !table->is_copy && name_losers(check->program, i, &names)) {
            check_warn(check, table->unreachable_line,
                       "%zu %s of %s never %s: a group with repeat 0 or no frames ends the table",
                       count, count == 1 ? "group" : "groups", text_string(&names),
                       count == 1 ? "plays" : "play");
            if (table->terminator_line != table->unreachable_line)
                report_hint(check->report, "remove the empty group on line %d, or all after it",
                            table->terminator_line);
            else
                report_hint(check->report, "remove group %zu, which is empty, or all after it",
                            table->group_count + 1);
        }
        text_release(&names);
    }
}
