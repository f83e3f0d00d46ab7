#include "base/array.h"

#include <stdint.h>
#include <stdlib.h>

enum { SMALLEST_CAPACITY = 8 };

void *rota_array_reserve(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    if (needed <= *capacity)
        return items;
    if (needed > SIZE_MAX / 2 / item_size)
        return NULL;

    size_t larger = *capacity ? 2 * *capacity : SMALLEST_CAPACITY;
    if (larger < needed)
        larger = needed;
    void *moved = realloc(items, larger * item_size);
    if (moved)
        *capacity = larger;
    return moved;
}
