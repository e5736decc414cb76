#include "editor.h"
#include "hardware.h"
#include "ink_flag.h"
#include "load.h"

static const struct flag flags[] = {
    {"port", 0, "N", "Listen on this port of 127.0.0.1; by default on any that is free"},
    {"no-browser", 0, NULL, "Only print the URL"},
    {"save-as", 0, "OUT.xml", "Save to this new file, as an imported waveform needs"},
    {"overlay", 0, "FILE", "Draw a second waveform over the first"},
    {"image", 0, "PNG", "Preview and upload this PNG or JPEG file, in place of a pattern"},
    {"device", 0, "DEV", "Offer uploads to this panel, as `lut upload` names it",
     "virtual linux:waveshare-hat linux:inky linux:adafruit-bonnet"},
    {"trace", 0, "OUT.hex", "Log every command sent, in a form that `lut import` reads"},
    {NULL},
};

const struct command command_edit = {
    .name = "edit",
    .section = COMMANDS_WRITING,
    .summary = "Edit a waveform in the browser",
    .arguments = "FILE",
    .description =
        "Serves an editor to this machine alone, and prints its URL on the first line. Findings, "
        "net drive, time, a simulated picture and the firmware code follow each change. Ctrl-C "
        "ends it.\n\n"
        "Saving keeps the file's comments, params and layout, and a change on disk reloads the "
        "page. A file that is not XML is imported, and is never written to.\n\n"
        "With --device the page can upload, under the same rules as `lut upload`.",
    .examples = "lut edit partial.xml\n"
                "lut edit partial.xml --device virtual --no-browser --port 8080\n",
    .min_arguments = 1,
    .max_arguments = 1,
    .flags = {flags, temperature_flags, ink_flags, update_flags, sensor_flags, import_flags},
    .run = editor_run,
};
