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
    {"patch", 0, "SOURCE", "Put the values into the arrays of this source file"},
    {"input-name", 0, "NAME", "With --patch, which of FILE's waveforms to take"},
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
    if (call_has(call, "input-name"))
        return usage_error("--input-name goes with --patch; without that, use --name");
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

/* With --patch, --name belongs to the patched file, and --input-name takes over its usual job. */
static enum lut_status load_for_patch(struct call *call, struct lut_waveform **waveform)
{
    struct lut_importer *importer = NULL;
    enum lut_status status = load_importer(call, &importer);

    if (status == LUT_OK)
        status =
            lut_importer_set_name(importer, call_value(call, "input-name", NULL), call->report);
    if (status == LUT_OK)
        status = lut_import(importer, call->arguments[0], waveform, call->report);
    if (status == LUT_OK)
        status = load_apply_sets(call, *waveform);
    lut_importer_free(importer);
    return status;
}

static enum lut_status check_patch_flags(const struct call *call)
{
    static const char *const others[] = {"format", "json", "symbol", "refresh"};

    for (size_t i = 0; i < sizeof(others) / sizeof(others[0]); i++)
        if (call_has(call, others[i]))
            return usage_error("--patch keeps the file's own form, so it does not go with --%s",
                               others[i]);
    if (strcmp(call_value(call, "patch", ""), "-") == 0)
        return usage_error("--patch takes a file, not standard input");
    return LUT_OK;
}

static enum lut_status compile_for_patch(struct call *call, const struct lut_waveform *waveform,
                                         double celsius, struct lut_program **program)
{
    /* The check has given the warnings already, less those that --allow names. */
    if (lut_compile(waveform, celsius, program, NULL) != LUT_OK)
        return lut_compile(waveform, celsius, program, call->report);
    if (lut_program_shade_count(*program)) {
        usage_error("this waveform makes its shades in passes, and an array holds one refresh");
        usage_hint("use --format c, hex or json");
        return LUT_FAILED;
    }
    if (lut_waveform_band_count(waveform) && isnan(celsius))
        fputs("lut: note: an array holds one temperature band, so this is the waveform outside its "
              "bands, or else the band nearest 23 C; choose with --temperature\n",
              stderr);
    return LUT_OK;
}

static enum lut_status patch(struct call *call, double celsius)
{
    const char *path = call_value(call, "patch", "");
    struct lut_waveform *waveform = NULL;
    struct lut_program *program = NULL;
    char *data = NULL;
    size_t size = 0;
    enum lut_status status = check_patch_flags(call);

    if (status == LUT_OK)
        status = load_for_patch(call, &waveform);
    if (status == LUT_OK)
        status = policy_check(call, waveform);
    if (status == LUT_OK)
        status = compile_for_patch(call, waveform, celsius, &program);
    if (status == LUT_OK)
        status =
            lut_patch(program, path, call_value(call, "name", NULL), &data, &size, call->report);
    if (status == LUT_OK && call_has(call, "output"))
        fwrite(data, 1, size, call->out);
    else if (status == LUT_OK)
        status = lut_save(path, data, size, call->report);
    lut_free(data);
    lut_program_free(program);
    lut_waveform_free(waveform);
    return status;
}

static enum lut_status run(struct call *call)
{
    double celsius = NAN;

    if (!load_temperature(call, &celsius))
        return LUT_BAD_INPUT;
    return call_has(call, "patch") ? patch(call, celsius) : emit(call, celsius);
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
        "hold one band: choose it with --temperature.\n\n"
        "--patch replaces the values of an array in your own source file and leaves every other "
        "byte alone. --name is then the array's name, and --input-name picks the waveform if FILE "
        "holds several. The source file is replaced in one step, unless -o names another.",
    .examples = "lut compile quick.xml -o quick.h\n"
                "lut compile quick.xml --format hex --temperature 5\n"
                "lut compile quick.xml --format waveshare-c --set vcom=-1.4\n"
                "lut compile quick.xml --patch EPD_2in13_V3.c --name WF_PARTIAL_2IN13_V3\n",
    .min_arguments = 1,
    .max_arguments = 1,
    .flags = {flags, set_flags, temperature_flags, policy_flags, import_flags, output_flags,
              json_flags},
    .run = run,
};
