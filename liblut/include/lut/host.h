/**
 * @file
 * Two services that the library needs itself and that a program built on it needs as well.
 */
#ifndef LUT_HOST_H
#define LUT_HOST_H

#include <lut/report.h>

/**
 * Replaces the file at `path` with `data`, whole or not at all. A symbolic link is followed and
 * permissions are kept. A pipe or device is written to directly.
 */
LUT_API enum lut_status lut_save(const char *path, const void *data, size_t size,
                                 struct lut_report *report);

/** The one of `count` names that `word` most likely misspells, or NULL if none is close. */
LUT_API const char *lut_suggest(const char *word, const char *const *names, size_t count);

#endif
