/* Builds a message piece by piece in a buffer of fixed size. */
#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void mark_cut(char *text, size_t size)
{
    size_t end = size - sizeof "...";
    while (end > 0 && continues_character(text[end]))
        end--;
    memcpy(text + end, "...", sizeof "...");
}

void rota_text_append(char *text, size_t size, const char *joint, const char *format, ...)
{
    size_t length = strlen(text);
    if (length > 0)
        length += (size_t)snprintf(text + length, size - length, "%s", joint);
    if (length < size) {
        va_list arguments;
        va_start(arguments, format);
        length += (size_t)vsnprintf(text + length, size - length, format, arguments);
        va_end(arguments);
    }
    if (length >= size)
        mark_cut(text, size);
}
