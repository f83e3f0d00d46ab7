/* How every layer reports an error upward: a status, and a sentence that names the cause. */
#ifndef ROTA_BASE_FAILURE_H
#define ROTA_BASE_FAILURE_H

#include <rota/types.h>

enum { FAILURE_MESSAGE_SIZE = 1024 };

struct failure {
    rota_status status;
    char message[FAILURE_MESSAGE_SIZE];
};

/* Records the failure, in place of any earlier one, and returns `status`. */
__attribute__((cold, format(printf, 3, 4))) rota_status
rota_fail(struct failure *failure, rota_status status, const char *format, ...);

/* The same for ROTA_E_MEMORY. */
__attribute__((cold)) rota_status rota_fail_memory(struct failure *failure);

#endif
