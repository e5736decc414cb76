#include "load.h"
#include "print_xml.h"

#include <lut/adjust.h>

static enum lut_status run(struct call *call)
{
    struct lut_waveform *waveform = NULL;
    struct lut_waveform *balanced = NULL;
    enum lut_status status = load_waveform(call, call->arguments[0], &waveform);

    if (status == LUT_OK)
        status = lut_balance(waveform, &balanced, call->report);
    if (status == LUT_OK)
        status = print_waveform(call, balanced);
    lut_waveform_free(balanced);
    lut_waveform_free(waveform);
    return status;
}

const struct command command_balance = {
    .name = "balance",
    .section = COMMANDS_TUNING,
    .summary = "Add the smallest correction that leaves no net drive",
    .arguments = "FILE",
    .description =
        "Cancels what the rule dc-balance finds, in every band, and writes XML. The correction "
        "plays first, so all that settled a pixel's colour still follows it. If the chip has no "
        "slot for it, the phases that are there get other lengths, with a warning.",
    .examples = "lut balance quick.xml -o balanced.xml\n"
                "lut balance EPD_2in13_V3.c --name WF_PARTIAL_2IN13_V3\n",
    .min_arguments = 1,
    .max_arguments = 1,
    .flags = {set_flags, import_flags, output_flags, json_flags},
    .run = run,
};
