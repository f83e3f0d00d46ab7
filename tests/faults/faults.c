#include "faults/faults.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

/* Relaxed, so that these counters order nothing that ThreadSanitizer should find unordered. */
#define ADD(counter, amount) atomic_fetch_add_explicit(&(counter), amount, memory_order_relaxed)

static atomic_long countdown, outstanding, waits;
static atomic_bool spurious;

void faults_fail_at(int64_t nth)
{
    countdown = nth;
}

bool faults_have_struck(void)
{
    return countdown <= 0;
}

int64_t faults_outstanding(void)
{
    return outstanding;
}

void faults_wake_spuriously(void)
{
    spurious = true;
}

int64_t faults_spurious_wakes(void)
{
    return waits / 2;
}

__attribute__((constructor)) static void arm_from_environment(void)
{
    const char *nth = getenv("ROTA_FAIL_AT");
    if (nth)
        countdown = strtol(nth, NULL, 10);
}

__attribute__((destructor)) static void tell_if_unspent(void)
{
    if (getenv("ROTA_FAIL_AT") && !faults_have_struck())
        fputs("no fault was reached\n", stderr);
}

static bool fails(void)
{
    if (ADD(countdown, -1) != 1)
        return false;
    errno = ENOMEM;
    return true;
}

static void *counted(void *block)
{
    ADD(outstanding, block != NULL);
    return block;
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
#define WRAP(type, name, ...)                                                                      \
    type __real_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__)

WRAP(void *, malloc, size_t size)
{
    return fails() ? NULL : counted(__real_malloc(size));
}

WRAP(void *, calloc, size_t count, size_t size)
{
    return fails() ? NULL : counted(__real_calloc(count, size));
}

WRAP(void *, realloc, void *block, size_t size)
{
    if (fails())
        return NULL;
    return block ? __real_realloc(block, size) : counted(__real_malloc(size));
}

WRAP(char *, strdup, const char *text)
{
    return fails() ? NULL : counted(__real_strdup(text));
}

WRAP(void, free, void *block)
{
    ADD(outstanding, -(block != NULL));
    __real_free(block);
}

WRAP(void *, mmap, void *at, size_t size, int protection, int flags, int file, off_t offset)
{
    return fails() ? MAP_FAILED : counted(__real_mmap(at, size, protection, flags, file, offset));
}

WRAP(int, munmap, void *at, size_t size)
{
    ADD(outstanding, -1);
    return __real_munmap(at, size);
}

WRAP(int, pthread_create, pthread_t *thread, const pthread_attr_t *attributes,
     void *(*begin)(void *), void *arg)
{
    if (fails())
        return EAGAIN;
    ADD(outstanding, 1);
    return __real_pthread_create(thread, attributes, begin, arg);
}

WRAP(int, pthread_join, pthread_t thread, void **result)
{
    ADD(outstanding, -1);
    return __real_pthread_join(thread, result);
}

WRAP(int, pthread_cond_wait, pthread_cond_t *condition, pthread_mutex_t *mutex)
{
    if (!atomic_load_explicit(&spurious, memory_order_relaxed) || ADD(waits, 1) % 2)
        return __real_pthread_cond_wait(condition, mutex);
    pthread_mutex_unlock(mutex);
    return pthread_mutex_lock(mutex);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
