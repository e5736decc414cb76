/* Planning a chart for a panel, and drawing it. */
#include "controllers/controller.h"
#include "device/device.h"
#include "ink/chart/stages.h"
#include "model/program.h"

#include <lut/simulate.h>

#include <stdlib.h>

#define NEARLY_THERE 0.99
#define LONGEST_MARGIN 1.6 /* For ink that is slower than the model. */
#define WANTED_FRAMES 32
#define HZ_RANGE ((struct interval){50, 100})
#define CELSIUS_RANGE ((struct interval){-40, 85})
#define STAGE_REST_SECONDS 1.0

static enum lut_status check_request(const struct lut_panel *panel, double celsius,
                                     struct lut_report *report)
{
    unsigned longer = panel->width > panel->height ? panel->width : panel->height;
    unsigned shorter = panel->width + panel->height - longer;

    if (panel->controller->modes[KIND_ABSOLUTE].slots == 0) {
        report_error(report, NOWHERE, CLASS_LIMIT,
                     "%s has no black/white mode, and coloured ink is not modelled",
                     panel->controller->id);
        return LUT_FAILED;
    }
    if (longer < 2 * CHART_HEIGHT || shorter < CHART_HEIGHT) {
        report_error(report, NOWHERE, CLASS_LIMIT, "the chart does not fit %u × %u pixels",
                     panel->width, panel->height);
        report_hint(report, "it needs %d × %d", 2 * CHART_HEIGHT, CHART_HEIGHT);
        return LUT_FAILED;
    }
    if (interval_clamp(CELSIUS_RANGE, celsius) != celsius) {
        report_error(report, NOWHERE, CLASS_USAGE, "a chart cannot be for %g °C", celsius);
        report_hint(report, "give a temperature from %g to %g", CELSIUS_RANGE.least,
                    CELSIUS_RANGE.most);
        return LUT_BAD_INPUT;
    }
    if (panel->has_red)
        report_warning(report, NOWHERE, CLASS_LIMIT,
                       "%s has red ink, which is not modelled: patches that turn red will not fit",
                       panel->id);
    return LUT_OK;
}

static bool has_rails(const struct lut_controller *controller, double volts)
{
    return fabs(controller_nearest(controller, "high", volts) - volts) < 1e-3 &&
           fabs(controller_nearest(controller, "low", -volts) + volts) < 1e-3;
}

/* Only rails of equal size balance exactly. Each voltage is the least such from the wanted up. */
static void choose_volts(struct lut_chart *chart)
{
    static const int wanted[VOLTAGE_COUNT] = {15, 10, 6};
    const struct lut_panel *panel = chart->panel;
    int top = (int)fmin(wanted[0], panel->max_source_volts);

    while (top >= wanted[VOLTAGE_COUNT - 1] && !has_rails(panel->controller, top))
        top--;
    chart->sets_volts = has_rails(panel->controller, top);
    for (size_t i = 0; i < VOLTAGE_COUNT; i++) {
        int volts = wanted[i];

        while (volts < top && !has_rails(panel->controller, volts))
            volts++;
        chart->design.volts[i] = volts < top ? volts : top;
    }
}

static double full_swing_ms(const struct lut_ink *ink, const struct design *design)
{
    struct response response = ink_response(ink, design->celsius);
    double darken = response_dose(&response, DARKEN, 1 - NEARLY_THERE) /
                    response_speed(&response, design->volts[0]);
    double lighten = response_dose(&response, LIGHTEN, NEARLY_THERE) /
                     response_speed(&response, -design->volts[0]);

    return response.delay_ms + fmax(darken, lighten);
}

static enum lut_status compile_stage(const struct lut_chart *chart, unsigned stage,
                                     struct lut_program **program, struct lut_report *report)
{
    struct lut_waveform *waveform = NULL;
    enum lut_status status = stage_waveform(chart, stage, &waveform, report);

    *program = NULL;
    if (status == LUT_OK)
        status = lut_compile(waveform, NAN, program, report);
    lut_waveform_free(waveform);
    return status;
}

/* The chip has the last word on the frame time, and on the voltage if that is fixed. */
static enum lut_status ask_chip(struct lut_chart *chart, struct lut_report *report)
{
    struct lut_program *program;

    /* That the rate gets rounded is no news to the user; a failure is. */
    enum lut_status status = compile_stage(chart, 0, &program, NULL);

    if (status != LUT_OK)
        status = compile_stage(chart, 0, &program, report);
    if (status != LUT_OK)
        return status;
    chart->design.frame_ms = program->drive_ms / (double)program->frames;
    if (!isnan(chart->hz))
        chart->hz = 1000 / chart->design.frame_ms;
    for (size_t i = 0; i < VOLTAGE_COUNT && !chart->sets_volts; i++)
        chart->design.volts[i] = program->rail_volts[LEVEL_HIGH];
    lut_program_free(program);
    return LUT_OK;
}

/* The oldest chips hold only 300 frames. */
static bool overfills_chip(const struct lut_chart *chart)
{
    enum lut_status status = LUT_OK;

    for (unsigned stage = 0; stage < STAGE_COUNT && status == LUT_OK; stage++) {
        struct lut_program *program;

        status = compile_stage(chart, stage, &program, NULL);
        lut_program_free(program);
    }
    return status == LUT_FAILED;
}

static enum lut_status plan(struct lut_chart *chart, const struct lut_ink *ink, double longest_ms,
                            struct lut_report *report)
{
    const struct interval frame_range = {MIN_LONGEST_FRAMES, MAX_LONGEST_FRAMES};
    struct design *design = &chart->design;
    bool is_asked = !isnan(longest_ms);

    choose_volts(chart);
    if (!is_asked)
        longest_ms = LONGEST_MARGIN * full_swing_ms(ink, design);
    chart->hz = controller_nearest(chart->panel->controller, "hz",
                                   interval_clamp(HZ_RANGE, 1000 * WANTED_FRAMES / longest_ms));

    enum lut_status status = ask_chip(chart, report);

    if (status != LUT_OK)
        return status;

    double frames = round(longest_ms / design->frame_ms);

    design->longest_frames = (unsigned)interval_clamp(frame_range, frames);
    while (design->longest_frames > MIN_LONGEST_FRAMES && overfills_chip(chart))
        design->longest_frames--;
    if (is_asked && design->longest_frames != frames)
        report_warning(report, NOWHERE, CLASS_LIMIT, "the longest pulse is %.0f ms, not %g",
                       design->longest_frames * design->frame_ms, longest_ms);
    return LUT_OK;
}

enum lut_status lut_chart_new(const struct lut_panel *panel, const struct lut_ink *ink,
                              double celsius, double longest_ms, struct lut_chart **chart,
                              struct lut_report *report)
{
    struct design design = {.format = CHART_FORMAT,
                            .longest_frames = MIN_LONGEST_FRAMES,
                            .celsius = isnan(celsius) ? LUT_INK_CELSIUS : celsius};
    enum lut_status status = check_request(panel, design.celsius, report);

    *chart = NULL;
    if (status != LUT_OK)
        return status;

    struct lut_chart *made = malloc(sizeof *made);

    if (!made)
        return report_no_memory(report);
    *made = (struct lut_chart){panel_copy(panel), design};
    status = made->panel ? plan(made, ink, longest_ms, report) : report_no_memory(report);
    if (status == LUT_OK)
        *chart = made;
    else
        lut_chart_free(made);
    return status;
}

void lut_chart_free(struct lut_chart *chart)
{
    if (chart)
        lut_panel_free(chart->panel);
    free(chart);
}

typedef enum lut_status show_fn(void *target, const struct lut_waveform *waveform,
                                const struct lut_image *picture, double celsius,
                                struct lut_report *report);

static enum lut_status show_stages(const struct lut_chart *chart, bool is_simulated, show_fn *show,
                                   void *target, struct lut_report *report)
{
    enum lut_status status = LUT_OK;

    for (unsigned stage = 0; stage < STAGE_COUNT && status == LUT_OK; stage++) {
        struct lut_waveform *waveform = NULL;
        struct lut_image *picture = NULL;

        status = stage_waveform(chart, stage, &waveform, report);
        if (status == LUT_OK)
            status = stage_picture(chart, stage, is_simulated, &picture, report);
        if (status == LUT_OK)
            status = show(target, waveform, picture, chart->design.celsius, report);
        lut_image_free(picture);
        lut_waveform_free(waveform);
    }
    return status;
}

static enum lut_status show_on_device(void *device, const struct lut_waveform *waveform,
                                      const struct lut_image *picture, double celsius,
                                      struct lut_report *report)
{
    (void)celsius;
    return lut_device_show(device, waveform, NULL, picture, report);
}

enum lut_status lut_chart_show(const struct lut_chart *chart, struct lut_device *device,
                               struct lut_report *report)
{
    /* The chart begins with a full refresh, and another slipped in would wipe its patches. */
    bool was_cleaning = device_guards(device, LUT_GUARD_CLEANING);

    lut_device_set_guard(device, LUT_GUARD_CLEANING, false);

    enum lut_status status =
        show_stages(chart, lut_device_is_simulated(device), show_on_device, device, report);

    lut_device_set_guard(device, LUT_GUARD_CLEANING, was_cleaning);
    return status;
}

static enum lut_status show_on_film(void *film, const struct lut_waveform *waveform,
                                    const struct lut_image *picture, double celsius,
                                    struct lut_report *report)
{
    struct lut_program *program = NULL;
    enum lut_status status = lut_compile(waveform, celsius, &program, report);

    lut_film_rest(film, STAGE_REST_SECONDS);
    if (status == LUT_OK)
        status = lut_film_show_image(film, program, picture, celsius, report);
    lut_program_free(program);
    return status;
}

enum lut_status lut_chart_predict(const struct lut_chart *chart, const struct lut_ink *ink,
                                  struct lut_image **image, struct lut_report *report)
{
    struct lut_film *film = NULL;
    enum lut_status status =
        lut_film_new(ink, chart->panel->width, chart->panel->height, &film, report);

    *image = NULL;
    if (status == LUT_OK)
        status = show_stages(chart, true, show_on_film, film, report);
    if (status == LUT_OK)
        status = lut_film_image(film, image, report);
    lut_film_free(film);
    return status;
}

enum lut_status lut_chart_to_csv(const struct lut_chart *chart, char **csv, size_t *size,
                                 struct lut_report *report)
{
    struct text text = {0};

    text_puts(&text, "row,column," SAMPLE_COLUMNS "\n");
    for (unsigned cell = 0; cell < CELL_COUNT; cell++) {
        struct sample sample = {.celsius = chart->design.celsius, .lstar = NAN};
        int patch = layout_patch(cell);

        if (patch != REFERENCE)
            sample = design_sample(&chart->design, patch);
        text_printf(&text, "%u,%u,", cell / CELL_COLUMNS + 1, cell % CELL_COLUMNS + 1);
        sample_print(&text, &sample);
        text_putc(&text, '\n');
    }

    /* The white between the cells. */
    text_puts(&text, ",,");
    sample_print(&text, &(struct sample){true, .celsius = chart->design.celsius, .lstar = NAN});
    text_putc(&text, '\n');
    return text_finish(&text, csv, size, report);
}
