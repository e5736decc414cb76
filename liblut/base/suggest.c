/* "Did you mean". */
#include <lut/host.h>

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define MAX_WORD 48

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, changes and swaps of neighbours that turn `a` into `b`. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t cost[MAX_WORD + 1][MAX_WORD + 1];

    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (!i || !j) {
                cost[i][j] = i + j;
                continue;
            }

            size_t best = cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]);

            best = least(best, least(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                best = least(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[a_length][b_length];
}

const char *lut_suggest(const char *word, const char *const *names, size_t count)
{
    size_t length = strlen(word);
    size_t best_distance = (length + 2) / 3 + 1;
    const char *best = NULL;
    const char *containing = NULL;

    if (length > MAX_WORD)
        return NULL;
    for (size_t i = 0; i < count; i++) {
        size_t name_length = strlen(names[i]);

        if (name_length > MAX_WORD)
            continue;

        size_t distance = edit_distance(word, length, names[i], name_length);

        if (distance < best_distance && distance < length) {
            best_distance = distance;
            best = names[i];
        }
        if (!containing && length >= 3 && strcasestr(names[i], word))
            containing = names[i];
    }
    if (best && (best_distance <= 2 || !containing))
        return best;
    return containing;
}
