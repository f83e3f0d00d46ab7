/* Builds a message piece by piece in a buffer of fixed size. */
#ifndef ROTA_BASE_TEXT_H
#define ROTA_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>

enum { PHRASE_SIZE = 512 }; /* room for a part of a message */

/* Adds to the string in `text`, after `joint` unless the string is empty. What does not fit is
 * cut between two characters and marked with "...", so `size` must be at least 4. */
__attribute__((format(printf, 4, 5))) void
rota_text_append(char *text, size_t size, const char *joint, const char *format, ...);

/* Whether `byte` is a later byte of a UTF-8 character. */
static inline bool continues_character(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

#endif
