#include "import/hex_line.h"

#include "base/array.h"

#include <ctype.h>
#include <string.h>

/* What word processors and joined files leave: no-break, narrow, wide and zero-width spaces. */
static const char *const wide_spaces[] = {"\xC2\xA0",     "\xE2\x80\xAF", "\xE2\x80\x89",
                                          "\xE3\x80\x80", "\xE2\x80\x8B", "\xEF\xBB\xBF"};

/* Control-Z ends a DOS file. */
static size_t space_length(const char *text)
{
    if ((unsigned char)*text < 0x80)
        return *text == ' ' || *text == '\t' || *text == '\f' || *text == '\v' || *text == '\x1A';
    for (size_t i = 0; i < ARRAY_SIZE(wide_spaces); i++)
        if (strncmp(text, wide_spaces[i], strlen(wide_spaces[i])) == 0)
            return strlen(wide_spaces[i]);
    return 0;
}

static size_t gap_length(const char *text)
{
    bool continues = *text == '\\' && text[1] != 'x';

    return *text == ',' || continues ? 1 : space_length(text);
}

struct stretch stretch_trim(struct stretch stretch)
{
    const char *last_end;

    while (stretch.start < stretch.end && space_length(stretch.start))
        stretch.start += space_length(stretch.start);
    last_end = stretch.start;
    for (const char *at = stretch.start; at < stretch.end;) {
        size_t space = space_length(at);

        at += space ? space : 1;
        last_end = space ? last_end : at;
    }
    return (struct stretch){stretch.start, last_end};
}

/* A semicolon straight after a byte, with more to come, is an error rather than a comment. */
static size_t comment_mark_length(const char *at, const char *line_start)
{
    if (*at == '/' && at[1] == '/')
        return 2;
    if (*at != ';')
        return *at == '#';
    return at == line_start || space_length(at - 1) ||
           strchr("\n#/", at[1 + strspn(at + 1, " \t")]);
}

void hex_blank_blocks(char *text)
{
    for (char *at = text; *(at += strcspn(at, "#/"));) {
        char *end = at[0] == '/' && at[1] == '*' ? strstr(at + 2, "*/") : NULL;

        if (*at == '#' || at[1] == '/')
            at = strchrnul(at, '\n');
        else if (at[1] == '*' && !end)
            return;
        else if (!end)
            at++;
        for (; end && at < end + 2; at++)
            *at = *at == '\n' ? '\n' : ' ';
    }
}

bool hex_next_line(const char **text, struct hex_line *line)
{
    const char *start = *text;
    const char *end = strchrnul(start, '\n');
    const char *mark = start;
    const char *colon;

    if (*start == '\0')
        return false;
    *text = *end ? end + 1 : end;
    while (mark < end && !comment_mark_length(mark, start))
        mark++;
    colon = memchr(start, ':', (size_t)(mark - start));

    line->number++;
    line->indent = (size_t)(stretch_trim((struct stretch){start, mark}).start - start);
    line->command = colon ? stretch_trim((struct stretch){start, colon}) : (struct stretch){0};
    line->data = stretch_trim((struct stretch){colon ? colon + 1 : start, mark});
    line->comment = (struct stretch){end, end};
    if (mark < end)
        line->comment =
            stretch_trim((struct stretch){mark + comment_mark_length(mark, start), end});
    return true;
}

bool hex_next_word(struct stretch *rest, struct stretch *word)
{
    while (rest->start < rest->end && gap_length(rest->start))
        rest->start += gap_length(rest->start);
    word->start = rest->start;
    while (rest->start < rest->end && !gap_length(rest->start))
        rest->start++;
    word->end = rest->start;
    return word->start < word->end;
}

bool hex_digits(struct stretch word, struct stretch *digits)
{
    int length = stretch_length(word);

    *digits = word;
    if (length > 2 && word.start[0] == '0' && tolower((unsigned char)word.start[1]) == 'x')
        digits->start += 2;
    else if (length > 1 && tolower((unsigned char)word.end[-1]) == 'h')
        digits->end--;
    for (const char *at = digits->start; at < digits->end; at++)
        if (!isxdigit((unsigned char)*at))
            return false;
    if (stretch_length(*digits) < length)
        return stretch_length(*digits) <= 2;
    return length == 1 || (length > 0 && length % 2 == 0);
}

uint8_t hex_next_byte(struct stretch *digits)
{
    unsigned byte = 0;

    for (int i = 0; i < 2 && digits->start < digits->end; i++) {
        int digit = tolower((unsigned char)*digits->start++);

        byte = byte * 16 + (unsigned)(isdigit(digit) ? digit - '0' : digit - 'a' + 10);
    }
    return (uint8_t)byte;
}
