/* What a stream can show: how wide, and whether in colour. */
#ifndef ROTA_REPORT_TERMINAL_H
#define ROTA_REPORT_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

#define TERMINAL_BOLD "\033[1m"
#define TERMINAL_FAINT "\033[2m"
#define TERMINAL_PLAIN "\033[0m"

/* COLUMNS, or else the terminal's own width, or else 100. It is from 20 to 1,000. */
size_t terminal_width(FILE *stream);

/* Whether it is a terminal, TERM is not "dumb", and NO_COLOR is unset or empty. */
bool terminal_has_colour(FILE *stream);

#endif
