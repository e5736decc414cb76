/* Most files of a tree are libraries, fonts and pictures. They are told apart without parsing. */
#include "import/source/read.h"
#include "import/source/words.h"

#include <stdio.h>

#define MIN_TABLE_COMMAS 28
#define MAX_TABLE_COMMAS 400
#define MAX_LIST_COMMAS 3000 /* Of a list of commands with all of a large chip's tables. */
#define MAX_ITEM_LENGTH 16

static bool has_text(const char *text, size_t size, const char *wanted)
{
    return memmem(text, size, wanted, strlen(wanted)) != NULL;
}

static const char *skip_blanks(const char *at, const char *end)
{
    while (at < end && (unsigned char)*at <= ' ')
        at++;
    return at;
}

/* True if the name that goes on at `at` is indexed, or is given a value other than a number. */
static bool is_used_as_array(const char *at, const char *end)
{
    while (at < end && (ascii_is_name(*at) || *at == '-'))
        at++;
    at = skip_blanks(at, end);
    if (end - at < 3 || (*at != '=' && *at != ':'))
        return at < end && (*at == '[' || *at == '{');
    at = skip_blanks(at + 1, end);
    return at < end && *at && strchr("[{(&b<", *at);
}

/* "lut", but not as in "absolute" and "resolution". */
static bool names_table_array(const char *text, size_t size, bool *is_mentioned)
{
    const char *end = text + size;

    for (const char *letter = "uU"; *letter && size > 2; letter++) {
        for (const char *at = text + 1; (at = memchr(at, *letter, (size_t)(end - 1 - at))); at++) {
            if (ascii_lower(at[-1]) != 'l' || ascii_lower(at[1]) != 't' ||
                (at - text >= 2 && at[-2] == 'o' && at[-1] == 'l'))
                continue;
            *is_mentioned = true;
            if (is_used_as_array(at, end))
                return true;
        }
    }
    return false;
}

/* "wav", as in "waveform". */
static bool names_wave_array(const char *text, size_t size)
{
    const char *end = text + size;

    for (const char *letter = "vV"; *letter && size > 2; letter++)
        for (const char *at = text + 2; (at = memchr(at, *letter, (size_t)(end - at))); at++)
            if (ascii_lower(at[-2]) == 'w' && ascii_lower(at[-1]) == 'a' &&
                is_used_as_array(at, end))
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
static bool has_sparse_list(const char *text, size_t size, const char *brackets, size_t most_commas)
{
    const char *end = text + size;

    for (const char *at = text; (at = memchr(at, brackets[1], (size_t)(end - at))); text = ++at) {
        size_t reach = (size_t)(at - text) < most_commas * MAX_ITEM_LENGTH
                           ? (size_t)(at - text)
                           : most_commas * MAX_ITEM_LENGTH;
        const char *start =
            reach < 2 * MIN_TABLE_COMMAS ? NULL : memrchr(at - reach, brackets[0], reach);
        size_t commas = start ? count_of(start, at, ',') : 0;

        if (commas >= MIN_TABLE_COMMAS && commas <= most_commas &&
            count_of(start, at, '0') >= commas * 3 / 4)
            return true;
    }
    return false;
}

/* A call that starts with a table's command, and is not one that sends data. */
static bool sends_table(const char *text, size_t size)
{
    char call[sizeof("(0x00")];
    const char *end = text + size;

    snprintf(call, sizeof(call), "(0x%02X", (uint8_t)solomon_family.first_table);
    for (const char *at = text; (at = memmem(at, (size_t)(end - at), call, strlen(call))); at++)
        if (at - text < 4 || !word_is((struct word){at - 4, 4}, "data"))
            return true;
    return false;
}

bool sift_text(const char *text, size_t size)
{
    bool mentions_lut = false;

    if (names_table_array(text, size, &mentions_lut) || names_wave_array(text, size))
        return true;

    size_t most_commas = mentions_lut ? MAX_LIST_COMMAS : MAX_TABLE_COMMAS;

    return has_sparse_list(text, size, "{}", most_commas) ||
           has_sparse_list(text, size, "[]", most_commas) || sends_table(text, size) ||
           has_text(text, size, "\\x00\\x00") ||
           (mentions_lut &&
            (has_text(text, size, "bytearray(") || has_text(text, size, "fromhex(") ||
             has_sparse_list(text, size, "()", most_commas)));
}
