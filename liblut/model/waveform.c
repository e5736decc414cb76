/* A waveform's life, and questions about it. */
#include "model/waveform.h"

#include <math.h>
#include <stdlib.h>

struct lut_waveform *waveform_new(const struct lut_controller *controller, enum kind kind)
{
    struct lut_waveform *waveform = malloc(sizeof(*waveform));

    if (!waveform)
        return NULL;
    *waveform = (struct lut_waveform){
        .name = "",
        .description = "",
        .file = "",
        .evidence = "",
        .controller = controller,
        .kind = kind,
        .base = {.from_celsius = -INFINITY, .to_celsius = INFINITY},
        .measured_ms = NAN,
    };
    return waveform;
}

void lut_waveform_free(struct lut_waveform *waveform)
{
    if (!waveform)
        return;
    lut_panel_free(waveform->panel);
    lut_report_free(waveform->stream_findings);
    arena_release(&waveform->arena);
    free(waveform);
}

static const struct band *nearest_band(const struct lut_waveform *waveform, double celsius)
{
    const struct band *nearest = NULL;
    double least = INFINITY;

    for (size_t i = 0; i < waveform->band_count; i++) {
        const struct band *band = &waveform->bands[i];
        double distance = fmax(band->from_celsius - celsius, celsius - band->to_celsius);

        if (distance < least) {
            least = distance;
            nearest = band;
        }
    }
    return nearest;
}

const struct band *waveform_band_at(const struct lut_waveform *waveform, double celsius)
{
    double wanted = isnan(celsius) ? ROOM_CELSIUS : celsius;

    if (isnan(celsius) && band_has_tables(&waveform->base))
        return NULL;
    for (size_t i = 0; i < waveform->band_count; i++) {
        const struct band *band = &waveform->bands[i];

        if (band->from_celsius <= wanted && wanted < band->to_celsius)
            return band;
    }
    return isnan(celsius) ? nearest_band(waveform, wanted) : NULL;
}

uint32_t track_tables(const struct track *track)
{
    uint32_t tables = track->named;

    if (track->table != TABLE_SHARED)
        return TABLE_BIT(track->table);
    for (size_t g = 0; g < track->group_count; g++) {
        const struct group *group = &track->groups[g];

        for (size_t l = 0; l < group->loop_count; l++) {
            const struct loop *loop = &group->loops[l];

            for (size_t p = 0; p < loop->phase_count; p++) {
                for (int table = 0; table < TABLE_COUNT; table++)
                    tables |= loop->phases[p].levels[table] ? TABLE_BIT(table) : 0;
            }
        }
    }
    return tables;
}

static uint32_t band_tables(const struct band *band)
{
    uint32_t tables = 0;

    for (size_t i = 0; i < band->track_count; i++)
        tables |= track_tables(&band->tracks[i]);
    for (size_t i = 0; i < band->pass_count; i++) {
        tables |= band_tables(&band->passes[i].body);
        for (size_t shade = 0; shade < band->passes[i].shade_count; shade++)
            tables |= TABLE_BIT(band->passes[i].shades[shade]);
    }
    return tables;
}

uint32_t waveform_tables(const struct lut_waveform *waveform)
{
    uint32_t tables = band_tables(&waveform->base);

    for (size_t i = 0; i < waveform->band_count; i++)
        tables |= band_tables(&waveform->bands[i]);
    return tables;
}

const struct track *band_track(const struct band *band, enum table table)
{
    for (size_t i = 0; i < band->track_count; i++) {
        if (band->tracks[i].table == table)
            return &band->tracks[i];
    }
    return NULL;
}

const char *lut_waveform_kind(const struct lut_waveform *waveform)
{
    return kind_names[waveform->kind];
}

double lut_waveform_band_from(const struct lut_waveform *waveform, size_t index)
{
    return index < waveform->band_count ? waveform->bands[index].from_celsius : NAN;
}

double lut_waveform_band_to(const struct lut_waveform *waveform, size_t index)
{
    return index < waveform->band_count ? waveform->bands[index].to_celsius : NAN;
}

const char *lut_waveform_name(const struct lut_waveform *waveform)
{
    return waveform->name;
}

const char *lut_waveform_description(const struct lut_waveform *waveform)
{
    return waveform->description;
}

const char *lut_waveform_file(const struct lut_waveform *waveform)
{
    return waveform->file;
}

int lut_waveform_line(const struct lut_waveform *waveform)
{
    return waveform->line;
}

const struct lut_controller *lut_waveform_controller(const struct lut_waveform *waveform)
{
    return waveform->controller;
}

const struct lut_panel *lut_waveform_panel(const struct lut_waveform *waveform)
{
    return waveform->panel;
}

size_t lut_waveform_band_count(const struct lut_waveform *waveform)
{
    return waveform->band_count;
}
