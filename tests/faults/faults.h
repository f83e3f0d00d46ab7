/* Faults on demand. The linker's --wrap sends the project's own calls through faults.c. */
#ifndef ROTA_TESTS_FAULTS_FAULTS_H
#define ROTA_TESTS_FAULTS_FAULTS_H

#include <stdbool.h>
#include <stdint.h>

/*
 * Fails the `nth` allocation, mapping or thread creation from now, counting from 1; 0 fails none.
 * The variable ROTA_FAIL_AT does the same for a whole program, which then says if it never got
 * there.
 */
void faults_fail_at(int64_t nth);
bool faults_have_struck(void);

/* Blocks, mappings and threads that were made and not yet given back. */
int64_t faults_outstanding(void);

/* Makes every second wait on a condition variable return for no reason, as POSIX allows. */
void faults_wake_spuriously(void);
int64_t faults_spurious_wakes(void);

#endif
