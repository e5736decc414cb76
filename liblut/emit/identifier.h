/* Names that C, C++, Python, Rust and devicetree all accept. */
#ifndef EMIT_IDENTIFIER_H
#define EMIT_IDENTIFIER_H

#include "base/text.h"

#define IDENTIFIER_MAX_LENGTH 64

/* Appends a lower-case identifier made of any text. It may be a keyword, so give it a suffix. */
void identifier_make(struct text *out, const char *name);

/* True if `word` can stand alone as a name. */
bool identifier_is_valid(const char *word);

#endif
