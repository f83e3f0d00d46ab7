/* Writes CSV (RFC 4180, with plain newlines) a cell at a time. */
#ifndef ROTA_REPORT_CSV_WRITER_H
#define ROTA_REPORT_CSV_WRITER_H

#include <stdbool.h>
#include <stdio.h>

/* Begin with {.out = stream}. Errors of the stream are left for whoever closes it. */
struct csv_writer {
    FILE *out;
    bool row_begun;
};

/*
 * Text stays text: what a spreadsheet would take for a formula gets an apostrophe before it, and a
 * control character other than a tab or a line break becomes '?'. NULL is an empty cell.
 */
void csv_put_text(struct csv_writer *csv, const char *text);

/* With all its precision. NaN is an empty cell. */
void csv_put_number(struct csv_writer *csv, double value);

/* A number that is already written out. */
void csv_put_digits(struct csv_writer *csv, const char *digits);

void csv_end_row(struct csv_writer *csv);

#endif
