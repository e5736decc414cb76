/* Most files of a tree are libraries, fonts and pictures. They are told apart without parsing. */
#include "import/source/read.h"
#include "import/source/words.h"

#define MIN_ARRAY_COMMAS 28
#define MAX_ARRAY_COMMAS 400

static bool has_text(const char *text, size_t size, const char *wanted)
{
    return memmem(text, size, wanted, strlen(wanted)) != NULL;
}

/* "lut", but not as in "absolute" and "resolution". */
static bool mentions_lut(const char *text, size_t size)
{
    const char *end = text + size;

    for (const char *letter = "uU"; *letter && size > 2; letter++)
        for (const char *at = text + 1; (at = memchr(at, *letter, (size_t)(end - 1 - at))); at++)
            if (ascii_lower(at[-1]) == 'l' && ascii_lower(at[1]) == 't' &&
                (at - text < 2 || at[-2] != 'o' || at[-1] == 'L'))
                return true;
    return false;
}

static size_t count_of(const char *at, const char *end, char wanted)
{
    size_t count = 0;

    for (; at < end; at++)
        count += *at == wanted;
    return count;
}

/* A list of a table's length, with the long runs of zeros that tables have. */
static bool has_sparse_list(const char *text, size_t size, char opener, char closer)
{
    const char *end = text + size;

    for (const char *at = text; (at = memchr(at, closer, (size_t)(end - at))); text = ++at) {
        const char *start = memrchr(text, opener, (size_t)(at - text));
        size_t length = start ? (size_t)(at - start) : 0;

        if (length < 2 * MIN_ARRAY_COMMAS || length > 64 * MAX_ARRAY_COMMAS)
            continue;

        size_t commas = count_of(start, at, ',');

        if (commas >= MIN_ARRAY_COMMAS && commas <= MAX_ARRAY_COMMAS &&
            count_of(start, at, '0') >= commas * 3 / 4)
            return true;
    }
    return false;
}

bool sift_text(const char *text, size_t size)
{
    return mentions_lut(text, size) || has_text(text, size, "(0x32") ||
           has_text(text, size, "\\x00\\x00") || has_sparse_list(text, size, '{', '}') ||
           has_sparse_list(text, size, '[', ']');
}
