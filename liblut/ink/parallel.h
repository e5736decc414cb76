/* Sharing a loop between the processor's cores. */
#ifndef INK_PARALLEL_H
#define INK_PARALLEL_H

#include <stddef.h>

/* Does the items from `first` up to but not including `end`. */
typedef void parallel_fn(size_t first, size_t end, void *context);

/*
 * Does `count` items, and gives no thread fewer than `grain`. It cannot fail: the caller's thread
 * does the share of any thread that will not start.
 */
void parallel_for(size_t count, size_t grain, parallel_fn *work, void *context);

#endif
