#include "check/drive.h"

#include "check/phases.h"

#include <math.h>

/* A residue may stay if it is this small a share of the drive, and no whole frame can lessen it. */
#define RESIDUE_SHARE 0.005
#define ROUNDING_VOLT_MS 0.5

/* A reversal is a mere kick while it is below both: 80 ms at 15 V visibly greys a pixel. */
#define KICK_SHARE (1.0 / 3)
#define KICK_VOLT_MS 1200.0

bool drive_is_in_use(const struct lut_program *program, const struct lut_timeline *table)
{
    if (table->is_copy || table->table == TABLE_SPARE)
        return false;
    if (program->waveform->kind == KIND_TRANSITION)
        return true;
    return table->frames > 0 && (waveform_tables(program->waveform) & TABLE_BIT(table->table));
}

bool drive_swings(const struct lut_timeline *timeline)
{
    struct phase_walk walk = {.timeline = timeline};

    while (phase_walk_next(&walk)) {
        if (level_is_rail(walk.segment->level))
            return true;
    }
    return false;
}

struct effort {
    double total_volt_ms; /* Whatever its sign. */
    double least_frame_volt_ms;
};

static void add_effort(struct effort *effort, const struct lut_timeline *timeline)
{
    struct phase_walk walk = {.timeline = timeline};

    while (phase_walk_next(&walk)) {
        double frame_volt_ms = fabs(walk.segment->volts) * walk.group->frame_ms;

        effort->total_volt_ms += fabs(phase_walk_volt_ms(&walk));
        if (frame_volt_ms > 0)
            effort->least_frame_volt_ms = fmin(effort->least_frame_volt_ms, frame_volt_ms);
    }
}

static double tolerance_volt_ms(const struct effort *effort)
{
    return fmax(ROUNDING_VOLT_MS,
                fmin(effort->least_frame_volt_ms / 2, effort->total_volt_ms * RESIDUE_SHARE));
}

static struct cycle make_cycle(const struct lut_timeline *first, const struct lut_timeline *second)
{
    struct cycle cycle = {first, second, lut_timeline_net_volt_ms(first)};
    struct effort effort = {0, INFINITY};

    add_effort(&effort, first);
    add_effort(&effort, first->vcom);
    add_effort(&effort, second);
    if (second)
        cycle.volt_ms += lut_timeline_net_volt_ms(second);
    cycle.tolerance_volt_ms = tolerance_volt_ms(&effort);
    return cycle;
}

size_t drive_cycles(const struct lut_program *program, struct cycle cycles[MAX_PIXEL_ROWS])
{
    const struct lut_timeline *to_white = program_table(program, TABLE_BW);
    const struct lut_timeline *to_black = program_table(program, TABLE_WB);
    size_t count = 0;

    for (size_t i = 0; i < program->table_count; i++) {
        const struct lut_timeline *table = &program->tables[i];

        if (drive_is_in_use(program, table) && !(table == to_black && to_white))
            cycles[count++] = make_cycle(table, table == to_white ? to_black : NULL);
    }
    return count;
}

struct cycle drive_shade_cycle(const struct lut_program *program, size_t shade)
{
    struct cycle cycle = {0};
    struct effort effort = {0, INFINITY};

    for (const struct lut_program *pass = program; pass; pass = pass->next_pass) {
        cycle.first = &pass->tables[pass->shade_rows[shade]];
        cycle.volt_ms += lut_timeline_net_volt_ms(cycle.first);
        add_effort(&effort, cycle.first);
        add_effort(&effort, cycle.first->vcom);
    }
    cycle.tolerance_volt_ms = tolerance_volt_ms(&effort);
    return cycle;
}

bool cycle_is_balanced(const struct cycle *cycle)
{
    return fabs(cycle->volt_ms) <= cycle->tolerance_volt_ms;
}

double drive_imbalance_volt_ms(const struct lut_program *program)
{
    struct cycle cycles[MAX_PIXEL_ROWS];
    size_t count = program->shade_count ? program->shade_count : drive_cycles(program, cycles);
    double worst = 0;

    for (size_t i = 0; i < count; i++) {
        struct cycle cycle = program->shade_count ? drive_shade_cycle(program, i) : cycles[i];

        if (!cycle_is_balanced(&cycle) && fabs(cycle.volt_ms) > fabs(worst))
            worst = cycle.volt_ms;
    }
    return worst;
}

/* A push that is being added up. */
struct stroke {
    struct push push;
    double strongest_volt_ms;
};

static void extend(struct stroke *stroke, double volt_ms, int line)
{
    stroke->push.volt_ms += volt_ms;
    if (volt_ms * stroke->push.volt_ms > 0 && fabs(volt_ms) >= stroke->strongest_volt_ms) {
        stroke->strongest_volt_ms = fabs(volt_ms);
        stroke->push.line = line;
    }
}

static int driving_line(const struct span *span)
{
    bool by_source = span->first && (span->first->volts != 0 || !span->second);

    return by_source ? span->first->line : span->second->line;
}

/*
 * Follows the running net drive from one turning point to the next. `back` is the way that it has
 * come since its last extreme, so shaking that gets nowhere never counts as a turn.
 */
struct push drive_last_push(const struct lut_timeline *table)
{
    struct span_cursor cursor = span_begin(table, table->vcom);
    struct stroke forth = {0};
    struct stroke back = {0};
    struct span span;

    while (span_next(&cursor, &span)) {
        if (span.volts == 0)
            continue;
        extend(&back, span.volts * span.frames * span.frame_ms, driving_line(&span));

        double kick_volt_ms = fmin(fabs(forth.push.volt_ms) * KICK_SHARE, KICK_VOLT_MS);

        if (back.push.volt_ms * forth.push.volt_ms >= 0)
            extend(&forth, back.push.volt_ms, back.push.line);
        else if (fabs(back.push.volt_ms) > kick_volt_ms + ROUNDING_VOLT_MS)
            forth = back;
        else
            continue;
        back = (struct stroke){0};
    }
    return forth.push;
}

int drive_target_sign(enum table table)
{
    if (table == TABLE_BB || table == TABLE_WB || table == TABLE_BLACK)
        return 1;
    if (table == TABLE_WW || table == TABLE_BW || table == TABLE_WHITE)
        return -1;
    return 0;
}
