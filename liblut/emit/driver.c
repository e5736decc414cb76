#include "emit/driver.h"

#include "controllers/annotate.h"
#include "emit/heading.h"

#include <string.h>

static const char *use_name(unsigned long uses)
{
    if (uses & USE_FULL)
        return "full refreshes";
    if (uses & USE_PARTIAL)
        return "partial refreshes";
    return uses & USE_GREY ? "greys" : "colour";
}

static double driven_frames(const struct lut_program *program, enum table table)
{
    const struct lut_timeline *timeline = program_table(program, table);

    if (!timeline)
        return 0;
    return (double)(timeline->frames - timeline_level_frames(timeline, LEVEL_ZERO));
}

static enum vendor_use use_of(const struct lut_program *program)
{
    const struct lut_waveform *waveform = program->waveform;
    uint32_t greys = TABLE_BIT(TABLE_GREY1) | TABLE_BIT(TABLE_GREY2);
    double holding = driven_frames(program, TABLE_BB) + driven_frames(program, TABLE_WW);
    double changing = driven_frames(program, TABLE_BW) + driven_frames(program, TABLE_WB);

    if (waveform->kind == KIND_TRANSITION)
        return 2 * holding < changing ? USE_PARTIAL : USE_FULL;
    if (waveform->kind == KIND_ABSOLUTE)
        return waveform_tables(waveform) & greys ? USE_GREY : USE_FULL;
    return USE_COLOR;
}

static enum lut_status refuse_controller(struct emission *emission)
{
    struct text chips = {0};
    const char *last = "";

    for (const struct vendor_driver *driver = emission->format->drivers; driver->controller;
         driver++) {
        if (strcmp(driver->controller, last) != 0)
            text_join(&chips, ", ", driver->controller);
        last = driver->controller;
    }
    report_error(emission->report, emission_place(emission), CLASS_TARGET,
                 "the %s format has no driver that takes tables for the %s", emission->format->name,
                 emission->waveform->controller->id);
    report_hint(emission->report,
                "it has them for %s; use --format c for any chip, or --patch to fill the arrays "
                "of your own driver",
                emission_keep(emission, &chips));
    return LUT_FAILED;
}

enum lut_status driver_choose(struct emission *emission, enum vendor_use asked)
{
    const struct lut_format *format = emission->format;

    emission->use = use_of(emission->program);
    if (asked && (emission->use & USE_MONO))
        emission->use = asked;
    if (!format->drivers)
        return LUT_OK;

    emission->driver =
        vendor_driver_find(format->drivers, emission->waveform->controller, emission->use);
    if (!emission->driver)
        return refuse_controller(emission);
    if (format->only_driver_uses && !(emission->driver->uses & emission->use)) {
        report_error(emission->report, emission_place(emission), CLASS_TARGET,
                     "the %s driver shows black and white only, and this waveform is for %s",
                     format->name, use_name(emission->use));
        report_hint(emission->report, "use --format c, with a driver of your own");
        return LUT_FAILED;
    }
    return LUT_OK;
}

void driver_advise(struct emission *emission)
{
    const struct vendor_driver *driver = emission->driver;

    if (!(driver->uses & emission->use)) {
        heading_paragraph(emission,
                          "That driver uploads no table for %s, so this one takes the place of "
                          "its table for %s.%s",
                          use_name(emission->use), use_name(driver->uses),
                          (driver->uses & USE_MONO) && (emission->use & USE_MONO)
                              ? ""
                              : " It has to load the two image planes to suit.");
        report_warning(emission->report, emission_place(emission), CLASS_TARGET,
                       "%s uploads no table for %s, so this replaces its table for %s",
                       driver->name, use_name(emission->use), use_name(driver->uses));
        report_hint(emission->report, "the comment in the output says what else must change");
    }
    if (driver->advice)
        heading_paragraph(emission, "%s", driver->advice);
}

/* Where a driver's arrays keep a command's data. */
enum keeping {
    KEPT_NOWHERE,
    KEPT_APART, /* In an array of settings, in an order of the driver's own. */
    KEPT_PLAINLY,
};

static enum keeping keeping_of(const struct vendor_driver *driver, uint8_t command)
{
    for (const struct vendor_array *array = driver->arrays; array->suffix; array++) {
        if (array->command == command)
            return KEPT_PLAINLY;
        if (!array->tail || driver->ignores_tail)
            continue;
        for (const struct vendor_part *part = array->tail; part->size; part++)
            if (part->command == command)
                return array->command == NO_COMMAND ? KEPT_APART : KEPT_PLAINLY;
    }
    return KEPT_NOWHERE;
}

void driver_list_commands(struct emission *emission)
{
    const struct lut_program *program = emission->program;
    struct text missing = {0};
    bool is_first = true;

    for (size_t i = 0; i < program->stream->count; i++) {
        const struct stream_write *write = &program->stream->writes[i];
        enum keeping keeping = keeping_of(emission->driver, write->command);

        if (keeping == KEPT_PLAINLY)
            continue;
        if (is_first)
            heading_paragraph(emission, "The waveform also sets these registers. Make sure that "
                                        "the driver sends the same:");
        is_first = false;
        heading_command(emission, "command", write);
        if (keeping == KEPT_NOWHERE)
            text_join(&missing, ", ",
                      emission_printf(emission, "%s (%02Xh)",
                                      annotate_name(program, write->command), write->command));
    }
    if (missing.size) {
        report_warning(emission->report, emission_place(emission), CLASS_TARGET,
                       "%s does not take the waveform's %s from this output",
                       emission->driver->name, emission_keep(emission, &missing));
        report_hint(emission->report,
                    "make the driver send the bytes that the comment in the output lists");
    }
    text_release(&missing);
}
