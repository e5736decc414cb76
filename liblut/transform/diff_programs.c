/* Comparing two programs: their settings, and each table as stretches of constant voltage. */
#include "transform/difference.h"

#include "check/drive.h"

#include <math.h>
#include <string.h>

#define SAME_MS 0.001
#define SAME_VOLTS 0.005
#define MOST_PHASES_SHOWN 3

/* What a table does for a while, however many phases and repeats spell it. */
struct stretch {
    double volts;
    bool floats;
    bool gates_on;
    double ms; /* 0 past the end. */
};

struct stretch_reader {
    struct span_cursor cursor;
    bool flags_only;
    struct stretch ahead;
};

static bool same_drive(struct stretch a, struct stretch b)
{
    return fabs(a.volts - b.volts) < SAME_VOLTS && a.floats == b.floats && a.gates_on == b.gates_on;
}

static struct stretch next_span(struct stretch_reader *reader)
{
    struct span span;

    if (!span_next(&reader->cursor, &span))
        return (struct stretch){0};
    if (reader->flags_only)
        return (struct stretch){.gates_on = span.first && (span.first->flags & PHASE_XON),
                                .ms = span.frames * span.frame_ms};
    return (struct stretch){.volts = span.volts,
                            .floats = span.first && span.first->level == LEVEL_FLOAT,
                            .ms = span.frames * span.frame_ms};
}

static struct stretch_reader begin_reading(const struct lut_timeline *timeline)
{
    struct stretch_reader reader = {span_begin(timeline, timeline->vcom),
                                    timeline->table == TABLE_XON};

    reader.ahead = next_span(&reader);
    return reader;
}

/* A rest at the end is not a stretch: one table may spell it out, and another stop early. */
static struct stretch next_stretch(struct stretch_reader *reader)
{
    struct stretch stretch = reader->ahead;

    while ((reader->ahead = next_span(reader)).ms > 0 && same_drive(stretch, reader->ahead))
        stretch.ms += reader->ahead.ms;
    if (reader->ahead.ms == 0 && same_drive(stretch, (struct stretch){0}))
        stretch.ms = 0;
    return stretch;
}

static const char *describe(struct lut_diff *diff, struct stretch stretch, bool flags_only)
{
    if (stretch.ms == 0)
        return "none";
    if (flags_only)
        return diff_text(diff, "%s for %.7g ms", stretch.gates_on ? "on" : "off", stretch.ms);
    if (stretch.floats)
        return diff_text(diff, "floating for %.7g ms", stretch.ms);
    return diff_text(diff, "%s%g V for %.7g ms", stretch.volts > 0 ? "+" : "", stretch.volts,
                     stretch.ms);
}

static void compare_phases(struct lut_diff *diff, const char *name,
                           const struct lut_timeline *first, const struct lut_timeline *second)
{
    struct stretch_reader readers[2] = {begin_reading(first), begin_reading(second)};
    size_t counts[2] = {0, 0};
    size_t differing = 0;

    for (size_t phase = 1;; phase++) {
        struct stretch a = next_stretch(&readers[0]);
        struct stretch b = next_stretch(&readers[1]);

        if (a.ms == 0 && b.ms == 0)
            break;
        counts[0] += a.ms > 0;
        counts[1] += b.ms > 0;
        if ((same_drive(a, b) && fabs(a.ms - b.ms) < SAME_MS) || ++differing > MOST_PHASES_SHOWN)
            continue;
        diff_add(diff,
                 (struct lut_difference){"phase", diff_text(diff, "%s phase %zu", name, phase),
                                         describe(diff, a, readers[0].flags_only),
                                         describe(diff, b, readers[1].flags_only), true});
    }
    if (differing > MOST_PHASES_SHOWN)
        diff_add(diff, (struct lut_difference){"phase",
                                               diff_text(diff, "%s, %zu more phases", name,
                                                         differing - MOST_PHASES_SHOWN),
                                               diff_text(diff, "%zu in all", counts[0]),
                                               diff_text(diff, "%zu in all", counts[1]), true});
}

static void compare_figure(struct lut_diff *diff, struct lut_difference difference, double first,
                           double second, const char *unit)
{
    if (fabs(first - second) < SAME_MS)
        return;
    /* Rounding takes away the dust of sums that cancel, and adding 0 the sign of a zero. */
    difference.first = diff_text(diff, "%.9g %s", round(first * 1000) / 1000 + 0.0, unit);
    difference.second = diff_text(diff, "%.9g %s", round(second * 1000) / 1000 + 0.0, unit);
    diff_add(diff, difference);
}

static void compare_table(struct lut_diff *diff, const char *name, const struct lut_timeline *first,
                          const struct lut_timeline *second)
{
    size_t before = diff->count;

    compare_phases(diff, name, first, second);
    if (diff->count > before)
        compare_figure(diff,
                       (struct lut_difference){"balance", diff_text(diff, "%s net drive", name),
                                               .matters = true},
                       lut_timeline_net_volt_ms(first), lut_timeline_net_volt_ms(second), "V·ms");
}

/* Where a waveform goes by the new colour alone, that table serves for both old colours. */
static const struct lut_timeline *table_for(const struct lut_program *program, enum table table)
{
    const struct lut_timeline *own = program_table(program, table);

    if (own || table > TABLE_WW)
        return own;
    return program_table(program, drive_target_sign(table) > 0 ? TABLE_BLACK : TABLE_WHITE);
}

static void compare_tables(struct lut_diff *diff, const struct lut_program *first,
                           const struct lut_program *second)
{
    bool by_transition =
        first->waveform->kind == KIND_TRANSITION || second->waveform->kind == KIND_TRANSITION;

    for (enum table table = by_transition ? TABLE_BB : TABLE_BLACK; table < TABLE_SPARE; table++) {
        const struct lut_timeline *a = table_for(first, table);
        const struct lut_timeline *b = table_for(second, table);
        bool in_a = a && drive_is_in_use(first, a);
        bool in_b = b && drive_is_in_use(second, b);

        if ((by_transition && drive_target_sign(table) && table > TABLE_WW) || (!in_a && !in_b))
            continue;
        if (a && b)
            compare_table(diff, table_names[table], a, b);
        else
            diff_add(diff,
                     (struct lut_difference){"table", table_names[table], a ? "present" : "absent",
                                             b ? "present" : "absent", true});
    }
    compare_phases(diff, "xon", &first->xon, &second->xon);
    if (first->border.group_count > 0 && second->border.group_count > 0)
        compare_phases(diff, "border", &first->border, &second->border);
    else if (drive_swings(&first->border) || drive_swings(&second->border))
        diff_add(diff, (struct lut_difference){
                           "table", "border", first->border.group_count ? "present" : "absent",
                           second->border.group_count ? "present" : "absent", false});
}

static void compare_shades(struct lut_diff *diff, const struct lut_program *first,
                           const struct lut_program *second)
{
    const struct lut_program *programs[2] = {first, second};
    struct text lists[2] = {{0}, {0}};

    for (size_t i = 0; i < 2; i++)
        for (size_t shade = 0; shade < programs[i]->shade_count; shade++)
            text_join(&lists[i], " ",
                      table_names[programs[i]->tables[programs[i]->shade_rows[shade]].table]);
    if (strcmp(text_string(&lists[0]), text_string(&lists[1])) != 0)
        diff_add(diff, (struct lut_difference){
                           "passes", "shades", diff_text(diff, "%s", text_string(&lists[0])),
                           diff_text(diff, "%s", text_string(&lists[1])), true});
    diff->failed |= lists[0].failed || lists[1].failed;
    text_release(&lists[0]);
    text_release(&lists[1]);
}

static const char *setting_text(struct lut_diff *diff, const struct program_setting *setting)
{
    const char *unit = setting_unit(setting->name);

    if (setting->word)
        return diff_text(diff, "%s", setting->word);
    if (isnan(setting->value))
        return diff_text(diff, "code 0x%02X", setting->code);
    return diff_text(diff, "%.5g%s%s", setting->value, unit ? " " : "", unit ? unit : "");
}

/*
 * What a rail or the rate does to a pixel shows in the phases. Any other setting matters if both
 * waveforms give it: one that leaves it out leaves it to the panel.
 */
static void compare_settings(struct lut_diff *diff, const struct lut_program *first,
                             const struct lut_program *second)
{
    bool same_chip = first->waveform->controller == second->waveform->controller;

    for (size_t i = 0; i < first->setting_count; i++) {
        const struct program_setting *a = &first->settings[i];
        const struct program_setting *b = program_setting(second, a->name);
        enum level level;
        bool is_in_phases = level_parse(a->name, &level) || a->section == SECTION_RATE;
        struct lut_difference difference = {"setting", a->name};

        if (!b || (!a->given && !b->given && !is_in_phases))
            continue;
        if (!same_chip && !is_in_phases && !(a->given && b->given))
            continue;
        difference.first = setting_text(diff, a);
        difference.second = setting_text(diff, b);
        difference.matters = !is_in_phases && a->given && b->given;
        if (strcmp(difference.first, difference.second) != 0)
            diff_add(diff, difference);
    }
}

void diff_programs(struct lut_diff *diff, const struct lut_program *first,
                   const struct lut_program *second)
{
    compare_settings(diff, first, second);
    compare_figure(diff, (struct lut_difference){"time", "drive time", .matters = true},
                   first->drive_ms, second->drive_ms, "ms");
    compare_figure(diff, (struct lut_difference){"time", "predicted BUSY time"},
                   round(first->busy_ms), round(second->busy_ms), "ms");
    compare_shades(diff, first, second);
    compare_tables(diff, first, second);
}
