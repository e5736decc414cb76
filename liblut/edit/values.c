/* Operations that change an attribute: levels, counts, params and settings. */
#include "base/number.h"
#include "edit/request.h"
#include "edit/splice.h"
#include "xml/settings.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <strings.h>

/* The attribute of a phase that names `table`, in any of its spellings. */
static bool find_table(const struct markup *markup, int phase, enum table table,
                       struct attribute *attribute)
{
    enum table named;

    *attribute = (struct attribute){0};
    while (markup_next_attribute(markup, phase, attribute)) {
        if (table_parse(attribute->name, &named) && named == table)
            return true;
    }
    return false;
}

static bool is_named_elsewhere(const struct markup *markup, int phase, enum table table)
{
    struct attribute unused;

    for (int other = MARKUP_ROOT; other <= markup->count; other++) {
        if (other != phase && markup_is(markup, other, "phase") &&
            find_table(markup, other, table, &unused))
            return true;
    }
    return false;
}

static enum lut_status set_xon(struct request *request, int element, const struct part *part,
                               const char *word)
{
    struct markup *markup = request->markup;
    struct attribute unused;
    bool is_on = strcmp(word, "on") == 0;
    bool as_level =
        part->track->table == TABLE_XON && markup_find_attribute(markup, element, "level", &unused);
    bool is_inherited = markup_find_attribute(markup, part->group->line, "xon", &unused);

    if (!is_on && strcmp(word, "off") != 0)
        return request_refuse(request, "xon is \"on\" or \"off\", not \"%s\"", word);
    if (is_on == !!(part->phase->flags & PHASE_XON))
        return LUT_OK;
    return request_spliced(request,
                           splice_attribute(markup, element, as_level ? "level" : "xon",
                                            is_on || as_level || is_inherited ? word : NULL));
}

static enum lut_status set_shared_level(struct request *request, int element, enum table table,
                                        enum level level)
{
    struct markup *markup = request->markup;
    struct attribute old;
    const char *name = find_table(markup, element, table, &old) ? old.name : table_names[table];

    /* A table that is named nowhere may lose its row to another. */
    bool is_left_out =
        level == LEVEL_ZERO && (table == TABLE_VCOM || is_named_elsewhere(markup, element, table));

    return request_spliced(
        request, splice_attribute(markup, element, name, is_left_out ? NULL : level_names[level]));
}

enum lut_status op_level(struct request *request)
{
    const char *word = request_text(request, "level");
    struct part part;
    enum table table;
    enum level level;
    int element;

    if (!word || !request_table(request, &table) || !request_part(request, &element, &part))
        return LUT_BAD_INPUT;
    if (!part.phase || scene_track(&request->scene, table) != part.track)
        return request_refuse(request, "element %d is not a phase of the table \"%s\"", element,
                              table_names[table]);
    if (table == TABLE_XON)
        return set_xon(request, element, &part, word);
    if (!level_parse(word, &level))
        return request_refuse(request, "unknown level \"%s\"", word);
    if (level == part.phase->levels[table])
        return LUT_OK;
    if (part.track->table == TABLE_SHARED)
        return set_shared_level(request, element, table, level);
    return request_spliced(request,
                           splice_attribute(request->markup, element, "level", level_names[level]));
}

/* Splits "push + 3" into the length of "push" and 3. The spaces tell a sum from a hyphen. */
static size_t split_offset(const char *expression, double *offset)
{
    size_t length = strlen(expression);
    size_t digits = length;

    *offset = 0;
    while (digits > 0 && isdigit((unsigned char)expression[digits - 1]))
        digits--;
    if (digits == length || digits < 4)
        return length;

    const char *sign = expression + digits - 3;
    bool is_minus = strncmp(sign, " - ", 3) == 0;

    if ((!is_minus && strncmp(sign, " + ", 3) != 0) || strchr("+-*/%(, ", sign[-1]) ||
        !number_parse(expression + digits, offset))
        return length;
    *offset = is_minus ? -*offset : *offset;
    return digits - 3;
}

/* An expression is kept, with a term added, so that it still follows its params and bands. */
static void spell_count(const struct scene *scene, const struct quantity *old, double count,
                        struct text *text)
{
    double offset;

    if (old->form != QUANTITY_TEXT) {
        text_printf(text, "%.10g", count);
        return;
    }
    text_append(text, old->text, split_offset(old->text, &offset));
    offset += count - scene_count(scene, old);
    if (offset != 0)
        text_printf(text, " %c %.10g", offset < 0 ? '-' : '+', fabs(offset));
}

/* The count that an attribute of a part gives, or NULL. */
static const struct quantity *count_of(const struct part *part, const char *name)
{
    if (part->phase)
        return strcmp(name, "frames") == 0 ? &part->phase->frames : NULL;
    if (strcmp(name, "repeat") != 0)
        return NULL;
    return part->loop ? &part->loop->repeat : &part->group->repeat;
}

static bool may_set(const struct markup *markup, int element, const char *name)
{
    static const char *const settable[][2] = {
        {"phase", "frames"}, {"loop", "repeat"}, {"group", "repeat"},
        {"group", "hz"},     {"param", "value"}, {NULL},
    };

    for (size_t i = 0; settable[i][0]; i++) {
        if (markup_is(markup, element, settable[i][0]) && strcmp(name, settable[i][1]) == 0)
            return true;
    }
    return false;
}

/* Takes `value` over. An empty one removes the attribute. */
static enum lut_status set_text(struct request *request, int element, const char *name,
                                struct text *value)
{
    bool is_done = !value->failed && splice_attribute(request->markup, element, name,
                                                      value->size ? value->data : NULL);

    text_release(value);
    return request_spliced(request, is_done);
}

enum lut_status op_set(struct request *request)
{
    const char *name = request_text(request, "attribute");
    const json_t *value = json_object_get(request->json, "value");
    struct text text = {0};
    struct part part;
    int element;

    if (!name || !request_integer(request, "element", 1, request->markup->count, &element))
        return LUT_BAD_INPUT;
    if (!may_set(request->markup, element, name))
        return request_refuse(request, "element %d has no \"%s\" to set", element, name);

    const struct quantity *count =
        scene_find(&request->scene, element, &part) ? count_of(&part, name) : NULL;

    if (json_is_string(value))
        text_puts(&text, json_string_value(value));
    else if (!json_is_number(value))
        return request_refuse(request, "the request needs \"value\", as a number or a string");
    else if (count)
        spell_count(&request->scene, count, json_number_value(value), &text);
    else
        text_printf(&text, "%.10g", json_number_value(value));

    /* Playing once goes without saying. */
    if (markup_is(request->markup, element, "group") && count && !strcmp(text_string(&text), "1"))
        text_release(&text);
    return set_text(request, element, name, &text);
}

/* The element for a setting that nothing gives yet: one outside the bands. 0 if out of memory. */
static int find_section(struct markup *markup, enum section section)
{
    const char *name = xml_section_names[section];
    int heading_end = 0;
    int first = markup_next_child(markup, MARKUP_ROOT, MARKUP_ROOT);
    char tag[MARKUP_NAME_SIZE];

    for (int child = first; child; child = markup_next_child(markup, MARKUP_ROOT, child)) {
        if (markup_is(markup, child, name))
            return child;
        if (markup_is(markup, child, "description") || markup_is(markup, child, "param") ||
            markup_is(markup, child, "voltages"))
            heading_end = child;
    }
    snprintf(tag, sizeof tag, "<%s/>", name);
    if (heading_end)
        return splice_after(markup, heading_end, tag) ? heading_end + 1 : 0;
    if (first)
        return splice_before(markup, first, tag) ? first : 0;
    return splice_into(markup, MARKUP_ROOT, tag) ? MARKUP_ROOT + 1 : 0;
}

static enum lut_status spell_setting(const struct request *request, const struct field *field,
                                     struct text *text)
{
    double choices[MAX_CHOICES];
    int index;

    if (request_has(request, "index")) {
        if (!request_integer(request, "index", 0, (int)field_choices(field, choices) - 1, &index))
            return LUT_BAD_INPUT;
        text_printf(text, "%.6g", choices[index] + 0.0); /* The sum turns -0 into 0. */
        return LUT_OK;
    }

    const char *value = request_text(request, "value");

    if (value)
        text_puts(text, value);
    return value ? LUT_OK : LUT_BAD_INPUT;
}

enum lut_status op_setting(struct request *request)
{
    const struct scene *scene = &request->scene;
    const char *name = request_text(request, "name");
    const struct field *field = name ? controller_field(scene->waveform->controller, name) : NULL;
    struct attribute old = {0};
    struct text text = {0};

    if (!field)
        return name ? request_refuse(request, "the %s has no setting \"%s\"",
                                     scene->waveform->controller->id, name)
                    : LUT_BAD_INPUT;
    if (spell_setting(request, field, &text) != LUT_OK)
        return LUT_BAD_INPUT;

    const struct setting *given = scene_setting(scene, name);

    if (!given && text.size == 0 && !text.failed)
        return LUT_OK;

    int element = given ? given->line : find_section(request->markup, field->section);

    text.failed |= element == 0;
    while (given && markup_next_attribute(request->markup, element, &old)) {
        if (strcasecmp(xml_setting_name(old.name), name) == 0)
            return set_text(request, element, old.name, &text);
    }
    return set_text(request, element, name, &text);
}
