/*
 * Writing indented XML. Any bytes may be given as text: what XML cannot hold is replaced. Running
 * out of memory is remembered until xml_end().
 */
#ifndef XML_WRITER_H
#define XML_WRITER_H

#include "base/report.h"

#include <libxml/xmlwriter.h>

struct xml_writer {
    xmlBuffer *buffer;
    xmlTextWriter *output;
    bool failed;
    int depth;
    int one_line_depth; /* Of the element whose content stays on its line; 0 if there is none. */
    bool has_lines;     /* The open element's content has begun a line. */
};

void xml_begin(struct xml_writer *writer);
/* Hands the text over, for lut_free(), and frees the rest. `size` may be NULL. */
enum lut_status xml_end(struct xml_writer *writer, char **text, size_t *size,
                        struct lut_report *report);

void xml_open(struct xml_writer *writer, const char *name);
/* Keeps all that is in the element just opened on that element's line. */
void xml_keep_on_line(struct xml_writer *writer);
void xml_close(struct xml_writer *writer);

void xml_set(struct xml_writer *writer, const char *name, const char *value);
void xml_set_printf(struct xml_writer *writer, const char *name, const char *format, ...)
    REPORT_FORMAT(3);

/* A whole element that holds prose, wrapped if it is long. */
void xml_write_prose(struct xml_writer *writer, const char *name, const char *prose);

#endif
