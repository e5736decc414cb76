#include "base/number.h"

#include "base/c_locale.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define WHITE_SPACE " \t\r\n"

const char *number_scan(const char *text, double *value)
{
    if (!*text || !strchr("+-.0123456789", *text))
        return NULL;

    locale_t previous = c_locale_enter();
    char *end;

    *value = strtod(text, &end);
    c_locale_leave(previous);
    return end != text && isfinite(*value) ? end : NULL;
}

bool number_parse(const char *text, double *value)
{
    const char *end = number_scan(text + strspn(text, WHITE_SPACE), value);

    return end && !end[strspn(end, WHITE_SPACE)];
}
