/* Fuzzes the reader of SWF logs. */
#include "job_file_checks.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_job_file("log.swf", data, size, (struct job_file_options){0});
    return 0;
}
