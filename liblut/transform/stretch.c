#include "transform/stretch.h"

#include "controllers/controller.h"

static bool group_plays(const struct group *group)
{
    for (size_t l = 0; l < group->loop_count; l++)
        for (size_t p = 0; p < group->loops[l].phase_count; p++)
            if (group->loops[l].phases[p].frames.value > 0)
                return group->repeat.value > 0;
    return false;
}

/* How many of its groups come before one that ends the table. */
static size_t groups_reached(const struct lut_waveform *waveform, const struct track *track)
{
    size_t count = 0;

    if (!waveform->controller->layout->empty_slot_ends_table)
        return track->group_count;
    while (count < track->group_count && group_plays(&track->groups[count]))
        count++;
    return count;
}

static bool list_group(struct arena *arena, const struct track *track, const struct group *group,
                       double plays, struct stretches *stretches)
{
    for (size_t l = 0; l < group->loop_count; l++) {
        const struct loop *loop = &group->loops[l];

        for (size_t p = 0; p < loop->phase_count; p++) {
            struct phase *phase = &loop->phases[p];

            stretches->items =
                arena_extend(arena, stretches->items, stretches->count, sizeof(struct stretch));
            if (!stretches->items)
                return false;
            stretches->items[stretches->count++] = (struct stretch){
                phase, track, group, loop, phase->frames.value > 0 ? plays * loop_repeat(loop) : 0};
        }
    }
    return true;
}

bool stretches_list(struct arena *arena, const struct lut_waveform *waveform,
                    struct stretches *stretches)
{
    *stretches = (struct stretches){0};
    for (size_t t = 0; t < waveform->base.track_count; t++) {
        const struct track *track = &waveform->base.tracks[t];
        size_t reached = groups_reached(waveform, track);

        for (size_t g = 0; g < track->group_count; g++) {
            const struct group *group = &track->groups[g];

            if (!list_group(arena, track, group, g < reached ? group->repeat.value : 0, stretches))
                return false;
        }
    }
    return true;
}

static bool pack_loop(struct lut_waveform *waveform, struct group *group, const struct loop *from)
{
    struct loop *loop = NULL;

    for (size_t p = 0; p < from->phase_count && loop_repeat(from) > 0; p++) {
        const struct phase *original = &from->phases[p];
        struct phase *phase;

        if (original->frames.value == 0)
            continue;
        if (loop_repeat(from) > 1 && !loop) {
            loop = waveform_add_loop(waveform, group, from->repeat);
            if (!loop)
                return false;
        }
        phase = loop ? waveform_add_loop_phase(waveform, loop, original->frames)
                     : waveform_add_phase(waveform, group, original->frames);
        if (!phase)
            return false;
        *phase = *original;
    }
    return true;
}

static bool can_join(const struct group *first, const struct group *second)
{
    return first->repeat.value == 1 && second->repeat.value == 1 &&
           same_number(first->hz, second->hz);
}

static bool pack_track(struct lut_waveform *waveform, struct track *track)
{
    const struct group *originals = track->groups;
    size_t reached = groups_reached(waveform, track);
    struct group *group = NULL;

    track->groups = NULL;
    track->group_count = 0;
    for (const struct group *from = originals; reached > 0; from++, reached--) {
        if (!group_plays(from))
            continue;
        if (!group || !can_join(group, from))
            group = waveform_add_group(waveform, track, from->repeat);
        if (!group)
            return false;
        group->hz = from->hz;
        for (size_t l = 0; l < from->loop_count; l++)
            if (!pack_loop(waveform, group, &from->loops[l]))
                return false;
    }
    return true;
}

bool stretches_pack(struct lut_waveform *waveform)
{
    for (size_t t = 0; t < waveform->base.track_count; t++)
        if (!pack_track(waveform, &waveform->base.tracks[t]))
            return false;
    return true;
}
