/* The words of an identifier: "EPD_sendLUT2" has "EPD", "send", "LUT" and "2". */
#ifndef IMPORT_SOURCE_WORDS_H
#define IMPORT_SOURCE_WORDS_H

#include <stdbool.h>
#include <stddef.h>

#define MAX_WORDS 16

struct word {
    const char *text;
    size_t length;
};

/* Of a name with more than MAX_WORDS, the first ones. */
struct words {
    struct word at[MAX_WORDS];
    size_t count;
};

struct words words_of(const char *name);

/* All of these ignore letter case. `choices` is lower-case words with a space between them. */
bool word_is(struct word word, const char *choices);
bool word_equals(struct word a, struct word b);
bool words_have(const struct words *words, const char *choices);
bool words_include(const struct words *words, struct word word);
bool name_has_word(const char *name, const char *choices);

/* True if the name says that it holds or loads a waveform. */
bool name_suggests_table(const char *name);

/* These take the same view in every locale. */
static inline bool ascii_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool ascii_is_upper(char c)
{
    return c >= 'A' && c <= 'Z';
}

static inline bool ascii_is_lower(char c)
{
    return c >= 'a' && c <= 'z';
}

static inline bool ascii_is_letter(char c)
{
    return ascii_is_upper(c) || ascii_is_lower(c);
}

static inline bool ascii_is_name(char c)
{
    return ascii_is_letter(c) || ascii_is_digit(c) || c == '_';
}

static inline char ascii_lower(char c)
{
    return (char)(ascii_is_upper(c) ? c - 'A' + 'a' : c);
}

/* 16 if `c` is not a hexadecimal digit. */
static inline unsigned ascii_digit_value(char c)
{
    c = ascii_lower(c);
    if (ascii_is_digit(c))
        return (unsigned)(c - '0');
    return c >= 'a' && c <= 'f' ? (unsigned)(c - 'a' + 10) : 16;
}

#endif
