#include "transform/lead_in.h"

#include <math.h>
#include <string.h>

#define MAX_SECOND_PULSE_FRAMES 100

/* A cycle may use the main rails, and any other that it plays already. */
static bool may_use(const struct draft *draft, const struct cycle *cycle, enum level level)
{
    if (draft->program->rail_volts[level] == 0)
        return false;
    return level == LEVEL_HIGH || level == LEVEL_LOW ||
           timeline_level_frames(cycle->first, level) > 0 ||
           (cycle->second && timeline_level_frames(cycle->second, level) > 0);
}

struct candidate {
    struct pulse pulses[2];
    double miss_volt_ms; /* 0 if it is within the tolerance. */
};

static bool is_better(const struct candidate *first, const struct candidate *second)
{
    if (fabs(first->miss_volt_ms - second->miss_volt_ms) > 1e-6)
        return first->miss_volt_ms < second->miss_volt_ms;
    return first->pulses[0].frames + first->pulses[1].frames <
           second->pulses[0].frames + second->pulses[1].frames;
}

static void try_rails(const struct cycle *cycle, const double frame_volt_ms[LEVEL_COUNT],
                      enum level main, enum level second, struct candidate *best)
{
    double tolerance = fmin(cycle->tolerance_volt_ms, fabs(frame_volt_ms[main]) / 2);

    for (unsigned frames = 0; frames <= MAX_SECOND_PULSE_FRAMES; frames++) {
        double left = cycle->volt_ms + frames * frame_volt_ms[second];
        double main_frames = fmax(round(-left / frame_volt_ms[main]), 0);
        double miss = fabs(left + main_frames * frame_volt_ms[main]);
        struct candidate candidate = {{{main, main_frames}, {second, frames}},
                                      miss > tolerance ? miss : 0};

        if (is_better(&candidate, best))
            *best = candidate;
    }
}

static struct correction plan_correction(const struct draft *draft, const struct cycle *cycle,
                                         double frame_ms)
{
    struct candidate best = {.miss_volt_ms = INFINITY};
    double frame_volt_ms[LEVEL_COUNT];
    struct correction correction = {cycle->first->table};

    for (enum level level = 0; level < LEVEL_COUNT; level++)
        frame_volt_ms[level] =
            may_use(draft, cycle, level) ? draft->program->rail_volts[level] * frame_ms : 0;
    for (enum level main = 0; main < LEVEL_COUNT; main++)
        for (enum level second = 0; second < LEVEL_COUNT; second++)
            if (frame_volt_ms[main] * cycle->volt_ms < 0)
                try_rails(cycle, frame_volt_ms, main, second, &best);
    memcpy(correction.pulses, best.pulses, sizeof(best.pulses));

    /* Of bw and wb, it takes the one whose pixels it pushes toward the colour that they have. */
    if (cycle->second && cycle->volt_ms > 0)
        correction.table = cycle->second->table;
    return correction;
}

struct lead_in lead_in_plan(const struct draft *draft, struct quantity hz)
{
    struct lead_in lead_in = {.hz = hz};

    for (size_t i = 0; i < draft->cycle_count; i++)
        if (!cycle_is_balanced(&draft->cycles[i]))
            lead_in.corrections[lead_in.count++] =
                plan_correction(draft, &draft->cycles[i], draft_frame_ms(draft, hz));
    return lead_in;
}

static double correction_frames(const struct correction *correction)
{
    return correction->pulses[0].frames + correction->pulses[1].frames;
}

static bool drives(const struct band *band, const struct track *track, enum table table)
{
    return track->table == table || (track->table == TABLE_SHARED && !band_track(band, table));
}

/* The phase of a track that starts at frame `now`. It has no frames once its corrections end. */
static struct phase phase_at(const struct band *band, const struct track *track,
                             const struct lead_in *lead_in, double now)
{
    struct phase phase = {0};
    double end = INFINITY;

    for (size_t i = 0; i < lead_in->count; i++) {
        const struct correction *correction = &lead_in->corrections[i];
        bool is_first = now < correction->pulses[0].frames;

        if (!drives(band, track, correction->table) || now >= correction_frames(correction))
            continue;
        phase.levels[correction->table] = (uint8_t)correction->pulses[is_first ? 0 : 1].level;
        end = fmin(end, is_first ? correction->pulses[0].frames : correction_frames(correction));
    }
    phase.frames = QUANTITY(isinf(end) ? 0 : end - now);
    return phase;
}

static bool insert_in_track(struct lut_waveform *waveform, struct track *track,
                            const struct lead_in *lead_in, double least_frames)
{
    struct group group = {.repeat = QUANTITY(1), .hz = lead_in->hz};
    double now = 0;

    for (;;) {
        struct phase next = phase_at(&waveform->base, track, lead_in, now);
        struct phase *phase;

        if (next.frames.value == 0 && track->group_count > 0)
            next.frames.value = least_frames - now;
        if (next.frames.value <= 0)
            break;
        phase = waveform_add_phase(waveform, &group, next.frames);
        if (!phase)
            return false;
        *phase = next;
        now += next.frames.value;
    }
    if (now == 0)
        return true;
    if (!waveform_add_group(waveform, track, group.repeat))
        return false;
    memmove(track->groups + 1, track->groups, (track->group_count - 1) * sizeof(group));
    track->groups[0] = group;
    return true;
}

bool lead_in_insert(struct lut_waveform *waveform, const struct lead_in *lead_in, bool in_step)
{
    struct band *base = &waveform->base;
    double longest = 0;

    for (size_t i = 0; i < lead_in->count; i++) {
        const struct correction *correction = &lead_in->corrections[i];

        longest = fmax(longest, correction_frames(correction));
        if (!band_track(base, TABLE_SHARED) &&
            !waveform_add_track(waveform, base, correction->table))
            return false;
    }
    for (size_t t = 0; t < base->track_count; t++)
        if (!insert_in_track(waveform, &base->tracks[t], lead_in, in_step ? longest : 0))
            return false;
    return true;
}
