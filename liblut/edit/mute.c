#include "edit/mute.h"

static bool has_solo(const struct markup *markup, const struct band *body)
{
    for (size_t t = 0; t < body->track_count; t++) {
        for (size_t g = 0; g < body->tracks[t].group_count; g++) {
            if (markup_has_mark(markup, body->tracks[t].groups[g].line, MARK_SOLO))
                return true;
        }
    }
    return false;
}

static bool is_silent(const struct markup *markup, const struct group *group, bool any_solo)
{
    return markup_has_mark(markup, group->line, MARK_MUTED) ||
           (any_solo && !markup_has_mark(markup, group->line, MARK_SOLO));
}

/* `track` has the same groups as `numbered`. Its tables keep their rows, though they fall idle. */
static void drop_groups(const struct markup *markup, const struct track *numbered, bool any_solo,
                        struct track *track)
{
    track->named = track_tables(track);
    track->group_count = 0;
    for (size_t g = 0; g < numbered->group_count; g++) {
        if (!is_silent(markup, &numbered->groups[g], any_solo))
            track->groups[track->group_count++] = track->groups[g];
    }
}

/* Counts the silent groups of `numbered`, and drops them from `copy` unless that is NULL. */
static size_t silence_body(const struct markup *markup, const struct band *numbered,
                           struct band *copy)
{
    bool any_solo = has_solo(markup, numbered);
    size_t count = 0;

    for (size_t t = 0; t < numbered->track_count; t++) {
        for (size_t g = 0; g < numbered->tracks[t].group_count; g++)
            count += is_silent(markup, &numbered->tracks[t].groups[g], any_solo);
        if (copy)
            drop_groups(markup, &numbered->tracks[t], any_solo, &copy->tracks[t]);
    }
    for (size_t p = 0; p < numbered->pass_count; p++)
        count +=
            silence_body(markup, &numbered->passes[p].body, copy ? &copy->passes[p].body : NULL);
    return count;
}

static size_t silence(const struct edition *edition, struct lut_waveform *copy)
{
    const struct lut_waveform *numbered = edition->twins.numbered;
    size_t count = silence_body(&edition->markup, &numbered->base, copy ? &copy->base : NULL);

    for (size_t i = 0; i < numbered->band_count; i++)
        count += silence_body(&edition->markup, &numbered->bands[i], copy ? &copy->bands[i] : NULL);
    return count;
}

size_t mute_count(const struct edition *edition)
{
    return silence(edition, NULL);
}

enum lut_status mute_apply(const struct edition *edition, struct twins *muted,
                           struct lut_report *report)
{
    *muted = (struct twins){0};
    if (lut_waveform_copy(edition->twins.lined, &muted->lined, report) != LUT_OK ||
        lut_waveform_copy(edition->twins.numbered, &muted->numbered, report) != LUT_OK)
        return LUT_NO_MEMORY;
    silence(edition, muted->lined);
    silence(edition, muted->numbered);
    return twins_check(muted) ? LUT_OK : report_no_memory(report);
}
