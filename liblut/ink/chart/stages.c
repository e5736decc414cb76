#include "ink/chart/stages.h"

#include "base/array.h"
#include "controllers/controller.h"
#include "image/image.h"

#include <stdlib.h>

#define GAP_FRAMES 2
#define CLEARING_CYCLES 2

/* In a stage of pulses each patch has a shade, and the last shade is for the pixels that rest. */
#define RESTING_SHADE PATCHES_PER_STAGE
#define RESTING_TABLE TABLE_WHITE
static const enum table pulse_tables[] = {TABLE_BLACK, TABLE_GREY1, TABLE_GREY2};

/* How many of those the chip has. */
static size_t count_pulse_tables(const struct lut_controller *controller)
{
    const struct mode *mode = &controller->modes[KIND_ABSOLUTE];

    for (size_t i = 0; i < mode->row_count; i++) {
        if (mode->rows[i].table == TABLE_GREY2)
            return ARRAY_SIZE(pulse_tables);
    }
    return 1;
}

static bool add_setting(struct lut_waveform *waveform, struct band *band, enum section section,
                        const char *name, double value)
{
    return isnan(value) || waveform_add_setting(waveform, band, section, name, QUANTITY(value));
}

/* Starts the band's timeline at one of the chart's voltages. */
static struct group *add_drive(struct lut_waveform *waveform, struct band *band,
                               const struct lut_chart *chart, unsigned voltage, unsigned repeat)
{
    double volts = chart->sets_volts ? chart->design.volts[voltage] : NAN;
    struct track *track = waveform_add_track(waveform, band, TABLE_SHARED);

    if (!track || !add_setting(waveform, band, SECTION_VOLTAGES, "high", volts) ||
        !add_setting(waveform, band, SECTION_VOLTAGES, "low", -volts))
        return NULL;
    return waveform_add_group(waveform, track, QUANTITY(repeat));
}

static bool add_clearing(struct lut_waveform *waveform, const struct lut_chart *chart)
{
    struct group *group = add_drive(waveform, &waveform->base, chart, 0, CLEARING_CYCLES);

    for (int half = 0; half < 2 && group; half++) {
        struct phase *phase =
            waveform_add_phase(waveform, group, QUANTITY(chart->design.longest_frames));

        if (!phase)
            return false;
        phase->levels[TABLE_BLACK] = half ? LEVEL_HIGH : LEVEL_LOW;
        phase->levels[TABLE_WHITE] = half ? LEVEL_LOW : LEVEL_HIGH;
    }
    return group != NULL;
}

/* Adds pulses that start together. They are in order of length. */
static bool add_pulses(struct lut_waveform *waveform, struct group *group,
                       const struct pulse *pulses, size_t count, bool reversed)
{
    for (size_t first = 0; first < count; first++) {
        unsigned frames = pulses[first].frames - (first ? pulses[first - 1].frames : 0);

        if (frames == 0)
            continue;

        struct phase *phase = waveform_add_phase(waveform, group, QUANTITY(frames));

        if (!phase)
            return false;
        for (size_t i = first; i < count && i < ARRAY_SIZE(pulse_tables); i++)
            phase->levels[pulse_tables[i]] =
                pulses[i].from_white != reversed ? LEVEL_HIGH : LEVEL_LOW;
    }
    return waveform_add_phase(waveform, group, QUANTITY(GAP_FRAMES)) != NULL;
}

/* Adds a pass for as many patches from `*patch` on as it has tables for, and moves past them. */
static bool add_pass(struct lut_waveform *waveform, const struct lut_chart *chart, int *patch,
                     int end)
{
    struct pass *pass = waveform_add_pass(waveform, &waveform->base);
    unsigned voltage = design_pulse(&chart->design, *patch).voltage;
    size_t room = count_pulse_tables(waveform->controller);
    struct pulse pulses[ARRAY_SIZE(pulse_tables)];
    size_t count = 0;

    if (!pass)
        return false;
    pass->shade_count = RESTING_SHADE + 1;
    for (size_t shade = 0; shade < pass->shade_count; shade++)
        pass->shades[shade] = RESTING_TABLE;
    for (; count < ARRAY_SIZE(pulses) && count < room && *patch < end; count++, ++*patch) {
        pulses[count] = design_pulse(&chart->design, *patch);
        if (pulses[count].voltage != voltage)
            break;
        pass->shades[*patch % PATCHES_PER_STAGE] = pulse_tables[count];
    }

    struct group *group = add_drive(waveform, &pass->body, chart, voltage, 1);

    if (!group)
        return false;
    pass->body.tracks[0].named = TABLE_BIT(RESTING_TABLE);
    return add_pulses(waveform, group, pulses, count, true) &&
           add_pulses(waveform, group, pulses, count, false);
}

static bool fill_stage(struct lut_waveform *waveform, const struct lut_chart *chart, unsigned stage)
{
    waveform->name = "chart";
    waveform->file = "<chart>";
    waveform->panel = panel_copy(chart->panel);
    if (!waveform->panel || !add_setting(waveform, &waveform->base, SECTION_RATE, "hz", chart->hz))
        return false;
    if (stage == 0)
        return add_clearing(waveform, chart);

    int end = (int)stage * PATCHES_PER_STAGE;

    for (int patch = end - PATCHES_PER_STAGE; patch < end;) {
        if (!add_pass(waveform, chart, &patch, end))
            return false;
    }
    return true;
}

enum lut_status stage_waveform(const struct lut_chart *chart, unsigned stage,
                               struct lut_waveform **waveform, struct lut_report *report)
{
    *waveform = waveform_new(chart->panel->controller, KIND_ABSOLUTE);
    if (*waveform && fill_stage(*waveform, chart, stage))
        return LUT_OK;
    lut_waveform_free(*waveform);
    *waveform = NULL;
    return report_no_memory(report);
}

static uint8_t shade_at(const struct design *design, uint64_t code, unsigned stage,
                        struct point point)
{
    unsigned cell = layout_cell_at(point);
    int patch = cell < CELL_COUNT ? layout_patch(cell) : REFERENCE;

    if (stage > 0) {
        bool is_pulsed = patch != REFERENCE && patch / PATCHES_PER_STAGE == (int)stage - 1;

        return (uint8_t)(is_pulsed ? patch % PATCHES_PER_STAGE : RESTING_SHADE);
    }
    if (cell == CELL_COUNT)
        return !layout_is_inked(point, code);
    return patch != REFERENCE && design_pulse(design, patch).from_white;
}

/* The unit that holds a pixel's centre. */
static unsigned unit_of(unsigned pixel, unsigned pixels, unsigned units)
{
    return (2 * pixel + 1) * units / (2 * pixels);
}

enum lut_status stage_picture(const struct lut_chart *chart, unsigned stage, bool is_simulated,
                              struct lut_image **picture, struct lut_report *report)
{
    unsigned width = chart->panel->width;
    unsigned height = chart->panel->height;
    uint8_t *shades = malloc((size_t)width * height);
    uint8_t units[CHART_HEIGHT][CHART_WIDTH];
    struct design design = chart->design;

    *picture = NULL;
    if (!shades)
        return report_no_memory(report);
    design.is_simulated = is_simulated;

    uint64_t code = design_encode(&design);

    for (unsigned y = 0; y < CHART_HEIGHT; y++) {
        for (unsigned x = 0; x < CHART_WIDTH; x++)
            units[y][x] = shade_at(&design, code, stage, (struct point){x + 0.5, y + 0.5});
    }
    /* On a tall panel the chart lies on its side. */
    for (unsigned y = 0; y < height; y++) {
        for (unsigned x = 0; x < width; x++)
            shades[(size_t)y * width + x] =
                width >= height
                    ? units[unit_of(y, height, CHART_HEIGHT)][unit_of(x, width, CHART_WIDTH)]
                    : units[unit_of(width - 1 - x, width, CHART_HEIGHT)]
                           [unit_of(y, height, CHART_WIDTH)];
    }

    struct palette palette = {.greys = stage ? RESTING_SHADE + 1 : 2};
    enum lut_status status = image_from_shades(shades, width, height, palette, picture, report);

    free(shades);
    return status;
}
