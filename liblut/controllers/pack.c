/*
 * Each group takes the next slot as written if it fits one, and is spread over several if not. If
 * that takes too many slots, or the tracks do not keep time, the lane is unrolled and folded anew.
 */
#include "controllers/pack.h"

#include <math.h>
#include <stdlib.h>

struct packer {
    const struct pack_job *job;
    const struct layout *layout;
    struct slot *slots;
    size_t capacity;
    uint64_t needed;
    enum lut_status status;
};

static bool same_quantity(const struct quantity *a, const struct quantity *b)
{
    return a->form == b->form && a->value == b->value;
}

static bool groups_keep_time(const struct group *a, const struct group *b)
{
    if (a->loop_count != b->loop_count || !same_quantity(&a->repeat, &b->repeat) ||
        !same_quantity(&a->hz, &b->hz))
        return false;
    for (size_t l = 0; l < a->loop_count; l++) {
        const struct loop *loops[] = {&a->loops[l], &b->loops[l]};

        if (loops[0]->phase_count != loops[1]->phase_count ||
            !same_quantity(&loops[0]->repeat, &loops[1]->repeat))
            return false;
        for (size_t p = 0; p < loops[0]->phase_count; p++) {
            if (!same_quantity(&loops[0]->phases[p].frames, &loops[1]->phases[p].frames))
                return false;
        }
    }
    return true;
}

static bool sources_keep_time(const struct pack_job *job)
{
    const struct track *first = job->sources[0].track;

    for (size_t s = 1; s < job->source_count; s++) {
        const struct track *track = job->sources[s].track;

        if (track->group_count != first->group_count)
            return false;
        for (size_t g = 0; g < track->group_count; g++) {
            if (!groups_keep_time(&first->groups[g], &track->groups[g]))
                return false;
        }
    }
    return true;
}

/* Puts a loop's phases at `*next`, or in a pair of their own if it is written with a repeat. */
static bool place_loop(const struct packer *packer, size_t g, size_t l, struct slot *slot,
                       size_t *next)
{
    const struct pack_job *job = packer->job;
    const struct layout *layout = packer->layout;
    const struct loop *loop = &job->sources[0].track->groups[g].loops[l];
    double repeat = loop->repeat.form == QUANTITY_UNSET ? 1 : loop->repeat.value;
    bool is_pair =
        loop->repeat.form != QUANTITY_UNSET && layout->max_pair_repeat && loop->phase_count <= 2;
    size_t start = *next + (is_pair && *next % 2);

    if (repeat == 0 && (!is_pair || layout->stores_repeat_less_one))
        return true;
    *next = start + (is_pair ? 2 : loop->phase_count);
    if (*next > layout->steps || repeat > (is_pair ? layout->max_pair_repeat : 1))
        return false;
    for (size_t i = start; layout->max_pair_repeat && i < *next; i++)
        slot->pair_repeats[i / 2] = (unsigned)repeat;

    for (size_t p = 0; p < loop->phase_count; p++) {
        struct step *step = &slot->steps[start + p];

        for (size_t s = 0; s < job->source_count; s++) {
            const struct lane_source *source = &job->sources[s];

            step_supply(step, job, source, &source->track->groups[g].loops[l].phases[p]);
        }
        if (step->frames > layout->max_frames)
            return false;
    }
    return true;
}

/* Steps that share a flag's bit must agree on it, unless they have no frames. */
static bool share_flags(const struct layout *layout, struct slot *slot)
{
    for (size_t start = 0; layout->flag_span && start < layout->steps; start += layout->flag_span) {
        struct step *steps = &slot->steps[start];
        uint8_t flags = 0;

        for (size_t i = 0; i < layout->flag_span; i++)
            flags |= steps[i].flags;
        for (size_t i = 0; i < layout->flag_span; i++) {
            if (steps[i].frames && steps[i].flags != flags)
                return false;
            steps[i].flags = flags;
        }
    }
    return true;
}

/* Makes a slot of one pass of a group, just as it is written. */
static bool fit_as_written(const struct packer *packer, size_t g, struct slot *slot)
{
    const struct group *group = &packer->job->sources[0].track->groups[g];
    unsigned unused_pair = group->repeat.value > 0 || !packer->layout->max_pair_repeat;
    size_t next = 0;

    *slot = (struct slot){
        .repeat = 1,
        .pair_repeats = {unused_pair, unused_pair},
        .rate = group_rate(packer->job, g),
    };
    for (size_t l = 0; l < group->loop_count; l++) {
        if (!place_loop(packer, g, l, slot, &next))
            return false;
    }
    return share_flags(packer->layout, slot);
}

static void add_copies(struct packer *packer, const struct slot *slot, uint64_t repeat)
{
    uint64_t most = packer->layout->max_repeat;
    uint64_t count = repeat ? (repeat + most - 1) / most : 1;

    for (uint64_t i = 0; i < count && packer->needed + i < packer->capacity; i++) {
        packer->slots[packer->needed + i] = *slot;
        packer->slots[packer->needed + i].repeat =
            (unsigned)(i + 1 < count ? most : repeat - i * most);
    }
    packer->needed += count;
}

/* Adds a slot that plays `repeat` times, as several if one cannot repeat that often. */
static void add_slot(struct packer *packer, const struct slot *slot, uint64_t repeat)
{
    const struct layout *layout = packer->layout;
    struct slot multiple = *slot;

    /* A lone pair can repeat within its slot as well. */
    if (repeat > 2 * (uint64_t)layout->max_repeat && layout->max_pair_repeat &&
        slot->pair_repeats[0] == 1 && !slot->steps[2].frames && !slot->steps[3].frames) {
        multiple.pair_repeats[0] = layout->max_pair_repeat;
        add_copies(packer, &multiple, repeat / layout->max_pair_repeat);
        repeat %= layout->max_pair_repeat;
        if (!repeat)
            return;
    }
    add_copies(packer, slot, repeat);
}

/* Folds the steps into `slots`, frees them, and returns the slots needed: UINT32_MAX if untold. */
static uint64_t fold_and_free(struct packer *packer, struct steps *steps, struct slot *slots,
                              size_t capacity)
{
    size_t needed = UINT32_MAX;

    steps_split(steps, packer->layout->max_frames);
    if (steps->state == STEPS_WHOLE)
        needed = fold_steps(packer->layout, steps, slots, capacity);
    if (steps->state == STEPS_NO_MEMORY || needed == SIZE_MAX)
        packer->status = LUT_NO_MEMORY;
    else if (steps->state == STEPS_RATES_CLASH)
        packer->status = LUT_FAILED;
    free(steps->items);
    *steps = (struct steps){0};
    return packer->status == LUT_OK ? needed : UINT32_MAX;
}

static void spread_group(struct packer *packer, size_t g, uint64_t repeat)
{
    size_t used = packer->needed < packer->capacity ? (size_t)packer->needed : packer->capacity;
    struct steps steps = {0};
    struct slot slot;

    unroll_group(packer->job, g, 1, &steps);

    uint64_t once = fold_and_free(packer, &steps, &slot, 1);

    if (once == 1) {
        add_slot(packer, &slot, slot.repeat * repeat);
        return;
    }
    unroll_group(packer->job, g, repeat, &steps);

    uint64_t all = fold_and_free(packer, &steps, packer->slots + used, packer->capacity - used);

    packer->needed +=
        all == UINT32_MAX ? (uint64_t)fmax((double)(once * repeat), MAX_SLOTS + 1) : all;
}

static void pack_groups(struct packer *packer)
{
    const struct track *track = packer->job->sources[0].track;

    /* Far past the last slot, the exact excess is of no use and slow to find. */
    for (size_t g = 0; g < track->group_count && packer->needed < UINT16_MAX; g++) {
        const struct group *group = &track->groups[g];
        uint64_t repeat = (uint64_t)group->repeat.value;
        struct slot slot;

        if (!repeat && packer->layout->stores_repeat_less_one)
            continue;
        if (fit_as_written(packer, g, &slot)) {
            slot.line = group->line;
            add_slot(packer, &slot, repeat);
        } else if (repeat) {
            spread_group(packer, g, repeat);
        }
    }
}

/* Joining neighbours saves steps, but may hide a repeat: both ways are tried. */
static void pack_unrolled(struct packer *packer, bool join)
{
    struct steps steps = {0};

    unroll_all(packer->job, &steps);
    if (join)
        steps_join(&steps);

    uint64_t needed = fold_and_free(packer, &steps, packer->slots, packer->capacity);

    packer->needed = needed < packer->needed ? needed : packer->needed;
}

enum lut_status pack_lane(const struct pack_job *job, struct lane *lane, uint64_t *needed)
{
    struct slot slots[MAX_SLOTS];
    struct packer packer = {job, job->lanes->controller->layout, slots, lane->capacity};

    if (job->source_count && sources_keep_time(job))
        pack_groups(&packer);
    else if (job->source_count)
        packer.needed = UINT32_MAX;
    if (packer.needed > packer.capacity)
        pack_unrolled(&packer, true);
    if (packer.needed > packer.capacity)
        pack_unrolled(&packer, false);

    *needed = packer.needed;
    if (packer.status != LUT_OK || packer.needed > packer.capacity)
        return packer.status;
    lane->count = (size_t)packer.needed;
    if (lane->size < lane->count && !lane_allocate(lane, lane->count, job->arena))
        return LUT_NO_MEMORY;
    for (size_t i = 0; i < lane->count; i++)
        lane->slots[i] = slots[i];
    return LUT_OK;
}
