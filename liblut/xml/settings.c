#include "xml/settings.h"

#include "base/array.h"
#include "controllers/controller.h"

#include <string.h>
#include <strings.h>

const char *const xml_section_names[] = {
    [SECTION_VOLTAGES] = "voltages",
    [SECTION_RATE] = "frame-rate",
    [SECTION_OPTIONS] = "options",
};

struct setting_name {
    const char *name;
    enum section section;
};

/* These are spelled right on any chip: it is for the compiler to say that one lacks them. */
static const struct setting_name common_settings[] = {
    {"high", SECTION_VOLTAGES},     {"low", SECTION_VOLTAGES},     {"high2", SECTION_VOLTAGES},
    {"low2", SECTION_VOLTAGES},     {"gate", SECTION_VOLTAGES},    {"vcom", SECTION_VOLTAGES},
    {"high-ext", SECTION_VOLTAGES}, {"low-ext", SECTION_VOLTAGES}, {"hz", SECTION_RATE},
    {"idle-hz", SECTION_RATE},      {"gates", SECTION_RATE},       {"dummy-lines", SECTION_RATE},
    {"line-us", SECTION_RATE},
};

#define MAX_SETTING_NAMES (ARRAY_SIZE(common_settings) + MAX_FIELDS)

bool xml_quantity(struct xml_reader *reader, const xmlNode *element, const char *name,
                  const char *unit, struct arena *arena, struct quantity *quantity)
{
    const char *text = xml_arithmetic(reader, element, name);

    if (!text)
        return false;
    return quantity_parse(arena, text, unit, quantity) || xml_allocated(reader, NULL);
}

void xml_adopt_errors(struct xml_reader *reader, const xmlNode *element,
                      const struct lut_report *errors)
{
    const struct lut_finding *finding;

    for (size_t i = 0; (finding = lut_report_at(errors, i)); i++) {
        if (lut_finding_line(finding) > 0) {
            report_copy(reader->report, finding);
            continue;
        }
        const char *file = lut_finding_file(finding);
        xml_error(reader, element, "%s%s%s", file, *file ? ": " : "", lut_finding_message(finding));
        report_hint(reader->report, "%s", lut_finding_hint(finding));
    }
    xml_fail(reader, LUT_FAILED);
}

const struct lut_controller *xml_controller(struct xml_reader *reader, const xmlNode *element)
{
    const char *name = xml_attribute(reader, element, "controller");
    struct lut_report *errors = name ? lut_report_new() : NULL;

    if (!name || !xml_allocated(reader, errors))
        return NULL;

    const struct lut_controller *controller = lut_controller_find(name, errors);
    if (!controller)
        xml_adopt_errors(reader, element, errors);
    lut_report_free(errors);
    return controller;
}

static size_t list_names(const struct lut_controller *controller,
                         struct setting_name names[MAX_SETTING_NAMES])
{
    const struct field *field;
    size_t count = 0;

    while (controller && count < MAX_FIELDS && (field = controller_field_at(controller, count)))
        names[count++] = (struct setting_name){field->name, field->section};
    for (size_t i = 0; i < ARRAY_SIZE(common_settings); i++) {
        if (!controller || !controller_field(controller, common_settings[i].name))
            names[count++] = common_settings[i];
    }
    return count;
}

const char *xml_setting_name(const char *word)
{
    enum level level;

    if (level_parse(word, &level) && level_is_rail(level))
        return level_names[level];
    if (strcasecmp(word, "vgh") == 0)
        return "gate";
    if (strcasecmp(word, "vcom_dc") == 0 || strcasecmp(word, "vdcs") == 0)
        return "vcom";
    return word;
}

/* The name of the setting that an attribute gives, or NULL. */
static const char *identify(struct xml_reader *reader, const xmlNode *element, enum section section,
                            const struct lut_controller *controller, const char *attribute)
{
    struct setting_name names[MAX_SETTING_NAMES];
    size_t count = list_names(controller, names);
    const char *word = xml_setting_name(attribute);
    const char *offered[MAX_SETTING_NAMES];
    size_t offered_count = 0;

    for (size_t i = 0; i < count; i++) {
        if (names[i].section == section)
            offered[offered_count++] = names[i].name;
        if (strcasecmp(names[i].name, word) != 0)
            continue;
        if (names[i].section == section)
            return names[i].name;
        xml_error(reader, element, "\"%s\" is not an attribute of <%s>", attribute,
                  xml_name(element));
        report_hint(reader->report, "move it to <%s>", xml_section_names[names[i].section]);
        return NULL;
    }
    /* With no chip to ask, any option may be right. */
    if (controller || section != SECTION_OPTIONS)
        xml_unknown_attribute(reader, element, attribute, offered, offered_count);
    return NULL;
}

static void add_setting(struct xml_reader *reader, const xmlNode *element,
                        const struct setting_list *list, struct setting setting)
{
    const struct setting *earlier = setting_find(*list->settings, *list->count, setting.name);

    if (earlier) {
        xml_error(reader, element, "\"%s\" is already set on line %d", setting.name, earlier->line);
        report_hint(reader->report, "keep one of the two");
        return;
    }

    struct setting *settings =
        arena_extend(list->arena, *list->settings, *list->count, sizeof *settings);
    if (xml_allocated(reader, settings)) {
        settings[(*list->count)++] = setting;
        *list->settings = settings;
    }
}

void xml_read_settings(struct xml_reader *reader, const xmlNode *element,
                       const struct setting_list *list)
{
    struct setting setting = {.section = SECTION_VOLTAGES, .line = xml_line(element)};

    while (setting.section < SECTION_OPTIONS &&
           strcmp(xml_section_names[setting.section], xml_name(element)) != 0)
        setting.section++;

    for (const xmlAttr *each = NULL; (each = xml_next_attribute(element, each));) {
        const char *attribute = (const char *)each->name;

        setting.name = identify(reader, element, setting.section, list->controller, attribute);
        if (setting.name && xml_quantity(reader, element, attribute, setting_unit(setting.name),
                                         list->arena, &setting.value))
            add_setting(reader, element, list, setting);
    }
    xml_read_children(reader, element, NULL, NULL);
}
