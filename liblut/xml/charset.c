#include "xml/charset.h"

#include "base/encoding.h"
#include "xml/document.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define MAX_CHARSET_NAME 40

/* The XML declaration, which people often let blank lines or a comment get in front of. */
static char *find_declaration(char *text, size_t *length)
{
    for (;;) {
        text += strspn(text, XML_BLANKS);
        char *comment_end = strncmp(text, "<!--", 4) == 0 ? strstr(text + 4, "-->") : NULL;
        if (!comment_end)
            break;
        text = comment_end + 3;
    }
    if (strncasecmp(text, "<?xml", 5) != 0 || strspn(text + 5, XML_BLANKS) == 0)
        return NULL;

    const char *end = text + 1 + strcspn(text + 1, "<>");
    if (end[0] != '>' || end[-1] != '?')
        return NULL;
    *length = (size_t)(end + 1 - text);
    return text;
}

/* Files that declare Latin-1 are most often Windows-1252, which is what is assumed anyway. */
static bool declared_code_page(char *text, char name[MAX_CHARSET_NAME + 1])
{
    size_t length;
    const char *declaration = find_declaration(text, &length);
    const char *attribute = declaration ? memmem(declaration, length, "encoding", 8) : NULL;

    if (!attribute || sscanf(attribute, "encoding = %*1[\"']%40[-_A-Za-z0-9]", name) != 1)
        return false;
    return strncasecmp(name, "utf", 3) != 0 && strncasecmp(name, "ucs", 3) != 0 &&
           strncasecmp(name, "unicode", 7) != 0 && strcasecmp(name, "iso-8859-1") != 0;
}

static bool convert(const char *code_page, const void *data, size_t size, struct text *utf8)
{
    iconv_t converter = iconv_open("UTF-8", code_page);
    char *input = (char *)data;
    bool readable = true;

    if ((intptr_t)converter == -1)
        return false;
    while (readable && size > 0) {
        char chunk[1024];
        char *output = chunk;
        size_t room = sizeof chunk;

        readable = iconv(converter, &input, &size, &output, &room) != (size_t)-1 || errno == E2BIG;
        text_append(utf8, chunk, sizeof chunk - room);
    }
    iconv_close(converter);
    return readable;
}

static void heed_code_page(const void *data, size_t size, struct text *utf8)
{
    char code_page[MAX_CHARSET_NAME + 1];
    struct text converted = {0};

    if (declared_code_page(utf8->data, code_page) && convert(code_page, data, size, &converted)) {
        text_release(utf8);
        encoding_to_utf8(text_string(&converted), converted.size, utf8);
        utf8->failed |= converted.failed;
    }
    text_release(&converted);
}

bool xml_to_utf8(const void *data, size_t size, struct text *utf8)
{
    size_t mark_size;
    size_t length = 0;

    if (!encoding_to_utf8(data, size, utf8))
        return false;
    if (utf8->data && encoding_detect(data, size, &mark_size) == ENCODING_LEGACY)
        heed_code_page(data, size, utf8);
    if (!utf8->data)
        return true;

    char *declaration = find_declaration(utf8->data, &length);
    for (size_t i = 0; declaration && i < length; i++) {
        if (declaration[i] != '\n')
            declaration[i] = ' ';
    }
    /* DOS editors end a file with Ctrl-Z. */
    if (utf8->size > 0 && utf8->data[utf8->size - 1] == '\x1A')
        utf8->data[utf8->size - 1] = ' ';
    return true;
}
