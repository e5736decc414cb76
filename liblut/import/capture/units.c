#include "import/capture/units.h"

#include "base/array.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

static const struct {
    const char *name;
    double seconds;
} units[] = {
    {"s", 1},
    {"sec", 1},
    {"seconds", 1},
    {"ms", 1e-3},
    {"milliseconds", 1e-3},
    {"us", 1e-6},
    {"µs", 1e-6},
    {"microseconds", 1e-6},
    {"ns", 1e-9},
    {"nanoseconds", 1e-9},
    {"ps", 1e-12},
    {"picoseconds", 1e-12},
    {"fs", 1e-15},
};

double unit_seconds(const char *text)
{
    for (size_t i = 0; i < ARRAY_SIZE(units); i++) {
        size_t length = strlen(units[i].name);

        if (strncasecmp(text, units[i].name, length) == 0 && !isalpha((unsigned char)text[length]))
            return units[i].seconds;
    }
    return NAN;
}
