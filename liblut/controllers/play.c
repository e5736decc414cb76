#include "controllers/play.h"

#include <math.h>
#include <string.h>

static struct segment play_step(const struct player *player, size_t row, const struct slot *slot,
                                const struct step *step)
{
    const struct row *description = &player->lanes->mode->rows[row];
    struct segment segment = {
        .frames = step->frames,
        .level = description->codes[step->codes[row]],
        .flags = description->table >= TABLE_VCOM ? step->flags : 0,
        .line = STEP_LINE(step, row) ? STEP_LINE(step, row) : slot->line,
    };
    bool boosted = player->always_boosted || (step->flags & PHASE_VCOM_BOOST);

    segment.volts = player->rail_volts[segment.level];
    if (description->table == TABLE_VCOM && boosted && segment.volts != 0)
        segment.volts = copysign(player->boost_volts, segment.volts);
    return segment;
}

/* Pairs that do not repeat make one loop. */
static bool play_slot(const struct player *player, size_t row, const struct slot *slot,
                      struct timeline_group *group)
{
    const struct lut_controller *controller = player->lanes->controller;
    const struct layout *layout = controller->layout;
    struct segment *next = arena_alloc(player->arena, layout->steps, sizeof(*next));
    bool in_pairs =
        layout->max_pair_repeat && (slot->pair_repeats[0] != 1 || slot->pair_repeats[1] != 1);
    size_t loop_steps = in_pairs ? 2 : layout->steps;
    double hz = player->hz;

    if (!next)
        return false;
    if (layout->rate_per_slot)
        hz = scale_value(controller_field(controller, "hz")->scale, slot->rate);
    *group =
        (struct timeline_group){.repeat = slot->repeat, .frame_ms = 1000 / hz, .line = slot->line};

    for (size_t start = 0; start < layout->steps; start += loop_steps) {
        struct timeline_loop loop = {in_pairs ? slot->pair_repeats[start / 2] : 1, next};

        for (size_t i = start; loop.repeat && i < start + loop_steps; i++) {
            if (slot->steps[i].frames)
                loop.segments[loop.segment_count++] = play_step(player, row, slot, &slot->steps[i]);
        }
        next += loop.segment_count;
        if (loop.segment_count)
            group->loops[group->loop_count++] = loop;
    }
    return true;
}

bool play_row(const struct player *player, size_t row, struct lut_timeline *timeline)
{
    const struct layout *layout = player->lanes->controller->layout;
    const struct lane *lane = &player->lanes->items[lane_index(player->lanes, row)];
    bool ended = false;

    timeline->groups = arena_alloc(player->arena, lane->count, sizeof(*timeline->groups));
    if (!timeline->groups)
        return false;
    for (size_t i = 0; i < lane->count; i++) {
        const struct slot *slot = &lane->slots[i];
        struct timeline_group *group = &timeline->groups[timeline->group_count];

        if (!ended && slot_ends_table(layout, slot)) {
            ended = true;
            timeline->terminator_line = slot->line;
        }
        if (!slot->repeat || !slot_frames(layout, slot))
            continue;
        if (ended) {
            if (!timeline->unreachable_count++)
                timeline->unreachable_line = slot->line;
            continue;
        }
        if (!play_slot(player, row, slot, group))
            return false;
        group->slot = (unsigned)i;
        timeline->group_count++;
    }
    timeline_total(timeline);
    return true;
}

static bool option_is(const struct lut_program *program, const char *name, const char *word)
{
    const struct program_setting *setting = program_setting(program, name);

    return setting && setting->word && !strcmp(setting->word, word);
}

/* Switching the analog supply takes the time; the clock does not. */
static bool switches_analog(const struct lut_program *program, const char *name)
{
    return option_is(program, name, "yes") || option_is(program, name, "analog");
}

static double busy_ms(const struct lut_program *program, double hz)
{
    const struct timing *timing = &program->waveform->controller->timing;
    bool discharges = option_is(program, "end", "discharge");
    unsigned extra_frames = timing->closing_frames + (discharges ? timing->discharge_frames : 0);
    double ms = program->drive_ms + extra_frames * 1000 / hz;

    ms = ms * (timing->slowness > 0 ? timing->slowness : 1) + timing->fixed_ms;
    if (discharges)
        ms += timing->discharge_ms;
    if (timing->power_is_in_refresh && switches_analog(program, "power-on"))
        ms += timing->power_on_ms;
    if (timing->power_is_in_refresh && switches_analog(program, "power-off"))
        ms += timing->power_off_ms;
    return ms;
}

/* Where a row's timeline goes; NULL for a row that is not played. */
static struct lut_timeline *timeline_of(struct lut_program *program, const struct row *row,
                                        enum table table)
{
    if (row->unplayed)
        return NULL;
    if (row->table == TABLE_VCOM || row->table == TABLE_XON)
        return row->table == TABLE_VCOM ? &program->vcom : &program->xon;
    if (row->table == TABLE_BORDER)
        return &program->border;

    struct lut_timeline *timeline = &program->tables[program->table_count];

    timeline->is_copy = program_table(program, table) != NULL;
    timeline->table = table;
    timeline->vcom = &program->vcom;
    program->table_count++;
    return timeline;
}

bool play_program(struct lut_program *program, const struct lanes *lanes,
                  const enum table tables[MAX_ROWS], double hz)
{
    double gate_volts = lut_program_setting(program, "gate");
    const struct player player = {
        .lanes = lanes,
        .arena = &program->arena,
        .rail_volts = program->rail_volts,
        .hz = hz,
        .boost_volts = isnan(gate_volts) ? 0 : gate_volts,
        .always_boosted = option_is(program, "vcom-swing", "gate"),
    };

    program->vcom.table = TABLE_VCOM;
    program->border = (struct lut_timeline){.table = TABLE_BORDER, .vcom = &program->vcom};
    for (size_t row = 0; row < lanes->mode->row_count; row++) {
        struct lut_timeline *timeline = timeline_of(program, &lanes->mode->rows[row], tables[row]);

        if (!timeline)
            continue;
        if (!play_row(&player, row, timeline))
            return false;
        program->frames = timeline->frames > program->frames ? timeline->frames : program->frames;
        program->drive_ms = fmax(program->drive_ms, timeline->ms);
    }
    /* With no row of their own, the flags ride on VCOM. */
    if (!program->xon.groups) {
        program->xon = program->vcom;
        program->xon.unreachable_count = 0;
    }
    program->xon.table = TABLE_XON;
    program->busy_ms = busy_ms(program, hz);
    return true;
}
