/* Deriving temperature bands from a waveform that is right at one temperature. */
#include "ink/ink.h"
#include "transform/scale.h"

#include <lut/adjust.h>

#include <math.h>
#include <stdlib.h>

#define ZERO_CELSIUS_KELVIN 273.15
#define MIN_CELSIUS (-60.0)
#define MAX_CELSIUS 130.0
#define MAX_B_KELVIN 20000.0
#define MAX_EDGES 40

/* Above this, makers' tables shorten far less than the law does, so no band gets shorter. */
#define WARMEST_FITTED_CELSIUS 33.0

#define STEP_CELSIUS 5.0
#define USUAL_MIN_CELSIUS 0.0
#define USUAL_MAX_CELSIUS 50.0

struct law {
    double celsius;
    double b_kelvin;
    struct band bands[MAX_EDGES - 1];
    size_t band_count;
};

static void add_band(struct law *law, double from_celsius, double to_celsius)
{
    law->bands[law->band_count++] = (struct band){from_celsius, to_celsius};
}

static void cover_panel(struct law *law, const struct lut_panel *panel)
{
    bool has_range = panel && isfinite(panel->min_celsius) && isfinite(panel->max_celsius);
    double from = has_range ? fmax(panel->min_celsius, MIN_CELSIUS) : USUAL_MIN_CELSIUS;
    double end = has_range ? fmin(panel->max_celsius, MAX_CELSIUS) : USUAL_MAX_CELSIUS;

    while (from < end) {
        bool is_last = from >= WARMEST_FITTED_CELSIUS && from > law->celsius;
        double to = is_last ? end : fmin((floor(from / STEP_CELSIUS) + 1) * STEP_CELSIUS, end);

        add_band(law, from, to);
        from = to;
    }
}

static bool is_temperature(double celsius)
{
    return celsius >= MIN_CELSIUS && celsius <= MAX_CELSIUS;
}

static bool take_edges(struct law *law, const double *edges, size_t count)
{
    if (count < 2 || count > MAX_EDGES)
        return false;
    for (size_t i = 1; i < count; i++) {
        if (!is_temperature(edges[i - 1]) || !is_temperature(edges[i]) || edges[i] <= edges[i - 1])
            return false;
        add_band(law, edges[i - 1], edges[i]);
    }
    return true;
}

static double band_factor(const struct law *law, const struct band *band)
{
    double warmest = fmax(WARMEST_FITTED_CELSIUS, law->celsius);
    double celsius = fmin((band->from_celsius + band->to_celsius) / 2, warmest);

    if (band->from_celsius <= law->celsius && law->celsius < band->to_celsius)
        return 1;
    return exp(law->b_kelvin *
               (1 / (celsius + ZERO_CELSIUS_KELVIN) - 1 / (law->celsius + ZERO_CELSIUS_KELVIN)));
}

static enum lut_status copy_compiled(struct draft *to, const struct draft *from,
                                     struct lut_report *report)
{
    struct draft copy;
    enum lut_status status = draft_copy(&copy, from);

    if (status == LUT_OK)
        status = draft_compile(&copy);
    draft_move(to, &copy);
    return status == LUT_OK ? status : report_no_memory(report);
}

/* Rounding must not leave a band longer than a colder one, or on the wrong side of the original. */
static enum lut_status derive(const struct law *law, struct variant *variant,
                              const struct draft *original, const struct draft **neighbour,
                              struct lut_report *report)
{
    double factor = band_factor(law, variant->band);
    enum lut_status status = copy_compiled(&variant->draft, original, report);

    if (status == LUT_OK && factor != 1)
        status = scale_variant(variant, factor, report);
    if (status != LUT_OK)
        return status;
    if ((variant->draft.program->drive_ms - (*neighbour)->program->drive_ms) * (factor - 1) < 0)
        status = copy_compiled(&variant->draft, *neighbour, report);
    *neighbour = &variant->draft;
    return status;
}

/* Works outward from the original's temperature: first the warmer bands, then the colder. */
static enum lut_status derive_all(const struct law *law, struct variants *variants,
                                  struct lut_report *report)
{
    const struct draft *original = &variants->items[0].draft;
    struct variant *banded = &variants->items[1];
    const struct draft *neighbour = original;
    enum lut_status status = LUT_OK;
    size_t colder = 0;

    for (size_t i = 0; i < law->band_count; i++) {
        banded[i].band = &law->bands[i];
        colder += law->bands[i].to_celsius <= law->celsius;
    }
    for (size_t i = colder; status == LUT_OK && i < law->band_count; i++)
        status = derive(law, &banded[i], original, &neighbour, report);
    neighbour = original;
    for (size_t i = colder; status == LUT_OK && i-- > 0;)
        status = derive(law, &banded[i], original, &neighbour, report);
    return status;
}

static enum lut_status join(const struct law *law, const struct variants *variants,
                            struct lut_waveform **banded, struct lut_report *report)
{
    struct place place = waveform_place(variants->original, 0);
    struct text remark = {0};
    enum lut_status status;

    text_printf(&remark,
                "Its temperature bands are an estimate, not a measurement: an Arrhenius law with "
                "B = %g K, from the waveform for %g °C.",
                law->b_kelvin, law->celsius);
    status = remark.failed ? report_no_memory(report)
                           : variants_join(variants, remark.data, banded, report);
    text_release(&remark);
    if (status != LUT_OK)
        return status;
    if (variants->original->band_count)
        report_note(report, place, CLASS_ADJUST, "the new bands replace the waveform's own");
    report_note(report, place, CLASS_ADJUST,
                "the bands are an estimate from an Arrhenius law with B = %g K, not a measurement",
                law->b_kelvin);
    report_hint(report, "films differ widely: try the coldest band on your panel");
    return LUT_OK;
}

static bool set_up(struct law *law, const struct lut_panel *panel, const double *edges,
                   size_t edge_count, struct lut_report *report)
{
    if (!is_temperature(law->celsius) || !(law->b_kelvin > 0 && law->b_kelvin <= MAX_B_KELVIN)) {
        report_error(report, NOWHERE, CLASS_USAGE, "cannot derive bands from %g °C with B = %g K",
                     law->celsius, law->b_kelvin);
        report_hint(report, "use %g to %g °C, and a B above 0 and up to %g K", MIN_CELSIUS,
                    MAX_CELSIUS, MAX_B_KELVIN);
        return false;
    }
    if (edge_count == 0) {
        cover_panel(law, panel);
    } else if (!take_edges(law, edges, edge_count)) {
        report_error(report, NOWHERE, CLASS_USAGE, "these edges do not make bands");
        report_hint(report, "give 2 to %d rising temperatures from %g to %g °C", MAX_EDGES,
                    MIN_CELSIUS, MAX_CELSIUS);
        return false;
    }
    return true;
}

enum lut_status lut_scale_bands(const struct lut_waveform *waveform, double celsius,
                                double b_kelvin, const double *edges, size_t edge_count,
                                struct lut_waveform **banded, struct lut_report *report)
{
    struct law law = {isnan(celsius) ? ROOM_CELSIUS : celsius,
                      isnan(b_kelvin) ? ink_parameters[INK_ACTIVATION_KELVIN].usual : b_kelvin};
    struct variants variants = {.original = waveform};
    enum lut_status status;

    *banded = NULL;
    if (!set_up(&law, waveform->panel, edges, edge_count, report))
        return LUT_BAD_INPUT;
    variants.items = calloc(law.band_count + 1, sizeof(*variants.items));
    if (!variants.items)
        return report_no_memory(report);
    variants.count = law.band_count + 1;

    status = draft_open(&variants.items[0].draft, waveform, waveform_band_at(waveform, law.celsius),
                        report);
    if (status == LUT_OK)
        status = derive_all(&law, &variants, report);
    if (status == LUT_OK)
        status = join(&law, &variants, banded, report);
    variants_release(&variants);
    return status;
}
