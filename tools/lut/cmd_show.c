#include "load.h"

#include <lut/plot.h>

#include <math.h>

static json_t *json_tables(const struct lut_program *program)
{
    json_t *tables = json_array();
    const struct lut_timeline *table;

    for (size_t i = 0; (table = lut_program_table(program, i)); i++)
        json_array_append_new(tables, json_pack("{s:s, s:I, s:o}", "name", lut_timeline_name(table),
                                                "frames", (json_int_t)lut_timeline_frames(table),
                                                "net_volt_ms",
                                                json_figure(lut_timeline_net_volt_ms(table))));
    return tables;
}

static void add_figures(json_t *object, const struct lut_program *pass)
{
    json_object_set_new(object, "frames", json_integer((json_int_t)lut_program_frames(pass)));
    json_object_set_new(object, "drive_ms", json_figure(lut_program_drive_ms(pass)));
    json_object_set_new(object, "busy_ms", json_figure(lut_program_busy_ms(pass)));
    json_object_set_new(object, "slots_used", json_integer(lut_program_slots_used(pass)));
    json_object_set_new(object, "slots_total", json_integer(lut_program_slots_total(pass)));
    json_object_set_new(object, "tables", json_tables(pass));
}

static json_t *json_passes(const struct lut_program *program)
{
    json_t *passes = json_array();

    for (const struct lut_program *pass = program; pass; pass = lut_program_next_pass(pass)) {
        json_t *object = json_object();

        add_figures(object, pass);
        json_array_append_new(passes, object);
    }
    return passes;
}

static json_t *json_bands(const struct lut_waveform *waveform)
{
    json_t *bands = json_array();

    for (size_t i = 0; i < lut_waveform_band_count(waveform); i++) {
        json_t *from = json_figure(lut_waveform_band_from(waveform, i));
        json_t *to = json_figure(lut_waveform_band_to(waveform, i));

        json_array_append_new(bands, json_pack("{s:o, s:o}", "from", from, "to", to));
    }
    return bands;
}

static json_t *json_program(const struct lut_waveform *waveform, const struct lut_program *program)
{
    json_t *object = json_pack("{s:o, s:s, s:s}", "name", json_text(lut_waveform_name(waveform)),
                               "controller", lut_controller_id(lut_waveform_controller(waveform)),
                               "kind", lut_waveform_kind(waveform));

    add_figures(object, program);
    json_object_set_new(object, "measured_ms", json_figure(lut_import_measured_ms(waveform)));
    json_object_set_new(object, "bands", json_bands(waveform));
    if (lut_program_shade_count(program) > 0)
        json_object_set_new(object, "passes", json_passes(program));
    return object;
}

static void print_bands(FILE *out, const struct lut_waveform *waveform)
{
    size_t count = lut_waveform_band_count(waveform);

    for (size_t i = 0; i < count; i++) {
        double from = lut_waveform_band_from(waveform, i);
        double to = lut_waveform_band_to(waveform, i);

        fputs(i ? ", " : "\nBands: ", out);
        if (isinf(from) && isinf(to))
            fputs("any", out);
        else if (isinf(from))
            fprintf(out, "below %g", to);
        else if (isinf(to))
            fprintf(out, "from %g", from);
        else
            fprintf(out, "%g to %g", from, to);
    }
    if (count > 0)
        fputs(" °C; --temperature picks one.\n", out);
}

static enum lut_status print_program(struct call *call, const struct lut_waveform *waveform,
                                     const struct lut_program *program)
{
    const char *caveat = lut_controller_caveat(lut_waveform_controller(waveform));
    char *text;
    enum lut_status status = lut_show(program, &text, call->report);

    if (status != LUT_OK)
        return status;
    fputs(text, call->out);
    lut_free(text);
    print_bands(call->out, waveform);
    if (!isnan(lut_import_measured_ms(waveform)))
        fprintf(call->out, "\nIn the capture it was busy for %.1f ms.\n",
                lut_import_measured_ms(waveform));
    if (*caveat)
        fprintf(call->out, "\nUncertain: %s\n", caveat);
    return LUT_OK;
}

static enum lut_status run(struct call *call)
{
    struct lut_waveform *waveform = NULL;
    struct lut_program *program = NULL;
    double celsius;

    if (!load_temperature(call, &celsius))
        return LUT_BAD_INPUT;

    enum lut_status status = load_waveform(call, call->arguments[0], &waveform);

    if (status == LUT_OK)
        status = lut_compile(waveform, celsius, &program, call->report);
    if (status == LUT_OK)
        status = call_has(call, "json") ? call_print_json(call, json_program(waveform, program))
                                        : print_program(call, waveform, program);
    lut_program_free(program);
    lut_waveform_free(waveform);
    return status;
}

const struct command command_show = {
    .name = "show",
    .section = COMMANDS_WRITING,
    .summary = "Print a waveform's phases, voltages, time and net drive",
    .arguments = "FILE",
    .description =
        "Shows what the chip will play: the voltages and frame rate of the codes chosen, a row for "
        "each phase with the level of every table, the predicted BUSY time, and the net drive that "
        "each table leaves on a pixel. Positive volts darken.",
    .examples = "lut show quick.xml\n"
                "lut show quick.xml --temperature 5 --set drive=20\n"
                "lut show EPD_2in13_V3.c --name WF_PARTIAL_2IN13_V3 --json\n",
    .min_arguments = 1,
    .max_arguments = 1,
    .flags = {temperature_flags, set_flags, import_flags, json_flags, output_flags},
    .run = run,
};
