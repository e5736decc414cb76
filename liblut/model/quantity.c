#include "model/quantity.h"

#include "base/number.h"
#include "model/names.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#define WHITE_SPACE " \t\r\n"
#define CODE_PREFIX "code:"

static bool is_number(const char *text, const char *unit, double *value)
{
    const char *end = number_scan(text, value);

    if (!end)
        return false;
    end += strspn(end, WHITE_SPACE);
    return !*end || (unit && !strcasecmp(end, unit));
}

static bool is_code(const char *text, double *value)
{
    return !strncasecmp(text, CODE_PREFIX, strlen(CODE_PREFIX)) &&
           number_parse(text + strlen(CODE_PREFIX), value) && *value >= 0 && *value <= 0xFFFF &&
           *value == floor(*value);
}

bool quantity_parse(struct arena *arena, const char *text, const char *unit,
                    struct quantity *quantity)
{
    double value;

    text += strspn(text, WHITE_SPACE);

    size_t length = strlen(text);

    while (length && strchr(WHITE_SPACE, text[length - 1]))
        length--;
    text = arena_strndup(arena, text, length);
    if (!text)
        return false;

    if (is_number(text, unit, &value))
        *quantity = QUANTITY(value);
    else if (is_code(text, &value))
        *quantity = (struct quantity){.form = QUANTITY_CODE, .value = value};
    else
        *quantity = (struct quantity){.form = QUANTITY_TEXT, .text = text};
    return true;
}

void quantity_print(struct text *text, const struct quantity *quantity)
{
    if (quantity->form == QUANTITY_NUMBER)
        text_printf(text, "%.10g", quantity->value + 0.0); /* The sum turns -0 into 0. */
    else if (quantity->form == QUANTITY_CODE)
        text_printf(text, CODE_PREFIX "0x%02X", (unsigned)quantity->value);
    else if (quantity->form == QUANTITY_TEXT)
        text_puts(text, quantity->text);
}

bool quantity_adopt(struct arena *arena, struct quantity *quantity)
{
    if (quantity->form != QUANTITY_TEXT)
        return true;
    quantity->text = arena_strdup(arena, quantity->text);
    return quantity->text != NULL;
}

const char *setting_unit(const char *name)
{
    enum level level;

    if (level_parse(name, &level) || !strcmp(name, "gate") || !strcmp(name, "vcom"))
        return "V";
    if (!strcmp(name, "hz") || !strcmp(name, "idle-hz"))
        return "Hz";
    return strcmp(name, "line-us") ? NULL : "us";
}

const struct setting *setting_find(const struct setting *settings, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++) {
        if (!strcmp(settings[i].name, name))
            return &settings[i];
    }
    return NULL;
}
