/*
 * Taking values out of a tree from xml_parse(). A mistake is reported and remembered, and reading
 * goes on, so that one run tells all of them:
 *
 *     struct xml_reader reader = {.file = file, .report = report};
 *     const xmlNode *root = xml_root(&reader, document, "ink", 1);
 *
 *     if (root)
 *         xml_read_children(&reader, root, elements, ink);
 *     return xml_finish(&reader);
 */
#ifndef XML_READER_H
#define XML_READER_H

#include "base/arena.h"
#include "xml/document.h"

#define XML_LIMIT_VALUE 4096 /* Bytes in an attribute's value. */
#define XML_LIMIT_ERRORS 1000

/* A list of names for xml_check_attributes(). */
#define XML_NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

struct xml_reader {
    const char *file;
    struct lut_report *report;
    enum lut_status status; /* The worst so far. Past LUT_FAILED, no more elements are visited. */
    size_t error_count;
    struct arena strings; /* All that the functions below return, until xml_finish(). */
};

/* An element that may appear in another. A list of them ends with a NULL name. */
struct xml_element {
    const char *name;
    void (*read)(struct xml_reader *reader, const xmlNode *element, void *context);
    bool once;
    /* For an element of the format that does not belong here: the hint. `read` is then NULL. */
    const char *misplaced;
};

/* Frees the reader's strings, and returns its status. */
enum lut_status xml_finish(struct xml_reader *reader);

/* Reports a mistake in the content. report_hint() or report_suggest() may follow. */
void xml_error(struct xml_reader *reader, const xmlNode *element, const char *format, ...)
    REPORT_FORMAT(3);
/* Takes in the status of a call that did its own reporting. */
void xml_fail(struct xml_reader *reader, enum lut_status status);
/* False once the file has been refused, as it is here if it has too many errors. */
bool xml_may_go_on(struct xml_reader *reader);
/* Returns false, having reported the lack of memory, if `allocation` is NULL. */
bool xml_allocated(struct xml_reader *reader, const void *allocation);
/* Returns false, having refused the file, if `count` things leave no room for another. */
bool xml_has_room(struct xml_reader *reader, const xmlNode *element, size_t count, size_t limit);

/* The root, if it is <name> with a format="…" up to `newest_format` (1 if left out), or NULL. */
const xmlNode *xml_root(struct xml_reader *reader, const xmlDoc *document, const char *name,
                        unsigned newest_format);

/* Calls `read` for each child in turn, and reports any other element or text. NULL allows none. */
void xml_read_children(struct xml_reader *reader, const xmlNode *parent,
                       const struct xml_element *elements, void *context);

/* A name for what a file does not name itself: the file's, less its folder and extension. */
char *xml_file_stem(struct arena *arena, const char *file, const char *fallback);

/* An element's text, with each run of white space made one space. Never NULL. */
const char *xml_text(struct xml_reader *reader, const xmlNode *element);

/* An element's attributes in turn, from NULL, but for those of XML itself such as xsi:…. */
const xmlAttr *xml_next_attribute(const xmlNode *element, const xmlAttr *previous);
/* Reports each attribute that is not among `names`, which ends with NULL. */
void xml_check_attributes(struct xml_reader *reader, const xmlNode *element,
                          const char *const *names);
/* The same, and that the element has no content. */
void xml_check_leaf(struct xml_reader *reader, const xmlNode *element, const char *const *names);
void xml_unknown_attribute(struct xml_reader *reader, const xmlNode *element, const char *name,
                           const char *const *names, size_t count);

/* An attribute's value without the white space around it, or NULL if it is absent. */
const char *xml_attribute(struct xml_reader *reader, const xmlNode *element, const char *name);
/* The same, but its absence is reported. */
const char *xml_require(struct xml_reader *reader, const xmlNode *element, const char *name);

/*
 * These return true if the attribute is there and is good. Otherwise they leave `value` alone, and
 * report it if it is bad. A number may end in `unit`, which may be NULL.
 */
bool xml_number(struct xml_reader *reader, const xmlNode *element, const char *name,
                const char *unit, double least, double most, double *value);
bool xml_integer(struct xml_reader *reader, const xmlNode *element, const char *name,
                 unsigned least, unsigned most, unsigned *value);
bool xml_celsius(struct xml_reader *reader, const xmlNode *element, const char *name,
                 double *value);
/* on, yes, true or 1; off, no, false or 0. */
bool xml_switch(struct xml_reader *reader, const xmlNode *element, const char *name, bool *value);

/*
 * The text of an attribute that holds a number or an expression, with a word processor's minus
 * signs and spaces made ASCII. NULL if it is absent, or is reported as empty or for a decimal
 * comma.
 */
const char *xml_arithmetic(struct xml_reader *reader, const xmlNode *element, const char *name);

#endif
