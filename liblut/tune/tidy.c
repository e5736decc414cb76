#include "tune/tidy.h"

#include "controllers/controller.h"

/* Returns false if nothing of the group is left to play. */
static bool prune_group(struct group *group)
{
    size_t loops = 0;

    for (size_t l = 0; l < group->loop_count; l++) {
        struct loop *loop = &group->loops[l];
        size_t phases = 0;

        for (size_t p = 0; p < loop->phase_count; p++) {
            if (loop->phases[p].frames.value > 0)
                loop->phases[phases++] = loop->phases[p];
        }
        loop->phase_count = phases;
        if (phases && (loop->repeat.form == QUANTITY_UNSET || loop->repeat.value > 0))
            group->loops[loops++] = *loop;
    }
    group->loop_count = loops;
    return loops && group->repeat.value > 0;
}

void tidy_empty_phases(struct lut_waveform *waveform)
{
    bool zero_ends_table = waveform->controller->layout->empty_slot_ends_table;

    for (size_t t = 0; t < waveform->base.track_count; t++) {
        struct track *track = &waveform->base.tracks[t];
        size_t kept = 0;

        for (size_t g = 0; g < track->group_count; g++) {
            if (prune_group(&track->groups[g]))
                track->groups[kept++] = track->groups[g];
            else if (zero_ends_table)
                break;
        }
        track->group_count = kept;
    }
}

static void silence(struct track *track, enum table table)
{
    track->named &= ~TABLE_BIT(table);
    for (size_t g = 0; g < track->group_count; g++) {
        for (size_t l = 0; l < track->groups[g].loop_count; l++) {
            for (size_t p = 0; p < track->groups[g].loops[l].phase_count; p++)
                track->groups[g].loops[l].phases[p].levels[table] = LEVEL_ZERO;
        }
    }
}

static void remove_table(struct band *band, enum table table)
{
    size_t kept = 0;

    for (size_t t = 0; t < band->track_count; t++) {
        silence(&band->tracks[t], table);
        if (band->tracks[t].table != table)
            band->tracks[kept++] = band->tracks[t];
    }
    band->track_count = kept;
}

void tidy_vendor_quirks(struct lut_waveform *waveform)
{
    const struct mode *mode = &waveform->controller->modes[waveform->kind];
    struct band *base = &waveform->base;

    for (size_t i = 0; i < base->setting_count; i++) {
        struct setting *setting = &base->settings[i];
        const struct field *field = controller_field(waveform->controller, setting->name);

        if (field && setting->section == SECTION_VOLTAGES && setting->value.form == QUANTITY_CODE)
            setting->value = QUANTITY(scale_estimate(field->scale, (unsigned)setting->value.value));
    }
    for (size_t row = 0; row < mode->row_count; row++) {
        if (mode->rows[row].unplayed)
            remove_table(base, mode->rows[row].table);
    }
    tidy_empty_phases(waveform);
}
