/* The table of formats. */
#include "base/array.h"
#include "emit/emission.h"

#include <strings.h>

static const struct lut_format formats[] = {
    {"c", "A C99 and C++ header for any driver, with a table for each temperature band", emit_c,
     &c_syntax, .holds_bands = true, .holds_passes = true},
    {"hex", "One command a line, in hexadecimal", emit_hex, &python_list_syntax,
     .holds_passes = true},
    {"bin", "The raw bytes of the tables", emit_bin, .is_binary = true},
    {"json", "The commands and the predicted times, for other programs", emit_json,
     .holds_passes = true},
    {"waveshare-c", "Arrays for Waveshare's C drivers", emit_waveshare_c, &c_syntax,
     waveshare_c_drivers},
    {"waveshare-python", "Lists for Waveshare's Python drivers", emit_waveshare_python,
     &python_list_syntax, waveshare_python_drivers},
    {"gxepd2", "Members of a GxEPD2 panel class", emit_gxepd2, &c_syntax, gxepd2_drivers},
    {"adafruit", "A command list for Adafruit_EPD", emit_adafruit, &c_syntax, adafruit_drivers},
    {"circuitpython", "A start sequence for CircuitPython's EPaperDisplay", emit_circuitpython,
     &python_bytes_syntax},
    {"micropython", "Constants and a table of commands for MicroPython", emit_micropython,
     &python_bytes_syntax},
    {"zephyr", "A devicetree overlay with a refresh profile for Zephyr", emit_zephyr,
     &devicetree_syntax, zephyr_drivers, .only_driver_uses = true},
    {"rust", "Constants for the crate epd-waveshare", emit_rust, &rust_syntax, rust_drivers},
    {"esphome", "A model for ESPHome's epaper_spi component", emit_esphome, &python_list_syntax,
     esphome_drivers, .only_driver_uses = true},
};

const struct lut_format *lut_format_at(size_t index)
{
    return index < ARRAY_SIZE(formats) ? &formats[index] : NULL;
}

const struct lut_format *lut_format_find(const char *name, struct lut_report *report)
{
    const char *names[ARRAY_SIZE(formats)];

    for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
        if (strcasecmp(name, formats[i].name) == 0)
            return &formats[i];
        names[i] = formats[i].name;
    }
    report_error(report, NOWHERE, CLASS_USAGE, "there is no format called \"%s\"", name);
    report_suggest(report, name, names, ARRAY_SIZE(names));
    return NULL;
}

const char *lut_format_name(const struct lut_format *format)
{
    return format->name;
}

const char *lut_format_summary(const struct lut_format *format)
{
    return format->summary;
}

bool lut_format_is_binary(const struct lut_format *format)
{
    return format->is_binary;
}
