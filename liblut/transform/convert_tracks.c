/* Writing timelines out again as tracks, for the new chip. */
#include "transform/conversion.h"

#include <math.h>

static struct quantity loop_repeat_of(unsigned repeat)
{
    return repeat == 1 ? (struct quantity){0} : QUANTITY(repeat);
}

static enum level level_in(const struct conversion *conversion, enum table table, enum level level)
{
    if (table == TABLE_XON)
        return LEVEL_ZERO;
    if (table == TABLE_VCOM && level == LEVEL_FLOAT && conversion->vcom_floats)
        return level;
    return conversion->levels[level];
}

/* Edges are rounded, not lengths, so those that meet in different tables still meet. */
static bool write_loop(const struct conversion *conversion, const struct timeline_loop *from,
                       double ratio, enum table table, struct lut_waveform *waveform,
                       struct group *group)
{
    struct loop *loop = waveform_add_loop(waveform, group, loop_repeat_of(from->repeat));
    double edge = 0;

    for (size_t i = 0; loop && i < from->segment_count; i++) {
        const struct segment *segment = &from->segments[i];
        double frames = round((edge + segment->frames) * ratio) - round(edge * ratio);
        enum level level = level_in(conversion, table, segment->level);
        unsigned flags = segment->flags & (table == TABLE_XON ? PHASE_XON : PHASE_VCOM_BOOST);
        struct phase *phase = loop->phase_count ? &loop->phases[loop->phase_count - 1] : NULL;

        edge += segment->frames;
        if (phase && phase->levels[table] == level && phase->flags == flags) {
            phase->frames.value += frames;
            continue;
        }
        phase = waveform_add_loop_phase(waveform, loop, QUANTITY(frames));
        if (!phase)
            return false;
        phase->levels[table] = (uint8_t)level;
        phase->flags = flags;
    }
    return loop != NULL;
}

static bool write_track(const struct conversion *conversion, struct clock clock, enum table table,
                        bool is_empty, struct lut_waveform *waveform)
{
    const struct lut_timeline *timeline = conversion->tables[table];
    struct track *track = waveform_add_track(waveform, &waveform->base, table);

    for (size_t g = 0; track && !is_empty && g < timeline->group_count; g++) {
        const struct timeline_group *from = &timeline->groups[g];
        struct group *group = waveform_add_group(waveform, track, QUANTITY(from->repeat));
        double ratio = clock.ideal_hz > 0 ? from->frame_ms * clock.ideal_hz / 1000 : 1;
        double own_hz = controller_nearest(conversion->target, "hz", 1000 / from->frame_ms);

        if (!group)
            return false;
        if (clock.ideal_hz == 0 && own_hz != clock.hz)
            group->hz = QUANTITY(own_hz);
        for (size_t l = 0; l < from->loop_count; l++)
            if (!write_loop(conversion, &from->loops[l], ratio, table, waveform, group))
                return false;
    }
    return track != NULL;
}

/* On a shared timeline a table that only waits would cut the others' groups up for nothing. */
static bool adds_nothing(const struct conversion *conversion, enum table table)
{
    const struct lut_timeline *timeline = conversion->tables[table];

    if (!conversion->target->layout->shared_timing || table == TABLE_XON || drive_swings(timeline))
        return false;
    for (enum table other = 0; other < TABLE_XON; other++) {
        const struct lut_timeline *rival = conversion->tables[other];

        if (rival && drive_swings(rival) && rival->frames >= timeline->frames)
            return true;
    }
    return false;
}

/* A chip whose rails are fixed has nothing to be told. */
static bool write_setting(const struct conversion *conversion, const char *name, double value,
                          struct lut_waveform *waveform)
{
    const struct field *field = controller_field(conversion->target, name);

    if (field && field->section == SECTION_VOLTAGES && field->width == 0)
        return true;
    return waveform_add_setting(waveform, &waveform->base, field ? field->section : SECTION_RATE,
                                name, QUANTITY(value)) != NULL;
}

bool conversion_write(const struct conversion *conversion, struct clock clock,
                      struct lut_waveform *waveform)
{
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if (conversion->volts[level] != 0 &&
            !write_setting(conversion, level_names[level], conversion->volts[level], waveform))
            return false;
    for (enum table table = 0; table < TABLE_COUNT; table++)
        if (conversion->tables[table] &&
            !write_track(conversion, clock, table, adds_nothing(conversion, table), waveform))
            return false;
    return write_setting(conversion, "hz", clock.hz, waveform);
}

/* The segment that plays once `frames` of a loop have gone by, and the frames that it has left. */
static const struct segment *segment_at(const struct timeline_loop *loop, unsigned frames,
                                        unsigned *left)
{
    for (size_t i = 0; i < loop->segment_count; frames -= loop->segments[i++].frames) {
        if (frames < loop->segments[i].frames) {
            *left = loop->segments[i].frames - frames;
            return &loop->segments[i];
        }
    }
    return NULL;
}

struct lane_list {
    const struct lut_timeline *lanes[MAX_PIXEL_ROWS + 1];
    size_t count;
};

static bool share_loop(const struct lane_list *list, size_t g, size_t l,
                       struct lut_waveform *waveform, struct loop *loop)
{
    unsigned frames;

    for (unsigned done = 0; segment_at(&list->lanes[0]->groups[g].loops[l], done, &frames);
         done += frames) {
        struct phase *phase = waveform_add_loop_phase(waveform, loop, QUANTITY(0));

        for (size_t i = 0; phase && i < list->count; i++) {
            unsigned left = frames;
            const struct segment *segment =
                segment_at(&list->lanes[i]->groups[g].loops[l], done, &left);

            frames = left < frames ? left : frames;
            phase->levels[list->lanes[i]->table] = segment ? (uint8_t)segment->level : LEVEL_ZERO;
            phase->flags |= segment ? segment->flags : 0;
        }
        if (!phase)
            return false;
        phase->frames = QUANTITY(frames);
    }
    return true;
}

static bool share_groups(const struct lane_list *list, double hz, struct lut_waveform *waveform,
                         struct track *track)
{
    for (size_t g = 0; g < list->lanes[0]->group_count; g++) {
        const struct timeline_group *from = &list->lanes[0]->groups[g];
        struct group *group = waveform_add_group(waveform, track, QUANTITY(from->repeat));

        if (!group)
            return false;
        if (waveform->controller->layout->rate_per_slot && fabs(1000 / from->frame_ms - hz) > 0.01)
            group->hz =
                QUANTITY(controller_nearest(waveform->controller, "hz", 1000 / from->frame_ms));
        for (size_t l = 0; l < from->loop_count; l++) {
            struct loop *loop =
                waveform_add_loop(waveform, group, loop_repeat_of(from->loops[l].repeat));

            if (!loop || !share_loop(list, g, l, waveform, loop))
                return false;
        }
    }
    return true;
}

enum lut_status conversion_share_timeline(struct draft *draft)
{
    const struct lut_program *program = draft->program;
    struct lut_waveform *waveform = draft->waveform;
    uint32_t named = waveform_tables(waveform);
    struct lane_list list = {0};
    struct track *track;

    if (!waveform->controller->layout->shared_timing)
        return LUT_OK;
    for (size_t i = 0; i < program->table_count; i++)
        if (!program->tables[i].is_copy && (named & TABLE_BIT(program->tables[i].table)))
            list.lanes[list.count++] = &program->tables[i];
    if (list.count == 0)
        return LUT_OK;
    if (program->vcom.group_count > 0)
        list.lanes[list.count++] = &program->vcom;

    waveform->base.tracks = NULL;
    waveform->base.track_count = 0;
    track = waveform_add_track(waveform, &waveform->base, TABLE_SHARED);
    if (!track || !share_groups(&list, lut_program_setting(program, "hz"), waveform, track))
        return LUT_NO_MEMORY;
    track->named = named & ~(TABLE_BIT(TABLE_XON) | TABLE_BIT(TABLE_VCOM));
    return draft_compile(draft);
}
