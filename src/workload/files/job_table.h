/* Reads a table of jobs, as people save or type one. */
#ifndef ROTA_WORKLOAD_FILES_JOB_TABLE_H
#define ROTA_WORKLOAD_FILES_JOB_TABLE_H

#include "workload/files/job_store.h"
#include "workload/files/lines.h"

/* The lines must be sampling. */
rota_status job_table_read(struct lines *lines, struct job_file *file);

#endif
