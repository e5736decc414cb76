#include "model/timeline.h"

struct timeline_cursor timeline_begin(const struct lut_timeline *timeline)
{
    return (struct timeline_cursor){.timeline = timeline};
}

/* Counts one up, and returns true if that wrapped round to 0. */
static bool carry(size_t *digit, size_t base)
{
    *digit = *digit + 1 < base ? *digit + 1 : 0;
    return *digit == 0;
}

const struct segment *timeline_next(struct timeline_cursor *cursor, double *frame_ms)
{
    if (!cursor->timeline || cursor->group == cursor->timeline->group_count)
        return NULL;

    const struct timeline_group *group = &cursor->timeline->groups[cursor->group];
    const struct timeline_loop *loop = &group->loops[cursor->loop];
    const struct segment *segment = &loop->segments[cursor->segment];

    if (carry(&cursor->segment, loop->segment_count) && carry(&cursor->loop_pass, loop->repeat) &&
        carry(&cursor->loop, group->loop_count) && carry(&cursor->group_pass, group->repeat))
        cursor->group++;
    *frame_ms = group->frame_ms;
    return segment;
}

struct span_cursor span_begin(const struct lut_timeline *first, const struct lut_timeline *second)
{
    return (struct span_cursor){.cursors = {timeline_begin(first), timeline_begin(second)}};
}

bool span_next(struct span_cursor *cursor, struct span *span)
{
    unsigned frames = 0;

    for (size_t i = 0; i < 2; i++) {
        if (!cursor->frames_left[i]) {
            cursor->segments[i] = timeline_next(&cursor->cursors[i], &cursor->frame_ms);
            cursor->frames_left[i] = cursor->segments[i] ? cursor->segments[i]->frames : 0;
        }
        if (cursor->frames_left[i] && (!frames || cursor->frames_left[i] < frames))
            frames = cursor->frames_left[i];
    }
    if (!frames)
        return false;

    *span = (struct span){
        .first = cursor->segments[0],
        .second = cursor->segments[1],
        .frames = frames,
        .frame_ms = cursor->frame_ms,
        .start_ms = cursor->now_ms,
    };
    span->volts = (span->first ? span->first->volts : 0) - (span->second ? span->second->volts : 0);
    for (size_t i = 0; i < 2; i++)
        cursor->frames_left[i] -= cursor->segments[i] ? frames : 0;
    cursor->now_ms += frames * cursor->frame_ms;
    return true;
}

static void total_group(struct timeline_group *group)
{
    double volt_frames = 0;

    group->frames = 0;
    for (size_t l = 0; l < group->loop_count; l++) {
        const struct timeline_loop *loop = &group->loops[l];

        for (size_t s = 0; s < loop->segment_count; s++) {
            uint64_t frames = (uint64_t)group->repeat * loop->repeat * loop->segments[s].frames;

            group->frames += frames;
            volt_frames += (double)frames * loop->segments[s].volts;
        }
    }
    group->volt_ms = volt_frames * group->frame_ms;
}

void timeline_total(struct lut_timeline *timeline)
{
    timeline->frames = 0;
    timeline->ms = 0;
    timeline->volt_ms = 0;
    for (size_t g = 0; g < timeline->group_count; g++) {
        struct timeline_group *group = &timeline->groups[g];

        total_group(group);
        timeline->frames += group->frames;
        timeline->ms += (double)group->frames * group->frame_ms;
        timeline->volt_ms += group->volt_ms;
    }
}

uint64_t timeline_level_frames(const struct lut_timeline *timeline, enum level level)
{
    uint64_t frames = 0;

    for (size_t g = 0; g < timeline->group_count; g++) {
        const struct timeline_group *group = &timeline->groups[g];

        for (size_t l = 0; l < group->loop_count; l++) {
            const struct timeline_loop *loop = &group->loops[l];

            for (size_t s = 0; s < loop->segment_count; s++) {
                if (loop->segments[s].level == level)
                    frames += (uint64_t)group->repeat * loop->repeat * loop->segments[s].frames;
            }
        }
    }
    return frames;
}

const char *lut_timeline_name(const struct lut_timeline *timeline)
{
    return table_names[timeline->table];
}

uint64_t lut_timeline_frames(const struct lut_timeline *timeline)
{
    return timeline->frames;
}

double lut_timeline_net_volt_ms(const struct lut_timeline *timeline)
{
    double net = timeline->volt_ms - (timeline->vcom ? timeline->vcom->volt_ms : 0);

    /* Periods such as 1000 / 75 ms are inexact, and a balanced table should read as exactly 0. */
    return net > -1e-6 && net < 1e-6 ? 0 : net;
}

void lut_timeline_play(const struct lut_timeline *timeline, lut_span_fn *visit, void *context)
{
    struct span_cursor cursor = span_begin(timeline, timeline->vcom);
    struct span span;

    while (span_next(&cursor, &span)) {
        if (!visit(span.start_ms, span.frames * span.frame_ms, span.volts, context))
            return;
    }
}
