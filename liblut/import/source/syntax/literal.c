/* The values of numbers and of the characters in strings. */
#include "import/source/syntax/language.h"
#include "import/source/words.h"

static unsigned read_base(const struct language *language, const char **text, const char *end)
{
    const char *at = *text;

    if (end - at < 2 || at[0] != '0')
        return 10;
    switch (ascii_lower(at[1])) {
    case 'x':
        *text += 2;
        return 16;
    case 'b':
        *text += 2;
        return 2;
    case 'o':
        *text += 2;
        return 8;
    default:
        return language->preprocessed ? 8 : 10;
    }
}

bool lex_number(const struct language *language, const char *text, size_t length, int64_t *value)
{
    const char *end = text + length;
    unsigned base = read_base(language, &text, end);
    uint64_t number = 0;
    bool has_digits = false;

    for (; text < end; text++) {
        unsigned digit = ascii_digit_value(*text);

        if (*text == '_' || *text == '\'')
            continue;
        if (digit >= base)
            break;
        if (number >> 59)
            return false;
        number = number * base + digit;
        has_digits = true;
    }
    *value = (int64_t)number;
    return has_digits &&
           (text == end || word_is((struct word){text, (size_t)(end - text)},
                                   "u l ul lu ll ull llu u8 u16 u32 u64 usize i8 i16 i32 i64"));
}

/* Reads up to `most` digits, and returns how many. */
static size_t read_digits(const char *text, size_t most, unsigned base, int *value)
{
    size_t count = 0;

    for (*value = 0; count < most && ascii_digit_value(text[count]) < base; count++)
        *value = (*value * (int)base + (int)ascii_digit_value(text[count])) & 0xFF;
    return count;
}

/* A backslash that ends a line stands for nothing. In Rust it takes the next indent with it. */
static size_t continuation_length(const struct language *language, const char *text, size_t length)
{
    size_t used = 2;

    if (text[1] == '\r' && used < length && text[used] == '\n')
        used++;
    while (language == &rust_language && used < length && (unsigned char)text[used] <= ' ')
        used++;
    return used;
}

size_t lex_string_unit(const struct language *language, const char *text, size_t length, int *value)
{
    static const char letters[] = "abfnrtv";
    static const char controls[] = "\a\b\f\n\r\t\v";

    *value = (unsigned char)text[0];
    if (text[0] != '\\' || length < 2)
        return 1;
    if (text[1] == '\n' || text[1] == '\r') {
        *value = -1;
        return continuation_length(language, text, length);
    }
    if (text[1] == 'x')
        return 2 + read_digits(text + 2, language->preprocessed || length < 4 ? length - 2 : 2, 16,
                               value);
    if (ascii_digit_value(text[1]) < 8) {
        size_t most = language == &rust_language ? 1 : 3;

        return 1 + read_digits(text + 1, length - 1 < most ? length - 1 : most, 8, value);
    }

    const char *letter = memchr(letters, text[1], sizeof(letters) - 1);

    *value = (unsigned char)(letter ? controls[letter - letters] : text[1]);
    return 2;
}
