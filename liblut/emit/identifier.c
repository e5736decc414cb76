#include "emit/identifier.h"

#include <inttypes.h>
#include <string.h>

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* Each with a space on both sides. */
static const char keywords[] =
    " False None Self True abstract alignas alignof and and_eq as asm assert async auto await "
    "become bitand bitor bool box break case catch char char16_t char32_t char8_t class co_await "
    "co_return co_yield compl concept const const_cast consteval constexpr constinit continue "
    "crate decltype def default del delete do double dyn dynamic_cast elif else enum except "
    "explicit export extern false final finally float fn for friend from global goto if impl "
    "import in inline int is lambda let long loop macro match mod move mut mutable namespace new "
    "noexcept nonlocal not not_eq nullptr operator or or_eq override pass priv private protected "
    "pub public raise ref register reinterpret_cast requires restrict return self short signed "
    "sizeof static static_assert static_cast struct super switch template this thread_local throw "
    "trait true try type typedef typeid typename typeof union unsafe unsigned unsized use using "
    "virtual void volatile wchar_t where while with xor xor_eq yield ";

/* 32-bit FNV-1a. */
static uint32_t hash(const char *text)
{
    uint32_t value = UINT32_C(2166136261);

    for (; *text; text++)
        value = (value ^ (unsigned char)*text) * UINT32_C(16777619);
    return value;
}

void identifier_make(struct text *out, const char *name)
{
    size_t start = out->size;
    bool at_gap = false;
    bool lost_letters = false;
    const char *first = strpbrk(name, LETTERS DIGITS);

    if (!first || strchr(DIGITS, *first)) {
        text_puts(out, "waveform");
        at_gap = true;
    }
    for (const char *at = name; *at; at++) {
        bool has_room = out->size - start < IDENTIFIER_MAX_LENGTH;

        if (!has_room || !strchr(LETTERS DIGITS, *at)) {
            lost_letters |= !has_room || (unsigned char)*at >= 0x80;
            at_gap = out->size > start;
            continue;
        }
        if (at_gap)
            text_putc(out, '_');
        text_putc(out, (char)(*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at));
        at_gap = false;
    }
    /* Two names in another script would otherwise share one include guard. */
    if (lost_letters)
        text_printf(out, "_%08" PRIx32, hash(name));
}

bool identifier_is_valid(const char *word)
{
    size_t length = strlen(word);

    if (!strspn(word, LETTERS) && !(word[0] == '_' && length > 1))
        return false;
    if (length > IDENTIFIER_MAX_LENGTH || strspn(word, LETTERS DIGITS "_") != length)
        return false;
    for (const char *at = strstr(keywords, word); at; at = strstr(at + 1, word))
        if (at[-1] == ' ' && at[length] == ' ')
            return false;
    return true;
}
