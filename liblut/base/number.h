/* Numbers in text, with a decimal point in every locale. */
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

#include <stdbool.h>

/* Reads a finite decimal or 0x number at the start of `text`. Returns its end, or NULL. */
const char *number_scan(const char *text, double *value);

/* True if `text` is one finite number, with nothing but white space around it. */
bool number_parse(const char *text, double *value);

#endif
