/* Arrays that grow. */
#ifndef ROTA_BASE_ARRAY_H
#define ROTA_BASE_ARRAY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/*
 * Returns `items` with room for at least `needed` (which must not be 0), moved if it had to grow,
 * and updates `capacity`. When out of memory it returns NULL and leaves the array as it was.
 */
void *rota_array_reserve(void *items, size_t *capacity, size_t needed, size_t item_size);

#endif
