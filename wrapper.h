/* What Rust sees of libpari: its declarations, and the shim in src/pari/shim.c. */
#include <pari/paricfg.h>

#ifdef SUMSQ_BINDGEN
/* libpari exports a copy of each inline function: declare those, without their bodies. */
#define DISABLE_INLINE
#define INLINE
#define PARI_NO_MPINL_H
#define PARI_NO_PARIINL_H
#endif

#include <pari/pari.h>

enum sumsq_outcome { SUMSQ_RETURNED, SUMSQ_FAILED, SUMSQ_OVERFLOWED, SUMSQ_INTERRUPTED };
enum { SUMSQ_MAX_ARITY = 6, SUMSQ_MAX_CODE_RANGES = 8 };

/* What a scope must put back when it ends. */
struct sumsq_frame {
  struct pari_mainstack *stack;
  pari_sp avma;
  long next_temporary_variable;
};

/* The protected entry point. */
enum sumsq_outcome sumsq_call(void (*function)(void), int arity, const long *arguments, long *result);

/* PARI's thread-local variables. */
void sumsq_start_process(struct pari_global_state *state);
int sumsq_thread_is_started(void);
void sumsq_start_thread(struct pari_thread *thread);
void sumsq_close_thread(void);
void sumsq_enter(struct pari_mainstack *stack, struct sumsq_frame *frame);
void sumsq_leave(const struct sumsq_frame *frame);

/* Stopping a running call. */
void sumsq_allow_interrupts_in(unsigned long start, unsigned long end);
int sumsq_install_interrupt_handler(int signal_number);

/* PARI's macros. */
long sumsq_type(GEN x);
long sumsq_length(GEN x);
long sumsq_sign(GEN x);
long sumsq_limb_count(GEN integer);
ulong sumsq_limb(GEN integer, long index);
void sumsq_write_integer(GEN destination, long sign, const ulong *limbs, long count);
long sumsq_variable_word(long variable);
long sumsq_precision(long bits);
long sumsq_max_variable(void);
