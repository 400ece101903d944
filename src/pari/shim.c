/* The parts of the binding that Rust cannot express: setjmp, PARI's macros, and its
 * thread-local variables. vendor-notes.md lists what they assume. */
#include "wrapper.h"

#include <pari/paripriv.h>
#include <pthread.h>
#include <string.h>

/* The innermost protected call of this thread, while it runs. */
static __thread jmp_buf *volatile running_call;
static __thread int started_by_us;
static __thread int was_interrupted;

/* PARI's errors jump with their positive code. */
enum { JUMP_ON_INTERRUPT = -1 };

static long dispatch(void (*f)(void), int arity, const long *a) {
  typedef long W;
  switch (arity) {
  case 0: return ((W (*)(void))f)();
  case 1: return ((W (*)(W))f)(a[0]);
  case 2: return ((W (*)(W, W))f)(a[0], a[1]);
  case 3: return ((W (*)(W, W, W))f)(a[0], a[1], a[2]);
  case 4: return ((W (*)(W, W, W, W))f)(a[0], a[1], a[2], a[3]);
  case 5: return ((W (*)(W, W, W, W, W))f)(a[0], a[1], a[2], a[3], a[4]);
  case 6: return ((W (*)(W, W, W, W, W, W))f)(a[0], a[1], a[2], a[3], a[4], a[5]);
  case 7: return ((W (*)(W, W, W, W, W, W, W))f)(a[0], a[1], a[2], a[3], a[4], a[5], a[6]);
  case 8: return ((W (*)(W, W, W, W, W, W, W, W))f)(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7]);
  case 9: return ((W (*)(W, W, W, W, W, W, W, W, W))f)(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8]);
  default: return ((W (*)(W, W, W, W, W, W, W, W, W, W))f)(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9]);
  }
}

/* This is pari_CATCH(CATCH_ALL) written out, so that the signal handler can jump here too.
 * On SUMSQ_FAILED the result is the t_ERROR. */
enum sumsq_outcome sumsq_call(void (*function)(void), int arity, const long *arguments, long *result) {
  jmp_buf here;
  jmp_buf *const outer = iferr_env;
  struct pari_evalstate evaluator;
  enum sumsq_outcome outcome;

  /* Our own threads are restarted after an error; a host's evaluator has to be unwound. */
  if (!started_by_us) evalstate_save(&evaluator);
  switch (setjmp(here)) {
  case 0:
    iferr_env = &here;
    running_call = &here;
    *result = dispatch(function, arity, arguments);
    running_call = NULL;
    iferr_env = outer;
    return SUMSQ_RETURNED;
  case JUMP_ON_INTERRUPT:
    was_interrupted = 1;
    outcome = SUMSQ_INTERRUPTED;
    break;
  default:
    running_call = NULL;
    *result = (long)pari_err_last();
    outcome = err_get_num(pari_err_last()) == e_STACK ? SUMSQ_OVERFLOWED : SUMSQ_FAILED;
  }
  iferr_env = outer;
  if (!started_by_us) {
    evaluator.avma = avma; /* keeps the error alive */
    evalstate_restore(&evaluator);
  }
  return outcome;
}

/* Initialises PARI, and leaves the calling thread like any other. */
void sumsq_start_process(struct pari_global_state *state) {
  struct pari_thread probe;
  struct pari_thread first;

  pari_init_opts(1 << 20, 1 << 17, INIT_DFTm | INIT_noIMTm | INIT_noINTGMPm);
  pari_mt_nbthreads = 1;
  DEBUGMEM = 0;
  GP_DATA->fmt->sigd = -1; /* a real prints all its digits */
  /* The names that PARI's functions create on first use, in tables that have no lock. */
  fetch_user_var("t");
  fetch_user_var("w");
  fetch_user_var("T");
  pari_thread_alloc(&probe, 1 << 20, NULL);
  *state = probe.gs;
  state->primetab = NULL; /* a clone, which dies with this thread's state */
  pari_thread_free(&probe);

  pari_thread_close();
  first.st = *pari_mainstack;
  pari_thread_free(&first);
  free(pari_mainstack);
  pari_mainstack = NULL;
}

static void stop_at_first_block(GEN block, void *found) {
  (void)block;
  longjmp(*(jmp_buf *)found, 1);
}

/* pari_thread_close leaves pari_mainstack dangling, but it empties the heap, where a running
 * thread has at least its table of added primes. */
enum sumsq_owner sumsq_thread_owner(const struct pari_mainstack *our_stack) {
  jmp_buf found;
  if (pari_mainstack == our_stack) return SUMSQ_US;
  if (!pari_mainstack) return SUMSQ_NOBODY;
  if (setjmp(found)) return SUMSQ_HOST;
  traverseheap(stop_at_first_block, &found);
  return SUMSQ_NOBODY;
}

/* After each allocation, PARI makes a thread open to cancellation at any instruction. */
static int defer_cancellation(void) {
  int callers;
  pthread_setcanceltype(PTHREAD_CANCEL_DEFERRED, &callers);
  return callers;
}

static void restore_cancellation(int callers) { pthread_setcanceltype(callers, &callers); }

void sumsq_start_thread(struct pari_thread *thread) {
  const int cancellation = defer_cancellation();
  pari_thread_start(thread);
  pari_stackcheck_init(NULL); /* PARI would assume the main thread's C stack size */
  PARI_SIGINT_block = 0;      /* an error inside a guarded section leaves it set */
  restore_cancellation(cancellation);
}

/* pari_thread_close without a walk through the heap, whose index an interrupt may have left half
 * updated. The two blocks that every thread has are freed; those of the abandoned call are lost. */
static void close_around_the_heap(void) {
  pari_thread_close_files();
  pari_close_evaluator();
  pari_close_compiler();
  pari_close_parser();
  free(bl_base(varpriority - 1));
  if (!factor_add_primes) free(bl_base(primetab)); /* otherwise it may have been in mid-replacement */
}

void sumsq_close_thread(void) {
  const int guards_its_heap = paricfg_version_code >> 8 == PARI_VERSION(2, 17, 0) >> 8;
  const int cancellation = defer_cancellation();
  if (was_interrupted && !guards_its_heap) close_around_the_heap();
  else pari_thread_close();
  was_interrupted = 0;
  pari_mainstack = NULL;
  avma = 0;
  restore_cancellation(cancellation);
}

void sumsq_enter(struct pari_mainstack *stack, struct sumsq_frame *frame) {
  static long no_primes[] = {evaltyp(t_VEC) | _evallg(1)};
  started_by_us = pari_mainstack == stack;
  frame->cancellation = defer_cancellation();
  frame->stack = pari_mainstack;
  frame->avma = avma;
  frame->next_temporary_variable = pari_var_next_temp();
  /* PARI believes whatever the host gave to addprimes. With factor_add_primes it writes there too. */
  frame->added_primes = factor_add_primes ? NULL : primetab;
  if (frame->added_primes && !started_by_us) primetab = no_primes;
  pari_mainstack = stack;
  avma = stack->top;
}

/* Until the scope ends, factoring tries these first. */
void sumsq_lend_primes(GEN primes) {
  if (!factor_add_primes) primetab = primes;
}

/* Until the scope ends, addprimes and removeprimes have a table that they may change or free. It allocates. */
void sumsq_own_primes(void) {
  if (!factor_add_primes) primetab = cgetg_block(1, t_VEC);
}

void sumsq_leave(const struct sumsq_frame *frame) {
  /* Errors, and some paths of nfispower, forget to release their variables. */
  while (!was_interrupted && pari_var_next_temp() < frame->next_temporary_variable) delete_var();
  if (frame->added_primes && primetab != frame->added_primes) {
    if (isclone(primetab) && !was_interrupted) gunclone_deep(primetab);
    primetab = frame->added_primes;
  }
  pari_mainstack = frame->stack;
  avma = frame->avma;
  restore_cancellation(frame->cancellation);
}

/* Set before the handler is installed, and constant afterwards. */
static sumsq_judge judge_signal;

void sumsq_set_judge(sumsq_judge judge) { judge_signal = judge; }

/* The signal handler. Rust decides, and has returned before the jump. */
void sumsq_on_signal(int signal_number, void *info, void *context) {
  jmp_buf *const call = running_call;
  running_call = NULL;
  if (judge_signal(signal_number, info, context, call && started_by_us && !PARI_SIGINT_block))
    longjmp(*call, JUMP_ON_INTERRUPT);
  running_call = call;
}

#ifdef __linux__
/* Weak, since PARI may have been built without GMP. */
extern void __gmpn_add_n(void) __attribute__((weak));
extern void *__gmp_default_allocate(size_t) __attribute__((weak));
extern void *(*__gmp_allocate_func)(size_t) __attribute__((weak));

const void *sumsq_gmp_code(void) { return (const void *)__gmpn_add_n; }

int sumsq_gmp_has_its_own_allocator(void) {
  return !&__gmp_allocate_func || __gmp_allocate_func == __gmp_default_allocate;
}
#endif

long sumsq_type(GEN x) { return typ(x); }
long sumsq_first_pointer(GEN x) { return lontyp[typ(x)]; }
long sumsq_length(GEN x) { return lg(x); }
long sumsq_header(long type, long length) { return evaltyp(type) | _evallg(length); }
long sumsq_sign(GEN x) { return signe(x); }
long sumsq_limb_count(GEN integer) { return lgefint(integer) - 2; }
ulong sumsq_limb(GEN integer, long index) { return *int_W(integer, index); }
long sumsq_variable(GEN polynomial) { return varn(polynomial); }
long sumsq_variable_word(long variable) { return evalvarn(variable); }
long sumsq_precision(long bits) { return nbits2prec(bits); }
long sumsq_max_variable(void) { return MAXVARN; }
GEN sumsq_ZX_translate(GEN polynomial, GEN shift) { return ZX_translate(polynomial, shift); } /* a macro in 2.19 */

/* A t_INT of less than 2^63 in size. Anything else gives the least long. */
long sumsq_small_integer(GEN x) {
  if (typ(x) != t_INT || lgefint(x) > 3) return (long)HIGHBIT;
  return !signe(x) ? 0 : x[2] < 0 ? (long)HIGHBIT : signe(x) * x[2];
}

/* A double does not travel in the register of a word, but its bits do. */
GEN sumsq_real(ulong bits) {
  double number;
  memcpy(&number, &bits, sizeof number);
  return dbltor(number);
}

/* The destination has room for count + 2 words; limbs come least significant first. */
void sumsq_write_integer(GEN destination, long sign, const ulong *limbs, long count) {
  destination[0] = evaltyp(t_INT) | _evallg(count + 2);
  destination[1] = evalsigne(sign) | evallgefint(count + 2);
  for (long i = 0; i < count; i++) *int_W(destination, i) = limbs[i];
}
