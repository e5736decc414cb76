#include "edit/markup.h"

#include "base/array.h"
#include "base/encoding.h"
#include "xml/charset.h"
#include "xml/document.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define NAME_ENDS XML_BLANKS "/>="

struct scanner {
    struct markup *markup;
    size_t capacity;
    int open; /* The innermost element that has not been closed. */
    int line;
    size_t counted; /* The position that `line` is of. */
};

static void find_units(struct markup *markup)
{
    size_t mark_size;
    enum encoding encoding = encoding_detect(markup->bytes.data, markup->bytes.size, &mark_size);

    markup->is_big_endian = encoding == ENCODING_UTF16BE || encoding == ENCODING_UTF32BE;
    markup->unit_size = 1;
    if (encoding == ENCODING_UTF16LE || encoding == ENCODING_UTF16BE)
        markup->unit_size = 2;
    if (encoding == ENCODING_UTF32LE || encoding == ENCODING_UTF32BE)
        markup->unit_size = 4;
}

static bool fill_ascii(struct markup *markup)
{
    const unsigned char *bytes = (const unsigned char *)markup->bytes.data;
    size_t size = markup->unit_size;

    text_append(&markup->ascii, bytes, markup->bytes.size / size);
    if (markup->ascii.failed)
        return false;
    for (size_t i = 0; i < markup->ascii.size; i++, bytes += size) {
        uint32_t unit = 0;

        for (size_t j = 0; j < size; j++)
            unit = unit << 8 | bytes[markup->is_big_endian ? j : size - 1 - j];
        markup->ascii.data[i] = (char)(unit > 0 && unit < 0x80 ? unit : '~');
    }

    const char *first = strpbrk(text_string(&markup->ascii), "\r\n");

    markup->line_end = !first || *first == '\n' ? "\n" : first[1] == '\n' ? "\r\n" : "\r";
    return true;
}

static int line_at(struct scanner *scanner, size_t position)
{
    const char *ascii = scanner->markup->ascii.data;

    for (size_t i = scanner->counted; i < position; i++)
        scanner->line += ascii[i] == '\n' || (ascii[i] == '\r' && ascii[i + 1] != '\n');
    scanner->counted = position;
    return scanner->line;
}

static const char *past(const char *text, const char *end)
{
    const char *found = strstr(text, end);

    return found ? found + strlen(end) : NULL;
}

/* Returns the end of the comment, tag or the like at `text`, or NULL if it has none. */
static const char *past_construct(const char *text)
{
    if (strncmp(text, "<!--", 4) == 0)
        return past(text + 4, "-->");
    if (strncmp(text, "<![CDATA[", 9) == 0)
        return past(text, "]]>");
    if (text[1] == '?')
        return past(text, "?>");
    while (text && (text = strpbrk(text, "\"'>")) && *text != '>')
        text = past(text + 1, *text == '"' ? "\"" : "'");
    return text ? text + 1 : NULL;
}

static bool open_element(struct scanner *scanner, size_t start, size_t end)
{
    struct markup *markup = scanner->markup;
    struct element *elements = array_reserve(markup->elements, &scanner->capacity,
                                             (size_t)markup->count + 2, sizeof *elements);

    if (!elements)
        return false;
    markup->elements = elements;
    elements[++markup->count] = (struct element){
        .start = start,
        .content_start = end,
        .content_end = end,
        .end = end,
        .parent = scanner->open,
        .line = line_at(scanner, start),
    };
    scanner->open = markup->count;
    return true;
}

static void close_element(struct scanner *scanner, size_t start, size_t end)
{
    struct element *element = &scanner->markup->elements[scanner->open];

    element->content_end = start;
    element->end = end;
    element->end_line = line_at(scanner, end);
    scanner->open = element->parent;
}

static bool find_elements(struct markup *markup)
{
    struct scanner scanner = {.markup = markup, .line = 1};
    const char *ascii = text_string(&markup->ascii);
    const char *next;

    for (const char *tag = ascii; (tag = strchr(tag, '<')) && (next = past_construct(tag));
         tag = next) {
        size_t start = (size_t)(tag - ascii);
        size_t end = (size_t)(next - ascii);

        if (tag[1] == '/' && scanner.open)
            close_element(&scanner, start, end);
        if (strchr("/!?", tag[1]))
            continue;
        if (markup->count > XML_LIMIT_ELEMENTS)
            break;
        if (!open_element(&scanner, start, end))
            return false;
        if (next[-2] == '/')
            close_element(&scanner, end, end);
    }
    return true;
}

bool markup_scan(struct markup *markup, const struct text *bytes, const struct text *marks)
{
    *markup = (struct markup){0};
    text_append(&markup->bytes, text_string(bytes), bytes->size);
    if (bytes->failed || markup->bytes.failed || (marks && marks->failed))
        return false;
    find_units(markup);
    if (!fill_ascii(markup))
        return false;

    text_append(&markup->marks, text_string(&markup->ascii), markup->ascii.size);
    if (markup->marks.failed)
        return false;
    for (size_t i = 0; i < markup->marks.size; i++)
        markup->marks.data[i] = (char)(marks && i < marks->size ? marks->data[i] : 0);
    return find_elements(markup);
}

void markup_release(struct markup *markup)
{
    text_release(&markup->bytes);
    text_release(&markup->marks);
    text_release(&markup->ascii);
    free(markup->elements);
    *markup = (struct markup){0};
}

bool markup_is(const struct markup *markup, int element, const char *name)
{
    if (element < MARKUP_ROOT || element > markup->count)
        return false;

    const char *own = markup->ascii.data + markup->elements[element].start + 1;

    return strcspn(own, NAME_ENDS) == strlen(name) && strncmp(own, name, strlen(name)) == 0;
}

int markup_next_child(const struct markup *markup, int parent, int after)
{
    size_t end = markup->elements[parent].end;

    for (int next = after + 1; next <= markup->count && markup->elements[next].start < end;
         next++) {
        if (markup->elements[next].parent == parent)
            return next;
    }
    return 0;
}

/* Past the last attribute it leaves `start` where another would go. */
bool markup_next_attribute(const struct markup *markup, int element, struct attribute *attribute)
{
    const char *ascii = markup->ascii.data;
    size_t tag = markup->elements[element].start;

    attribute->start =
        attribute->value_end ? attribute->value_end + 1 : tag + strcspn(ascii + tag, NAME_ENDS);

    const char *name = ascii + attribute->start + strspn(ascii + attribute->start, XML_BLANKS);
    size_t length = strcspn(name, NAME_ENDS);
    const char *open = length ? strpbrk(name, "\"'") : NULL;
    const char *close = open ? strchr(open + 1, *open) : NULL;

    if (!close)
        return false;
    snprintf(attribute->name, sizeof attribute->name, "%.*s", (int)length, name);
    attribute->value_start = (size_t)(open + 1 - ascii);
    attribute->value_end = (size_t)(close - ascii);
    return true;
}

bool markup_find_attribute(const struct markup *markup, int element, const char *name,
                           struct attribute *attribute)
{
    *attribute = (struct attribute){0};
    while (markup_next_attribute(markup, element, attribute)) {
        if (strcmp(attribute->name, name) == 0)
            return true;
    }
    return false;
}

bool markup_has_mark(const struct markup *markup, int element, enum mark mark)
{
    return (unsigned char)markup->marks.data[markup->elements[element].start] & mark;
}

void markup_set_mark(struct markup *markup, int element, enum mark mark, bool is_set)
{
    unsigned char *marks = (unsigned char *)&markup->marks.data[markup->elements[element].start];

    *marks = (unsigned char)(is_set ? *marks | mark : *marks & ~mark);
}

/* xml_to_utf8() knows the code page but blanks the declaration out, so that is put back. */
void markup_display(const struct text *bytes, struct text *utf8)
{
    struct text plain = {0};

    if (!xml_to_utf8(text_string(bytes), bytes->size, utf8))
        text_release(utf8);
    encoding_to_utf8(text_string(bytes), bytes->size, &plain);
    for (size_t i = 0; i < utf8->size && i < plain.size; i++) {
        if (utf8->data[i] != plain.data[i] && (utf8->data[i] != ' ' || plain.data[i] & 0x80))
            break;
        utf8->data[i] = plain.data[i];
    }
    text_release(&plain);
}
