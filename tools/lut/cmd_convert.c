#include "diagnostics.h"
#include "load.h"
#include "print_xml.h"

#include <lut/convert.h>

#include <string.h>

static const struct flag flags[] = {
    {"controller", 0, "ID", "The chip to convert to", "@controllers"},
    {"panel", 0, "ID", "The panel to convert to, by its id or its file", "@panels"},
    {"from", 0, "ID", "The chip that the file is for, if it does not show it", "@controllers"},
    {NULL},
};

static bool hint_names_controller(const struct lut_report *report)
{
    for (size_t i = 0; i < lut_report_size(report); i++)
        if (strstr(lut_finding_hint(lut_report_at(report, i)), "--controller"))
            return true;
    return false;
}

static void explain_from(struct call *call)
{
    diagnostics_flush(call->report);
    usage_hint("with convert, the flag that names the file's own chip is --from");
}

/* The import flags' --controller and --panel are the target's here. */
static enum lut_status load_source(struct call *call, struct lut_waveform **waveform)
{
    struct lut_importer *importer;
    enum lut_status status = load_reader(call, &importer);

    if (status == LUT_OK && call_has(call, "from"))
        status = lut_importer_set_controller(importer, call_value(call, "from", ""), call->report);
    if (status == LUT_OK)
        status = lut_import(importer, call->arguments[0], waveform, call->report);
    if (status == LUT_OK)
        status = load_apply_sets(call, *waveform);
    else if (hint_names_controller(call->report))
        explain_from(call);
    lut_importer_free(importer);
    return status;
}

static enum lut_status find_target(struct call *call, const struct lut_controller **controller,
                                   struct lut_panel **panel)
{
    enum lut_status status = LUT_OK;

    if (!call_has(call, "controller") && !call_has(call, "panel")) {
        usage_error("convert needs --controller or --panel");
        usage_hint("`lut list controllers` names the chips");
        return LUT_BAD_INPUT;
    }
    if (call_has(call, "panel"))
        status = lut_panel_open(call_value(call, "panel", ""), panel, call->report);
    if (status != LUT_OK)
        return status;
    *controller = call_has(call, "controller")
                      ? lut_controller_find(call_value(call, "controller", ""), call->report)
                      : lut_panel_controller(*panel);
    return *controller ? LUT_OK : LUT_BAD_INPUT;
}

static enum lut_status run(struct call *call)
{
    const struct lut_controller *controller = NULL;
    struct lut_panel *panel = NULL;
    struct lut_waveform *source = NULL;
    struct lut_waveform *converted = NULL;
    enum lut_status status = find_target(call, &controller, &panel);

    if (status == LUT_OK)
        status = load_source(call, &source);
    if (status == LUT_OK)
        status = lut_convert(source, controller, &converted, call->report);
    if (status == LUT_OK && panel)
        status = lut_waveform_set_panel(converted, panel, call->report);
    if (status == LUT_OK)
        status = print_waveform(call, converted);
    lut_waveform_free(converted);
    lut_waveform_free(source);
    lut_panel_free(panel);
    return status;
}

const struct command command_convert = {
    .name = "convert",
    .section = COMMANDS_DRIVERS,
    .summary = "Move a waveform to another chip",
    .arguments = "FILE",
    .description =
        "Writes XML that gives each pixel the same volts against time on another chip, in every "
        "temperature band. Each compromise is a warning: a voltage that the chip cannot reach, a "
        "frame rate that it lacks, or something left out. A balanced waveform stays balanced. If "
        "the chip cannot come close, nothing is written.\n\n"
        "The same drive need not give the same picture on another film. Here --controller and "
        "--panel name the target; --from names the file's own chip.",
    .examples = "lut convert partial.xml --controller uc8179 -o partial-uc8179.xml\n"
                "lut convert dump.hex --from uc8151d --panel waveshare-2in13-v4\n",
    .min_arguments = 1,
    .max_arguments = 1,
    .flags = {flags, &import_flags[CHIP_FLAG_COUNT], set_flags, output_flags, json_flags},
    .run = run,
};
