/* Seeded choices for property tests, by SplitMix64. */
#ifndef ROTA_TESTS_BASE_DICE_H
#define ROTA_TESTS_BASE_DICE_H

#include <stdint.h>

/* A number from `low` to `high`, both included. */
static inline int64_t roll(uint64_t *dice, int64_t low, int64_t high)
{
    uint64_t bits = *dice += 0x9E3779B97F4A7C15u;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9u;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBu;
    return low + (int64_t)((bits ^ bits >> 31) % ((uint64_t)(high - low) + 1));
}

#endif
