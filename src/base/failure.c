#include "base/failure.h"

#include <stdarg.h>
#include <stdio.h>

rota_status rota_fail(struct failure *failure, rota_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(failure->message, sizeof failure->message, format, arguments);
    va_end(arguments);
    failure->status = status;
    return status;
}

rota_status rota_fail_memory(struct failure *failure)
{
    return rota_fail(failure, ROTA_E_MEMORY, "out of memory");
}
