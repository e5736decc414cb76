/* Which tables, rails and frame rate stand for the old ones on the new chip. */
#include "transform/conversion.h"

#include "base/array.h"
#include "check/phases.h"

#include <math.h>
#include <stdlib.h>

#define SAME_VOLTS 0.005
#define MOST_STRETCH 0.25
/* Of two rates that keep the time about as well, the one nearer the old rate is safer. */
#define COST_PER_OCTAVE 0.01

static bool play_alike(const struct lut_timeline *first, const struct lut_timeline *second)
{
    struct span_cursor cursor = span_begin(first, second);
    struct span span;

    while (span_next(&cursor, &span))
        if (span.volts != 0)
            return false;
    return true;
}

/* NULL if the chip does not play that table in the kind chosen. */
static const struct row *row_for(const struct conversion *conversion, enum table table)
{
    const struct mode *mode = &conversion->target->modes[conversion->kind];

    for (size_t i = 0; i < mode->row_count; i++)
        if (mode->rows[i].table == table && !mode->rows[i].unplayed)
            return &mode->rows[i];
    return NULL;
}

static bool can_float(const struct row *row)
{
    const enum level *level = row->codes;

    while (*level != LEVEL_COUNT && *level != LEVEL_FLOAT)
        level++;
    return *level == LEVEL_FLOAT;
}

/* Where a source table goes in a waveform of another kind. Returns false if it has no place. */
static bool place_table(struct conversion *conversion, const struct lut_timeline *table)
{
    const struct lut_timeline **tables = conversion->tables;
    bool darkens = drive_target_sign(table->table) > 0;
    enum table own = table->table;

    if (own > TABLE_WW && conversion->kind == KIND_TRANSITION) {
        tables[darkens ? TABLE_BB : TABLE_WW] = tables[darkens ? TABLE_WB : TABLE_BW] = table;
        return own == TABLE_BLACK || own == TABLE_WHITE;
    }
    if (own <= TABLE_WW && conversion->kind != KIND_TRANSITION)
        own = darkens ? TABLE_BLACK : TABLE_WHITE;
    if (tables[own])
        return play_alike(tables[own], table);
    tables[own] = table;
    return row_for(conversion, own) != NULL;
}

/* Returns the first table that has no place, or NULL. */
static const struct lut_timeline *place_tables(struct conversion *conversion, enum kind kind)
{
    const struct lut_program *source = conversion->source;

    conversion->kind = kind;
    for (enum table table = 0; table < TABLE_COUNT; table++)
        conversion->tables[table] = NULL;
    for (size_t i = 0; i < source->table_count; i++)
        if (drive_is_in_use(source, &source->tables[i]) &&
            !place_table(conversion, &source->tables[i]))
            return &source->tables[i];
    return NULL;
}

/* The waveform's own kind if the chip plays it, and otherwise any that gives the same drive. */
static bool choose_kind(struct conversion *conversion)
{
    const struct lut_controller *target = conversion->target;
    enum kind own = conversion->source->waveform->kind;
    const struct lut_timeline *homeless = NULL;

    for (unsigned step = 0; step < KIND_COUNT; step++) {
        enum kind kind = (own + step) % KIND_COUNT;
        const struct lut_timeline *left;

        if (target->modes[kind].slots == 0)
            continue;
        left = place_tables(conversion, kind);
        if (!left)
            return true;
        homeless = homeless ? homeless : left;
    }
    if (own == KIND_TRANSITION) {
        report_error(conversion->report, conversion->place, CLASS_CONVERT,
                     "the %s picks a table by the new colour alone, and this waveform also goes by "
                     "the old one",
                     target->id);
        report_hint(conversion->report, "convert one in which bb equals wb and ww equals bw");
    } else {
        report_error(conversion->report, conversion->place, CLASS_CONVERT,
                     "the %s has no table for %s", target->id,
                     homeless ? table_names[homeless->table] : kind_names[own]);
        report_hint(conversion->report, "`lut list controllers` shows what each chip can hold");
    }
    return false;
}

bool conversion_choose_tables(struct conversion *conversion)
{
    const struct lut_program *source = conversion->source;
    const char *id = conversion->target->id;

    if (!choose_kind(conversion))
        return false;
    if (row_for(conversion, TABLE_VCOM)) {
        conversion->tables[TABLE_VCOM] = source->vcom.group_count ? &source->vcom : NULL;
        conversion->vcom_floats = can_float(row_for(conversion, TABLE_VCOM));
    } else if (drive_swings(&source->vcom)) {
        report_error(conversion->report, conversion->place, CLASS_CONVERT,
                     "the waveform swings VCOM%s, and the %s has no VCOM table", conversion->where,
                     id);
        report_hint(conversion->report, "convert one that holds VCOM still");
        return false;
    }
    if (phases_flags(&source->xon) & PHASE_XON)
        conversion->tables[TABLE_XON] = &source->xon;
    if (row_for(conversion, TABLE_BORDER) && source->border.group_count)
        conversion->tables[TABLE_BORDER] = &source->border;
    else if (drive_swings(&source->border))
        report_warning(conversion->report, conversion->place, CLASS_CONVERT,
                       "the border's table is left out: the %s has none", id);
    return true;
}

static bool uses_level(const struct conversion *conversion, enum level level)
{
    enum table end = level == LEVEL_FLOAT && conversion->vcom_floats ? TABLE_VCOM : TABLE_XON;

    for (enum table table = 0; table < end; table++)
        if (conversion->tables[table] && timeline_level_frames(conversion->tables[table], level))
            return true;
    return false;
}

static bool is_adjustable(const struct lut_controller *controller, enum level level)
{
    return controller_has_level(controller, level) &&
           !isnan(controller_nearest(controller, level_names[level], 0));
}

/* A second rail that the chip lacks can take the main one's place, if nothing else needs that. */
static enum level rail_for(const struct conversion *conversion, enum level level, double volts)
{
    enum level main_rail = volts > 0 ? LEVEL_HIGH : LEVEL_LOW;

    if (is_adjustable(conversion->target, level))
        return level;
    if (conversion->volts[main_rail] == 0 || conversion->source->rail_volts[main_rail] == volts)
        return main_rail;
    return LEVEL_COUNT;
}

static bool choose_rail(struct conversion *conversion, enum level level)
{
    const char *id = conversion->target->id;
    double volts = conversion->source->rail_volts[level];
    enum level rail = rail_for(conversion, level, volts);

    if (volts == 0) {
        report_warning(conversion->report, conversion->place, CLASS_CONVERT,
                       "the voltage of \"%s\" is not known%s, so its phases become 0 V",
                       level_names[level], conversion->where);
        report_hint(conversion->report, "give it one with --set %s=VOLTS", level_names[level]);
        conversion->levels[level] = LEVEL_ZERO;
        return true;
    }
    if (rail == LEVEL_COUNT) {
        report_error(conversion->report, conversion->place, CLASS_CONVERT,
                     "the %s has no rail left for \"%s\", at %g V%s", id, level_names[level], volts,
                     conversion->where);
        report_hint(conversion->report, "`lut list controllers` shows what each chip can hold");
        return false;
    }
    conversion->levels[level] = rail;
    conversion->volts[rail] = controller_nearest(conversion->target, level_names[rail], volts);
    if (fabs(conversion->volts[rail] - volts) < SAME_VOLTS)
        return true;
    report_warning(conversion->report, conversion->place, CLASS_CONVERT,
                   "\"%s\" goes from %g V to %g V, the nearest that the %s has", level_names[level],
                   volts, conversion->volts[rail], id);
    if (level == LEVEL_HIGH && fabs(volts / conversion->volts[rail] - 1) > 0.05)
        report_hint(conversion->report,
                    "the times are kept; `lut scale` by %.2f would restore the drive",
                    volts / conversion->volts[rail]);
    return true;
}

bool conversion_choose_rails(struct conversion *conversion)
{
    bool is_whole = true;

    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        conversion->levels[level] = level;
        if (level == LEVEL_ZERO || !uses_level(conversion, level))
            continue;
        if (level_is_rail(level)) {
            is_whole = choose_rail(conversion, level) && is_whole;
        } else if (!controller_has_level(conversion->target, level)) {
            report_warning(conversion->report, conversion->place, CLASS_CONVERT,
                           "phases of \"%s\" become 0 V on the %s", level_names[level],
                           conversion->target->id);
            conversion->levels[level] = LEVEL_ZERO;
        }
    }
    return is_whole;
}

/* The rates that the source's groups play at. */
struct rates {
    double slowest_hz;
    double fastest_hz;
};

static struct rates rates_of(const struct conversion *conversion)
{
    struct rates rates = {INFINITY, 0};

    for (enum table table = 0; table < TABLE_COUNT; table++) {
        const struct lut_timeline *timeline = conversion->tables[table];

        for (size_t i = 0; timeline && i < timeline->group_count; i++) {
            rates.slowest_hz = fmin(rates.slowest_hz, 1000 / timeline->groups[i].frame_ms);
            rates.fastest_hz = fmax(rates.fastest_hz, 1000 / timeline->groups[i].frame_ms);
        }
    }
    return rates;
}

/* The share of the time that is lost or gained in counting every phase in whole frames at `hz`. */
static double rounding_share(const struct conversion *conversion, double hz)
{
    double error = 0;
    double total = 0;

    for (enum table table = 0; table < TABLE_COUNT; table++) {
        struct phase_walk walk = {.timeline = conversion->tables[table]};

        while (phase_walk_next(&walk)) {
            double frames = walk.segment->frames * walk.group->frame_ms * hz / 1000;
            double plays = phase_walk_plays(&walk);

            if (frames < 1 - 1e-6)
                return INFINITY;
            error += plays * fabs(frames - round(frames));
            total += plays * frames;
        }
    }
    return error > 1e-9 * total ? error / total : 0;
}

static int by_cost(const void *a, const void *b)
{
    const struct clock *first = a;
    const struct clock *second = b;

    if (first->cost != second->cost)
        return first->cost < second->cost ? -1 : 1;
    return (first->ideal_hz > second->ideal_hz) - (first->ideal_hz < second->ideal_hz);
}

/*
 * Whole frames at a simple multiple of the old rate keep every proportion, and so the balance; the
 * nearest real rate then stretches all of it alike. Tables with timelines of their own are never
 * rounded, as they would drift apart.
 */
size_t conversion_clocks(const struct conversion *conversion, struct clock clocks[MAX_CLOCKS])
{
    static const double multiples[MAX_CLOCKS - 1] = {
        1, 2, 3, 4, 5, 6, 8, 1. / 2, 1. / 3, 1. / 4, 1. / 5, 3. / 2, 2. / 3, 4. / 3, 3. / 4};
    struct rates rates = rates_of(conversion);
    bool may_round = conversion->source->waveform->controller->layout->shared_timing;
    size_t count = 0;

    if (rates.fastest_hz == 0)
        rates.fastest_hz = rates.slowest_hz = 50;
    if (rates.slowest_hz < rates.fastest_hz && conversion->target->layout->rate_per_slot)
        clocks[count++] =
            (struct clock){0, controller_nearest(conversion->target, "hz", rates.slowest_hz), -1};

    for (size_t i = 0; i < ARRAY_SIZE(multiples); i++) {
        double ideal_hz = rates.fastest_hz * multiples[i];
        double hz = controller_nearest(conversion->target, "hz", ideal_hz);
        double stretch = fabs(ideal_hz / hz - 1);
        double rounding = rounding_share(conversion, ideal_hz);

        if (stretch + rounding <= MOST_STRETCH && (may_round || rounding == 0))
            clocks[count++] = (struct clock){
                ideal_hz, hz, stretch + 2 * rounding + COST_PER_OCTAVE * fabs(log2(multiples[i]))};
    }
    qsort(clocks, count, sizeof(*clocks), by_cost);
    return count;
}

bool conversion_rounds(const struct conversion *conversion, struct clock clock)
{
    return clock.ideal_hz > 0 && rounding_share(conversion, clock.ideal_hz) > 0;
}
