#include "threads/fiber.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>

#include "threads/threads.h"

#if FIBER_ASAN
#include <sanitizer/asan_interface.h>
#endif
#if FIBER_TSAN
#include <sanitizer/tsan_interface.h>
#endif

#ifndef MADV_GUARD_INSTALL
#define MADV_GUARD_INSTALL 102 /* Linux 6.13 */
#endif

/* Stacks all begin on a page boundary; staggering them keeps their tops out of one cache set. */
enum { STAGGER_BYTES = 448, STAGGER_STEPS = 8 };

/* The first thing that a fiber does on getting control. */
HOT_INLINE void arrive(struct fiber *self, void *fake_stack)
{
#if FIBER_ASAN
    /* This is also how we learn the bounds of the caller's own stack. */
    __sanitizer_finish_switch_fiber(fake_stack, &self->resumed_by->stack,
                                    &self->resumed_by->stack_size);
#else
    (void)self;
    (void)fake_stack;
#endif
}

void rota_fiber_switch(struct fiber *self, struct fiber *next)
{
    void *fake_stack = NULL;
    next->resumed_by = self;
#if FIBER_ASAN
    __sanitizer_start_switch_fiber(&fake_stack, next->stack, next->stack_size);
#elif FIBER_TSAN
    self->sanitizer_state = __tsan_get_current_fiber();
    __tsan_switch_to_fiber(next->sanitizer_state, 0);
#endif
#if FIBER_ASSEMBLY
    rota_fiber_swap(&self->stack_pointer, next->stack_pointer);
#else
    swapcontext(&self->context, &next->context);
#endif
    arrive(self, fake_stack);
}

static void begin(void *thread)
{
    struct thread *self = thread;
    arrive(&self->fiber, NULL);
    self->main(self->arg);
}

#if FIBER_ASSEMBLY
static void prepare(struct thread *thread, char *stack, size_t size)
{
    thread->fiber.stack_pointer = rota_fiber_frame(stack + size, begin, thread);
}
#else
/* makecontext() passes only ints. */
static void begin_from_halves(unsigned high, unsigned low)
{
    begin((void *)((uintptr_t)high << 32 | low)); /* NOLINT(performance-no-int-to-ptr) */
}

static void prepare(struct thread *thread, char *stack, size_t size)
{
    ucontext_t *context = &thread->fiber.context;
    getcontext(context);
    context->uc_stack = (stack_t){.ss_sp = stack, .ss_size = size};
    context->uc_link = NULL;
    makecontext(context, (void (*)(void))begin_from_halves, 2, (unsigned)((uintptr_t)thread >> 32),
                (unsigned)(uintptr_t)thread);
}
#endif

/* mprotect() splits the mapping, and vm.max_map_count then allows only about 32,000 stacks. */
static bool guard(char *mapping, size_t size)
{
    return madvise(mapping, size, MADV_GUARD_INSTALL) == 0 ||
           mprotect(mapping, size, PROT_NONE) == 0;
}

rota_status rota_fiber_create(struct thread *thread, struct failure *failure)
{
    struct threads *threads = thread->threads;
    const size_t size = STACK_GUARD_SIZE + threads->stack_size;
    char *mapping = mmap(NULL, size, PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK | MAP_NORESERVE, -1, 0);
    if (mapping == MAP_FAILED || !guard(mapping, STACK_GUARD_SIZE)) {
        const int error = errno;
        if (mapping != MAP_FAILED)
            munmap(mapping, size);
        return rota_fail(failure, ROTA_E_SYSTEM,
                         "the system refused another stack (%s; the limits are ulimit -v and "
                         "vm.max_map_count)",
                         strerror(error));
    }

    char *stack = mapping + STACK_GUARD_SIZE;
    thread->fiber = (struct fiber){.mapping = mapping,
                                   .mapping_size = size,
                                   .stack = stack,
                                   .stack_size = threads->stack_size};
#if FIBER_TSAN
    thread->fiber.sanitizer_state = __tsan_create_fiber(0);
#endif
    prepare(thread, stack, threads->stack_size - threads->created % STAGGER_STEPS * STAGGER_BYTES);
    return ROTA_OK;
}

void rota_fiber_destroy(struct fiber *fiber)
{
#if FIBER_ASAN
    ASAN_UNPOISON_MEMORY_REGION(fiber->stack, fiber->stack_size);
#elif FIBER_TSAN
    __tsan_destroy_fiber(fiber->sanitizer_state);
#endif
    munmap(fiber->mapping, fiber->mapping_size);
}
