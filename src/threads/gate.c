#include "threads/gate.h"

#include <link.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "threads/threads.h"

#ifndef PR_FUTEX_HASH
#define PR_FUTEX_HASH 78 /* Linux 6.17 */
#define PR_FUTEX_HASH_SET_SLOTS 1
#define PR_FUTEX_HASH_GET_SLOTS 2
#endif

enum { CROWD = 128, FUTEX_SLOTS = 16384 };

void rota_gate_expect(size_t thread_count)
{
    if (thread_count < CROWD)
        return;
    const int slots = prctl(PR_FUTEX_HASH, PR_FUTEX_HASH_GET_SLOTS, 0UL, 0UL, 0UL);
    if (slots > 0 && slots < FUTEX_SLOTS)
        prctl(PR_FUTEX_HASH, PR_FUTEX_HASH_SET_SLOTS, (unsigned long)FUTEX_SLOTS, 0UL, 0UL);
}

void rota_gate_init(struct thread *thread)
{
    thread->gate =
        (struct gate){.mutex = PTHREAD_MUTEX_INITIALIZER, .raised = PTHREAD_COND_INITIALIZER};
}

static void wait_for_maxprio(struct thread *self)
{
    pthread_mutex_lock(&self->gate.mutex);
    while (self->priority != MAXPRIO) /* a loop, since POSIX allows spurious wake-ups */
        pthread_cond_wait(&self->gate.raised, &self->gate.mutex);
    pthread_mutex_unlock(&self->gate.mutex);

    /* Not pthread_exit(), which loads the unwinder on first use and aborts if memory is short. */
    if (self->threads->exiting)
        longjmp(*self->gate.way_out, 1);
}

static void *begin(void *thread)
{
    struct thread *self = thread;
    jmp_buf way_out;
    self->gate.way_out = &way_out;
    if (setjmp(way_out) == 0) {
        wait_for_maxprio(self);
        self->main(self->arg);
    }
    rota_usage_add(&self->threads->usage, +1); /* getrusage() tells a thread only of itself */
    return NULL;
}

static int add_thread_locals(struct dl_phdr_info *module, size_t size, void *bytes)
{
    (void)size;
    for (size_t i = 0; i < module->dlpi_phnum; i++) {
        if (module->dlpi_phdr[i].p_type == PT_TLS)
            *(size_t *)bytes += module->dlpi_phdr[i].p_memsz + module->dlpi_phdr[i].p_align;
    }
    return 0;
}

/* Returns an error number. */
static int start(struct thread *thread)
{
    const size_t smallest = (size_t)sysconf(_SC_THREAD_STACK_MIN);
    size_t wanted = thread->threads->stack_size;
    dl_iterate_phdr(add_thread_locals, &wanted); /* glibc takes them out of the stack */
    pthread_attr_t attributes;
    int error = pthread_attr_init(&attributes);
    if (error)
        return error;
    error = pthread_attr_setstacksize(&attributes, wanted < smallest ? smallest : wanted);
    if (!error)
        error = pthread_attr_setguardsize(&attributes, STACK_GUARD_SIZE);
    if (!error)
        error = pthread_create(&thread->gate.id, &attributes, begin, thread);
    pthread_attr_destroy(&attributes);
    return error;
}

rota_status rota_gate_create(struct thread *thread, struct failure *failure)
{
    rota_gate_init(thread);
    const int error = start(thread);
    if (error) {
        rota_gate_destroy(thread);
        return rota_fail(failure, ROTA_E_SYSTEM,
                         "the system refused another thread (%s; the limits are ulimit -u, ulimit "
                         "-v, kernel.pid_max and vm.max_map_count)",
                         strerror(error));
    }
    rota_gate_expect(thread->threads->created);
    rota_placement_apply(&thread->threads->placement, thread->gate.id);
    return ROTA_OK;
}

void rota_gate_raise(struct thread *thread)
{
    pthread_mutex_lock(&thread->gate.mutex);
    thread->priority = MAXPRIO;
    pthread_mutex_unlock(&thread->gate.mutex);
}

/* Signalling with the mutex held would wake `next` only to block on it: a second switch. */
void rota_gate_yield(struct thread *self, struct thread *next)
{
    pthread_cond_signal(&next->gate.raised);
    wait_for_maxprio(self);
}

void rota_gate_exit(struct thread *thread)
{
    rota_gate_raise(thread);
    pthread_cond_signal(&thread->gate.raised);
    pthread_join(thread->gate.id, NULL);
}

void rota_gate_destroy(struct thread *thread)
{
    pthread_cond_destroy(&thread->gate.raised);
    pthread_mutex_destroy(&thread->gate.mutex);
}
