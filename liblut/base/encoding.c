#include "base/encoding.h"

#include "base/array.h"

#include <string.h>

#define REPLACEMENT_CHARACTER 0xFFFDU

/* UTF-32LE comes before UTF-16LE, whose mark starts its own. */
static const struct {
    const char *bytes;
    size_t size;
    enum encoding encoding;
} marks[] = {
    {"\xEF\xBB\xBF", 3, ENCODING_UTF8},    {"\xFF\xFE\0\0", 4, ENCODING_UTF32LE},
    {"\0\0\xFE\xFF", 4, ENCODING_UTF32BE}, {"\xFF\xFE", 2, ENCODING_UTF16LE},
    {"\xFE\xFF", 2, ENCODING_UTF16BE},
};

/* Windows-1252 from 80h to 9Fh. Elsewhere it is Latin-1. */
static const uint16_t windows_1252[32] = {
    0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178,
};

size_t utf8_sequence_length(const void *data, size_t size)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = data;

    if (!size || bytes[0] < 0x80)
        return size ? 1 : 0;

    size_t length = 2 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t point = bytes[0] & (0x7FU >> length);

    if (bytes[0] < 0xC0 || bytes[0] > 0xF4 || size < length)
        return 0;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        point = point << 6 | (bytes[i] & 0x3FU);
    }
    if (point < least[length] || point > 0x10FFFF || (point >= 0xD800 && point < 0xE000))
        return 0;
    return length;
}

static bool is_utf8(const unsigned char *bytes, size_t size)
{
    for (size_t i = 0, length; i < size; i += length) {
        length = bytes[i] < 0x80 ? 1 : utf8_sequence_length(bytes + i, size - i);
        if (!length)
            return false;
    }
    return true;
}

/* UTF-16 with no mark: nearly every unit is printable ASCII, and none is zero. */
static bool is_utf16(const unsigned char *bytes, size_t size, size_t low)
{
    size_t units = (size < 4096 ? size : 4096) / 2;
    size_t plain = 0;

    for (size_t i = 0; i < units; i++) {
        unsigned unit = bytes[2 * i + low] | (unsigned)bytes[2 * i + 1 - low] << 8;

        if (unit < '\t')
            return false;
        plain += unit < 0x7F;
    }
    return units && plain >= units - units / 3;
}

enum encoding encoding_detect(const void *data, size_t size, size_t *mark_size)
{
    *mark_size = 0;
    for (size_t i = 0; i < ARRAY_SIZE(marks); i++) {
        if (size >= marks[i].size && !memcmp(data, marks[i].bytes, marks[i].size)) {
            *mark_size = marks[i].size;
            return marks[i].encoding;
        }
    }
    if (!size || !memchr(data, 0, size))
        return is_utf8(data, size) ? ENCODING_UTF8 : ENCODING_LEGACY;
    if (is_utf16(data, size, 0))
        return ENCODING_UTF16LE;
    return is_utf16(data, size, 1) ? ENCODING_UTF16BE : ENCODING_BINARY;
}

static void put_point(struct text *utf8, uint32_t point)
{
    static const unsigned char leads[] = {0, 0x00, 0xC0, 0xE0, 0xF0};
    unsigned char bytes[4];

    if (point > 0x10FFFF || (point >= 0xD800 && point < 0xE000))
        point = REPLACEMENT_CHARACTER;

    size_t length = 1 + (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);

    for (size_t i = length - 1; i > 0; i--, point >>= 6)
        bytes[i] = (unsigned char)(0x80 | (point & 0x3F));
    bytes[0] = (unsigned char)(leads[length] | point);
    text_append(utf8, bytes, length);
}

static uint32_t read_unit(const unsigned char *bytes, size_t width, bool big_endian)
{
    uint32_t unit = 0;

    for (size_t i = 0; i < width; i++)
        unit = unit << 8 | bytes[big_endian ? i : width - 1 - i];
    return unit;
}

static void put_wide(struct text *utf8, const unsigned char *bytes, size_t size, size_t width,
                     bool big_endian)
{
    for (size_t i = 0; i + width <= size; i += width) {
        uint32_t point = read_unit(bytes + i, width, big_endian);

        if (width == 2 && (point & 0xFC00) == 0xD800 && i + 4 <= size) {
            uint32_t second = read_unit(bytes + i + 2, 2, big_endian);

            if ((second & 0xFC00) == 0xDC00) {
                point = 0x10000 + ((point & 0x3FF) << 10 | (second & 0x3FF));
                i += 2;
            }
        }
        put_point(utf8, point);
    }
}

/* Well-formed UTF-8 is kept: it is unlikely by chance, and a file may have just one stray byte. */
static void put_legacy(struct text *utf8, const unsigned char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        size_t start = i;

        for (size_t length = 1; i < size && length; i += length)
            length = utf8_sequence_length(bytes + i, size - i);
        text_append(utf8, bytes + start, i - start);
        if (i < size)
            put_point(utf8, bytes[i] < 0xA0 ? windows_1252[bytes[i] - 0x80] : bytes[i]);
    }
}

static void unify_line_ends(struct text *text, size_t start)
{
    char *end = text->data + text->size;
    char *to = memchr(text->data + start, '\r', text->size - start);

    if (!to)
        return;
    for (const char *from = to; from < end; from++) {
        if (*from != '\r')
            *to++ = *from;
        else if (from[1] != '\n')
            *to++ = '\n';
    }
    *to = '\0';
    text->size = (size_t)(to - text->data);
}

bool encoding_to_utf8(const void *data, size_t size, struct text *utf8)
{
    size_t mark_size;
    enum encoding encoding = encoding_detect(data, size, &mark_size);
    const unsigned char *bytes = size ? (const unsigned char *)data + mark_size : data;
    size_t start = utf8->size;

    size -= mark_size;
    text_append(utf8, "", 0);
    if (encoding == ENCODING_BINARY)
        return false;
    if (encoding == ENCODING_UTF8 && !mark_size)
        text_append(utf8, bytes, size);
    else if (encoding == ENCODING_UTF8 || encoding == ENCODING_LEGACY)
        put_legacy(utf8, bytes, size);
    else if (encoding == ENCODING_UTF16LE || encoding == ENCODING_UTF16BE)
        put_wide(utf8, bytes, size, 2, encoding == ENCODING_UTF16BE);
    else
        put_wide(utf8, bytes, size, 4, encoding == ENCODING_UTF32BE);
    if (utf8->failed)
        return true;
    unify_line_ends(utf8, start);
    return !memchr(utf8->data + start, 0, utf8->size - start);
}
