/*
 * From bytes to a libxml2 tree, safely: no DTD, no entities, no network, and limits on all that a
 * file can make grow. Every failure is LUT_BAD_INPUT, apart from running out of memory.
 */
#ifndef XML_DOCUMENT_H
#define XML_DOCUMENT_H

#include "base/report.h"

#include <libxml/tree.h>

#define XML_BLANKS " \t\r\n"
#define XML_SEPARATORS XML_BLANKS "," /* Between the items of a list. */

#define XML_LIMIT_BYTES ((size_t)8 << 20)
#define XML_LIMIT_DEPTH 16
#define XML_LIMIT_ELEMENTS 100000
#define XML_LIMIT_ATTRIBUTES 500 /* On one element. */

/* Takes any usual encoding. The tree keeps comments and white space; free it with xmlFreeDoc(). */
enum lut_status xml_parse(const void *data, size_t size, const char *file, xmlDoc **document,
                          struct lut_report *report);

/* As xml_parse(), for the file at `path`, or standard input for "-". */
enum lut_status xml_parse_file(const char *path, xmlDoc **document, struct lut_report *report);

/* The line on which an element's start tag begins; 0 for one that was added after parsing. */
int xml_line(const xmlNode *element);
void xml_set_line(xmlNode *element, int line);

static inline const char *xml_name(const xmlNode *element)
{
    return (const char *)element->name;
}

#endif
