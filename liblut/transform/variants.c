#include "transform/variants.h"

#include "model/resolve.h"
#include "transform/fold.h"
#include "transform/stretch.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum lut_status variants_open(struct variants *variants, const struct lut_waveform *waveform,
                              struct lut_report *report)
{
    bool has_outside = band_has_tables(&waveform->base) || waveform->band_count == 0;
    enum lut_status status = LUT_OK;

    variants->original = waveform;
    variants->items = calloc(waveform->band_count + 1, sizeof(*variants->items));
    if (!variants->items)
        return report_no_memory(report);
    while (status == LUT_OK && variants->count < has_outside + waveform->band_count) {
        size_t index = variants->count++;
        struct variant *variant = &variants->items[index];

        variant->band = index < has_outside ? NULL : &waveform->bands[index - has_outside];
        status = draft_open(&variant->draft, waveform, variant->band, report);
    }
    return status;
}

void variants_release(struct variants *variants)
{
    for (size_t i = 0; i < variants->count; i++)
        draft_release(&variants->items[i].draft);
    free(variants->items);
    *variants = (struct variants){0};
}

void variant_name(struct text *text, const struct variant *variant)
{
    const struct band *band = variant->band;

    if (band && isfinite(band->from_celsius))
        text_printf(text, " from %g%s", band->from_celsius,
                    isfinite(band->to_celsius) ? "" : " °C");
    if (band && isfinite(band->to_celsius))
        text_printf(text, " %s %g °C", isfinite(band->from_celsius) ? "to" : "below",
                    band->to_celsius);
}

static bool same_value(struct quantity first, struct quantity second)
{
    if (first.form == QUANTITY_TEXT && second.form == QUANTITY_TEXT)
        return strcmp(first.text, second.text) == 0;
    return same_number(first, second);
}

/* Gives a band the settings in which its draft differs from the waveform outside the bands. */
static bool add_settings(struct lut_waveform *joined, struct band *band, const struct draft *draft)
{
    const struct band *base = &joined->base;
    const struct band *own = &draft->waveform->base;

    for (size_t i = 0; i < own->setting_count; i++) {
        const struct setting *setting = &own->settings[i];
        const struct setting *usual =
            setting_find(base->settings, base->setting_count, setting->name);

        if ((!usual || !same_value(usual->value, setting->value)) &&
            !waveform_add_setting(joined, band, setting->section, setting->name, setting->value))
            return false;
    }
    /* Scaling may have given the frame rate a value there, which this band left to the chip. */
    for (size_t i = 0; i < base->setting_count; i++) {
        const struct setting *usual = &base->settings[i];

        if (!setting_find(own->settings, own->setting_count, usual->name) &&
            !waveform_add_setting(joined, band, usual->section, usual->name,
                                  QUANTITY(lut_program_setting(draft->program, usual->name))))
            return false;
    }
    return true;
}

/* Gives a band the tracks in which its draft differs from the waveform outside the bands. */
static bool add_tracks(struct lut_waveform *joined, struct band *band, const struct draft *draft)
{
    const struct band *own = &draft->waveform->base;

    for (size_t t = 0; t < own->track_count; t++) {
        const struct track *usual = band_track(&joined->base, own->tracks[t].table);
        const struct band one = {.tracks = &own->tracks[t], .track_count = 1};

        if ((!usual || !tracks_match(usual, one.tracks, true)) &&
            !waveform_copy_band(joined, band, &one))
            return false;
    }
    for (size_t t = 0; t < joined->base.track_count; t++) {
        enum table table = joined->base.tracks[t].table;

        if (!band_track(own, table) && !waveform_add_track(joined, band, table))
            return false;
    }
    return true;
}

static bool add_bands(struct lut_waveform *joined, const struct variants *variants)
{
    bool folds = fold_is_possible(variants);

    for (size_t i = 0; i < variants->count; i++) {
        const struct variant *variant = &variants->items[i];
        const struct band *from = variant->band;
        struct band *band;

        if (!from)
            continue;
        band = waveform_add_band(joined, from->from_celsius, from->to_celsius);
        if (!band || !add_settings(joined, band, &variant->draft) ||
            (!folds && !add_tracks(joined, band, &variant->draft)))
            return false;
        for (size_t r = 0; r < from->reserved_count; r++)
            if (!waveform_add_reserved(joined, band, from->reserved[r]))
                return false;
    }
    return !folds || fold_into_params(joined, variants);
}

enum lut_status variants_join(const struct variants *variants, const char *remark,
                              struct lut_waveform **joined, struct lut_report *report)
{
    const struct variant *first = &variants->items[0];
    const char *description = variants->original->description;
    enum lut_status status = first->band
                                 ? waveform_resolve(variants->original, NULL, joined, report)
                                 : lut_waveform_copy(first->draft.waveform, joined, report);

    if (status != LUT_OK)
        return status;
    (*joined)->base.param_count = 0;
    (*joined)->measured_ms = NAN;
    (*joined)->description =
        arena_printf(&(*joined)->arena, "%s%s%s", description, *description ? " " : "", remark);
    if ((*joined)->description && add_bands(*joined, variants))
        return LUT_OK;
    lut_waveform_free(*joined);
    *joined = NULL;
    return report_no_memory(report);
}
