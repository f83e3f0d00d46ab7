/* The few things that we ask of GCC and Clang beyond C11. */
#ifndef ROTA_BASE_COMPILER_H
#define ROTA_BASE_COMPILER_H

#define RARELY(condition) __builtin_expect(!!(condition), 0)

/* States a caller's promise to the compiler and the analyser. UndefinedBehaviorSanitizer checks it.
 */
#define ASSUME(condition) ((condition) ? (void)0 : __builtin_unreachable())

/* For the handful of functions that run once a quantum, where a call is a measurable cost. */
#define HOT_INLINE static inline __attribute__((always_inline))

/* Keeps a seldom-taken path out of its caller, which then saves fewer registers. */
#define OUT_OF_LINE __attribute__((noinline))

/* Wide enough for any sum or product of ticks. */
__extension__ typedef __int128 wide_int;

#endif
