#include "check/phases.h"

#include "base/array.h"

bool phase_walk_next(struct phase_walk *walk)
{
    const struct lut_timeline *timeline = walk->timeline;

    if (!timeline || timeline->group_count == 0)
        return false;
    if (!walk->segment) {
        walk->group = timeline->groups;
        walk->loop = walk->group->loops;
    } else if (++walk->segment < walk->loop->segments + walk->loop->segment_count) {
        return true;
    } else if (++walk->loop == walk->group->loops + walk->group->loop_count) {
        if (++walk->group == timeline->groups + timeline->group_count)
            return false;
        walk->loop = walk->group->loops;
    }
    walk->segment = walk->loop->segments;
    return true;
}

double phase_walk_plays(const struct phase_walk *walk)
{
    return (double)walk->group->repeat * walk->loop->repeat;
}

double phase_walk_volt_ms(const struct phase_walk *walk)
{
    return walk->segment->volts * walk->segment->frames * walk->group->frame_ms *
           phase_walk_plays(walk);
}

const struct lut_timeline *phases_timeline_at(const struct lut_program *program, size_t index)
{
    const struct lut_timeline *others[] = {&program->border, &program->vcom, &program->xon};

    if (index < program->table_count)
        return &program->tables[index];
    index -= program->table_count;
    return index < ARRAY_SIZE(others) ? others[index] : NULL;
}

const struct segment *phases_find_level(const struct lut_timeline *timeline, enum level level)
{
    struct phase_walk walk = {.timeline = timeline};

    while (phase_walk_next(&walk)) {
        if (walk.segment->level == level)
            return walk.segment;
    }
    return NULL;
}

unsigned phases_flags(const struct lut_timeline *timeline)
{
    struct phase_walk walk = {.timeline = timeline};
    unsigned flags = 0;

    while (phase_walk_next(&walk))
        flags |= walk.segment->flags;
    return flags;
}

static bool same_timing(const struct phase_walk *first, const struct phase_walk *second)
{
    return first->segment->frames == second->segment->frames &&
           first->loop->repeat == second->loop->repeat &&
           first->group->repeat == second->group->repeat &&
           first->loop - first->group->loops == second->loop - second->group->loops &&
           first->group - first->timeline->groups == second->group - second->timeline->groups;
}

bool phases_line_up(const struct lut_timeline *first, const struct lut_timeline *second)
{
    struct phase_walk walks[] = {{.timeline = first}, {.timeline = second}};

    while (phase_walk_next(&walks[0])) {
        if (!phase_walk_next(&walks[1]) || !same_timing(&walks[0], &walks[1]))
            return false;
    }
    return !phase_walk_next(&walks[1]);
}
