/* A small generator whose sequence depends on nothing but its seed: SplitMix64. */
#ifndef TUNE_RANDOM_H
#define TUNE_RANDOM_H

#include <stdint.h>

/* A number below `bound`. */
static inline uint32_t random_next(uint64_t *state, uint32_t bound)
{
    uint64_t mixed = *state += UINT64_C(0x9E3779B97F4A7C15);

    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94D049BB133111EB);
    return (uint32_t)((mixed ^ mixed >> 31) % bound);
}

#endif
