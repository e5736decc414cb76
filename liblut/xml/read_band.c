#include "xml/read_band.h"

#include "base/array.h"
#include "controllers/controller.h"
#include "xml/read_groups.h"
#include "xml/read_waveform.h"
#include "xml/settings.h"

#include <float.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#define NAME_START "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"
#define NAME_REST NAME_START "0123456789-"

static const struct param *find_param(const struct band *band, const char *name)
{
    for (size_t i = 0; i < band->param_count; i++) {
        if (strcmp(band->params[i].name, name) == 0)
            return &band->params[i];
    }
    return NULL;
}

static bool is_new_param(struct xml_reader *reader, const xmlNode *element, const struct band *band,
                         const char *name)
{
    const struct param *earlier = find_param(band, name);

    if (strspn(name, NAME_START) == 0 || name[strspn(name, NAME_REST)] != '\0') {
        xml_error(reader, element, "\"%s\" cannot be the name of a param", name);
        report_hint(reader->report, "start with a letter, and go on with letters, digits, _ or -");
        return false;
    }
    if (earlier) {
        xml_error(reader, element, "the param \"%s\" is already given on line %d", name,
                  earlier->line);
        report_hint(reader->report, "keep one of the two; a <band> can give it another value");
    }
    return !earlier;
}

/* A param may stand for any kind of figure, so any unit will do. */
static const char *unit_of(struct xml_reader *reader, const xmlNode *element, const char *name)
{
    static const char *const units[] = {"V", "Hz", "frames"};
    const char *text = xml_attribute(reader, element, name);
    size_t length = text ? strlen(text) : 0;

    for (size_t i = 0; i < ARRAY_SIZE(units); i++) {
        if (length > strlen(units[i]) &&
            strcasecmp(text + length - strlen(units[i]), units[i]) == 0)
            return units[i];
    }
    return NULL;
}

static void read_param_range(struct xml_reader *reader, const xmlNode *element, struct param *param)
{
    xml_number(reader, element, "min", unit_of(reader, element, "min"), -DBL_MAX, DBL_MAX,
               &param->min);
    xml_number(reader, element, "max", unit_of(reader, element, "max"), -DBL_MAX, DBL_MAX,
               &param->max);
    if (param->min > param->max) {
        xml_error(reader, element, "min=\"%g\" is above max=\"%g\"", param->min, param->max);
        report_hint(reader->report, "swap the two");
        param->min = -INFINITY;
        param->max = INFINITY;
    }
}

static void read_param(struct xml_reader *reader, const xmlNode *element, void *context)
{
    struct band_target *target = context;
    const char *name = xml_require(reader, element, "name");
    struct param read = {.min = -INFINITY, .max = INFINITY};

    xml_check_leaf(reader, element, XML_NAMES("name", "value", "min", "max"));
    read_param_range(reader, element, &read);
    if (!xml_require(reader, element, "value") ||
        !xml_quantity(reader, element, "value", unit_of(reader, element, "value"),
                      &target->waveform->arena, &read.value)) {
        /* A stand-in, so that each use of the param is not a further error. */
        const struct param *overridden = name ? find_param(&target->waveform->base, name) : NULL;
        read.value = overridden ? overridden->value : QUANTITY(fmin(fmax(1, read.min), read.max));
    }
    if (!name || !xml_has_room(reader, element, target->band->param_count, XML_LIMIT_PARAMS) ||
        !is_new_param(reader, element, target->band, name))
        return;

    struct param *param = waveform_add_param(target->waveform, target->band, name, read.value);
    if (xml_allocated(reader, param)) {
        param->min = read.min;
        param->max = read.max;
        param->line = xml_line(element);
    }
}

static void read_settings(struct xml_reader *reader, const xmlNode *element, void *context)
{
    struct band_target *target = context;
    struct setting_list list = {
        .controller = target->waveform->controller,
        .arena = &target->waveform->arena,
        .settings = &target->band->settings,
        .count = &target->band->setting_count,
    };

    xml_read_settings(reader, element, &list);
}

static bool require_integer(struct xml_reader *reader, const xmlNode *element, const char *name,
                            unsigned most, unsigned *value)
{
    return xml_require(reader, element, name) && xml_integer(reader, element, name, 0, most, value);
}

static void read_reserved(struct xml_reader *reader, const xmlNode *element, void *context)
{
    struct band_target *target = context;
    unsigned command = 0;
    unsigned byte = 0;
    unsigned bits = 0;
    bool is_whole = require_integer(reader, element, "command", UINT8_MAX, &command);

    is_whole &= require_integer(reader, element, "byte", MAX_REGISTER_SIZE - 1, &byte);
    is_whole &= require_integer(reader, element, "bits", UINT8_MAX, &bits);
    xml_check_leaf(reader, element, XML_NAMES("command", "byte", "bits"));
    if (!is_whole ||
        !xml_has_room(reader, element, target->band->reserved_count, XML_LIMIT_RESERVED))
        return;

    struct reserved_bits reserved = {(uint8_t)command, byte, (uint8_t)bits, xml_line(element)};
    xml_allocated(reader, waveform_add_reserved(target->waveform, target->band, reserved));
}

static void read_description(struct xml_reader *reader, const xmlNode *element, void *context)
{
    struct lut_waveform *waveform = ((struct band_target *)context)->waveform;
    const char *description = arena_strdup(&waveform->arena, xml_text(reader, element));

    xml_check_attributes(reader, element, XML_NAMES(NULL));
    if (xml_allocated(reader, description))
        waveform->description = description;
}

/* What the waveform itself, a band and a pass may all hold. */
// clang-format off
#define REFRESH_ELEMENTS                                                                           \
    {"voltages", read_settings},                                                                   \
    {"frame-rate", read_settings},                                                                 \
    {"options", read_settings},                                                                    \
    {"group", xml_read_shared_group},                                                              \
    {"table", xml_read_table},                                                                     \
    {"reserved", read_reserved},                                                                   \
    {"phase", .misplaced = XML_PHASE_HINT}
// clang-format on

static void read_shades(struct xml_reader *reader, const xmlNode *element, struct pass *pass,
                        const struct pass *first)
{
    const char *list = xml_require(reader, element, "shades");

    pass->shade_count =
        xml_table_list(reader, element, "shades", KIND_ABSOLUTE, pass->shades, MAX_SHADES);
    if (pass->shade_count == 1 || (list && list[strspn(list, XML_SEPARATORS)] == '\0')) {
        xml_error(reader, element, "shades=\"%s\" lists fewer than two shades", list);
        report_hint(reader->report, "name the table that each shade gets, from black to white");
    } else if (pass->shade_count && first->shade_count && pass->shade_count != first->shade_count) {
        xml_error(reader, element, "the pass has %zu shades, and the one on line %d has %zu",
                  pass->shade_count, first->body.line, first->shade_count);
        report_hint(reader->report, "give every shade a table in every pass");
    }
}

static void read_pass(struct xml_reader *reader, const xmlNode *element, void *context)
{
    static const struct xml_element children[] = {
        REFRESH_ELEMENTS,
        {"param", .misplaced = "move it ahead of the passes"},
        {NULL},
    };
    struct band_target *owner = context;

    if (owner->waveform->kind != KIND_ABSOLUTE) {
        xml_error(reader, element, "a waveform of kind \"%s\" has no passes",
                  kind_names[owner->waveform->kind]);
        report_hint(reader->report, "passes need kind=\"absolute\"");
        return;
    }
    if (!xml_has_room(reader, element, owner->band->pass_count, MAX_PASSES))
        return;

    struct pass *pass = waveform_add_pass(owner->waveform, owner->band);
    if (!xml_allocated(reader, pass))
        return;
    pass->body.line = xml_line(element);
    xml_check_attributes(reader, element, XML_NAMES("shades"));
    read_shades(reader, element, pass, &owner->band->passes[0]);
    xml_read_children(reader, element, children,
                      &(struct band_target){owner->waveform, &pass->body});
}

static void read_band(struct xml_reader *reader, const xmlNode *element, void *context)
{
    static const struct xml_element children[] = {
        {"param", read_param},
        REFRESH_ELEMENTS,
        {"pass", read_pass},
        {"band", .misplaced = "close each band before the next begins"},
        {NULL},
    };
    struct lut_waveform *waveform = ((struct band_target *)context)->waveform;
    double from = -INFINITY;
    double to = INFINITY;

    if (!xml_has_room(reader, element, waveform->band_count, XML_LIMIT_BANDS))
        return;
    xml_check_attributes(reader, element, XML_NAMES("from", "to"));
    xml_celsius(reader, element, "from", &from);
    xml_celsius(reader, element, "to", &to);
    if (from >= to) {
        report_error(reader->report, PLACE(reader->file, xml_line(element)), "temperature-band",
                     "the band from %g to %g °C holds no temperature", from, to);
        report_hint(reader->report, "\"from\" is the colder end, and \"to\" is not included");
        xml_fail(reader, LUT_FAILED);
    }

    struct band_target target = {waveform, waveform_add_band(waveform, from, to)};
    if (!xml_allocated(reader, target.band))
        return;
    target.band->line = xml_line(element);
    xml_read_children(reader, element, children, &target);
}

void xml_read_body(struct xml_reader *reader, const xmlNode *root, struct lut_waveform *waveform)
{
    static const struct xml_element children[] = {
        {"description", read_description, .once = true},
        {"param", read_param},
        REFRESH_ELEMENTS,
        {"pass", read_pass},
        {"band", read_band},
        {NULL},
    };
    struct band_target target = {waveform, &waveform->base};

    xml_read_children(reader, root, children, &target);
}
