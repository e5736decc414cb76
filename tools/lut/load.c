#include "load.h"

#include "diagnostics.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define COLDEST_CELSIUS (-128.0)
#define HOTTEST_CELSIUS 128.0

const struct flag import_flags[] = {
    {"controller", 0, "ID", "The chip, if the file does not show it", "@controllers"},
    {"panel", 0, "ID", "The panel, by its id or its file", "@panels"},
    {"kind", 0, "KIND", "What picks a pixel's table, if the file does not show it",
     "transition absolute tricolor multicolor"},
    {"name", 0, "NAME", "Which waveform, if the file holds several"},
    {"channel", 0, "SIGNAL=NAME",
     "The channel of a capture that carries clk, data, cs, dc, busy or reset"},
    {NULL},
};

const struct flag set_flags[] = {
    {"set", 0, "NAME=VALUE", "Give a param or a setting another value"},
    {NULL},
};

const struct flag temperature_flags[] = {
    {"temperature", 0, "C", "Take the band for this temperature, in °C"},
    {NULL},
};

/* A flag that is given once for each of several arguments has a value for each. */
static const char *value_for(const struct call *call, const char *flag, size_t index)
{
    size_t count = call->argument_count;

    if (index < count && call_value_at(call, flag, count - 1) && !call_value_at(call, flag, count))
        return call_value_at(call, flag, index);
    return call_value(call, flag, NULL);
}

/* Splits "NAME=VALUE" in place, and returns the value. Explains and returns NULL if it has none. */
static const char *split_pair(char *pair, const char *flag, const char *example)
{
    char *sign = strchr(pair, '=');

    if (!sign || sign == pair || sign[1] == '\0') {
        usage_error("--%s takes a name, \"=\" and a value, not \"%s\"", flag, pair);
        usage_hint("for example, --%s %s", flag, example);
        return NULL;
    }
    *sign = '\0';
    return sign + 1;
}

static enum lut_status set_channels(struct call *call, struct lut_importer *importer,
                                    const char *list)
{
    char *copy = strdup(list);
    enum lut_status status = copy ? LUT_OK : LUT_NO_MEMORY;

    for (char *rest = copy; rest && status == LUT_OK;) {
        char *signal = strsep(&rest, ",");
        const char *channel = split_pair(signal, "channel", "clk=D0,data=D1,cs=D2,dc=D3");

        status = channel ? lut_importer_set_channel(importer, signal, channel, call->report)
                         : LUT_BAD_INPUT;
    }
    free(copy);
    return status;
}

static enum lut_status set_panel(struct call *call, struct lut_importer *importer, const char *id)
{
    struct lut_panel *panel;
    enum lut_status status = lut_panel_open(id, &panel, call->report);

    if (status == LUT_OK)
        status = lut_importer_set_panel(importer, panel, call->report);
    lut_panel_free(panel);
    return status;
}

static enum lut_status apply_chip_flags(struct call *call, size_t index,
                                        struct lut_importer *importer)
{
    const char *controller = value_for(call, "controller", index);
    const char *panel = value_for(call, "panel", index);
    enum lut_status status = LUT_OK;

    if (controller)
        status = lut_importer_set_controller(importer, controller, call->report);
    return status == LUT_OK && panel ? set_panel(call, importer, panel) : status;
}

static enum lut_status apply_other_flags(struct call *call, size_t index,
                                         struct lut_importer *importer)
{
    const char *kind = value_for(call, "kind", index);
    enum lut_status status =
        lut_importer_set_name(importer, value_for(call, "name", index), call->report);

    lut_importer_set_lenient(importer, call->argument_count > 1);
    if (status == LUT_OK && kind)
        status = lut_importer_set_kind(importer, kind, call->report);
    for (size_t i = 0; status == LUT_OK && call_value_at(call, "channel", i); i++)
        status = set_channels(call, importer, call_value_at(call, "channel", i));
    return status;
}

static enum lut_status new_importer(struct call *call, size_t index, bool with_chip,
                                    struct lut_importer **importer)
{
    enum lut_status status;

    *importer = lut_importer_new();
    status = *importer ? apply_other_flags(call, index, *importer) : LUT_NO_MEMORY;
    if (status == LUT_OK && with_chip)
        status = apply_chip_flags(call, index, *importer);
    if (status != LUT_OK) {
        lut_importer_free(*importer);
        *importer = NULL;
    }
    return status;
}

enum lut_status load_reader(struct call *call, struct lut_importer **importer)
{
    return new_importer(call, SIZE_MAX, false, importer);
}

enum lut_status load_importer(struct call *call, struct lut_importer **importer)
{
    return new_importer(call, SIZE_MAX, true, importer);
}

enum lut_status load_apply_sets(struct call *call, struct lut_waveform *waveform)
{
    enum lut_status status = LUT_OK;

    for (size_t i = 0; status == LUT_OK && call_value_at(call, "set", i); i++) {
        char *name = strdup(call_value_at(call, "set", i));
        const char *value = name ? split_pair(name, "set", "drive=14") : NULL;

        if (value)
            status = lut_waveform_set(waveform, name, value, call->report);
        else
            status = name ? LUT_BAD_INPUT : LUT_NO_MEMORY;
        free(name);
    }
    return status;
}

enum lut_status load_waveform(struct call *call, const char *path, struct lut_waveform **waveform)
{
    struct lut_importer *importer;
    size_t index = 0;
    enum lut_status status;

    /* By address, as two arguments may name one file. */
    while (index < call->argument_count && call->arguments[index] != path)
        index++;
    *waveform = NULL;
    status = new_importer(call, index, true, &importer);
    if (status == LUT_OK)
        status = lut_import(importer, path, waveform, call->report);
    if (status == LUT_OK)
        status = load_apply_sets(call, *waveform);
    if (status != LUT_OK) {
        lut_waveform_free(*waveform);
        *waveform = NULL;
    }
    lut_importer_free(importer);
    return status;
}

bool load_temperature(const struct call *call, double *celsius)
{
    *celsius = NAN;
    return call_number(call, "temperature", COLDEST_CELSIUS, HOTTEST_CELSIUS, celsius);
}
