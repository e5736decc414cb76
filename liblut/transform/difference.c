#include "transform/difference.h"

#include <stdlib.h>

const char *diff_text(struct lut_diff *diff, const char *format, ...)
{
    struct text text = {0};
    va_list arguments;
    const char *kept;

    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    kept = text.failed ? NULL : arena_strdup(&diff->arena, text_string(&text));
    text_release(&text);
    diff->failed |= !kept;
    return kept ? kept : "";
}

void diff_add(struct lut_diff *diff, struct lut_difference difference)
{
    struct lut_difference *all =
        arena_extend(&diff->arena, diff->differences, diff->count, sizeof(*all));

    if (!all) {
        diff->failed = true;
        return;
    }
    difference.scope = diff->scope;
    all[diff->count++] = difference;
    diff->differences = all;
}

void lut_diff_free(struct lut_diff *diff)
{
    if (diff)
        arena_release(&diff->arena);
    free(diff);
}

bool lut_diff_is_same(const struct lut_diff *diff)
{
    for (size_t i = 0; i < diff->count; i++)
        if (diff->differences[i].matters)
            return false;
    return true;
}

const struct lut_difference *lut_diff_at(const struct lut_diff *diff, size_t index)
{
    return index < diff->count ? &diff->differences[index] : NULL;
}

bool lut_difference_matters(const struct lut_difference *difference)
{
    return difference->matters;
}

const char *lut_difference_topic(const struct lut_difference *difference)
{
    return difference->topic;
}

const char *lut_difference_scope(const struct lut_difference *difference)
{
    return difference->scope;
}

const char *lut_difference_subject(const struct lut_difference *difference)
{
    return difference->subject;
}

const char *lut_difference_first(const struct lut_difference *difference)
{
    return difference->first;
}

const char *lut_difference_second(const struct lut_difference *difference)
{
    return difference->second;
}
