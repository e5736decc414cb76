#include "wires/connector.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

void stand_in_fail(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    fputs("stand-in: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    _exit(STAND_IN_FAILURE);
}

void settings_parse(const char *text, const char *const *keys, size_t count,
                    struct device_options *settings)
{
    if (options_parse(text, settings, NULL) != LUT_OK ||
        !options_check_keys(settings, keys, count, NULL))
        stand_in_fail("bad settings: %s", text);
}

long settings_number(const struct device_options *settings, const char *key, long fallback)
{
    if (!options_integer(settings, key, INT_MIN, INT_MAX, &fallback, NULL))
        stand_in_fail("%s is not a number", key);
    return fallback;
}

bool settings_say(const struct device_options *settings, const char *key, const char *value)
{
    return strcmp(options_text(settings, key, ""), value) == 0;
}

void connector_open(struct connector *connector, const char *panel_id, const char *keys)
{
    struct device_options options;
    struct lut_panel *panel;

    *connector = (struct connector){0};
    if (lut_panel_open(panel_id, &panel, NULL) != LUT_OK ||
        options_parse(keys, &options, NULL) != LUT_OK ||
        virtual_panel_open(panel, &options, &connector->panel, NULL) != LUT_OK)
        stand_in_fail("cannot make a virtual %s with \"%s\"", panel_id, keys);
    for (size_t pin = 0; pin < VIRTUAL_PIN_COUNT; pin++)
        connector->levels[pin] = true;
    options_release(&options);
    lut_panel_free(panel);
}

void connector_close(struct connector *connector)
{
    if (virtual_panel_close(connector->panel, NULL) != LUT_OK)
        stand_in_fail("the virtual panel could not write its files");
    connector->panel = NULL;
}

void connector_set(struct connector *connector, enum virtual_pin pin, bool level)
{
    if (connector->levels[pin] == level)
        return;
    if (pin == VIRTUAL_CS || pin == VIRTUAL_FLASH_CS)
        connector->bit_count = 0;
    connector->levels[pin] = level;
    virtual_panel_set_pin(connector->panel, pin, level);
}

/*
 * The virtual panel deals in whole bytes, so it must be known from a byte's first bit which way it
 * goes. The flash has a pin for each way; there, the hosts' habit of raising DC to listen tells.
 */
bool connector_clock(struct connector *connector, bool sda_is_driven, bool sda)
{
    bool is_flash = !connector->levels[VIRTUAL_FLASH_CS];
    bool is_answer = is_flash ? connector->levels[VIRTUAL_DC] : !sda_is_driven;
    unsigned bit = connector->bit_count++ % CHAR_BIT;

    if (is_answer) {
        if (bit == 0)
            connector->shifter = virtual_panel_read(connector->panel);
        return connector->shifter & 0x80 >> bit;
    }
    connector->shifter = (uint8_t)(connector->shifter << 1 | sda);
    if (bit == CHAR_BIT - 1)
        virtual_panel_write(connector->panel, connector->shifter);
    return sda;
}
