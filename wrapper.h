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

/* Who has started PARI on a thread. */
enum sumsq_owner { SUMSQ_NOBODY, SUMSQ_US, SUMSQ_HOST };

/* What a scope must put back when it ends. */
struct sumsq_frame {
  struct pari_mainstack *stack;
  pari_sp avma;
  GEN added_primes;
  long next_temporary_variable;
  int cancellation;
};

/* The protected entry point. */
enum sumsq_outcome sumsq_call(void (*function)(void), int arity, const long *arguments, long *result);

/* PARI's thread-local variables. */
void sumsq_start_process(struct pari_global_state *state);
enum sumsq_owner sumsq_thread_owner(const struct pari_mainstack *our_stack);
void sumsq_start_thread(struct pari_thread *thread);
void sumsq_close_thread(void);
void sumsq_enter(struct pari_mainstack *stack, struct sumsq_frame *frame);
void sumsq_lend_primes(GEN primes);
void sumsq_own_primes(void);
void sumsq_leave(const struct sumsq_frame *frame);

/* Stopping a running call. */
typedef int (*sumsq_judge)(int signal_number, void *info, void *context, int can_jump);
void sumsq_set_judge(sumsq_judge judge);
void sumsq_on_signal(int signal_number, void *info, void *context);
const void *sumsq_gmp_code(void);
int sumsq_gmp_has_its_own_allocator(void);

/* PARI's macros. */
long sumsq_type(GEN x);
long sumsq_first_pointer(GEN x); /* 0 if it has none */
long sumsq_length(GEN x);
long sumsq_header(long type, long length);
long sumsq_sign(GEN x);
long sumsq_small_integer(GEN x);
long sumsq_limb_count(GEN integer);
ulong sumsq_limb(GEN integer, long index);
void sumsq_write_integer(GEN destination, long sign, const ulong *limbs, long count);
long sumsq_variable(GEN polynomial);
long sumsq_variable_word(long variable);
long sumsq_precision(long bits);
long sumsq_max_variable(void);
GEN sumsq_ZX_translate(GEN polynomial, GEN shift);
GEN sumsq_real(ulong bits);
