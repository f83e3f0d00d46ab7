/* Finds the name that someone most likely meant. */
#ifndef ROTA_BASE_SUGGEST_H
#define ROTA_BASE_SUGGEST_H

#include <stddef.h>

/* Begin with {.typed = word}, and offer each valid name. */
struct suggestion {
    const char *typed;
    const char *nearest; /* NULL while no name is near enough */
    size_t distance;
};

void rota_suggestion_offer(struct suggestion *suggestion, const char *name);

#endif
