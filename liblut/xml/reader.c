/* The reader's errors, and its walk over elements. Attributes are in attribute.c. */
#include "xml/reader.h"

#include "base/file.h"
#include "base/number.h"

#include <lut/host.h>
#include <math.h>
#include <string.h>

#define MAX_ELEMENT_KINDS 32

enum lut_status xml_finish(struct xml_reader *reader)
{
    arena_release(&reader->strings);
    return reader->status;
}

void xml_fail(struct xml_reader *reader, enum lut_status status)
{
    if (status > reader->status)
        reader->status = status;
}

void xml_error(struct xml_reader *reader, const xmlNode *element, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    report_vadd(reader->report, LUT_ERROR, PLACE(reader->file, xml_line(element)), CLASS_SYNTAX,
                format, arguments);
    va_end(arguments);
    reader->error_count++;
    xml_fail(reader, LUT_FAILED);
}

bool xml_allocated(struct xml_reader *reader, const void *allocation)
{
    if (!allocation)
        xml_fail(reader, report_no_memory(reader->report));
    return allocation != NULL;
}

bool xml_has_room(struct xml_reader *reader, const xmlNode *element, size_t count, size_t limit)
{
    if (count < limit)
        return true;
    report_error(reader->report, PLACE(reader->file, xml_line(element)), CLASS_LIMIT,
                 "there are more <%s> elements than the limit of %zu", xml_name(element), limit);
    xml_fail(reader, LUT_BAD_INPUT);
    return false;
}

static bool format_is_readable(struct xml_reader *reader, const xmlNode *root, unsigned newest)
{
    const char *text = xml_attribute(reader, root, "format");
    double format = 1;

    if (text && number_parse(text, &format) && format > newest) {
        xml_error(reader, root, "the file is in format %s, newer than this version reads (%u)",
                  text, newest);
        report_hint(reader->report, "update liblut, which is at version %s", lut_version());
        return false;
    }
    if (text && (!number_parse(text, &format) || format < 1 || format != floor(format))) {
        xml_error(reader, root, "format=\"%s\" is not a version of the format", text);
        report_hint(reader->report, "write format=\"%u\"", newest);
        return false;
    }
    return true;
}

const xmlNode *xml_root(struct xml_reader *reader, const xmlDoc *document, const char *name,
                        unsigned newest_format)
{
    const xmlNode *root = xmlDocGetRootElement(document);

    if (strcmp(xml_name(root), name) != 0) {
        xml_error(reader, root, "the outermost element is <%s>, not <%s>", xml_name(root), name);
        if (lut_suggest(xml_name(root), &name, 1))
            report_hint(reader->report, "did you mean \"%s\"?", name);
        else
            report_hint(reader->report, "check that it is the right file");
    } else if (format_is_readable(reader, root, newest_format)) {
        return root;
    }
    xml_fail(reader, LUT_BAD_INPUT);
    return NULL;
}

static void report_unknown_element(struct xml_reader *reader, const xmlNode *child,
                                   const struct xml_element *elements)
{
    const char *names[MAX_ELEMENT_KINDS];
    size_t count = 0;

    for (; elements && elements->name && count < MAX_ELEMENT_KINDS; elements++) {
        if (elements->read)
            names[count++] = elements->name;
    }
    xml_error(reader, child, "unknown element <%s> in <%s>", xml_name(child),
              xml_name(child->parent));
    if (count > 0)
        report_suggest(reader->report, xml_name(child), names, count);
    else
        report_hint(reader->report, "<%s> holds no elements", xml_name(child->parent));
}

static const xmlNode *earlier_namesake(const xmlNode *element)
{
    for (const xmlNode *node = element->prev; node; node = node->prev) {
        if (node->type == XML_ELEMENT_NODE && xmlStrEqual(node->name, element->name))
            return node;
    }
    return NULL;
}

static void read_child(struct xml_reader *reader, const xmlNode *child,
                       const struct xml_element *elements, void *context)
{
    const struct xml_element *element = elements;

    while (element && element->name && strcmp(element->name, xml_name(child)) != 0)
        element++;
    if (!element || !element->name) {
        report_unknown_element(reader, child, elements);
        return;
    }

    const xmlNode *earlier = element->once ? earlier_namesake(child) : NULL;
    if (element->misplaced) {
        xml_error(reader, child, "<%s> cannot be directly inside <%s>", element->name,
                  xml_name(child->parent));
        report_hint(reader->report, "%s", element->misplaced);
    } else if (earlier) {
        xml_error(reader, child, "<%s> is already given on line %d", element->name,
                  xml_line(earlier));
        report_hint(reader->report, "keep one of the two");
    } else {
        element->read(reader, child, context);
    }
}

static void reject_text(struct xml_reader *reader, const xmlNode *node)
{
    const char *text = node->content ? (const char *)node->content : "";
    const xmlNode *before = xmlPreviousElementSibling((xmlNode *)node);

    text += strspn(text, XML_BLANKS);
    if (*text == '\0')
        return;

    size_t length = strcspn(text, "\n");
    if (length > 40)
        length = (size_t)xmlUTF8Strsize((const xmlChar *)text, 20);
    xml_error(reader, before ? before : node->parent, "stray text \"%.*s\" %s <%s>", (int)length,
              text, before ? "after" : "in", xml_name(before ? before : node->parent));
    report_hint(reader->report, "values go in attributes, and remarks in <!-- … -->");
}

bool xml_may_go_on(struct xml_reader *reader)
{
    if (reader->status == LUT_FAILED && reader->error_count >= XML_LIMIT_ERRORS) {
        report_error(reader->report, PLACE(reader->file, 0), CLASS_LIMIT,
                     "reading stops at the limit of %d errors", XML_LIMIT_ERRORS);
        xml_fail(reader, LUT_BAD_INPUT);
    }
    return reader->status <= LUT_FAILED;
}

void xml_read_children(struct xml_reader *reader, const xmlNode *parent,
                       const struct xml_element *elements, void *context)
{
    for (const xmlNode *node = parent->children; node && xml_may_go_on(reader); node = node->next) {
        if (node->type == XML_ELEMENT_NODE)
            read_child(reader, node, elements, context);
        else if (node->type == XML_TEXT_NODE)
            reject_text(reader, node);
    }
}

char *xml_file_stem(struct arena *arena, const char *file, const char *fallback)
{
    const char *name = file ? basename(file) : "";
    const char *dot = strrchr(name, '.');

    if (*name == '\0' || strcmp(name, file_display_name("-")) == 0)
        return arena_strdup(arena, fallback);
    return arena_strndup(arena, name, dot && dot > name ? (size_t)(dot - name) : strlen(name));
}

static void collapse_blanks(char *text)
{
    char *end = text;

    for (const char *word = text + strspn(text, XML_BLANKS); *word;
         word += strspn(word, XML_BLANKS)) {
        size_t length = strcspn(word, XML_BLANKS);

        if (end > text)
            *end++ = ' ';
        memmove(end, word, length);
        end += length;
        word += length;
    }
    *end = '\0';
}

const char *xml_text(struct xml_reader *reader, const xmlNode *element)
{
    const xmlNode *child = xmlFirstElementChild((xmlNode *)element);
    xmlChar *content = xmlNodeGetContent(element);
    char *text = content ? arena_strdup(&reader->strings, (const char *)content) : NULL;

    xmlFree(content);
    if (child)
        report_unknown_element(reader, child, NULL);
    if (!xml_allocated(reader, text))
        return "";
    collapse_blanks(text);
    return text;
}
