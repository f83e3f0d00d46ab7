/* A file of jobs: a table as people save one, or a log in the Standard Workload Format. */
#ifndef ROTA_WORKLOAD_FILES_JOB_FILE_H
#define ROTA_WORKLOAD_FILES_JOB_FILE_H

#include "base/failure.h"

struct job_file;

struct job_file_options {
    const char *columns; /* such as "name,arrival,service"; NULL to go by the header */
    bool absolute_deadlines;

    /* Told which columns were used and what was assumed, a sentence at a time. May be NULL. */
    void (*note)(void *context, const char *text);
    void *context;
};

/* Times are in the file's own unit. */
struct job_file_summary {
    size_t jobs;
    bool has_deadlines;
    bool has_priorities;
    double first_arrival;
    double last_arrival;
    double last_deadline; /* absolute; 0 without deadlines */
    double total_service;
};

/* `path` may be "-". Bad content, or a file that cannot be opened, is ROTA_E_INVALID. */
rota_status job_file_read(const char *path, const struct job_file_options *options,
                          struct job_file **file, struct failure *failure);

void job_file_destroy(struct job_file *file);

const struct job_file_summary *job_file_summary(const struct job_file *file);

/* Rows count the jobs from 0 in input order. The name is UTF-8, or NULL if the job has none. */
const char *job_file_name(const struct job_file *file, size_t row);

#endif
