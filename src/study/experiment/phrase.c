/* Words the notes and refusals of an experiment. */
#include "study/experiment/phrase.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_QUOTE = 80 }; /* a long value must leave room for the reason */

void phrase_note(void (*note)(void *context, const char *text), void *context, const char *format,
                 ...)
{
    if (!note)
        return;
    char text[FAILURE_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    note(context, text);
}

rota_status phrase_refuse(struct failure *failure, const char *flag, const char *value,
                          const char *format, ...)
{
    char reason[FAILURE_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    return rota_fail(failure, ROTA_E_INVALID, "--%s %.*s%s: %s", flag, LONGEST_QUOTE,
                     *value ? value : "''", strlen(value) > LONGEST_QUOTE ? "..." : "", reason);
}
