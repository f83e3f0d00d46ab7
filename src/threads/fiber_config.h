/* How fibers switch in this build. The assembler reads this file too. */
#ifndef ROTA_THREADS_FIBER_CONFIG_H
#define ROTA_THREADS_FIBER_CONFIG_H

#include "config.h"

/* swapcontext() works everywhere, but makes a system call at each switch for the signal mask. */
#if (defined(__x86_64__) || defined(__aarch64__)) && !defined(ROTA_PORTABLE_FIBERS)
#define FIBER_ASSEMBLY 1
#else
#define FIBER_ASSEMBLY 0
#endif

#ifdef __has_feature
#define FIBER_HAS_FEATURE(name) __has_feature(name)
#else
#define FIBER_HAS_FEATURE(name) 0
#endif

#if defined(__SANITIZE_ADDRESS__) || FIBER_HAS_FEATURE(address_sanitizer)
#define FIBER_ASAN 1
#else
#define FIBER_ASAN 0
#endif

#if defined(__SANITIZE_THREAD__) || FIBER_HAS_FEATURE(thread_sanitizer)
#define FIBER_TSAN 1
#else
#define FIBER_TSAN 0
#endif

#endif
