/* Logs in the Standard Workload Format of the Parallel Workloads Archive. */
#ifndef ROTA_WORKLOAD_FILES_SWF_H
#define ROTA_WORKLOAD_FILES_SWF_H

#include "workload/files/job_store.h"
#include "workload/files/lines.h"

/* Goes by the file's name and its first record. The lines must be sampling, here and below. */
bool swf_recognise(struct lines *lines);

rota_status swf_read(struct lines *lines, struct job_file *file);

#endif
