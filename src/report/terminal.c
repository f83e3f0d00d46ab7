/* Asks the environment and the terminal driver about a stream. */
#include "report/terminal.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { NARROWEST = 20, USUAL_WIDTH = 100, WIDEST = 1000, DECIMAL = 10 };

static long stated_width(FILE *stream)
{
    const char *columns = getenv("COLUMNS");
    if (columns) {
        char *rest = NULL;
        long width = strtol(columns, &rest, DECIMAL);
        if (width > 0 && *rest == '\0')
            return width;
    }
    struct winsize size = {0};
    if (ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 && size.ws_col > 0)
        return size.ws_col;
    return USUAL_WIDTH;
}

size_t terminal_width(FILE *stream)
{
    long width = stated_width(stream);
    if (width < NARROWEST)
        return NARROWEST;
    return width < WIDEST ? (size_t)width : WIDEST;
}

bool terminal_has_colour(FILE *stream)
{
    const char *no_color = getenv("NO_COLOR");
    const char *term = getenv("TERM");
    return isatty(fileno(stream)) && !(no_color && *no_color) && term && strcmp(term, "dumb") != 0;
}
