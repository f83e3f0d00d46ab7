/*
 * The switch between fibers. To its caller it is an ordinary function, so it saves only the
 * registers that the ABI says a call must keep. fiber.h has the contracts.
 */
#include "threads/fiber_config.h"

#define FUNCTION(name) .globl name; .hidden name; .type name, %function; .p2align 4; name:

    .text

#if FIBER_ASSEMBLY && defined(__x86_64__)

FUNCTION(rota_fiber_swap)
    pushq %rbp
    pushq %rbx
    pushq %r12
    pushq %r13
    pushq %r14
    pushq %r15
    movq %rsp, (%rdi)
    movq %rsi, %rsp
    popq %r15
    popq %r14
    popq %r13
    popq %r12
    popq %rbx
    popq %rbp
    popq %rax               /* not ret, which would be predicted to go back to the old stack's caller */
    jmp *%rax
    .size rota_fiber_swap, . - rota_fiber_swap

FUNCTION(rota_fiber_frame)
    leaq -72(%rdi), %rax    /* six registers, a return address, and 16 bytes to stay inside */
    movq %rsi, 24(%rax)     /* r12: the entry */
    movq %rdx, 32(%rax)     /* rbx: its argument */
    movq $0, 40(%rax)       /* rbp: the end of the chain of frames */
    leaq begin(%rip), %rcx
    movq %rcx, 48(%rax)
    ret
    .size rota_fiber_frame, . - rota_fiber_frame

begin:
    .cfi_startproc
    .cfi_undefined rip      /* a debugger's backtrace ends here */
    movq %rbx, %rdi
    callq *%r12
    ud2
    .cfi_endproc

#elif FIBER_ASSEMBLY && defined(__aarch64__)

FUNCTION(rota_fiber_swap)
    stp x29, x30, [sp, #-160]!
    stp x19, x20, [sp, #16]
    stp x21, x22, [sp, #32]
    stp x23, x24, [sp, #48]
    stp x25, x26, [sp, #64]
    stp x27, x28, [sp, #80]
    stp d8, d9, [sp, #96]
    stp d10, d11, [sp, #112]
    stp d12, d13, [sp, #128]
    stp d14, d15, [sp, #144]
    mov x2, sp
    str x2, [x0]
    mov sp, x1
    ldp x19, x20, [sp, #16]
    ldp x21, x22, [sp, #32]
    ldp x23, x24, [sp, #48]
    ldp x25, x26, [sp, #64]
    ldp x27, x28, [sp, #80]
    ldp d8, d9, [sp, #96]
    ldp d10, d11, [sp, #112]
    ldp d12, d13, [sp, #128]
    ldp d14, d15, [sp, #144]
    ldp x29, x30, [sp], #160
    ret
    .size rota_fiber_swap, . - rota_fiber_swap

FUNCTION(rota_fiber_frame)
    sub x0, x0, #176        /* twenty registers, and 16 bytes to stay inside */
    adr x3, begin
    stp xzr, x3, [x0]       /* x29: the end of the chain of frames; x30: where to return */
    stp x1, x2, [x0, #16]   /* x19: the entry; x20: its argument */
    ret
    .size rota_fiber_frame, . - rota_fiber_frame

begin:
    .cfi_startproc
    .cfi_undefined x30      /* a debugger's backtrace ends here */
    mov x0, x20
    blr x19
    brk #0
    .cfi_endproc

#endif

    .section .note.GNU-stack, "", %progbits
