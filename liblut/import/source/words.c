#include "import/source/words.h"

#include <string.h>

static size_t word_length(const char *text)
{
    size_t length = 0;

    if (ascii_is_digit(text[0])) {
        while (ascii_is_digit(text[length]))
            length++;
        return length;
    }
    while (ascii_is_upper(text[length]))
        length++;
    /* In "LUTData" the last capital starts the next word, but "LUTs" is one word. */
    if (length > 1 && ascii_is_lower(text[length]) && ascii_is_lower(text[length + 1]))
        return length - 1;
    while (ascii_is_lower(text[length]))
        length++;
    return length;
}

struct words words_of(const char *name)
{
    struct words words;

    words.count = 0;
    while (*name && words.count < MAX_WORDS) {
        size_t length = word_length(name);

        if (length)
            words.at[words.count++] = (struct word){name, length};
        name += length ? length : 1;
    }
    return words;
}

bool word_equals(struct word a, struct word b)
{
    if (a.length != b.length)
        return false;
    for (size_t i = 0; i < a.length; i++)
        if (ascii_lower(a.text[i]) != ascii_lower(b.text[i]))
            return false;
    return true;
}

bool word_is(struct word word, const char *choices)
{
    while (*choices) {
        struct word choice = {choices, 0};

        while (*choices && *choices != ' ')
            choices++;
        choice.length = (size_t)(choices - choice.text);
        if (word_equals(word, choice))
            return true;
        if (*choices)
            choices++;
    }
    return false;
}

bool words_have(const struct words *words, const char *choices)
{
    for (size_t i = 0; i < words->count; i++)
        if (word_is(words->at[i], choices))
            return true;
    return false;
}

bool words_include(const struct words *words, struct word word)
{
    for (size_t i = 0; i < words->count; i++)
        if (word_equals(words->at[i], word))
            return true;
    return false;
}

bool name_has_word(const char *name, const char *choices)
{
    struct words words = words_of(name);

    return words_have(&words, choices);
}

bool name_suggests_table(const char *name)
{
    if (!strpbrk(name, "lLwW"))
        return false;

    struct words words = words_of(name);

    for (size_t i = 0; i < words.count; i++) {
        struct word word = words.at[i];

        if (word_is(word, "wf ws wave waveform waveforms setlut loadlut writelut") ||
            (word.length >= 3 && word_is((struct word){word.text, 3}, "lut")))
            return true;
    }
    return false;
}
