/* The "word,key=value,…" that follows the colon of a device's name. */
#ifndef DEVICE_OPTIONS_H
#define DEVICE_OPTIONS_H

#include "base/arena.h"
#include "base/report.h"

#define MAX_DEVICE_OPTIONS 32

struct device_option {
    const char *key;
    const char *value;
};

struct device_options {
    struct arena arena;
    const char *target; /* The first item if it has no "=": a board or a port. Otherwise "". */
    struct device_option items[MAX_DEVICE_OPTIONS];
    size_t count;
};

/* Release the options afterwards, whether or not this fails. A key given twice is an error. */
enum lut_status options_parse(const char *text, struct device_options *options,
                              struct lut_report *report);
void options_release(struct device_options *options);

/* Reports the first key that is not one of `keys`, and suggests one that is. */
bool options_check_keys(const struct device_options *options, const char *const *keys, size_t count,
                        struct lut_report *report);

const char *options_text(const struct device_options *options, const char *key,
                         const char *fallback);

/* These leave the result alone if the key is absent, and report and return false if it is bad. */
bool options_number(const struct device_options *options, const char *key, double least,
                    double most, double *value, struct lut_report *report);
bool options_integer(const struct device_options *options, const char *key, long least, long most,
                     long *value, struct lut_report *report);
bool options_choice(const struct device_options *options, const char *key, const char *const *words,
                    size_t count, size_t *index, struct lut_report *report);

#endif
