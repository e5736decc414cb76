#include "xml/document.h"

#include "base/file.h"
#include "xml/charset.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <string.h>

/* What the parser's callbacks share. */
struct guard {
    const char *file;
    struct lut_report *report;
    enum lut_status status;
    size_t element_count;
};

/* libxml2's own count stops at 65535, and is of the line on which the tag ends. */
int xml_line(const xmlNode *element)
{
    return (int)(intptr_t)element->_private;
}

void xml_set_line(xmlNode *element, int line)
{
    element->_private = (void *)(intptr_t)line; // NOLINT(performance-no-int-to-ptr)
}

static int tag_line(const xmlParserInput *input)
{
    int line = input->line;

    for (const xmlChar *at = input->cur; at > input->base && at[-1] != '<'; at--)
        line -= at[-1] == '\n';
    return line;
}

static const char *cure_for(int code)
{
    switch (code) {
    case XML_ERR_TAG_NAME_MISMATCH:
    case XML_ERR_TAG_NOT_FINISHED:
        return "close every element; one with no content ends in />";
    case XML_ERR_ATTRIBUTE_NOT_STARTED:
    case XML_ERR_ATTRIBUTE_WITHOUT_VALUE:
    case XML_ERR_LT_IN_ATTRIBUTE:
        return "write attributes as name=\"value\", in straight quotes";
    case XML_ERR_ATTRIBUTE_REDEFINED:
        return "give each attribute once";
    case XML_ERR_NAME_REQUIRED:
    case XML_ERR_ENTITYREF_SEMICOL_MISSING:
    case XML_ERR_UNDECLARED_ENTITY:
        return "check the tag; in text, write & as &amp;, < as &lt; and other characters as they "
               "are";
    case XML_ERR_HYPHEN_IN_COMMENT:
        return "XML allows no -- inside a comment";
    case XML_ERR_DOCUMENT_EMPTY:
        return "an XML file starts with a tag";
    case XML_ERR_DOCUMENT_END:
        return "a file has one outermost element, and only comments may follow it";
    default:
        return "correct the XML on this line or just before it";
    }
}

/* Only the first fault is told: those after it are nearly always its echoes. */
#if LIBXML_VERSION >= 21200
static void on_error(void *context, const xmlError *error)
#else
static void on_error(void *context, xmlError *error)
#endif
{
    struct guard *guard = ((xmlParserCtxt *)context)->_private;
    const char *message = error->message ? error->message : "";

    if (guard->status != LUT_OK || error->level < XML_ERR_ERROR)
        return;
    if (error->code == XML_ERR_NO_MEMORY) {
        guard->status = report_no_memory(guard->report);
        return;
    }
    report_error(guard->report, PLACE(guard->file, error->line), CLASS_SYNTAX,
                 "not well-formed XML: %.*s", (int)strcspn(message, "\n"), message);
    report_hint(guard->report, "%s", cure_for(error->code));
    guard->status = LUT_BAD_INPUT;
}

static void stop(xmlParserCtxt *parser)
{
    ((struct guard *)parser->_private)->status = LUT_BAD_INPUT;
    xmlStopParser(parser);
}

/* A DTD could define entities or default values, so ignoring one could misread the file. */
static void on_doctype(void *context, const xmlChar *name, const xmlChar *public_id,
                       const xmlChar *system_id)
{
    xmlParserCtxt *parser = context;
    struct guard *guard = parser->_private;

    (void)name;
    if (!public_id && !system_id && *parser->input->cur == '>')
        return;
    report_error(guard->report, PLACE(guard->file, tag_line(parser->input)), CLASS_INPUT,
                 "the file has a DTD, and DTDs and entities are never read");
    report_hint(guard->report, "remove the <!DOCTYPE>; a <param> gives a value a name");
    stop(parser);
}

static void on_element(void *context, const xmlChar *name, const xmlChar *prefix,
                       const xmlChar *uri, int namespace_count, const xmlChar **namespaces,
                       int attribute_count, int defaulted_count, const xmlChar **attributes)
{
    xmlParserCtxt *parser = context;
    struct guard *guard = parser->_private;
    struct place place = PLACE(guard->file, tag_line(parser->input));

    if (parser->nodeNr >= XML_LIMIT_DEPTH) {
        report_error(guard->report, place, CLASS_LIMIT, "elements nest deeper than the limit of %d",
                     XML_LIMIT_DEPTH);
        report_hint(guard->report, "look for elements that are not closed");
        stop(parser);
        return;
    }
    if (++guard->element_count > XML_LIMIT_ELEMENTS) {
        report_error(guard->report, place, CLASS_LIMIT,
                     "the file has more elements than the limit of %d", XML_LIMIT_ELEMENTS);
        report_hint(guard->report, "say what recurs once, with repeat=\"…\"");
        stop(parser);
        return;
    }
    xmlSAX2StartElementNs(context, name, prefix, uri, namespace_count, namespaces, attribute_count,
                          defaulted_count, attributes);
    if (parser->node)
        xml_set_line(parser->node, place.line);
}

/*
 * libxml2 compares every pair of a tag's attributes before any callback can stop it, so they are
 * counted beforehand. Returns the line of a tag that has too many, or 0.
 */
static int find_crowded_tag(const struct text *utf8)
{
    int line = 1;
    int count = 0;

    for (const char *at = utf8->data; at < utf8->data + utf8->size; at++) {
        if (*at == '\n') {
            line++;
        } else if (*at == '<') {
            count = 0;
        } else if (*at == '=') {
            char next = at[1 + strspn(at + 1, XML_BLANKS)];
            if ((next == '"' || next == '\'') && ++count > XML_LIMIT_ATTRIBUTES)
                return line;
        }
    }
    return 0;
}

static enum lut_status parse_utf8(const struct text *utf8, const char *file, xmlDoc **document,
                                  struct lut_report *report)
{
    struct guard guard = {.file = file, .report = report};

    xmlInitParser();
    xmlParserCtxt *parser = xmlNewParserCtxt();
    if (!parser)
        return report_no_memory(report);
    parser->_private = &guard;
    parser->sax->serror = on_error;
    parser->sax->internalSubset = on_doctype;
    parser->sax->externalSubset = NULL;
    parser->sax->startElementNs = on_element;

    *document = xmlCtxtReadMemory(parser, utf8->data, (int)utf8->size, NULL, NULL,
                                  XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_NOCDATA);
    xmlFreeParserCtxt(parser);
    if (guard.status != LUT_OK) {
        xmlFreeDoc(*document);
        *document = NULL;
        return guard.status;
    }
    return *document ? LUT_OK : report_no_memory(report);
}

static enum lut_status decode(const void *data, size_t size, const char *file, struct text *utf8,
                              struct lut_report *report)
{
    if (size > XML_LIMIT_BYTES) {
        report_error(report, PLACE(file, 0), CLASS_LIMIT,
                     "the file is larger than the limit of %zu MiB", XML_LIMIT_BYTES >> 20);
        return LUT_BAD_INPUT;
    }
    if (size > 0 && !xml_to_utf8(data, size, utf8)) {
        report_error(report, PLACE(file, 0), CLASS_INPUT, "the file is binary, not XML");
        return LUT_BAD_INPUT;
    }
    if (utf8->failed)
        return report_no_memory(report);
    if (strspn(text_string(utf8), XML_BLANKS) == utf8->size) {
        report_error(report, PLACE(file, 0), CLASS_INPUT, "the file is empty");
        return LUT_BAD_INPUT;
    }

    int line = find_crowded_tag(utf8);
    if (line) {
        report_error(report, PLACE(file, line), CLASS_LIMIT,
                     "an element has more attributes than the limit of %d", XML_LIMIT_ATTRIBUTES);
        return LUT_BAD_INPUT;
    }
    return LUT_OK;
}

enum lut_status xml_parse(const void *data, size_t size, const char *file, xmlDoc **document,
                          struct lut_report *report)
{
    struct text utf8 = {0};
    enum lut_status status = decode(data, size, file, &utf8, report);

    *document = NULL;
    if (status == LUT_OK)
        status = parse_utf8(&utf8, file, document, report);
    text_release(&utf8);
    return status;
}

enum lut_status xml_parse_file(const char *path, xmlDoc **document, struct lut_report *report)
{
    struct text bytes = {0};
    enum lut_status status = file_read(path, XML_LIMIT_BYTES, &bytes, report);

    *document = NULL;
    if (status == LUT_OK)
        status = xml_parse(bytes.data, bytes.size, file_display_name(path), document, report);
    text_release(&bytes);
    return status;
}
