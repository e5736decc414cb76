#include "call.h"
#include "diagnostics.h"

#include <lut/xml.h>

static const struct flag new_flags[] = {
    {"panel", 0, "ID", "The panel: a built-in one, or a panel file", "@panels"},
    {"template", 0, "NAME", "The waveform to start from (default: full)",
     "full fast partial grey4 tricolor"},
    {NULL},
};

static enum lut_status run(struct call *call)
{
    const char *panel_name = call_value(call, "panel", NULL);
    struct lut_panel *panel = NULL;
    char *text = NULL;

    if (!panel_name) {
        usage_error("`lut new` needs --panel");
        usage_hint("`lut list panels` names the built-in ones");
        return LUT_BAD_INPUT;
    }

    enum lut_status status = lut_panel_open(panel_name, &panel, call->report);
    if (status == LUT_OK)
        status =
            lut_template_text(panel, call_value(call, "template", NULL), &text, NULL, call->report);
    if (status == LUT_OK && call_has(call, "json"))
        status = call_print_json(call, json_pack("{so}", "xml", json_text(text)));
    else if (status == LUT_OK)
        fputs(text, call->out);
    lut_free(text);
    lut_panel_free(panel);
    return status;
}

const struct command command_new = {
    .name = "new",
    .section = COMMANDS_WRITING,
    .summary = "Start a waveform from a template",
    .arguments = "",
    .description =
        "Prints one of the built-in waveforms as XML, with comments that explain it. `lut list "
        "waveforms` shows which ones each panel has. A panel file of your own gets those of the "
        "built-in panel with the same controller.\n\n"
        "The templates are balanced and within their panel's limits, but have not been tried on "
        "glass. Each has a param named drive: lower it for speed, and raise it for contrast.",
    .examples = "lut new --panel waveshare-2in13-v4 -o full.xml\n"
                "lut new --panel ed029tc1 --template partial -o partial.xml\n",
    .flags = {new_flags, json_flags, output_flags},
    .run = run,
};
