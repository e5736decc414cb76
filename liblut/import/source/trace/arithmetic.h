/* The integer operators that the languages have in common. None of them can overflow or trap. */
#ifndef IMPORT_SOURCE_TRACE_ARITHMETIC_H
#define IMPORT_SOURCE_TRACE_ARITHMETIC_H

#include <stdbool.h>
#include <stdint.h>

int64_t arithmetic_unary(uint32_t mark, int64_t operand);
/* Returns false if there is no result, as for a division by zero. */
bool arithmetic_binary(uint32_t mark, int64_t left, int64_t right, int64_t *result);

#endif
