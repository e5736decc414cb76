#include "ink/flashes.h"
#include "ink/lightness.h"
#include "ink/update.h"

#include <lut/simulate.h>

#include <stdlib.h>

/* How far outside the fitted temperatures a prediction passes without a word. */
#define CELSIUS_LEEWAY 5.0

struct ending {
    double lstar;
    double net_volt_ms;
    unsigned flashes;
};

struct lut_simulation {
    double celsius;
    double ms;
    unsigned shade_count;
    const char *names[MAX_SHADES];
    struct ending endings[MAX_SHADES][MAX_SHADES]; /* By old shade, then new. */
    struct interval ranges[MAX_SHADES];            /* Of L*, by new shade. */
    unsigned most_flashes;
};

static void report_doubts(const struct lut_program *program, const struct lut_ink *ink,
                          double celsius, struct lut_report *report)
{
    const struct lut_panel *panel = program->waveform->panel;

    if (panel && panel->has_red)
        report_warning(report, waveform_place(program->waveform, 0), CLASS_LIMIT,
                       "%s has red ink, which is not modelled: this is for black/white film",
                       panel->id);
    if (lut_ink_is_calibrated(ink) &&
        fabs(celsius - interval_clamp(ink->celsius, celsius)) > CELSIUS_LEEWAY) {
        report_note(report, NOWHERE, CLASS_LIMIT,
                    "the ink was measured from %g to %g °C, so %g °C is an extrapolation",
                    ink->celsius.least, ink->celsius.most, celsius);
        report_hint(report, "fit it again with a chart shown near that temperature as well");
    }
}

/* Follows a pixel that has no charge, which only a stroke's plain dose moves. */
static struct ending follow_course(const struct course *course, double position)
{
    struct flashes flashes = flashes_begin(position);

    for (size_t i = 0; i < course->stroke_count; i++) {
        const struct stroke *stroke = &course->strokes[i];

        position = response_move(course->response, stroke->direction, position, stroke->dose);
        flashes_add(&flashes, position);
    }
    return (struct ending){.lstar = response_lstar(course->response, position),
                           .flashes = flashes_count(&flashes)};
}

static enum lut_status simulate_from(struct lut_simulation *simulation,
                                     const struct lut_program *program,
                                     const struct response *response, unsigned from,
                                     struct lut_report *report)
{
    double position = update_start(program, response, from).position;
    enum lut_status status = LUT_OK;

    for (unsigned to = 0; to < simulation->shade_count && status == LUT_OK; to++) {
        struct ending *ending = &simulation->endings[from][to];
        struct course course = course_begin(response);

        update_play(program, from, to, course_add, &course);
        status = course_finish(&course, waveform_place(program->waveform, 0), report);
        *ending = follow_course(&course, position);
        ending->net_volt_ms = update_net_volt_ms(program, from, to);
        interval_include(&simulation->ranges[to], ending->lstar);
        if (ending->flashes > simulation->most_flashes)
            simulation->most_flashes = ending->flashes;
        course_release(&course);
    }
    return status;
}

enum lut_status lut_simulate(const struct lut_program *program, const struct lut_ink *ink,
                             double celsius, struct lut_simulation **simulation,
                             struct lut_report *report)
{
    enum lut_status status = update_validate(program, celsius, report);

    *simulation = NULL;
    if (status != LUT_OK)
        return status;

    struct response response = ink_response(ink, celsius);
    struct lut_simulation *made = calloc(1, sizeof *made);

    if (!made)
        return report_no_memory(report);
    made->celsius = isnan(celsius) ? LUT_INK_CELSIUS : celsius;
    made->ms = update_ms(program);
    made->shade_count = update_shade_count(program);
    for (unsigned shade = 0; shade < made->shade_count; shade++) {
        made->names[shade] = update_shade_name(program, shade);
        made->ranges[shade] = INTERVAL_EMPTY;
    }
    for (unsigned from = 0; from < made->shade_count && status == LUT_OK; from++)
        status = simulate_from(made, program, &response, from, report);
    if (status != LUT_OK) {
        free(made);
        return status;
    }
    report_doubts(program, ink, made->celsius, report);
    *simulation = made;
    return LUT_OK;
}

void lut_simulation_free(struct lut_simulation *simulation)
{
    free(simulation);
}

double lut_simulation_celsius(const struct lut_simulation *simulation)
{
    return simulation->celsius;
}

double lut_simulation_ms(const struct lut_simulation *simulation)
{
    return simulation->ms;
}

unsigned lut_simulation_shades(const struct lut_simulation *simulation)
{
    return simulation->shade_count;
}

const char *lut_simulation_shade_name(const struct lut_simulation *simulation, unsigned shade)
{
    return shade < simulation->shade_count ? simulation->names[shade] : NULL;
}

static struct ending ending_of(const struct lut_simulation *simulation, unsigned from, unsigned to)
{
    if (from >= simulation->shade_count || to >= simulation->shade_count)
        return (struct ending){NAN, NAN, 0};
    return simulation->endings[from][to];
}

double lut_simulation_lstar(const struct lut_simulation *simulation, unsigned from, unsigned to)
{
    return ending_of(simulation, from, to).lstar;
}

double lut_simulation_net_volt_ms(const struct lut_simulation *simulation, unsigned from,
                                  unsigned to)
{
    return ending_of(simulation, from, to).net_volt_ms;
}

unsigned lut_simulation_flashes(const struct lut_simulation *simulation, unsigned from, unsigned to)
{
    return ending_of(simulation, from, to).flashes;
}

double lut_simulation_shade_lstar(const struct lut_simulation *simulation, unsigned shade)
{
    if (shade >= simulation->shade_count)
        return NAN;
    return (simulation->ranges[shade].least + simulation->ranges[shade].most) / 2;
}

double lut_simulation_contrast(const struct lut_simulation *simulation)
{
    return lstar_to_reflectance(simulation->ranges[simulation->shade_count - 1].least) /
           lstar_to_reflectance(simulation->ranges[0].most);
}

double lut_simulation_ghosting(const struct lut_simulation *simulation)
{
    double widest = 0;

    for (unsigned shade = 0; shade < simulation->shade_count; shade++)
        widest = fmax(widest, simulation->ranges[shade].most - simulation->ranges[shade].least);
    return widest;
}

unsigned lut_simulation_most_flashes(const struct lut_simulation *simulation)
{
    return simulation->most_flashes;
}
