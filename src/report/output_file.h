/* An output file that replaces the old one only when it is complete. */
#ifndef ROTA_REPORT_OUTPUT_FILE_H
#define ROTA_REPORT_OUTPUT_FILE_H

#include <stdio.h>

#include "base/failure.h"

struct output_file;

/* "-" is standard output. That, a device and a pipe are written in place. */
rota_status output_file_open(const char *path, struct output_file **file, struct failure *failure);

FILE *output_file_stream(const struct output_file *file);

/* Both free `file`. Committing reports any write that failed, and then keeps the old file. */
rota_status output_file_commit(struct output_file *file, struct failure *failure);
void output_file_abandon(struct output_file *file);

#endif
