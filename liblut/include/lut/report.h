/**
 * @file
 * Status codes and diagnostics, and the conventions that the whole API follows.
 *
 * - The library never prints or exits and has no mutable globals. Two threads may use it at once
 *   on different objects, or on one object through `const` pointers.
 * - A function that can fail returns an `enum lut_status` and says why in the report that is its
 *   last argument. The report may be NULL. An object returned through a pointer is NULL on failure.
 * - An object from `lut_X_new()` or returned through a pointer belongs to the caller, who passes it
 *   to `lut_X_free()`; text and bytes go to `lut_free()`. All of these accept NULL. A `const`
 *   pointer that is returned belongs to the object that it came from.
 * - Text is UTF-8, and numbers in it use a decimal point whatever the locale.
 */
#ifndef LUT_REPORT_H
#define LUT_REPORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** Marks a function that the library exports. */
#ifdef __cplusplus
#define LUT_API extern "C" __attribute__((visibility("default")))
#else
#define LUT_API __attribute__((visibility("default")))
#endif

/** How a call ended. The first four are also the exit statuses of the `lut` program. */
enum lut_status {
    LUT_OK = 0,
    LUT_FAILED = 1,       /**< The input was read, and has errors. */
    LUT_BAD_INPUT = 2,    /**< A wrong argument, or input that cannot be read. */
    LUT_DEVICE_ERROR = 3, /**< Trouble with a panel or the way to it. */
    LUT_NO_MEMORY = 4,
    LUT_INTERRUPTED = 5, /**< The caller asked to stop. */
};

enum lut_severity {
    LUT_NOTE = 0,
    LUT_WARNING = 1, /**< A risk that working drivers also take. */
    LUT_ERROR = 2,   /**< Cannot work, or is plainly harmful. */
};

/** A list of findings, in the order that they were made. It holds no finding twice. */
struct lut_report;

/** One diagnostic. It lasts until its report is cleared or freed. */
struct lut_finding;

/** The library's version, as "MAJOR.MINOR.PATCH". */
LUT_API const char *lut_version(void);

/** Frees text or bytes that the library returned. */
LUT_API void lut_free(void *memory);

/** Returns NULL when out of memory. */
LUT_API struct lut_report *lut_report_new(void);
LUT_API void lut_report_free(struct lut_report *report);
LUT_API void lut_report_clear(struct lut_report *report);
LUT_API size_t lut_report_size(const struct lut_report *report);
/** Returns NULL past the end. */
LUT_API const struct lut_finding *lut_report_at(const struct lut_report *report, size_t index);
/** How many findings have exactly this severity. */
LUT_API size_t lut_report_count(const struct lut_report *report, enum lut_severity severity);

LUT_API enum lut_severity lut_finding_severity(const struct lut_finding *finding);
/** "" when the finding concerns no file. */
LUT_API const char *lut_finding_file(const struct lut_finding *finding);
/** Counted from 1; 0 when the finding concerns no line. */
LUT_API int lut_finding_line(const struct lut_finding *finding);
/** A rule's name, such as "dc-balance", or a class of failure, such as "syntax". */
LUT_API const char *lut_finding_rule(const struct lut_finding *finding);
LUT_API const char *lut_finding_message(const struct lut_finding *finding);
/** The cure; "" when there is nothing to add. */
LUT_API const char *lut_finding_hint(const struct lut_finding *finding);

/** "note", "warning" or "error". */
LUT_API const char *lut_severity_name(enum lut_severity severity);

#endif
