#include "transform/retime.h"

#include "transform/atoms.h"
#include "transform/rounding.h"

#include <math.h>

/*
 * A phase of n frames that is d frames off costs d² / n each time that it plays. By that measure,
 * the whole table counts as a phase of this share of its length.
 */
#define TOTAL_SHARE 0.05
/* The cost of a net drive at the edge of what dc-balance lets pass. */
#define IMBALANCE_COST 100.0
#define SHORT_FRAMES 4
#define SPARED_COST 100.0 /* Times the usual. */

struct problem {
    const struct draft *draft;
    struct stretches stretches;
    struct atoms atoms;
    struct unknown *unknowns;   /* One for each atom. */
    struct sum sums[MAX_SUMS];  /* The net drive of each cycle, and then the time. */
    const struct track *pacing; /* The longest. */
};

/* The voltage that a stretch puts on one table: 0 unless its track is the one that drives it. */
static double table_volts(const struct draft *draft, const struct stretch *stretch,
                          enum table table)
{
    const struct band *base = &draft->waveform->base;
    const struct track *own = band_track(base, table);
    double volts = draft->program->rail_volts[stretch->phase->levels[table]];

    if (stretch->track != (own ? own : band_track(base, TABLE_SHARED)))
        return 0;
    if (table == TABLE_VCOM && volts != 0 && (stretch->phase->flags & PHASE_VCOM_BOOST)) {
        double gate_volts = lut_program_setting(draft->program, "gate");

        return isnan(gate_volts) ? volts : copysign(gate_volts, volts);
    }
    return volts;
}

static double cycle_volts(const struct draft *draft, const struct stretch *stretch,
                          const struct cycle *cycle)
{
    double vcom_volts = table_volts(draft, stretch, TABLE_VCOM);
    double volts = table_volts(draft, stretch, cycle->first->table) - vcom_volts;

    if (cycle->second)
        volts += table_volts(draft, stretch, cycle->second->table) - vcom_volts;
    return volts;
}

static const struct track *longest_track(const struct stretches *stretches)
{
    const struct track *longest = NULL;
    double most_frames = 0;
    double frames = 0;

    for (size_t i = 0; i < stretches->count; i++) {
        const struct stretch *stretch = &stretches->items[i];

        if (i > 0 && stretch[-1].track != stretch->track)
            frames = 0;
        frames += stretch->plays * stretch->phase->frames.value;
        if (frames > most_frames) {
            most_frames = frames;
            longest = stretch->track;
        }
    }
    return longest;
}

static void add_use(struct problem *problem, const struct atom_use *use, struct retiming retiming)
{
    const struct draft *draft = problem->draft;
    const struct stretch *stretch = &problem->stretches.items[use->stretch];
    struct unknown *unknown = &problem->unknowns[use->atom];
    double ms = stretch->plays * draft_frame_ms(draft, stretch->group->hz);
    double frames = problem->atoms.frames[use->atom];
    bool is_spared = retiming.spares_short && frames <= SHORT_FRAMES;

    unknown->ideal = is_spared ? frames : retiming.factor * frames;
    unknown->weight += (is_spared ? SPARED_COST : 1) * stretch->plays / fmax(unknown->ideal, 1) /
                       (double)draft->waveform->base.track_count;
    for (size_t c = 0; c < draft->cycle_count; c++)
        unknown->shares[c] += cycle_volts(draft, stretch, &draft->cycles[c]) * ms;
    if (stretch->track == problem->pacing)
        unknown->shares[draft->cycle_count] += ms;
}

/* Each phase keeps at least a frame of its longest atom. */
static void keep_phases(struct problem *problem)
{
    const struct atoms *atoms = &problem->atoms;

    for (size_t from = 0, to; from < atoms->use_count; from = to) {
        size_t longest = atoms->uses[from].atom;

        for (to = from;
             to < atoms->use_count && atoms->uses[to].stretch == atoms->uses[from].stretch; to++)
            if (atoms->frames[atoms->uses[to].atom] > atoms->frames[longest])
                longest = atoms->uses[to].atom;
        problem->unknowns[longest].least = 1;
    }
}

static void set_sums(struct problem *problem, struct retiming retiming)
{
    const struct draft *draft = problem->draft;
    double frame_ms = draft->program->drive_ms / (double)draft->program->frames;
    double target_ms = retiming.factor * draft->program->drive_ms;
    /* The tolerance may shrink with the drive, but never grows past half a frame. */
    double shrink = fmin(retiming.factor, 1);

    for (size_t c = 0; c < draft->cycle_count; c++) {
        const struct cycle *cycle = &draft->cycles[c];
        double residue = cycle_is_balanced(cycle) ? cycle->volt_ms * shrink : 0;
        double tolerance = cycle->tolerance_volt_ms * shrink;

        if (retiming.balanced & TABLE_BIT(cycle->first->table))
            problem->sums[c] = (struct sum){residue, IMBALANCE_COST / (tolerance * tolerance),
                                            tolerance - fabs(residue)};
        else
            problem->sums[c] = (struct sum){.tolerance = INFINITY};
    }
    problem->sums[draft->cycle_count] =
        (struct sum){target_ms, 1 / (frame_ms * fmax(TOTAL_SHARE * target_ms, frame_ms)), INFINITY};
}

static void store_lengths(const struct problem *problem)
{
    const struct atoms *atoms = &problem->atoms;

    for (size_t i = 0; i < atoms->use_count; i++) {
        const struct atom_use *use = &atoms->uses[i];
        struct quantity *frames = &problem->stretches.items[use->stretch].phase->frames;

        if (i == 0 || use[-1].stretch != use->stretch)
            frames->value = 0;
        frames->value += problem->unknowns[use->atom].chosen;
    }
}

static bool solve(struct arena *arena, struct problem *problem, struct retiming retiming)
{
    const struct draft *draft = problem->draft;
    const struct atoms *atoms = &problem->atoms;

    if (!stretches_list(arena, draft->waveform, &problem->stretches) ||
        !atoms_find(arena, &problem->stretches,
                    retiming.in_step && draft->waveform->base.track_count > 1, &problem->atoms))
        return false;
    problem->unknowns = arena_alloc(arena, atoms->count, sizeof(*problem->unknowns));
    if (!problem->unknowns)
        return false;

    problem->pacing = longest_track(&problem->stretches);
    for (size_t i = 0; i < atoms->use_count; i++)
        add_use(problem, &atoms->uses[i], retiming);
    keep_phases(problem);
    set_sums(problem, retiming);
    if (!rounding_solve(arena, problem->unknowns, atoms->count, problem->sums,
                        draft->cycle_count + 1))
        return false;
    store_lengths(problem);
    return true;
}

enum lut_status retime(struct draft *draft, struct retiming retiming)
{
    struct problem problem = {.draft = draft};
    struct arena arena = {0};
    bool solved;

    if (draft->program->frames == 0)
        return LUT_OK;
    solved = solve(&arena, &problem, retiming);
    arena_release(&arena);
    return solved ? draft_compile(draft) : LUT_NO_MEMORY;
}
