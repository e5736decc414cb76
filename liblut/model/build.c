/* Adding to a waveform. */
#include "model/waveform.h"

#include <math.h>
#include <string.h>

struct band *waveform_add_band(struct lut_waveform *waveform, double from_celsius,
                               double to_celsius)
{
    struct band *bands =
        arena_extend(&waveform->arena, waveform->bands, waveform->band_count, sizeof(*bands));

    if (!bands)
        return NULL;
    waveform->bands = bands;
    bands[waveform->band_count] =
        (struct band){.from_celsius = from_celsius, .to_celsius = to_celsius};
    return &bands[waveform->band_count++];
}

struct pass *waveform_add_pass(struct lut_waveform *waveform, struct band *band)
{
    struct pass *passes =
        arena_extend(&waveform->arena, band->passes, band->pass_count, sizeof(*passes));

    if (!passes)
        return NULL;
    band->passes = passes;
    return &passes[band->pass_count++];
}

struct param *waveform_add_param(struct lut_waveform *waveform, struct band *band, const char *name,
                                 struct quantity value)
{
    struct arena *arena = &waveform->arena;
    struct param *params = arena_extend(arena, band->params, band->param_count, sizeof(*params));

    name = arena_strdup(arena, name);
    if (!params || !name || !quantity_adopt(arena, &value))
        return NULL;
    band->params = params;
    params[band->param_count] =
        (struct param){.name = name, .value = value, .min = -INFINITY, .max = INFINITY};
    return &params[band->param_count++];
}

struct setting *waveform_add_setting(struct lut_waveform *waveform, struct band *band,
                                     enum section section, const char *name, struct quantity value)
{
    struct arena *arena = &waveform->arena;
    size_t index = 0;

    name = arena_strdup(arena, name);
    if (!name || !quantity_adopt(arena, &value))
        return NULL;
    while (index < band->setting_count && strcmp(band->settings[index].name, name) != 0)
        index++;
    if (index == band->setting_count) {
        struct setting *settings = arena_extend(arena, band->settings, index, sizeof(*settings));

        if (!settings)
            return NULL;
        band->settings = settings;
        band->setting_count++;
    }
    band->settings[index] = (struct setting){.name = name, .section = section, .value = value};
    return &band->settings[index];
}

struct reserved_bits *waveform_add_reserved(struct lut_waveform *waveform, struct band *band,
                                            struct reserved_bits bits)
{
    struct reserved_bits *reserved =
        arena_extend(&waveform->arena, band->reserved, band->reserved_count, sizeof(*reserved));

    if (!reserved)
        return NULL;
    band->reserved = reserved;
    reserved[band->reserved_count] = bits;
    return &reserved[band->reserved_count++];
}

struct track *waveform_add_track(struct lut_waveform *waveform, struct band *band, enum table table)
{
    const struct track *known = band_track(band, table);

    if (known)
        return &band->tracks[known - band->tracks];

    struct track *tracks =
        arena_extend(&waveform->arena, band->tracks, band->track_count, sizeof(*tracks));

    if (!tracks)
        return NULL;
    band->tracks = tracks;
    tracks[band->track_count].table = table;
    return &tracks[band->track_count++];
}

struct group *waveform_add_group(struct lut_waveform *waveform, struct track *track,
                                 struct quantity repeat)
{
    struct group *groups =
        arena_extend(&waveform->arena, track->groups, track->group_count, sizeof(*groups));

    if (!groups || !quantity_adopt(&waveform->arena, &repeat))
        return NULL;
    track->groups = groups;
    groups[track->group_count].repeat = repeat;
    return &groups[track->group_count++];
}

struct loop *waveform_add_loop(struct lut_waveform *waveform, struct group *group,
                               struct quantity repeat)
{
    struct loop *loops =
        arena_extend(&waveform->arena, group->loops, group->loop_count, sizeof(*loops));

    if (!loops || !quantity_adopt(&waveform->arena, &repeat))
        return NULL;
    group->loops = loops;
    loops[group->loop_count].repeat = repeat;
    return &loops[group->loop_count++];
}

struct phase *waveform_add_loop_phase(struct lut_waveform *waveform, struct loop *loop,
                                      struct quantity frames)
{
    struct phase *phases =
        arena_extend(&waveform->arena, loop->phases, loop->phase_count, sizeof(*phases));

    if (!phases || !quantity_adopt(&waveform->arena, &frames))
        return NULL;
    loop->phases = phases;
    phases[loop->phase_count].frames = frames;
    return &phases[loop->phase_count++];
}

struct phase *waveform_add_phase(struct lut_waveform *waveform, struct group *group,
                                 struct quantity frames)
{
    struct loop *loop = group->loop_count ? &group->loops[group->loop_count - 1] : NULL;

    if (!loop || loop->repeat.form != QUANTITY_UNSET)
        loop = waveform_add_loop(waveform, group, (struct quantity){0});
    return loop ? waveform_add_loop_phase(waveform, loop, frames) : NULL;
}
