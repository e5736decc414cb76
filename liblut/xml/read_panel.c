#include "xml/read_panel.h"

#include "controllers/audit.h"
#include "controllers/controller.h"
#include "xml/settings.h"
#include "xml/verify.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define MAX_PANEL_SIDE 4096
#define MAX_LIMIT_VOLTS 100.0
#define SECONDS_PER_DAY 86400.0

static void read_description(struct xml_reader *reader, const xmlNode *element, void *context)
{
    struct lut_panel *panel = context;
    const char *description = arena_strdup(&panel->arena, xml_text(reader, element));

    xml_check_attributes(reader, element, XML_NAMES(NULL));
    if (xml_allocated(reader, description))
        panel->description = description;
}

static void require_order(struct xml_reader *reader, const xmlNode *element, const char *least_name,
                          double least, const char *most_name, double most)
{
    if (least > most) {
        xml_error(reader, element, "%s=\"%g\" is above %s=\"%g\"", least_name, least, most_name,
                  most);
        report_hint(reader->report, "swap the two");
    }
}

static void read_temperature(struct xml_reader *reader, const xmlNode *element, void *context)
{
    struct lut_panel *panel = context;

    xml_check_leaf(reader, element, XML_NAMES("min", "max"));
    xml_celsius(reader, element, "min", &panel->min_celsius);
    xml_celsius(reader, element, "max", &panel->max_celsius);
    require_order(reader, element, "min", panel->min_celsius, "max", panel->max_celsius);
}

static void read_limits(struct xml_reader *reader, const xmlNode *element, void *context)
{
    struct lut_panel *panel = context;

    xml_check_leaf(reader, element, XML_NAMES("source", "gate", "vcom-min", "vcom-max"));
    xml_number(reader, element, "source", "V", 0, MAX_LIMIT_VOLTS, &panel->max_source_volts);
    xml_number(reader, element, "gate", "V", 0, MAX_LIMIT_VOLTS, &panel->max_gate_volts);
    xml_number(reader, element, "vcom-min", "V", -MAX_LIMIT_VOLTS, MAX_LIMIT_VOLTS,
               &panel->min_vcom_volts);
    xml_number(reader, element, "vcom-max", "V", -MAX_LIMIT_VOLTS, MAX_LIMIT_VOLTS,
               &panel->max_vcom_volts);
    require_order(reader, element, "vcom-min", panel->min_vcom_volts, "vcom-max",
                  panel->max_vcom_volts);
}

static void read_rest(struct xml_reader *reader, const xmlNode *element, void *context)
{
    struct lut_panel *panel = context;

    xml_check_leaf(reader, element, XML_NAMES("seconds", "partial-updates"));
    xml_number(reader, element, "seconds", "s", 0, SECONDS_PER_DAY, &panel->rest_seconds);
    xml_integer(reader, element, "partial-updates", 0, UINT16_MAX, &panel->max_partial_updates);
}

static void read_factory_refresh(struct xml_reader *reader, const xmlNode *element, void *context)
{
    struct lut_panel *panel = context;

    xml_check_leaf(reader, element, XML_NAMES("ms"));
    if (xml_require(reader, element, "ms"))
        xml_number(reader, element, "ms", "ms", 1, 1000 * SECONDS_PER_DAY,
                   &panel->factory_refresh_ms);
}

static void read_settings(struct xml_reader *reader, const xmlNode *element, void *context)
{
    struct lut_panel *panel = context;
    struct setting_list list = {panel->controller, &panel->arena, &panel->settings,
                                &panel->setting_count};

    xml_read_settings(reader, element, &list);
}

/* Reads "17 17 28", "0x17, 0x17" or "17h". Returns how many bytes there are, or -1. */
static int scan_bytes(const char *text, uint8_t *bytes, size_t capacity)
{
    size_t count = 0;

    for (text += strspn(text, XML_SEPARATORS); *text; text += strspn(text, XML_SEPARATORS)) {
        char *end;
        unsigned long byte = strtoul(text, &end, 16);

        end += *end == 'h' || *end == 'H';
        if (!isxdigit((unsigned char)*text) || byte > UINT8_MAX || count == capacity ||
            !strchr(XML_SEPARATORS, *end))
            return -1;
        bytes[count++] = (uint8_t)byte;
        text = end;
    }
    return (int)count;
}

static bool read_bytes(struct xml_reader *reader, const xmlNode *element,
                       struct panel_command *command)
{
    const char *code = xml_require(reader, element, "code");
    const char *data = xml_attribute(reader, element, "data");
    int size = data ? scan_bytes(data, command->data, sizeof command->data) : 0;
    bool has_code = code && scan_bytes(code, &command->command, 1) == 1;

    if (code && !has_code) {
        xml_error(reader, element, "code=\"%s\" is not a byte in hex", code);
        report_hint(reader->report, "write it as in code=\"0x06\"");
    }
    if (size < 0) {
        xml_error(reader, element, "data=\"%s\" is not a list of up to %zu bytes in hex", data,
                  sizeof command->data);
        report_hint(reader->report, "write it as in data=\"17 17 28\"");
        return false;
    }
    command->size = (uint8_t)size;
    return has_code;
}

/* These commands are sent to the panel as they stand, ahead of any check on a waveform. */
static bool is_harmless(struct xml_reader *reader, const xmlNode *element,
                        const struct lut_controller *controller,
                        const struct panel_command *command)
{
    uint8_t code = command->command;

    if (audit_burns_otp(controller, code, command->data, command->size)) {
        report_error(reader->report, PLACE(reader->file, xml_line(element)), "otp-write",
                     "command %02Xh burns the one-time memory of the %s", code, controller->id);
        report_hint(reader->report, "remove it: what it writes cannot be undone");
        xml_fail(reader, LUT_FAILED);
        return false;
    }
    if (code == controller->commands->refresh || code == controller->commands->deep_sleep ||
        code == controller->commands->soft_reset || controller_is_table(controller, code)) {
        xml_error(reader, element, "command %02Xh is not a start-up setting of the %s", code,
                  controller->id);
        report_hint(reader->report, "remove it: resets, tables, the refresh and sleep are sent "
                                    "when they are due");
        return false;
    }
    return true;
}

static void read_command(struct xml_reader *reader, const xmlNode *element, void *context)
{
    struct lut_panel *panel = context;
    struct panel_command command = {0};

    xml_check_leaf(reader, element, XML_NAMES("code", "data"));
    if (!xml_has_room(reader, element, panel->command_count, XML_LIMIT_COMMANDS) ||
        !read_bytes(reader, element, &command) || !panel->controller ||
        !is_harmless(reader, element, panel->controller, &command))
        return;

    struct panel_command *commands =
        arena_extend(&panel->arena, panel->commands, panel->command_count, sizeof *commands);
    if (xml_allocated(reader, commands)) {
        commands[panel->command_count++] = command;
        panel->commands = commands;
    }
}

static void read_attributes(struct xml_reader *reader, const xmlNode *root, struct lut_panel *panel)
{
    const char *given = xml_attribute(reader, root, "id");
    const char *id = given && *given ? arena_strdup(&panel->arena, given)
                                     : xml_file_stem(&panel->arena, reader->file, "panel");

    xml_check_attributes(reader, root,
                         XML_NAMES("format", "id", "controller", "width", "height", "red"));
    if (xml_allocated(reader, id))
        panel->id = id;
    if (xml_require(reader, root, "controller"))
        panel->controller = xml_controller(reader, root);
    if (xml_require(reader, root, "width"))
        xml_integer(reader, root, "width", 1, MAX_PANEL_SIDE, &panel->width);
    if (xml_require(reader, root, "height"))
        xml_integer(reader, root, "height", 1, MAX_PANEL_SIDE, &panel->height);
    xml_switch(reader, root, "red", &panel->has_red);
}

/* Tries the settings as a waveform's own, so that a bad one is reported where it is written. */
static void verify_settings(struct xml_reader *reader, const struct lut_panel *panel)
{
    enum kind kind = KIND_TRANSITION;

    while (kind + 1 < KIND_COUNT && panel->controller->modes[kind].slots == 0)
        kind++;

    struct lut_waveform *trial = waveform_new(panel->controller, kind);
    if (!xml_allocated(reader, trial))
        return;
    trial->file = reader->file;
    trial->base.settings = panel->settings;
    trial->base.setting_count = panel->setting_count;
    xml_verify_compiles(reader, trial);
    lut_waveform_free(trial);
}

enum lut_status xml_to_panel(const xmlDoc *document, const char *file, struct lut_panel **panel,
                             struct lut_report *report)
{
    static const struct xml_element children[] = {
        {"description", read_description, .once = true},
        {"temperature", read_temperature, .once = true},
        {"limits", read_limits, .once = true},
        {"rest", read_rest, .once = true},
        {"factory-refresh", read_factory_refresh, .once = true},
        {"voltages", read_settings},
        {"frame-rate", read_settings},
        {"options", read_settings},
        {"command", read_command},
        {NULL},
    };
    struct xml_reader reader = {.file = file, .report = report};
    const xmlNode *root = xml_root(&reader, document, "panel", PANEL_FORMAT);
    struct lut_panel *read = root ? panel_new() : NULL;

    *panel = NULL;
    if (!root || !xml_allocated(&reader, read))
        return xml_finish(&reader);

    read_attributes(&reader, root, read);
    xml_read_children(&reader, root, children, read);
    if (reader.status <= LUT_FAILED && read->controller && read->setting_count > 0)
        verify_settings(&reader, read);

    if (reader.status == LUT_OK)
        *panel = read;
    else
        lut_panel_free(read);
    return xml_finish(&reader);
}
