/* The level rule, as far as it concerns a program that compiles. */
#include "check/drive.h"
#include "check/phases.h"
#include "check/rule.h"

#include <inttypes.h>

static void check_reserved_level(const struct check *check)
{
    const struct lut_timeline *table;

    for (size_t i = 0; (table = phases_timeline_at(check->program, i)); i++) {
        const struct segment *segment = phases_find_level(table, LEVEL_RESERVED);

        if (!segment || table->is_copy || table->table == TABLE_XON)
            continue;
        check_warn(check, segment->line,
                   "%s spends %" PRIu64 " frames on a level code that the datasheet forbids there",
                   table_names[table->table], timeline_level_frames(table, LEVEL_RESERVED));
        report_hint(check->report, "use \"0\", \"high\" or \"low\"");
    }
}

/* With every gate on, each source reaches its whole column, whatever the picture says. */
static void check_xon(const struct check *check, const struct lut_timeline *table)
{
    struct span_cursor cursor = span_begin(table, &check->program->xon);
    struct span span;
    uint64_t frames = 0;
    int line = 0;

    while (span_next(&cursor, &span) && span.first && span.second) {
        if (!(span.second->flags & PHASE_XON) || !level_is_rail(span.first->level))
            continue;
        if (frames == 0)
            line = span.second->line;
        frames += span.frames;
    }
    if (frames == 0)
        return;
    check_warn(check, line, "%s drives for %" PRIu64 " %s while XON holds every gate on",
               table_names[table->table], frames, frames == 1 ? "frame" : "frames");
    report_hint(check->report, "keep XON to phases in which all sources rest: otherwise a pixel's "
                               "drive reaches its whole column");
}

static void check_film(const struct check *check)
{
    const struct lut_panel *panel = check->program->waveform->panel;
    const struct lut_timeline *red = program_table(check->program, TABLE_RED);

    if (!panel || panel->has_red || !red || !drive_is_in_use(check->program, red))
        return;
    check_warn(check, red->line, "the waveform has a red table, but the panel %s has no red ink",
               panel->id);
    report_hint(check->report, "remove the table, or name a three-colour panel");
}

void check_levels(const struct check *check)
{
    const struct lut_program *program = check->program;

    check_reserved_level(check);
    check_film(check);
    if (!(phases_flags(&program->xon) & PHASE_XON))
        return;
    for (size_t i = 0; i < program->table_count; i++) {
        if (drive_is_in_use(program, &program->tables[i]))
            check_xon(check, &program->tables[i]);
    }
}
