#include "threads/threads.h"

#include <unistd.h>

static size_t whole_pages(size_t bytes)
{
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    return (bytes + page - 1) / page * page;
}

void rota_threads_init(struct threads *threads, const rota_options *options)
{
    *threads = (struct threads){
        .caller = {.priority = MAXPRIO, .engine = options->engine, .threads = threads},
        .stack_size = whole_pages(options->stack_size ? options->stack_size : STACK_SIZE_DEFAULT),
    };
    if (options->engine == ROTA_ENGINE_PTHREAD) {
        threads->placement = rota_placement_choose(options);
        rota_gate_init(&threads->caller);
    }
}

rota_status rota_thread_create(struct threads *threads, struct thread *thread,
                               void (*main)(void *arg), void *arg, struct failure *failure)
{
    *thread = (struct thread){.priority = MINPRIO,
                              .engine = threads->caller.engine,
                              .threads = threads,
                              .main = main,
                              .arg = arg,
                              .older = threads->newest};
    const rota_status status = thread->engine == ROTA_ENGINE_FIBER
                                   ? rota_fiber_create(thread, failure)
                                   : rota_gate_create(thread, failure);
    if (status == ROTA_OK) {
        threads->newest = thread;
        threads->created++;
    }
    return status;
}

void rota_thread_exit(struct thread *self)
{
    struct thread *caller = &self->threads->caller;
    /* getrusage() tells a thread only of itself, so each must report before it goes. */
    if (self->engine == ROTA_ENGINE_PTHREAD)
        rota_usage_add(&self->threads->usage, +1);
    thread_setpri(self, MINPRIO);
    thread_setpri(caller, MAXPRIO);
    if (self->engine == ROTA_ENGINE_FIBER)
        rota_fiber_exit(&self->fiber, &caller->fiber);
    rota_gate_exit(self, caller);
}

void rota_threads_finish(struct threads *threads)
{
    for (struct thread *thread = threads->newest; thread; thread = thread->older) {
        thread_hand_over(&threads->caller, thread);
        if (thread->engine == ROTA_ENGINE_FIBER)
            rota_fiber_destroy(&thread->fiber);
        else
            rota_gate_join(thread);
    }

    /* Not before all are joined: a slow thread may still have been signalling another's gate. */
    if (threads->caller.engine == ROTA_ENGINE_PTHREAD) {
        for (struct thread *thread = threads->newest; thread; thread = thread->older)
            rota_gate_destroy(thread);
        rota_gate_destroy(&threads->caller);
    }
    threads->newest = NULL;
}
