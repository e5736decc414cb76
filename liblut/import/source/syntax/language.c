#include "import/source/syntax/language.h"

#include "base/array.h"
#include "import/source/words.h"

static const struct language *const languages[] = {
    &c_language,
    &python_language,
    &rust_language,
    &devicetree_language,
};

/* What gives away the language of a snippet. The first that it contains decides. */
static const struct {
    const char *text;
    const struct language *language;
} telltales[] = {
    {"[u8", &rust_language},       {"compatible = \"", &devicetree_language},
    {"#include", &c_language},     {"#define", &c_language},
    {"self.", &python_language},   {"};", &c_language},
    {"def ", &python_language},    {"b\"\\x", &python_language},
    {"b'\\x", &python_language},   {"= [", &python_language},
    {"=[", &python_language},      {"= (", &python_language},
    {"= bytes", &python_language}, {"= bytearray", &python_language},
};

const struct language *language_at(size_t index)
{
    return index < ARRAY_SIZE(languages) ? languages[index] : NULL;
}

const struct language *language_of_name(const char *path)
{
    const char *dot = strrchr(path, '.');

    for (size_t i = 0; dot && i < ARRAY_SIZE(languages); i++)
        if (word_is((struct word){dot + 1, strlen(dot + 1)}, languages[i]->extensions))
            return languages[i];
    return NULL;
}

/* True for "= [80 4a", which no language but devicetree writes. */
static bool has_bare_hex_list(const struct source_file *file)
{
    const char *end = file->text + file->size;

    for (const char *at = file->text; (at = memmem(at, (size_t)(end - at), "= [", 3));) {
        unsigned digits = 0;

        for (at += 3; at < end && digits < 8; at++) {
            if (ascii_digit_value(*at) < 16)
                digits++;
            else if (*at > ' ')
                break;
        }
        if (digits == 8)
            return true;
    }
    return false;
}

const struct language *language_of_text(const struct source_file *file)
{
    if (has_bare_hex_list(file))
        return &devicetree_language;
    for (size_t i = 0; i < ARRAY_SIZE(telltales); i++)
        if (memmem(file->text, file->size, telltales[i].text, strlen(telltales[i].text)))
            return telltales[i].language;
    return &c_language;
}
