#include "diagnostics.h"
#include "load.h"
#include "print_xml.h"

#include <lut/adjust.h>

#include <math.h>
#include <stdlib.h>

#define MAX_EDGES 64

static const struct flag flags[] = {
    {"factor", 0, "X", "Make it this many times as long; below 1 is faster"},
    {"to-ms", 0, "MS", "Make the tables take this long, as drive_ms of `lut show`"},
    {"bands", 0, NULL, "Estimate temperature bands"},
    {"edges", 0, "C,C…", "With --bands, the temperatures between them"},
    {"activation", 0, "KELVIN", "With --bands, B in exp(B / T); 4250 by default"},
    {"temperature", 0, "C", "The temperature that --to-ms is for, or that --bands starts from"},
    {NULL},
};

struct request {
    double factor; /* Each is NAN unless it is given. */
    double drive_ms;
    double celsius;
    double b_kelvin;
    double edges[MAX_EDGES];
    size_t edge_count;
};

static bool parse_edges(const char *list, struct request *request)
{
    char *end = NULL;

    for (const char *at = list; request->edge_count < MAX_EDGES; at = end + 1) {
        request->edges[request->edge_count++] = strtod(at, &end);
        if (end == at || (*end && *end != ','))
            break;
        if (!*end)
            return true;
    }
    usage_error("--edges takes a short list of temperatures with commas between, not \"%s\"", list);
    usage_hint("for example, --edges 0,10,20,30,50");
    return false;
}

static bool check_combination(const struct call *call)
{
    if (call_has(call, "factor") + call_has(call, "to-ms") + call_has(call, "bands") != 1)
        usage_error("give one of --factor, --to-ms and --bands");
    else if (!call_has(call, "bands") && (call_has(call, "edges") || call_has(call, "activation")))
        usage_error("--edges and --activation go with --bands");
    else if (call_has(call, "factor") && call_has(call, "temperature"))
        usage_error("--factor scales every band alike, so it does not go with --temperature");
    else
        return true;
    return false;
}

static bool parse_request(const struct call *call, struct request *request)
{
    *request = (struct request){NAN, NAN, NAN, NAN};
    return check_combination(call) && call_number(call, "factor", 0.01, 100, &request->factor) &&
           call_number(call, "to-ms", 1, 1e9, &request->drive_ms) &&
           call_number(call, "activation", 1, 20000, &request->b_kelvin) &&
           load_temperature(call, &request->celsius) &&
           (!call_has(call, "edges") || parse_edges(call_value(call, "edges", ""), request));
}

static enum lut_status scale(const struct lut_waveform *waveform, const struct request *request,
                             struct lut_waveform **scaled, struct lut_report *report)
{
    if (!isnan(request->factor))
        return lut_scale(waveform, request->factor, scaled, report);
    if (!isnan(request->drive_ms))
        return lut_scale_to_ms(waveform, request->drive_ms, request->celsius, scaled, report);
    return lut_scale_bands(waveform, request->celsius, request->b_kelvin, request->edges,
                           request->edge_count, scaled, report);
}

static enum lut_status run(struct call *call)
{
    struct lut_waveform *waveform = NULL;
    struct lut_waveform *scaled = NULL;
    struct request request;
    enum lut_status status;

    if (!parse_request(call, &request))
        return LUT_BAD_INPUT;
    status = load_waveform(call, call->arguments[0], &waveform);
    if (status == LUT_OK)
        status = scale(waveform, &request, &scaled, call->report);
    if (status == LUT_OK)
        status = print_waveform(call, scaled);
    lut_waveform_free(scaled);
    lut_waveform_free(waveform);
    return status;
}

const struct command command_scale = {
    .name = "scale",
    .section = COMMANDS_TUNING,
    .summary = "Make a waveform faster or slower, or estimate temperature bands for it",
    .arguments = "FILE",
    .description =
        "Gives every phase a new length in whole frames, and writes XML. A waveform that was "
        "balanced stays so, each table still ends toward its colour, and the result fits the chip. "
        "The frame rate changes only if frames alone cannot do it. A faster waveform moves the ink "
        "less far: try it on the panel.\n\n"
        "--bands takes the waveform to be right at --temperature (23 by default) and lengthens it "
        "for the cold by an Arrhenius law. The result is an estimate, from another film's figures.",
    .examples = "lut scale quick.xml --factor 0.75 -o quicker.xml\n"
                "lut scale quick.xml --to-ms 300\n"
                "lut scale quick.xml --bands --edges 0,10,20,30,50\n",
    .min_arguments = 1,
    .max_arguments = 1,
    .flags = {flags, set_flags, import_flags, output_flags, json_flags},
    .run = run,
};
