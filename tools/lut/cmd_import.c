#include "diagnostics.h"
#include "load.h"

#include <lut/program.h>
#include <lut/xml.h>

#include <math.h>

static const struct flag flags[] = {
    {"list", 'l', NULL, "Name the waveforms that the files or folders hold"},
    {NULL},
};

struct listing {
    struct call *call;
    bool as_json;
    size_t count;
};

/* Summed over the passes. All are NAN for a waveform that does not compile. */
struct figures {
    double frames;
    double busy_ms;
};

static struct figures figures_of(const struct lut_waveform *waveform)
{
    struct figures figures = {0, 0};
    struct lut_program *program;

    if (lut_compile(waveform, NAN, &program, NULL) != LUT_OK)
        return (struct figures){NAN, NAN};
    for (const struct lut_program *pass = program; pass; pass = lut_program_next_pass(pass)) {
        figures.frames += (double)lut_program_frames(pass);
        figures.busy_ms += lut_program_busy_ms(pass);
    }
    lut_program_free(program);
    return figures;
}

static json_t *describe(const struct lut_waveform *waveform, const struct lut_find *find)
{
    struct figures figures = figures_of(waveform);
    json_t *candidates = json_array();

    for (size_t i = 0; find && lut_find_candidate(find, i); i++)
        json_array_append_new(candidates,
                              json_string(lut_controller_id(lut_find_candidate(find, i))));
    return json_pack(
        "{so si so ss so ss sI so so so so}", "file", json_text(lut_waveform_file(waveform)),
        "line", lut_waveform_line(waveform), "name", json_text(lut_waveform_name(waveform)),
        "controller", lut_controller_id(lut_waveform_controller(waveform)), "frames",
        isnan(figures.frames) ? json_null() : json_integer((json_int_t)figures.frames), "kind",
        lut_waveform_kind(waveform), "bands", (json_int_t)lut_waveform_band_count(waveform),
        "predicted_ms", json_figure(figures.busy_ms), "measured_ms",
        json_figure(lut_import_measured_ms(waveform)), "candidates", candidates, "evidence",
        json_text(lut_import_evidence(waveform)));
}

/* One at a time, so that a listing of any length takes no more memory than one of its entries. */
static enum lut_status list_as_json(const struct listing *listing, const struct lut_find *find)
{
    json_t *entry = describe(lut_find_waveform(find), find);

    if (!entry)
        return LUT_NO_MEMORY;
    fputs(listing->count ? ",\n  " : "\n  ", listing->call->out);
    json_dumpf(entry, listing->call->out, JSON_REAL_PRECISION(12));
    json_decref(entry);
    return LUT_OK;
}

static void list_as_text(FILE *out, const struct lut_find *find)
{
    const struct lut_waveform *waveform = lut_find_waveform(find);
    struct figures figures = figures_of(waveform);

    print_plain(out, lut_waveform_file(waveform));
    if (lut_waveform_line(waveform) > 0)
        fprintf(out, ":%d", lut_waveform_line(waveform));
    fputs(": ", out);
    print_plain(out, lut_waveform_name(waveform));
    fprintf(out, ": %s%s, %s", lut_controller_id(lut_waveform_controller(waveform)),
            lut_find_candidate(find, 0) ? "?" : "", lut_waveform_kind(waveform));
    if (lut_waveform_band_count(waveform) > 0)
        fprintf(out, ", %zu bands", lut_waveform_band_count(waveform));
    if (isnan(figures.frames))
        fputs(", does not compile", out);
    else
        fprintf(out, ", %.0f frames, BUSY %.0f ms predicted", figures.frames, figures.busy_ms);
    if (!isnan(lut_import_measured_ms(waveform)))
        fprintf(out, ", %.1f ms measured", lut_import_measured_ms(waveform));
    fputc('\n', out);
}

static enum lut_status list_find(const struct lut_find *find, void *context)
{
    struct listing *listing = context;
    enum lut_status status = LUT_OK;

    if (listing->as_json)
        status = list_as_json(listing, find);
    else
        list_as_text(listing->call->out, find);
    listing->count++;
    diagnostics_flush(listing->call->report);
    return status;
}

static enum lut_status list(struct call *call)
{
    struct listing listing = {call, call_has(call, "json"), 0};
    struct lut_importer *importer;
    enum lut_status status = load_importer(call, &importer);

    if (status != LUT_OK)
        return status;
    lut_importer_set_allow_empty(importer, true);
    if (listing.as_json)
        fputs("{\"waveforms\": [", call->out);
    for (size_t i = 0; i < call->argument_count && status != LUT_NO_MEMORY; i++) {
        enum lut_status own =
            lut_import_each(importer, call->arguments[i], list_find, &listing, call->report);

        status = own > status ? own : status;
    }
    if (listing.as_json)
        fputs(listing.count ? "\n]}\n" : "]}\n", call->out);
    else if (listing.count == 0 && status == LUT_OK)
        fputs("no waveforms\n", stderr);
    call->keep_output = listing.count > 0;
    lut_importer_free(importer);
    return status;
}

static void compare_times(const struct lut_waveform *waveform)
{
    double measured_ms = lut_import_measured_ms(waveform);

    if (!isnan(measured_ms))
        fprintf(stderr, "BUSY %.1f ms measured in the capture, %.1f ms predicted\n", measured_ms,
                figures_of(waveform).busy_ms);
}

static enum lut_status print_xml(struct call *call, const struct lut_waveform *waveform)
{
    char *xml;
    enum lut_status status = lut_xml_write(waveform, &xml, NULL, call->report);

    if (status == LUT_OK && call_has(call, "json")) {
        json_t *root = describe(waveform, NULL);

        if (root && json_object_set_new(root, "xml", json_text(xml)) != 0)
            status = LUT_NO_MEMORY;
        status = call_print_json(call, root) == LUT_OK ? status : LUT_NO_MEMORY;
    } else if (status == LUT_OK) {
        fputs(xml, call->out);
    }
    lut_free(xml);
    return status;
}

static enum lut_status run(struct call *call)
{
    struct lut_waveform *waveform;
    enum lut_status status;

    if (call_has(call, "list"))
        return list(call);
    if (call->argument_count > 1) {
        usage_error("import makes one waveform, from one source");
        usage_hint("--list takes several");
        return LUT_BAD_INPUT;
    }
    status = load_waveform(call, call->arguments[0], &waveform);
    if (status != LUT_OK)
        return status;

    lut_import_findings(waveform, call->report);
    diagnostics_flush(call->report);
    compare_times(waveform);
    status = print_xml(call, waveform);
    lut_waveform_free(waveform);
    return status;
}

const struct command command_import = {
    .name = "import",
    .section = COMMANDS_DRIVERS,
    .summary = "Turn a driver's table, a dump or a capture into XML",
    .arguments = "SOURCE…",
    .description =
        "Reads a waveform and writes it as XML that compiles back to the same bytes. SOURCE is "
        "driver source code, a register dump, a raw table, an image of a panel's memory, a "
        "logic-analyser capture (VCD or CSV), or a folder with any of these in it. Every other "
        "command that takes a waveform reads these too, with the same flags.\n\n"
        "The controller and kind are worked out, and a note gives the evidence. If several chips "
        "fit and would play the table differently, --controller or --panel must say which it "
        "is.\n\n"
        "With --list, names each waveform with its line, chip and length. A capture has one for "
        "each refresh, with the measured BUSY time beside the predicted one. A question mark "
        "follows a chip that is in doubt.",
    .examples = "lut import --list my-driver/\n"
                "lut import EPD_2in13_V3.c --name WF_PARTIAL_2IN13_V3 -o partial.xml\n"
                "lut import dump.hex --controller uc8151d\n"
                "lut import --list capture.vcd --channel clk=D0,data=D1,cs=D2,dc=D3,busy=D4\n",
    .min_arguments = 1,
    .max_arguments = ANY_NUMBER,
    .flags = {flags, import_flags, set_flags, output_flags, json_flags},
    .run = run,
};
