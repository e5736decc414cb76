#include "diagnostics.h"
#include "load.h"
#include "policy.h"

#include <lut/emit.h>
#include <lut/host.h>
#include <lut/patch.h>

#include <math.h>
#include <string.h>
#include <unistd.h>

static const struct flag flags[] = {
    {"format", 'f', "FORMAT", "What to write; c by default", "@formats"},
    {"symbol", 0, "NAME", "The identifier that the output's names are made from"},
    {"refresh", 0, "WHICH", "Which of a driver's tables to replace", "full partial"},
    {NULL},
};

static enum lut_status set_up_emitter(struct call *call, double celsius,
                                      struct lut_emitter **emitter)
{
    const char *name = call_value(call, "format", call_has(call, "json") ? "json" : "c");
    const struct lut_format *format = lut_format_find(name, call->report);
    enum lut_status status = LUT_OK;

    if (!format)
        return LUT_BAD_INPUT;
    if (call_has(call, "json") && strcmp(lut_format_name(format), "json") != 0)
        return usage_error("--json and --format %s ask for different things", name);
    if (lut_format_is_binary(format) && call->out == stdout && isatty(STDOUT_FILENO)) {
        usage_error("the %s format is not text, and would garble the terminal", name);
        usage_hint("write it to a file with -o FILE");
        return LUT_BAD_INPUT;
    }

    *emitter = lut_emitter_new(format);
    if (!*emitter)
        return LUT_NO_MEMORY;
    lut_emitter_set_temperature(*emitter, celsius);
    if (call_has(call, "symbol"))
        status = lut_emitter_set_symbol(*emitter, call_value(call, "symbol", ""), call->report);
    if (status == LUT_OK && call_has(call, "refresh"))
        status = lut_emitter_set_refresh(*emitter, call_value(call, "refresh", ""), call->report);
    return status;
}

static enum lut_status emit(struct call *call, double celsius)
{
    struct lut_emitter *emitter = NULL;
    struct lut_waveform *waveform = NULL;
    char *data = NULL;
    size_t size = 0;
    enum lut_status status = set_up_emitter(call, celsius, &emitter);

    if (status == LUT_OK)
        status = load_waveform(call, call->arguments[0], &waveform);
    if (status == LUT_OK)
        status = policy_check(call, waveform);
    if (status == LUT_OK)
        status = lut_emit(emitter, waveform, &data, &size, call->report);
    if (status == LUT_OK)
        fwrite(data, 1, size, call->out);
    lut_free(data);
    lut_waveform_free(waveform);
    lut_emitter_free(emitter);
    return status;
}

static enum lut_status run(struct call *call)
{
    double celsius = NAN;

    if (!load_temperature(call, &celsius))
        return LUT_BAD_INPUT;
    return emit(call, celsius);
}

const struct command command_compile = {
    .name = "compile",
    .section = COMMANDS_WRITING,
    .summary = "Check a waveform, and write it as firmware source or register bytes",
    .arguments = "FILE",
    .description =
        "Runs every rule of `lut check`, and writes nothing if one finds an error. `lut list "
        "formats` names the formats. Those for a driver start with a comment that says where the "
        "code goes and what else must change.\n\n"
        "With temperature bands, the c format has a table for each and a selector. The others "
        "hold one band: choose it with --temperature.",
    .examples = "lut compile quick.xml -o quick.h\n"
                "lut compile quick.xml --format hex --temperature 5\n"
                "lut compile quick.xml --format waveshare-c --set vcom=-1.4\n",
    .min_arguments = 1,
    .max_arguments = 1,
    .flags = {flags, set_flags, temperature_flags, policy_flags, import_flags, output_flags,
              json_flags},
    .run = run,
};
