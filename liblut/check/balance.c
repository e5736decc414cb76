/* The dc-balance rule, and the search for the phases that cure it. */
#include "check/drive.h"
#include "check/phases.h"
#include "check/rule.h"
#include "controllers/controller.h"

#include <math.h>

#define MAX_TRIM_FRAMES 255

/* Phases that cancel a cycle's net drive. It takes two if no count of frames on one rail does. */
struct cure {
    enum level levels[2];
    double frames[2];
    double residue_volt_ms;
};

static double new_group_frame_ms(const struct lut_program *program)
{
    struct phase_walk walk = {0};

    if (program->waveform->controller->layout->rate_per_slot) {
        double hz = lut_program_setting(program, "hz");

        if (hz > 0)
            return 1000 / hz;
    }
    for (size_t i = 0; (walk.timeline = phases_timeline_at(program, i)); i++) {
        if (phase_walk_next(&walk))
            return walk.group->frame_ms;
    }
    return NAN;
}

/* A second rail moves other pigments, so a cure takes one only where the cycle does already. */
static bool may_use(const struct lut_program *program, const struct cycle *cycle, enum level level)
{
    if (program->rail_volts[level] == 0)
        return false;
    return level == LEVEL_HIGH || level == LEVEL_LOW || phases_find_level(cycle->first, level) ||
           phases_find_level(cycle->second, level);
}

/* The shortest cure that balances the cycle is the best; failing that, the closest. */
static bool is_better(const struct cure *cure, const struct cure *best, double tolerance_volt_ms)
{
    double miss = fmax(fabs(cure->residue_volt_ms), tolerance_volt_ms);
    double best_miss = fmax(fabs(best->residue_volt_ms), tolerance_volt_ms);

    if (miss != best_miss)
        return miss < best_miss;
    if ((cure->frames[1] == 0) != (best->frames[1] == 0))
        return cure->frames[1] == 0;
    return cure->frames[0] + cure->frames[1] < best->frames[0] + best->frames[1];
}

static void try_rails(const struct lut_program *program, const struct cycle *cycle, enum level bulk,
                      enum level trim, struct cure *best)
{
    double frame_ms = new_group_frame_ms(program);
    double bulk_volt_ms = program->rail_volts[bulk] * frame_ms;
    double trim_volt_ms = program->rail_volts[trim] * frame_ms;
    /* Bringing in a weaker rail tightens the tolerance. */
    double tolerance_volt_ms =
        fmin(cycle->tolerance_volt_ms, fmin(fabs(bulk_volt_ms), fabs(trim_volt_ms)) / 2);

    for (int trim_frames = 0; trim_frames <= MAX_TRIM_FRAMES; trim_frames++) {
        double left_volt_ms = cycle->volt_ms + trim_frames * trim_volt_ms;
        double frames = round(-left_volt_ms / bulk_volt_ms);
        struct cure cure = {
            {bulk, trim}, {frames, trim_frames}, left_volt_ms + frames * bulk_volt_ms};

        if (frames >= 1 && is_better(&cure, best, tolerance_volt_ms))
            *best = cure;
    }
}

static struct cure find_cure(const struct lut_program *program, const struct cycle *cycle)
{
    struct cure best = {.residue_volt_ms = cycle->volt_ms};

    for (enum level bulk = 0; bulk < LEVEL_COUNT; bulk++) {
        for (enum level trim = 0; trim < LEVEL_COUNT; trim++) {
            if (may_use(program, cycle, bulk) && may_use(program, cycle, trim))
                try_rails(program, cycle, bulk, trim, &best);
        }
    }
    return best;
}

static bool is_in_shared_timeline(const struct lut_program *program, enum table table)
{
    const struct band *base = &program->waveform->base;

    return !band_track(base, table) && band_track(base, TABLE_SHARED);
}

static const char *level_attribute(const struct lut_program *program, enum table table)
{
    return is_in_shared_timeline(program, table) ? table_names[table] : "level";
}

/* Drive toward a table's colour goes last, and drive away from it first, so the picture stays. */
static void describe_cure(struct text *hint, const struct lut_program *program,
                          const struct cycle *cycle, const struct cure *cure)
{
    const struct lut_timeline *table =
        cycle->second && cycle->volt_ms < 0 ? cycle->second : cycle->first;
    bool goes_last = drive_target_sign(table->table) * cycle->volt_ms < 0 && cure->frames[1] == 0 &&
                     table->unreachable_count == 0;

    text_puts(hint, "add <group>");
    for (size_t i = 0; i < 2 && cure->frames[i] > 0; i++)
        text_printf(hint, "<phase frames=\"%.0f\" %s=\"%s\"/>", cure->frames[i],
                    level_attribute(program, table->table), level_names[cure->levels[i]]);
    text_printf(hint, "</group> at the %s", goes_last ? "end" : "start");
    if (!is_in_shared_timeline(program, table->table)) {
        text_printf(hint, " of <table for=\"%s\">", table_names[table->table]);
        if (!goes_last && drive_swings(&program->vcom))
            text_puts(hint, ", with as long a rest in the other tables");
    }
    if (fabs(cure->residue_volt_ms) > cycle->tolerance_volt_ms)
        text_printf(hint, ", which leaves %+.0f V·ms", cure->residue_volt_ms);
    if (program->waveform->controller->layout->shared_timing
            ? program->slots_used == program->slots_total
            : table->group_count == program->slots_total)
        text_printf(hint, " (all %u slots are taken: free one first)", program->slots_total);
}

/* The phase of the cycle whose drive is nearest the net drive, and of the same sign. */
static struct phase_walk find_culprit(const struct cycle *cycle)
{
    const struct lut_timeline *timelines[] = {cycle->first, cycle->second, cycle->first->vcom};
    struct phase_walk culprit = {0};
    double least_miss = INFINITY;

    for (size_t i = 0; i < 3; i++) {
        struct phase_walk walk = {.timeline = timelines[i]};
        double sign = timelines[i] == cycle->first->vcom ? -1 : 1;

        while (phase_walk_next(&walk)) {
            double volt_ms = sign * phase_walk_volt_ms(&walk);
            double miss = fabs(volt_ms - cycle->volt_ms);

            if (volt_ms * cycle->volt_ms > 0 && miss < least_miss) {
                least_miss = miss;
                culprit = walk;
            }
        }
    }
    return culprit;
}

/* False in a dump, where a table is all on one line, and for a phase that had to be split. */
static bool has_own_line(const struct phase_walk *phase)
{
    struct phase_walk walk = {.timeline = phase->timeline};

    while (phase_walk_next(&walk)) {
        if (walk.segment != phase->segment && walk.segment->line == phase->segment->line)
            return false;
    }
    return true;
}

static void describe_removal(struct text *hint, const struct lut_program *program,
                             const struct cycle *cycle, const struct phase_walk *culprit)
{
    /* Without its drive a table that changes pixels would be balanced, and useless. */
    if (!culprit->segment || culprit->timeline == &program->vcom || cycle->second)
        return;
    if (fabs(phase_walk_volt_ms(culprit) - cycle->volt_ms) >= 0.5 || !has_own_line(culprit))
        return;

    enum table table = culprit->timeline->table;

    if (is_in_shared_timeline(program, table))
        text_printf(hint, ", or remove %s=\"%s\" from this phase", table_names[table],
                    level_names[culprit->segment->level]);
    else
        text_puts(hint, ", or give this phase level=\"0\"");
}

static void warn_of_cycle(const struct check *check, const struct cycle *cycle, int line)
{
    enum table table = cycle->first->table;

    if (table == TABLE_BB || table == TABLE_WW)
        check_warn(check, line, "pixels that stay %s get %+.0f V·ms on every update",
                   table == TABLE_BB ? "black" : "white", cycle->volt_ms);
    else if (cycle->second)
        check_warn(check, line,
                   "pixels that turn white and black again get %+.0f V·ms on every round trip "
                   "(bw %+.0f, wb %+.0f)",
                   cycle->volt_ms, lut_timeline_net_volt_ms(cycle->first),
                   lut_timeline_net_volt_ms(cycle->second));
    else
        check_warn(check, line, "%s pixels get %+.0f V·ms on every update", table_names[table],
                   cycle->volt_ms);
}

static void check_cycles(const struct check *check)
{
    struct cycle cycles[MAX_PIXEL_ROWS];
    size_t count = drive_cycles(check->program, cycles);

    for (const struct cycle *cycle = cycles; cycle < cycles + count; cycle++) {
        if (cycle_is_balanced(cycle))
            continue;

        struct phase_walk culprit = find_culprit(cycle);
        struct cure cure = find_cure(check->program, cycle);
        struct text hint = {0};

        if (cure.frames[0] > 0)
            describe_cure(&hint, check->program, cycle, &cure);
        else
            text_puts(&hint, "give high and low valid voltages of the same size");
        describe_removal(&hint, check->program, cycle, &culprit);
        warn_of_cycle(check, cycle, culprit.segment ? culprit.segment->line : 0);
        report_hint(check->report, "%s", text_string(&hint));
        text_release(&hint);
    }
}

static void check_shades(const struct check *check)
{
    const struct lut_program *program = check->program;

    for (size_t shade = 0; shade < program->shade_count; shade++) {
        struct cycle cycle = drive_shade_cycle(program, shade);

        if (cycle_is_balanced(&cycle))
            continue;
        check_warn(
            check, cycle.first->line,
            "pixels of shade %zu (0 is black) get %+.0f V·ms over the passes of every update",
            shade, cycle.volt_ms);
        report_hint(check->report, "give that shade %.0f V·ms more of \"%s\" in an early pass",
                    fabs(cycle.volt_ms), cycle.volt_ms > 0 ? "low" : "high");
    }
}

void check_dc_balance(const struct check *check)
{
    if (check->program->shade_count == 0)
        check_cycles(check);
    else if (check->program->pass_index == 0)
        check_shades(check);
}
