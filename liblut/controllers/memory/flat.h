/* Table registers laid end to end in command order, perhaps with the maker's usual tail. */
#ifndef CONTROLLERS_MEMORY_FLAT_H
#define CONTROLLERS_MEMORY_FLAT_H

#include "controllers/identify.h"

struct flat_reading {
    struct lut_stream *stream; /* The caller frees it. NULL if no chip's tables have this size. */
    const struct lut_controller *chips[MAX_CANDIDATES + 1]; /* Those that do. Ends with NULL. */
    enum kind kind; /* KIND_COUNT if the size cannot tell. */
};

/*
 * Cuts the bytes into registers. `controller` may be NULL and `kind` may be KIND_COUNT. Returns
 * false when out of memory.
 */
bool flat_unpack(const uint8_t *data, size_t size, const struct lut_controller *controller,
                 enum kind kind, struct flat_reading *reading);

/* The size of a chip's tables in its usual mode, with no tail. */
size_t flat_size(const struct lut_controller *controller);

#endif
