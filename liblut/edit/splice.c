#include "edit/splice.h"

#include "base/encoding.h"

#include <string.h>

#define SPACES " \t"
#define DEFAULT_STEP "  "

/* The new file, made from the front to the back. */
struct rewrite {
    struct markup *old;
    struct text bytes;
    struct text marks;
};

struct range {
    size_t start;
    size_t end;
};

static void keep(struct rewrite *rewrite, size_t start, size_t end)
{
    const struct markup *old = rewrite->old;

    text_append(&rewrite->bytes, old->bytes.data + start * old->unit_size,
                (end - start) * old->unit_size);
    text_append(&rewrite->marks, old->marks.data + start, end - start);
}

static void put_ascii(struct rewrite *rewrite, const char *ascii, size_t length)
{
    size_t size = rewrite->old->unit_size;

    for (size_t i = 0; i < length; i++) {
        char unit[4] = {0};

        unit[rewrite->old->is_big_endian ? size - 1 : 0] = ascii[i];
        text_append(&rewrite->bytes, unit, size);
        text_putc(&rewrite->marks, 0);
    }
}

static void put_reference(struct rewrite *rewrite, const char *utf8, size_t length)
{
    unsigned point = (unsigned char)utf8[0] & (length > 1 ? 0x7FU >> length : 0xFFU);
    struct text reference = {0};

    for (size_t i = 1; i < length; i++)
        point = point << 6 | ((unsigned char)utf8[i] & 0x3FU);
    text_printf(&reference, "&#%u;", point);
    put_ascii(rewrite, reference.data, reference.size);
    rewrite->bytes.failed |= reference.failed;
    text_release(&reference);
}

/* What is not ASCII, or is one of `escaped`, becomes a reference, which every encoding can hold. */
static void put_escaped(struct rewrite *rewrite, const char *utf8, size_t size, const char *escaped)
{
    for (size_t i = 0, length; i < size; i += length) {
        length = utf8_sequence_length(utf8 + i, size - i);
        length += length == 0;
        if (utf8[i] & 0x80 || strchr(escaped, utf8[i]))
            put_reference(rewrite, utf8 + i, length);
        else if (utf8[i] == '\n')
            put_ascii(rewrite, rewrite->old->line_end, strlen(rewrite->old->line_end));
        else
            put_ascii(rewrite, utf8 + i, 1);
    }
}

static void put(struct rewrite *rewrite, const char *utf8)
{
    put_escaped(rewrite, utf8, strlen(utf8), "");
}

static void focus(struct rewrite *rewrite, size_t position)
{
    if (position < rewrite->marks.size)
        rewrite->marks.data[position] = MARK_FOCUS;
}

/* Keeps the old file from `rest` on, and puts the new one in its place. */
static bool finish(struct rewrite *rewrite, size_t rest)
{
    struct markup *markup = rewrite->old;
    struct markup made;

    keep(rewrite, rest, markup->ascii.size);

    bool is_whole = markup_scan(&made, &rewrite->bytes, &rewrite->marks);

    markup_release(is_whole ? markup : &made);
    if (is_whole)
        *markup = made;
    text_release(&rewrite->bytes);
    text_release(&rewrite->marks);
    return is_whole;
}

/* The quote that the element's first attribute has, or else the root's. */
static char usual_quote(const struct markup *markup, int element)
{
    struct attribute first = {0};

    if (markup_next_attribute(markup, element, &first))
        return markup->ascii.data[first.value_end];
    return (char)(element == MARKUP_ROOT ? '"' : usual_quote(markup, MARKUP_ROOT));
}

bool splice_attribute(struct markup *markup, int element, const char *name, const char *value)
{
    struct rewrite rewrite = {markup};
    struct attribute old;
    bool exists = markup_find_attribute(markup, element, name, &old);
    char quote = usual_quote(markup, element);

    keep(&rewrite, 0, exists && value ? old.value_start : old.start);
    if (!value)
        return finish(&rewrite, exists ? old.value_end + 1 : old.start);
    if (!exists) {
        put(&rewrite, " ");
        put(&rewrite, name);
        put(&rewrite, "=");
        put_ascii(&rewrite, &quote, 1);
    }
    put_escaped(&rewrite, value, strlen(value), "<&\"'\t\r\n");
    if (!exists)
        put_ascii(&rewrite, &quote, 1);
    return finish(&rewrite, exists ? old.value_end : old.start);
}

static size_t back_over(const struct markup *markup, size_t position, const char *characters)
{
    while (position > 0 && strchr(characters, markup->ascii.data[position - 1]))
        position--;
    return position;
}

/* The start of the line end and indentation before `position`; itself if it begins no line. */
static size_t back_over_line_break(const struct markup *markup, size_t position)
{
    const char *ascii = markup->ascii.data;
    size_t line = back_over(markup, position, SPACES);
    size_t start = line;

    start -= start > 0 && ascii[start - 1] == '\n';
    start -= start > 0 && ascii[start - 1] == '\r';
    return start < line ? start : position;
}

static bool begins_line(const struct markup *markup, size_t position)
{
    return back_over_line_break(markup, position) < position;
}

/* The start of the comment that ends at `end`, or `end` if none does. No comment holds "--". */
static size_t back_over_comment(const struct markup *markup, size_t end)
{
    const char *ascii = markup->ascii.data;

    if (end < 7 || strncmp(ascii + end - 3, "-->", 3) != 0)
        return end;
    for (size_t start = end - 6; start-- > 0;) {
        if (strncmp(ascii + start, "<!--", 4) == 0)
            return start;
    }
    return end;
}

/* An element with its comments: those on the lines just above it, and one that ends its line. */
static struct range with_comments(const struct markup *markup, int element)
{
    const char *ascii = markup->ascii.data;
    struct range range = {markup->elements[element].start, markup->elements[element].end};
    const char *next = ascii + range.end + strspn(ascii + range.end, SPACES);

    while (begins_line(markup, range.start)) {
        size_t end = back_over(markup, back_over_line_break(markup, range.start), SPACES);
        size_t start = back_over_comment(markup, end);

        if (start == end || !begins_line(markup, start))
            break;
        range.start = start;
    }
    if (strncmp(next, "<!--", 4) == 0)
        range.end = (size_t)(strstr(next + 4, "-->") + 3 - ascii);
    return range;
}

/* Starts a line, indented as the one that `position` is on and by `steps` more. */
static void put_line_break(struct rewrite *rewrite, size_t position, size_t steps)
{
    const struct markup *markup = rewrite->old;
    const char *ascii = markup->ascii.data;
    size_t first = markup->count > MARKUP_ROOT ? markup->elements[MARKUP_ROOT + 1].start : 0;

    while (position > 0 && !strchr("\r\n", ascii[position - 1]))
        position--;
    put(rewrite, "\n");
    keep(rewrite, position, position + strspn(ascii + position, SPACES));
    while (steps-- > 0) {
        if (begins_line(markup, first))
            keep(rewrite, back_over(markup, first, SPACES), first);
        else
            put(rewrite, DEFAULT_STEP);
    }
}

/* What parts an element from a new sibling: as much as parts it from what is before it. */
static void put_gap(struct rewrite *rewrite, int element)
{
    const struct markup *markup = rewrite->old;
    size_t start = with_comments(markup, element).start;

    if (begins_line(markup, back_over_line_break(markup, start)))
        put(rewrite, "\n");
    if (begins_line(markup, start))
        put_line_break(rewrite, start, 0);
}

/* Lays `xml` out `steps` deeper than the element `beside`, or on one line if that begins none. */
static void put_element(struct rewrite *rewrite, const char *xml, int beside, size_t steps)
{
    size_t anchor = rewrite->old->elements[beside].start;
    bool has_lines = beside == MARKUP_ROOT || begins_line(rewrite->old, anchor);
    char quote = usual_quote(rewrite->old, beside);
    size_t start = rewrite->marks.size;

    for (; *xml; xml++) {
        size_t tabs = *xml == '\n' ? strspn(xml + 1, "\t") : 0;

        if (*xml != '\n')
            put_ascii(rewrite, *xml == '"' ? &quote : xml, 1);
        else if (has_lines)
            put_line_break(rewrite, anchor, steps + tabs);
        xml += tabs;
    }
    focus(rewrite, start);
}

bool splice_after(struct markup *markup, int element, const char *xml)
{
    struct rewrite rewrite = {markup};
    size_t end = with_comments(markup, element).end;

    keep(&rewrite, 0, end);
    put_gap(&rewrite, element);
    put_element(&rewrite, xml, element, 0);
    return finish(&rewrite, end);
}

bool splice_before(struct markup *markup, int element, const char *xml)
{
    struct rewrite rewrite = {markup};
    size_t start = with_comments(markup, element).start;

    keep(&rewrite, 0, start);
    put_element(&rewrite, xml, element, 0);
    put_gap(&rewrite, element);
    return finish(&rewrite, start);
}

bool splice_into(struct markup *markup, int element, const char *xml)
{
    const struct element *parent = &markup->elements[element];
    bool has_end_tag = parent->content_end < parent->end;
    bool has_lines = element == MARKUP_ROOT || begins_line(markup, parent->start);
    size_t end = has_end_tag ? parent->content_end : parent->end - strlen("/>");
    struct rewrite rewrite = {markup};

    keep(&rewrite, 0, back_over(markup, end, SPACES "\r\n"));
    put(&rewrite, has_end_tag ? "" : ">");
    if (has_lines)
        put_line_break(&rewrite, parent->start, 1);
    put_element(&rewrite, xml, element, 1);
    if (has_lines)
        put_line_break(&rewrite, parent->start, 0);
    if (has_end_tag)
        return finish(&rewrite, end);

    const char *name = markup->ascii.data + parent->start + 1;

    put(&rewrite, "</");
    put_ascii(&rewrite, name, strcspn(name, SPACES "\r\n/"));
    put(&rewrite, ">");
    return finish(&rewrite, parent->end);
}

bool splice_duplicate(struct markup *markup, int element)
{
    struct rewrite rewrite = {markup};
    size_t end = with_comments(markup, element).end;

    keep(&rewrite, 0, end);
    put_gap(&rewrite, element);

    size_t start = rewrite.marks.size;

    keep(&rewrite, markup->elements[element].start, markup->elements[element].end);
    focus(&rewrite, start);
    return finish(&rewrite, end);
}

bool splice_remove(struct markup *markup, int element)
{
    struct rewrite rewrite = {markup};
    size_t start = markup->elements[element].start;
    size_t end = markup->elements[element].end;
    size_t next = end + strspn(markup->ascii.data + end, SPACES);

    /* Alone on its lines, it takes them with it, and a blank line above them. */
    if (begins_line(markup, start) && strchr("\r\n", markup->ascii.data[next])) {
        start = back_over_line_break(markup, start);
        end = next;
        if (markup_next_child(markup, markup->elements[element].parent, element) == 0 ||
            strncmp(markup->ascii.data + end + strlen(markup->line_end), markup->line_end, 1) == 0)
            start = back_over_line_break(markup, start);
    }
    keep(&rewrite, 0, start);
    return finish(&rewrite, end);
}

bool splice_rotate(struct markup *markup, const int *siblings, size_t count)
{
    struct rewrite rewrite = {markup};
    bool is_forward = siblings[0] < siblings[count - 1];
    size_t kept = 0;

    markup_set_mark(markup, siblings[0], MARK_FOCUS, true);
    for (size_t i = 0; i < count; i++) {
        size_t index = is_forward ? i : count - 1 - i;
        struct range place = with_comments(markup, siblings[index]);
        struct range moved = with_comments(markup, siblings[(index + 1) % count]);

        keep(&rewrite, kept, place.start);
        keep(&rewrite, moved.start, moved.end);
        kept = place.end;
    }
    return finish(&rewrite, kept);
}

/* The old byte-order mark and declaration stay, as they go with the encoding. */
bool splice_document(struct markup *markup, const char *xml)
{
    struct rewrite rewrite = {markup};
    const char *ascii = markup->ascii.data;
    size_t start = strspn(ascii, "~");

    if (strncmp(ascii + start, "<?xml", 5) == 0 && strncmp(xml, "<?xml", 5) == 0) {
        start = (size_t)(strstr(ascii, "?>") - ascii);
        xml = strstr(xml, "?>");
    }
    keep(&rewrite, 0, start);
    put(&rewrite, xml);
    return finish(&rewrite, markup->ascii.size);
}
