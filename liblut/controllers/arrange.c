#include "controllers/arrange.h"

#include "controllers/pack.h"
#include "controllers/settings.h"

#include <inttypes.h>

struct arrangement {
    struct lut_program *program;
    const struct lut_waveform *waveform;
    struct band *body;
    const enum table *tables;
    struct lanes *lanes;
    unsigned rate;
    struct arena *arena;
    struct lut_report *report;
};

bool body_names(const struct band *body, enum table table)
{
    const struct track *shared = band_track(body, TABLE_SHARED);

    return band_track(body, table) || (shared && (shared->named & TABLE_BIT(table)));
}

static bool encode_group_rate(struct arrangement *job, struct group *group)
{
    const struct lut_controller *controller = job->waveform->controller;
    const struct field *field = controller_field(controller, "hz");
    struct place place = waveform_place(job->waveform, group->line);
    unsigned code = 0;

    if (group->hz.form == QUANTITY_UNSET)
        return true;
    if (field->scale && !setting_encode(controller, field, &group->hz, place, &code, job->report))
        return false;
    group->hz = (struct quantity){.form = QUANTITY_CODE, .value = code};
    if (controller->layout->rate_per_slot || (field->scale && code == job->rate))
        return true;
    report_error(job->report, place, "frame-rate", "the %s has one frame rate for all groups",
                 controller->id);
    report_hint(job->report, "set it in <frame-rate>, and scale this group's frames");
    return false;
}

static bool encode_group_rates(struct arrangement *job)
{
    bool good = true;

    for (size_t t = 0; t < job->body->track_count; t++) {
        for (size_t g = 0; g < job->body->tracks[t].group_count; g++)
            good &= encode_group_rate(job, &job->body->tracks[t].groups[g]);
    }
    return good;
}

static bool has_flags(const struct track *track)
{
    for (size_t g = 0; track && g < track->group_count; g++) {
        const struct group *group = &track->groups[g];

        for (size_t l = 0; l < group->loop_count; l++) {
            for (size_t p = 0; p < group->loops[l].phase_count; p++) {
                if (group->loops[l].phases[p].flags)
                    return true;
            }
        }
    }
    return false;
}

/* The one track whose flags count, or NULL. Reports, and sets `status`, if several have flags. */
static const struct track *flag_track(struct arrangement *job, enum lut_status *status)
{
    const struct track *chosen = band_track(job->body, TABLE_XON);

    for (size_t t = 0; t < job->body->track_count; t++) {
        const struct track *track = &job->body->tracks[t];

        if (track == chosen || !has_flags(track))
            continue;
        if (chosen) {
            report_error(job->report, waveform_place(job->waveform, track->line), "level",
                         "xon is set in more than one table");
            report_hint(job->report, "set it in one of them, or only in <table for=\"xon\">");
            *status = LUT_FAILED;
        }
        chosen = chosen ? chosen : track;
    }
    return chosen;
}

/* The track that a row takes its timing and levels from, or NULL. */
static const struct track *row_track(const struct arrangement *job, size_t row,
                                     const struct track *flags)
{
    enum table table = job->tables[row];
    const struct track *own = table == TABLE_XON ? flags : band_track(job->body, table);

    if (own || (job->lanes->mode->rows[row].optional && !body_names(job->body, table)))
        return own;
    return band_track(job->body, TABLE_SHARED);
}

static void add_source(struct pack_job *pack, const struct track *track, uint32_t rows, bool flags)
{
    size_t index = 0;

    if (!track || !track->group_count)
        return;
    while (index < pack->source_count && pack->sources[index].track != track)
        index++;
    pack->source_count += index == pack->source_count;
    pack->sources[index].track = track;
    pack->sources[index].rows |= rows;
    pack->sources[index].has_flags |= flags;
}

static void report_excess(struct arrangement *job, const struct track *track, uint64_t needed,
                          size_t capacity)
{
    const struct lut_controller *controller = job->waveform->controller;
    const struct layout *layout = controller->layout;
    bool own = !layout->shared_timing && track->table != TABLE_SHARED;
    struct place place = waveform_place(job->waveform, track->line);
    const char *name = own ? table_names[track->table] : "";
    const char *what = own ? " table" : "waveform";

    if (needed >= UINT16_MAX)
        report_error(job->report, place, "table-length",
                     "the %s%s does not fit the %s's %zu slots: it has over %d phases to pack",
                     name, what, controller->id, capacity, MAX_UNROLLED_STEPS);
    else
        report_error(job->report, place, "table-length",
                     "the %s%s needs %" PRIu64 " slots, and the %s has %zu: %" PRIu64 " too many",
                     name, what, needed, controller->id, capacity, needed - capacity);
    report_hint(job->report, "a slot holds %u phases of up to %u frames%s; use fewer phases%s",
                layout->steps, layout->max_frames, layout->max_repeat > 1 ? ", and can repeat" : "",
                layout->shared_timing ? ", or have the tables change level at the same moments"
                                      : "");
}

static enum lut_status fill_lane(struct arrangement *job, size_t index, const struct track *flags)
{
    struct pack_job pack = {
        .lanes = job->lanes, .tables = job->tables, .rate = job->rate, .arena = job->arena};
    struct lane *lane = &job->lanes->items[index];
    uint64_t needed;

    for (size_t row = 0; row < job->lanes->mode->row_count; row++) {
        if (lane_index(job->lanes, row) == index)
            add_source(&pack, row_track(job, row, flags), UINT32_C(1) << row, false);
    }
    if (index == lanes_flag_lane(job->lanes))
        add_source(&pack, flags, 0, true);
    if (!pack.source_count)
        return LUT_OK;

    enum lut_status status = pack_lane(&pack, lane, &needed);

    if (status == LUT_NO_MEMORY)
        return report_no_memory(job->report);
    if (status == LUT_FAILED) {
        report_error(job->report, waveform_place(job->waveform, pack.sources[0].track->line),
                     "frame-rate", "two tables ask for different frame rates at the same moment");
        report_hint(job->report, "give hz on the groups of one table only");
    } else if (needed > lane->capacity) {
        report_excess(job, pack.sources[0].track, needed, lane->capacity);
        status = LUT_FAILED;
    }
    return status;
}

/* VCOM and XON must last as long as the pixel tables. With no track, they idle beside the longest.
 */
static bool fill_idle_lanes(struct arrangement *job, const struct track *flags)
{
    struct lanes *lanes = job->lanes;
    const struct layout *layout = lanes->controller->layout;
    const struct lane *longest = &lanes->items[0];

    for (size_t i = 1; i < lanes->count; i++) {
        if (lane_frames(layout, &lanes->items[i]) > lane_frames(layout, longest))
            longest = &lanes->items[i];
    }
    for (size_t row = 0; !layout->shared_timing && row < lanes->count; row++) {
        struct lane *lane = &lanes->items[row];

        if (job->tables[row] < TABLE_VCOM || lane->count || row_track(job, row, flags))
            continue;
        if (!lane_allocate(lane, longest->count, job->arena))
            return false;
        for (; lane->count < longest->count; lane->count++) {
            struct slot *slot = &lane->slots[lane->count];

            *slot = longest->slots[lane->count];
            for (size_t i = 0; i < layout->steps; i++)
                slot->steps[i] = (struct step){.frames = slot->steps[i].frames};
        }
    }
    return true;
}

static enum lut_status check_uncertain_slots(struct arrangement *job, const struct lane *lane)
{
    const struct lut_controller *controller = job->waveform->controller;

    for (size_t i = controller->certain_slots; controller->certain_slots && i < lane->count; i++) {
        const struct slot *slot = &lane->slots[i];
        struct place place = waveform_place(job->waveform, slot->line);

        if (slot->steps[0].flags) {
            report_error(job->report, place, "level", "the %s has xon for only %u groups",
                         controller->id, controller->certain_slots);
            report_hint(job->report, "move it to an earlier group");
            return LUT_FAILED;
        }
        if (slot->repeat && slot_frames(controller->layout, slot)) {
            report_warning(job->report, place, "table-length",
                           "it is uncertain whether the %s plays a group %zu", controller->id,
                           i + 1);
            report_hint(job->report, "keep to %u groups", controller->certain_slots);
        }
    }
    return LUT_OK;
}

enum lut_status arrange_tracks(struct lut_program *program, struct band *body,
                               const enum table tables[MAX_ROWS], struct lanes *lanes,
                               struct arena *arena, struct lut_report *report)
{
    unsigned rate = program_setting(program, "hz")->code;
    const struct program_setting *idle = program_setting(program, "idle-hz");
    struct arrangement job = {program, program->waveform, body, tables, lanes, rate, arena, report};
    enum lut_status status = encode_group_rates(&job) ? LUT_OK : LUT_FAILED;
    const struct track *flags = flag_track(&job, &status);

    if (status != LUT_OK)
        return status;
    for (size_t i = 0; i < lanes->count && status != LUT_NO_MEMORY; i++) {
        struct lane *lane = &lanes->items[i];

        /* A shared timeline's bytes are not zero where it is blank: every slot has a rate. */
        if (lanes->controller->layout->shared_timing && !lane_allocate(lane, lane->capacity, arena))
            return report_no_memory(report);
        for (size_t s = 0; s < lane->size; s++)
            lane->slots[s].rate = idle && idle->given ? idle->code : rate;

        enum lut_status filled = fill_lane(&job, i, flags);

        filled = filled == LUT_OK ? check_uncertain_slots(&job, lane) : filled;
        status = filled == LUT_OK ? status : filled;
        if (lane->count > program->slots_used)
            program->slots_used = (unsigned)lane->count;
    }
    program->slots_total = lanes->mode->slots;
    if (status == LUT_OK && !fill_idle_lanes(&job, flags))
        return report_no_memory(report);
    return status;
}
