/* For objects that a simulation owns, and frees when it is destroyed. */
#ifndef ROTA_KERNEL_OWNER_H
#define ROTA_KERNEL_OWNER_H

#include <rota/types.h>

/*
 * Returns `size` zeroed bytes. `on_release`, unless NULL, is called on them just before they are
 * freed. Returns NULL if `sim` is NULL, or after marking it as out of memory.
 */
void *rota_owned_create(rota_sim *sim, size_t size, void (*on_release)(void *object));

/* Frees an object ahead of its simulation. */
void rota_owned_destroy(void *object);

/* Returns ROTA_OK if `object` is one of this simulation's, or else fails it, naming `kind`. */
rota_status rota_owned_check(rota_sim *sim, const void *object, const char *kind);

#endif
