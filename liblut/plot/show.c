/* A program as a table for people. */
#include "check/drive.h"
#include "check/phases.h"
#include "controllers/controller.h"

#include <lut/plot.h>

#include <inttypes.h>
#include <math.h>
#include <string.h>

#define MAX_COLUMNS (MAX_PIXEL_ROWS + 3)

/* Timelines that change at the same moments, and so fit side by side. */
struct block {
    struct phase_walk walks[MAX_COLUMNS];
    size_t count;
};

/* Text from a file, on one line and with nothing that would steer a terminal. */
static void put_plain(struct text *text, const char *string)
{
    for (const unsigned char *byte = (const unsigned char *)string; *byte; byte++) {
        bool is_c1 = byte[0] == 0xC2 && byte[1] >= 0x80 && byte[1] < 0xA0;

        text_putc(text, *byte < ' ' || *byte == 0x7F || is_c1 ? ' ' : (char)*byte);
        byte += is_c1;
    }
}

static void put_title(struct text *text, const struct lut_waveform *waveform)
{
    put_plain(text, *waveform->name ? waveform->name : waveform->file);
    text_printf(text, ": %s, %s", waveform->controller->id, kind_names[waveform->kind]);
    if (waveform->panel) {
        text_puts(text, ", for ");
        put_plain(text, waveform->panel->id);
    }
    text_putc(text, '\n');
    if (*waveform->description) {
        put_plain(text, waveform->description);
        text_putc(text, '\n');
    }
    text_putc(text, '\n');
}

static void put_setting(struct text *text, const struct program_setting *setting)
{
    const char *unit = setting_unit(setting->name);

    if (strcmp(setting->name, "hz") != 0)
        text_printf(text, "%s ", setting->name);
    if (setting->word)
        text_puts(text, setting->word);
    else if (isnan(setting->value))
        text_printf(text, "code %02Xh", setting->code);
    else
        text_printf(text, "%.4g%s%s", setting->value, unit ? " " : "", unit ? unit : "");
    if (!setting->given)
        text_putc(text, '*');
}

static bool is_worth_showing(const struct lut_program *program,
                             const struct program_setting *setting)
{
    enum level level;

    if (setting->given)
        return true;
    if (setting->section == SECTION_RATE)
        return strcmp(setting->name, "idle-hz") != 0;
    if (setting->section != SECTION_VOLTAGES || !level_parse(setting->name, &level))
        return false;
    for (size_t i = 0; i < program->table_count; i++) {
        if (phases_find_level(&program->tables[i], level))
            return true;
    }
    return false;
}

/* Returns true if any of them is left to the panel or the chip. */
static bool put_section(struct text *text, const struct lut_program *program, enum section section,
                        const char *heading)
{
    bool any_default = false;
    size_t count = 0;

    for (size_t i = 0; i < program->setting_count; i++) {
        const struct program_setting *setting = &program->settings[i];

        if (setting->section != section || !is_worth_showing(program, setting))
            continue;
        if (count++ == 0)
            text_printf(text, "%-10s", heading);
        else
            text_puts(text, ", ");
        put_setting(text, setting);
        any_default |= !setting->given;
    }
    if (count > 0)
        text_putc(text, '\n');
    return any_default;
}

static void put_summary(struct text *text, const struct lut_program *program)
{
    const struct band *base = &program->waveform->base;
    bool any_default = put_section(text, program, SECTION_VOLTAGES, "Voltages");

    any_default |= put_section(text, program, SECTION_RATE, "Rate");
    put_section(text, program, SECTION_OPTIONS, "Options");
    if (any_default)
        text_printf(text, "%10s(* not set by the waveform: the panel's or the chip's own)\n", "");
    for (size_t i = 0; i < base->param_count; i++) {
        text_puts(text, i ? ", " : "Params    ");
        put_plain(text, base->params[i].name);
        text_printf(text, " %g%s", base->params[i].value.value,
                    i + 1 == base->param_count ? "\n" : "");
    }
    text_printf(text, "Time      %" PRIu64 " %s, %.0f ms of drive, %.0f ms busy (predicted)\n",
                program->frames, program->frames == 1 ? "frame" : "frames", program->drive_ms,
                program->busy_ms);
    text_printf(text, "Slots     %u of %u\n", program->slots_used, program->slots_total);
}

static void put_level(struct text *text, const struct phase_walk *walk)
{
    const struct segment *segment = walk->segment;

    if (walk->timeline->table == TABLE_XON)
        text_printf(text, " %8s", segment->flags & PHASE_XON ? "on" : "off");
    else if (segment->volts != 0)
        text_printf(text, " %+6.4g V", segment->volts);
    else
        text_printf(text, " %8s", level_names[segment->level]);
}

static void put_timing(struct text *text, const struct phase_walk *walk)
{
    const struct timeline_group *group = walk->group;

    if (walk->segment == group->loops[0].segments)
        text_printf(text, "%5u %6u", group->slot + 1, group->repeat);
    else
        text_printf(text, "%12s", "");
    text_printf(text, " %6u %8.1f", walk->segment->frames, walk->segment->frames * group->frame_ms);
}

static void put_remarks(struct text *text, const struct phase_walk *walk, bool shows_rate)
{
    const struct timeline_loop *loop = walk->loop;

    if (loop->repeat > 1 && walk->segment + 1 < loop->segments + loop->segment_count)
        text_puts(text, "  |");
    else if (loop->repeat > 1)
        text_printf(text, "  | %u times", loop->repeat);
    if (shows_rate && walk->segment == walk->group->loops[0].segments)
        text_printf(text, "  at %.4g Hz", 1000 / walk->group->frame_ms);
}

static void put_block(struct text *text, struct block *block)
{
    const struct lut_timeline *first = block->walks[0].timeline;
    bool rate_varies = false;

    for (size_t i = 1; i < first->group_count; i++)
        rate_varies |= first->groups[i].frame_ms != first->groups[0].frame_ms;
    text_puts(text, "\ngroup repeat frames       ms");
    for (size_t i = 0; i < block->count; i++)
        text_printf(text, " %8s", table_names[block->walks[i].timeline->table]);
    text_putc(text, '\n');
    while (phase_walk_next(&block->walks[0])) {
        unsigned flags = 0;

        put_timing(text, &block->walks[0]);
        for (size_t i = 0; i < block->count; i++) {
            if (i > 0)
                phase_walk_next(&block->walks[i]);
            put_level(text, &block->walks[i]);
            flags |= block->walks[i].segment->flags;
        }
        put_remarks(text, &block->walks[0], rate_varies);
        text_puts(text, flags & PHASE_VCOM_BOOST ? "  VCOM boosted\n" : "\n");
    }
}

static bool has_phases_to_show(const struct lut_timeline *timeline)
{
    if (timeline->table == TABLE_XON)
        return phases_flags(timeline) & PHASE_XON;
    return timeline->frames > 0 && !timeline->is_copy;
}

static void put_phases(struct text *text, const struct lut_program *program)
{
    struct block blocks[MAX_COLUMNS] = {0};
    const struct lut_timeline *timeline;

    for (size_t i = 0; (timeline = phases_timeline_at(program, i)); i++) {
        struct block *block = blocks;

        if (!has_phases_to_show(timeline))
            continue;
        while (block->count > 0 && !phases_line_up(block->walks[0].timeline, timeline))
            block++;
        block->walks[block->count++].timeline = timeline;
    }
    for (size_t i = 0; i < MAX_COLUMNS && blocks[i].count > 0; i++)
        put_block(text, &blocks[i]);
}

static void put_volt_ms(struct text *text, double volt_ms)
{
    if (round(volt_ms) == 0)
        text_printf(text, " %13s", "0");
    else
        text_printf(text, " %+13.0f", volt_ms);
}

static void put_net_drive(struct text *text, const struct lut_timeline *table)
{
    text_printf(text, "%-6s %10" PRIu64, table_names[table->table], table->frames);
    put_volt_ms(text, lut_timeline_net_volt_ms(table));
}

static void put_balance(struct text *text, const struct lut_program *program)
{
    struct cycle cycles[MAX_PIXEL_ROWS];
    size_t count = drive_cycles(program, cycles);

    if (count > 0)
        text_puts(text, "\ntable      frames      net V·ms\n");
    for (const struct cycle *cycle = cycles; cycle < cycles + count; cycle++) {
        put_net_drive(text, cycle->first);
        if (cycle->second) {
            text_putc(text, '\n');
            put_net_drive(text, cycle->second);
        }
        text_puts(text, cycle_is_balanced(cycle) ? "  balanced" : "  unbalanced");
        if (cycle->second)
            text_puts(text, " with bw");
        if (cycle->second && !cycle_is_balanced(cycle))
            text_printf(text, ", by %+.0f", cycle->volt_ms);
        text_putc(text, '\n');
    }
}

static void put_pass_heading(struct text *text, const struct lut_program *pass)
{
    text_printf(text, "Pass %zu\nShades   ", pass->pass_index + 1);
    for (size_t shade = 0; shade < pass->shade_count; shade++)
        text_printf(text, " %s", table_names[pass->tables[pass->shade_rows[shade]].table]);
    text_putc(text, '\n');
}

static void put_shade_balance(struct text *text, const struct lut_program *program)
{
    text_puts(text, "shade  net V·ms over all passes (0 is black)\n");
    for (size_t shade = 0; shade < program->shade_count; shade++) {
        struct cycle cycle = drive_shade_cycle(program, shade);

        text_printf(text, "%5zu", shade);
        put_volt_ms(text, cycle.volt_ms);
        text_puts(text, cycle_is_balanced(&cycle) ? "  balanced\n" : "  unbalanced\n");
    }
}

enum lut_status lut_show(const struct lut_program *program, char **text, struct lut_report *report)
{
    struct text page = {0};

    put_title(&page, program->waveform);
    if (program->shade_count == 0) {
        put_summary(&page, program);
        put_phases(&page, program);
        put_balance(&page, program);
        return text_finish(&page, text, NULL, report);
    }
    for (const struct lut_program *pass = program; pass; pass = pass->next_pass) {
        put_pass_heading(&page, pass);
        put_summary(&page, pass);
        put_phases(&page, pass);
        text_putc(&page, '\n');
    }
    put_shade_balance(&page, program);
    return text_finish(&page, text, NULL, report);
}
