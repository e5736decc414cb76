#include "support/support.h"

#include "tune/random.h"

uint32_t random_below(uint64_t *state, uint32_t bound)
{
    return random_next(state, bound);
}
