/* The forms in which results are printed. */
#ifndef ROTA_REPORT_FORMAT_H
#define ROTA_REPORT_FORMAT_H

enum format { FORMAT_TABLE, FORMAT_JSON, FORMAT_CSV };

#endif
