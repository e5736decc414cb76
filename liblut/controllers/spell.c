#include "controllers/spell.h"

#include "controllers/settings.h"

struct speller {
    struct lut_waveform *waveform;
    struct band *band;
    struct snapshot *snapshot;
    const struct lanes *lanes;
    const struct layout *layout;
    const enum table *tables;
    unsigned rate; /* That of groups that give none. */
};

static const struct lane *lane_of(const struct speller *job, size_t row)
{
    return &job->lanes->items[lane_index(job->lanes, row)];
}

static int line_of(const struct speller *job, size_t row)
{
    return registers_find(&job->snapshot->registers, job->lanes->mode->rows[row].command)->line;
}

static size_t first_row(uint32_t rows)
{
    return (size_t)__builtin_ctz(rows);
}

/* Slot `index` of rows that keep time, as one. */
static struct slot gather(const struct speller *job, uint32_t rows, size_t index)
{
    struct slot slot = lane_of(job, first_row(rows))->slots[index];

    for (size_t row = 0; row < job->lanes->mode->row_count; row++) {
        for (size_t i = 0; (rows >> row & 1) && i < job->layout->steps; i++) {
            const struct step *step = &lane_of(job, row)->slots[index].steps[i];

            slot.steps[i].codes[row] = step->codes[row];
            slot.steps[i].flags |= step->flags;
        }
    }
    return slot;
}

/* How many of the `length` steps from `start` have to be written for the rest to follow. */
static size_t steps_to_spell(const struct speller *job, const struct slot *slot, size_t start,
                             size_t length)
{
    for (; length; length--) {
        size_t index = start + length - 1;
        const struct step *step = &slot->steps[index];
        unsigned matters = step->frames || (step->flags && index % job->layout->flag_span == 0);

        for (size_t row = 0; row < MAX_ROWS; row++)
            matters |= step->codes[row];
        if (matters)
            break;
    }
    return length;
}

static bool add_phases(const struct speller *job, struct group *group, struct loop *loop,
                       uint32_t rows, const struct step *steps, size_t count)
{
    const struct mode *mode = job->lanes->mode;

    for (size_t i = 0; i < count; i++) {
        struct quantity frames = QUANTITY(steps[i].frames);
        struct phase *phase = loop ? waveform_add_loop_phase(job->waveform, loop, frames)
                                   : waveform_add_phase(job->waveform, group, frames);

        if (!phase)
            return false;
        phase->flags = steps[i].flags;
        phase->line = group->line;
        for (size_t row = 0; row < mode->row_count; row++) {
            if (rows >> row & 1)
                phase->levels[job->tables[row]] =
                    (uint8_t)mode->rows[row].codes[steps[i].codes[row]];
        }
    }
    return true;
}

/* A pair is bare phases if its repeat is what the compiler would give them, and otherwise a loop.
 */
static bool add_pairs(const struct speller *job, struct group *group, uint32_t rows,
                      const struct slot *slot)
{
    size_t counts[2] = {steps_to_spell(job, slot, 0, 2), steps_to_spell(job, slot, 2, 2)};
    bool is_loop[2];

    is_loop[1] = slot->pair_repeats[1] != (slot->repeat || counts[1]);
    is_loop[0] = slot->pair_repeats[0] != (slot->repeat || counts[0] || counts[1] || is_loop[1]);
    if (!is_loop[0] && (counts[1] || is_loop[1]))
        counts[0] = is_loop[1] && counts[0] < 2 ? 1 : 2;

    for (size_t pair = 0; pair < 2; pair++) {
        struct loop *loop = NULL;

        if (is_loop[pair]) {
            loop = waveform_add_loop(job->waveform, group, QUANTITY(slot->pair_repeats[pair]));
            if (!loop)
                return false;
            loop->line = group->line;
        }
        if (!add_phases(job, group, loop, rows, &slot->steps[2 * pair], counts[pair]))
            return false;
    }
    return true;
}

static bool add_track(const struct speller *job, enum table table, uint32_t rows, size_t slot_count)
{
    struct track *track = waveform_add_track(job->waveform, job->band, table);

    if (!track)
        return false;
    track->line = line_of(job, first_row(rows));
    for (size_t row = 0; table == TABLE_SHARED && row < job->lanes->mode->row_count; row++) {
        const struct row *description = &job->lanes->mode->rows[row];

        /* These would be left empty, or take another's place, if they were not named. */
        if ((rows >> row & 1) &&
            (description->optional || job->tables[row] != description->fallback))
            track->named |= TABLE_BIT(job->tables[row]);
    }
    for (size_t i = 0; i < slot_count; i++) {
        struct slot slot = gather(job, rows, i);
        struct group *group = waveform_add_group(job->waveform, track, QUANTITY(slot.repeat));

        if (!group)
            return false;
        group->line = track->line;
        if (job->layout->rate_per_slot && slot.rate != job->rate)
            group->hz = setting_decode(controller_field(job->lanes->controller, "hz"), slot.rate);
        if (job->layout->max_pair_repeat
                ? !add_pairs(job, group, rows, &slot)
                : !add_phases(job, group, NULL, rows, slot.steps,
                              steps_to_spell(job, &slot, 0, job->layout->steps)))
            return false;
    }
    return true;
}

static bool add_rate(const struct speller *job, const char *name, unsigned code)
{
    const struct field *field = controller_field(job->lanes->controller, name);
    struct setting *setting = waveform_add_setting(job->waveform, job->band, SECTION_RATE, name,
                                                   setting_decode(field, code));

    if (setting)
        setting->line = line_of(job, 0);
    return setting != NULL;
}

/* The waveform's rate is the one that most slots have. `count` grows over odd blank slots. */
static bool add_slot_rates(struct speller *job, size_t *count)
{
    const struct lane *lane = &job->lanes->items[0];
    unsigned idle = lane->slots[lane->capacity - 1].rate;
    unsigned votes[16] = {0};

    job->rate = lane->slots[0].rate;
    for (size_t i = 0; i < lane->capacity; i++) {
        unsigned rate = lane->slots[i].rate;

        if (i < lane->count && ++votes[rate] > votes[job->rate])
            job->rate = rate;
        if (i >= lane->count && rate != idle)
            *count = i + 1;
    }
    return add_rate(job, "hz", job->rate) &&
           (*count == lane->capacity || idle == job->rate || add_rate(job, "idle-hz", idle));
}

/* The rows that go on the shared timeline: none, unless VCOM and all pixel rows in use keep time.
 */
static uint32_t shared_rows(const struct speller *job)
{
    const struct mode *mode = job->lanes->mode;
    const struct lane *model = NULL;
    uint32_t rows = 0;

    for (size_t row = 0; row < mode->row_count; row++) {
        const struct lane *lane = lane_of(job, row);
        bool leads = row_is_pixel(&mode->rows[row]) || mode->rows[row].table == TABLE_VCOM;

        if (!lane->count && !job->layout->shared_timing)
            continue;
        if (!model && leads)
            model = lane;
        if (model && lanes_keep_time(job->layout, model, lane))
            rows |= UINT32_C(1) << row;
        else if (leads)
            return 0;
    }
    return rows;
}

bool spell_tracks(struct lut_waveform *waveform, struct band *band, struct snapshot *snapshot,
                  const enum table tables[MAX_ROWS])
{
    const struct lanes *lanes = &snapshot->lanes;
    struct speller job = {waveform, band, snapshot, lanes, lanes->controller->layout, tables};
    uint32_t shared = shared_rows(&job);
    size_t count = shared ? lane_of(&job, first_row(shared))->count : 0;

    if (job.layout->rate_per_slot && !add_slot_rates(&job, &count))
        return false;
    if (shared && !add_track(&job, TABLE_SHARED, shared, count))
        return false;

    for (size_t row = 0; row < lanes->mode->row_count; row++) {
        const struct row *description = &lanes->mode->rows[row];
        bool always_sent = !description->unplayed && description->table != TABLE_BORDER;

        count = lane_of(&job, row)->count;
        if ((shared >> row & 1) || band_track(band, tables[row]))
            continue;
        if (!count && description->optional && (always_sent || !snapshot_has_row(snapshot, row)))
            continue;
        if (!add_track(&job, tables[row], UINT32_C(1) << row, count))
            return false;
    }
    return true;
}
