#include "device/options.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

static enum lut_status add_item(struct device_options *options, char *item, bool is_first,
                                struct lut_report *report)
{
    char *equals = strchr(item, '=');

    if (!equals && is_first) {
        options->target = item;
        return LUT_OK;
    }
    if (!equals || equals == item || !equals[1]) {
        report_error(report, NOWHERE, CLASS_USAGE, "\"%s\" in the device's name is not KEY=VALUE",
                     item);
        return LUT_BAD_INPUT;
    }
    *equals = '\0';
    if (options_text(options, item, NULL)) {
        report_error(report, NOWHERE, CLASS_USAGE, "the device key \"%s\" is given twice", item);
        return LUT_BAD_INPUT;
    }
    if (options->count == MAX_DEVICE_OPTIONS) {
        report_error(report, NOWHERE, CLASS_LIMIT, "the device has more than %d keys",
                     MAX_DEVICE_OPTIONS);
        return LUT_BAD_INPUT;
    }
    options->items[options->count++] = (struct device_option){item, equals + 1};
    return LUT_OK;
}

enum lut_status options_parse(const char *text, struct device_options *options,
                              struct lut_report *report)
{
    enum lut_status status = LUT_OK;
    char *rest;

    *options = (struct device_options){.target = ""};
    rest = arena_strdup(&options->arena, text);
    if (!rest)
        return report_no_memory(report);
    for (bool is_first = true; rest && status == LUT_OK; is_first = false) {
        char *item = strsep(&rest, ",");

        if (*item)
            status = add_item(options, item, is_first, report);
    }
    return status;
}

void options_release(struct device_options *options)
{
    arena_release(&options->arena);
    *options = (struct device_options){.target = ""};
}

static size_t index_of(const char *word, const char *const *words, size_t count)
{
    size_t index = 0;

    while (index < count && strcmp(word, words[index]) != 0)
        index++;
    return index;
}

bool options_check_keys(const struct device_options *options, const char *const *keys, size_t count,
                        struct lut_report *report)
{
    for (size_t i = 0; i < options->count; i++) {
        const char *key = options->items[i].key;

        if (index_of(key, keys, count) == count) {
            report_error(report, NOWHERE, CLASS_USAGE, "this device has no key \"%s\"", key);
            report_suggest(report, key, keys, count);
            return false;
        }
    }
    return true;
}

const char *options_text(const struct device_options *options, const char *key,
                         const char *fallback)
{
    for (size_t i = 0; i < options->count; i++)
        if (strcmp(options->items[i].key, key) == 0)
            return options->items[i].value;
    return fallback;
}

bool options_number(const struct device_options *options, const char *key, double least,
                    double most, double *value, struct lut_report *report)
{
    const char *text = options_text(options, key, NULL);
    double number;

    if (!text)
        return true;
    if (!number_parse(text, &number) || number < least || number > most) {
        report_error(report, NOWHERE, CLASS_USAGE,
                     "the device key %s takes a number from %.10g to %.10g, not \"%s\"", key, least,
                     most, text);
        return false;
    }
    *value = number;
    return true;
}

bool options_integer(const struct device_options *options, const char *key, long least, long most,
                     long *value, struct lut_report *report)
{
    double number = (double)*value;

    if (!options_number(options, key, (double)least, (double)most, &number, report))
        return false;
    if (number != floor(number)) {
        report_error(report, NOWHERE, CLASS_USAGE, "the device key %s takes a whole number, not %g",
                     key, number);
        return false;
    }
    *value = (long)number;
    return true;
}

bool options_choice(const struct device_options *options, const char *key, const char *const *words,
                    size_t count, size_t *index, struct lut_report *report)
{
    const char *text = options_text(options, key, NULL);
    size_t found;

    if (!text)
        return true;
    found = index_of(text, words, count);
    if (found == count) {
        report_error(report, NOWHERE, CLASS_USAGE, "the device key %s cannot be \"%s\"", key, text);
        report_suggest(report, text, words, count);
        return false;
    }
    *index = found;
    return true;
}
