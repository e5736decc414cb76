#include "xml/writer.h"

#include "base/encoding.h"
#include "xml/document.h"

#include <string.h>

#define INDENT 2
#define LINE_WIDTH 100

static void check(struct xml_writer *writer, int result)
{
    writer->failed |= result < 0;
}

/* XML has no way to hold most control characters, U+FFFE, U+FFFF or broken UTF-8. */
static void append_legal(struct text *text, const char *data, size_t size)
{
    while (size > 0) {
        size_t length = utf8_sequence_length(data, size);
        bool is_control = (unsigned char)*data < ' ' && !strchr(XML_BLANKS, *data);
        bool is_noncharacter =
            length == 3 && memcmp(data, "\xEF\xBF", 2) == 0 && (unsigned char)data[2] >= 0xBE;

        if (length == 0 || is_control || is_noncharacter)
            text_puts(text, "\uFFFD");
        else
            text_append(text, data, length);
        length = length ? length : 1;
        data += length;
        size -= length;
    }
}

static void begin_line(struct xml_writer *writer)
{
    check(writer, xmlTextWriterWriteFormatRaw(writer->output, "\n%*s", INDENT * writer->depth, ""));
}

void xml_begin(struct xml_writer *writer)
{
    xmlInitParser();
    *writer = (struct xml_writer){.buffer = xmlBufferCreate()};
    if (writer->buffer)
        writer->output = xmlNewTextWriterMemory(writer->buffer, 0);
    check(writer, xmlTextWriterStartDocument(writer->output, "1.0", "UTF-8", NULL));
}

enum lut_status xml_end(struct xml_writer *writer, char **text, size_t *size,
                        struct lut_report *report)
{
    struct text result = {0};

    check(writer, xmlTextWriterEndDocument(writer->output));
    xmlFreeTextWriter(writer->output);
    if (writer->failed)
        result.failed = true;
    else
        text_append(&result, xmlBufferContent(writer->buffer), xmlBufferLength(writer->buffer));
    xmlBufferFree(writer->buffer);
    return text_finish(&result, text, size, report);
}

void xml_open(struct xml_writer *writer, const char *name)
{
    if (writer->depth > 0 && !writer->one_line_depth)
        begin_line(writer);
    check(writer, xmlTextWriterStartElement(writer->output, (const xmlChar *)name));
    writer->depth++;
    writer->has_lines = false;
}

void xml_keep_on_line(struct xml_writer *writer)
{
    if (!writer->one_line_depth)
        writer->one_line_depth = writer->depth;
}

void xml_close(struct xml_writer *writer)
{
    writer->depth--;
    if (writer->has_lines)
        begin_line(writer);
    check(writer, xmlTextWriterEndElement(writer->output));
    if (writer->depth < writer->one_line_depth)
        writer->one_line_depth = 0;
    writer->has_lines = !writer->one_line_depth;
}

void xml_set(struct xml_writer *writer, const char *name, const char *value)
{
    struct text legal = {0};

    append_legal(&legal, value, strlen(value));
    check(writer, xmlTextWriterWriteAttribute(writer->output, (const xmlChar *)name,
                                              (const xmlChar *)text_string(&legal)));
    writer->failed |= legal.failed;
    text_release(&legal);
}

void xml_set_printf(struct xml_writer *writer, const char *name, const char *format, ...)
{
    struct text value = {0};
    va_list arguments;

    va_start(arguments, format);
    text_vprintf(&value, format, arguments);
    va_end(arguments);
    xml_set(writer, name, text_string(&value));
    writer->failed |= value.failed;
    text_release(&value);
}

/* Appends the words of `prose`, beginning a line before each one that would pass the width. */
static void append_wrapped(struct text *text, const char *prose, int indent, size_t column)
{
    for (const char *word = prose + strspn(prose, XML_BLANKS); *word;) {
        size_t length = strcspn(word, XML_BLANKS);

        if (column + 1 + length > LINE_WIDTH) {
            text_printf(text, "\n%*s", indent, "");
            column = indent;
        } else if (text->size > 0) {
            text_putc(text, ' ');
            column++;
        }
        append_legal(text, word, length);
        column += length;
        word += length + strspn(word + length, XML_BLANKS);
    }
}

void xml_write_prose(struct xml_writer *writer, const char *name, const char *prose)
{
    size_t tags_width = INDENT * writer->depth + 2 * strlen(name) + strlen("<></>");
    bool is_long = tags_width + strlen(prose) > LINE_WIDTH;
    struct text content = {0};

    xml_open(writer, name);
    append_wrapped(&content, prose, INDENT * writer->depth, is_long ? LINE_WIDTH : 0);
    check(writer, xmlTextWriterWriteString(writer->output, (const xmlChar *)text_string(&content)));
    writer->failed |= content.failed;
    text_release(&content);
    writer->has_lines = is_long;
    xml_close(writer);
}
