/* The attribute functions of xml/reader.h. */
#include "xml/reader.h"

#include "base/array.h"
#include "base/number.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#define SCHEMA_INSTANCE "http://www.w3.org/2001/XMLSchema-instance"
#define ABSOLUTE_ZERO_CELSIUS (-273.15)
#define MAX_CELSIUS 1000.0

static bool is_reserved(const xmlAttr *attribute)
{
    return attribute->ns && (xmlStrEqual(attribute->ns->href, (const xmlChar *)SCHEMA_INSTANCE) ||
                             xmlStrEqual(attribute->ns->href, XML_XML_NAMESPACE));
}

const xmlAttr *xml_next_attribute(const xmlNode *element, const xmlAttr *previous)
{
    const xmlAttr *attribute = previous ? previous->next : element->properties;

    while (attribute && is_reserved(attribute))
        attribute = attribute->next;
    return attribute;
}

void xml_unknown_attribute(struct xml_reader *reader, const xmlNode *element, const char *name,
                           const char *const *names, size_t count)
{
    xml_error(reader, element, "unknown attribute \"%s\" on <%s>", name, xml_name(element));
    if (count > 0)
        report_suggest(reader->report, name, names, count);
    else
        report_hint(reader->report, "<%s> takes no attributes here", xml_name(element));
}

void xml_check_attributes(struct xml_reader *reader, const xmlNode *element,
                          const char *const *names)
{
    for (const xmlAttr *each = NULL; (each = xml_next_attribute(element, each));) {
        const char *name = (const char *)each->name;
        size_t i = 0;

        while (names[i] && strcmp(names[i], name) != 0)
            i++;
        if (!names[i])
            xml_unknown_attribute(reader, element, name, names, i);
    }
}

void xml_check_leaf(struct xml_reader *reader, const xmlNode *element, const char *const *names)
{
    xml_check_attributes(reader, element, names);
    xml_read_children(reader, element, NULL, NULL);
}

static char *trim(char *text)
{
    char *end = text + strlen(text);

    while (end > text && strchr(XML_BLANKS, end[-1]))
        *--end = '\0';
    return text + strspn(text, XML_BLANKS);
}

static char *copy_value(struct xml_reader *reader, const xmlNode *element, const char *name)
{
    const xmlAttr *attribute = xml_next_attribute(element, NULL);

    while (attribute && strcmp((const char *)attribute->name, name) != 0)
        attribute = xml_next_attribute(element, attribute);
    if (!attribute)
        return NULL;

    /* With no entities, a value is one text node at most. */
    const xmlNode *node = attribute->children;
    const char *value = node && node->content ? (const char *)node->content : "";
    if (strlen(value) > XML_LIMIT_VALUE) {
        report_error(reader->report, PLACE(reader->file, xml_line(element)), CLASS_LIMIT,
                     "the value of \"%s\" is longer than the limit of %d bytes", name,
                     XML_LIMIT_VALUE);
        xml_fail(reader, LUT_BAD_INPUT);
        value = "1";
    }

    char *copy = arena_strdup(&reader->strings, value);
    return xml_allocated(reader, copy) ? trim(copy) : NULL;
}

const char *xml_attribute(struct xml_reader *reader, const xmlNode *element, const char *name)
{
    return copy_value(reader, element, name);
}

const char *xml_require(struct xml_reader *reader, const xmlNode *element, const char *name)
{
    const char *value = xml_attribute(reader, element, name);

    if (!value) {
        xml_error(reader, element, "<%s> has no \"%s\"", xml_name(element), name);
        report_hint(reader->report, "add %s=\"…\"", name);
    }
    return value;
}

/* Figures that are pasted from a datasheet bring its typography along. */
static void make_ascii(char *text)
{
    static const struct {
        const char *utf8;
        char ascii;
    } lookalikes[] = {
        {"\u2212", '-'}, {"\u2013", '-'}, {"\u00D7", '*'},
        {"\u00A0", ' '}, {"\u2009", ' '}, {"\u202F", ' '},
    };

    for (size_t i = 0; i < ARRAY_SIZE(lookalikes); i++) {
        size_t length = strlen(lookalikes[i].utf8);

        for (char *at = text; (at = strstr(at, lookalikes[i].utf8));) {
            *at++ = lookalikes[i].ascii;
            memmove(at, at + length - 1, strlen(at + length - 1) + 1);
        }
    }
}

/* Inside parentheses a comma parts arguments, as in max(1,5). */
static bool has_decimal_comma(const char *text)
{
    int depth = 0;

    for (const char *at = text; *at; at++) {
        depth += (*at == '(') - (*at == ')');
        if (*at == ',' && depth == 0 && at > text && isdigit((unsigned char)at[-1]) &&
            isdigit((unsigned char)at[1]))
            return true;
    }
    return false;
}

const char *xml_arithmetic(struct xml_reader *reader, const xmlNode *element, const char *name)
{
    char *text = copy_value(reader, element, name);

    if (!text)
        return NULL;
    make_ascii(text);
    text = trim(text);
    if (*text == '\0') {
        xml_error(reader, element, "\"%s\" is empty", name);
        report_hint(reader->report, "give it a value");
        return NULL;
    }
    if (has_decimal_comma(text)) {
        xml_error(reader, element, "%s=\"%s\" has a decimal comma or a thousands separator", name,
                  text);
        report_hint(reader->report, "write decimals with a point, and thousands with nothing");
        return NULL;
    }
    return text;
}

static bool is_unit(const char *suffix, const char *unit)
{
    /* The degree sign, its stand-in on Iberian keyboards, and the one-character form. */
    static const char *const celsius[] = {"C", "\u00B0", "\u00B0 C", "\u00BAC", "\u2103", "degC"};

    suffix += strspn(suffix, XML_BLANKS);
    if (*suffix == '\0' || (unit && strcasecmp(suffix, unit) == 0))
        return true;
    for (size_t i = 0; unit && strcmp(unit, "°C") == 0 && i < ARRAY_SIZE(celsius); i++) {
        if (strcasecmp(suffix, celsius[i]) == 0)
            return true;
    }
    return false;
}

bool xml_number(struct xml_reader *reader, const xmlNode *element, const char *name,
                const char *unit, double least, double most, double *value)
{
    const char *text = xml_arithmetic(reader, element, name);
    double number;

    if (!text)
        return false;

    const char *suffix = number_scan(text, &number);
    if (!suffix || !is_unit(suffix, unit)) {
        xml_error(reader, element, "%s=\"%s\" is not a number%s%s", name, text, unit ? " of " : "",
                  unit ? unit : "");
        report_hint(reader->report, "this attribute takes a plain number, not an expression");
        return false;
    }
    if (number < least || number > most) {
        xml_error(reader, element, "%s=\"%s\" is out of range", name, text);
        report_hint(reader->report, "it goes from %.10g to %.10g", least, most);
        return false;
    }
    *value = number;
    return true;
}

bool xml_integer(struct xml_reader *reader, const xmlNode *element, const char *name,
                 unsigned least, unsigned most, unsigned *value)
{
    double number;

    if (!xml_number(reader, element, name, NULL, least, most, &number))
        return false;
    if (number != floor(number)) {
        xml_error(reader, element, "%s=\"%g\" is not a whole number", name, number);
        return false;
    }
    *value = (unsigned)number;
    return true;
}

bool xml_celsius(struct xml_reader *reader, const xmlNode *element, const char *name, double *value)
{
    return xml_number(reader, element, name, "°C", ABSOLUTE_ZERO_CELSIUS, MAX_CELSIUS, value);
}

bool xml_switch(struct xml_reader *reader, const xmlNode *element, const char *name, bool *value)
{
    static const char *const words[] = {"off", "on", "no", "yes", "false", "true", "0", "1"};
    const char *text = xml_attribute(reader, element, name);

    if (!text)
        return false;
    for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
        if (strcasecmp(text, words[i]) == 0) {
            *value = i % 2;
            return true;
        }
    }
    xml_error(reader, element, "%s=\"%s\" is neither on nor off", name, text);
    report_suggest(reader->report, text, words, 2);
    return false;
}
