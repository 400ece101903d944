/* The parts of the binding that Rust cannot express: setjmp, PARI's macros, and its
 * thread-local variables. vendor-notes.md lists what they assume. */
#define _GNU_SOURCE
#include "wrapper.h"

#include <signal.h>

/* In PARI's library manual, but declared only in its private header. */
void evalstate_save(struct pari_evalstate *state);
void evalstate_restore(struct pari_evalstate *state);

/* The innermost protected call of this thread, while it runs. */
static __thread jmp_buf *volatile running_call;
static __thread int started_by_us;

/* PARI's errors jump with their positive code. */
enum { JUMP_ON_INTERRUPT = -1 };

static long dispatch(void (*f)(void), int arity, const long *a) {
  switch (arity) {
  case 1: return ((long (*)(long))f)(a[0]);
  case 2: return ((long (*)(long, long))f)(a[0], a[1]);
  case 3: return ((long (*)(long, long, long))f)(a[0], a[1], a[2]);
  case 4: return ((long (*)(long, long, long, long))f)(a[0], a[1], a[2], a[3]);
  case 5: return ((long (*)(long, long, long, long, long))f)(a[0], a[1], a[2], a[3], a[4]);
  default: return ((long (*)(long, long, long, long, long, long))f)(a[0], a[1], a[2], a[3], a[4], a[5]);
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

int sumsq_thread_is_started(void) { return pari_mainstack != NULL; }

void sumsq_start_thread(struct pari_thread *thread) {
  pari_thread_start(thread);
  pari_stackcheck_init(NULL); /* PARI would assume the main thread's C stack size */
  started_by_us = 1;
}

void sumsq_close_thread(void) {
  pari_thread_close();
  pari_mainstack = NULL;
  avma = 0;
  started_by_us = 0;
}

void sumsq_enter(struct pari_mainstack *stack, struct sumsq_frame *frame) {
  frame->stack = pari_mainstack;
  frame->avma = avma;
  frame->next_temporary_variable = pari_var_next_temp();
  pari_mainstack = stack;
  avma = stack->top;
}

void sumsq_leave(const struct sumsq_frame *frame) {
  /* Errors, and some paths of nfispower, forget to release their variables. */
  while (pari_var_next_temp() < frame->next_temporary_variable) delete_var();
  pari_mainstack = frame->stack;
  avma = frame->avma;
}

/* Written before the handler is installed, and constant afterwards. */
static struct { unsigned long start, end; } code_ranges[SUMSQ_MAX_CODE_RANGES];
static int code_range_count;

void sumsq_allow_interrupts_in(unsigned long start, unsigned long end) {
  if (code_range_count == SUMSQ_MAX_CODE_RANGES) return;
  code_ranges[code_range_count].start = start;
  code_ranges[code_range_count++].end = end;
}

#if defined(__linux__) && defined(__x86_64__)
#define PROGRAM_COUNTER(context) ((context)->uc_mcontext.gregs[REG_RIP])
#elif defined(__linux__) && defined(__aarch64__)
#define PROGRAM_COUNTER(context) ((context)->uc_mcontext.pc)
#endif

#ifdef PROGRAM_COUNTER
/* Jumps only out of PARI's or GMP's own code: leaving malloc would leave its lock held.
 * Otherwise it returns, and the watchdog sends another signal. */
static void on_interrupt(int signal_number, siginfo_t *info, void *context) {
  const unsigned long counter = (unsigned long)PROGRAM_COUNTER((ucontext_t *)context);
  jmp_buf *const call = running_call;
  (void)signal_number;
  (void)info;
  if (!call || !started_by_us || PARI_SIGINT_block) return;
  for (int i = 0; i < code_range_count; i++)
    if (code_ranges[i].start <= counter && counter < code_ranges[i].end) {
      running_call = NULL;
      longjmp(*call, JUMP_ON_INTERRUPT);
    }
}

int sumsq_install_interrupt_handler(int signal_number) {
  struct sigaction action;
  memset(&action, 0, sizeof action);
  action.sa_sigaction = on_interrupt;
  action.sa_flags = SA_SIGINFO | SA_RESTART | SA_NODEFER; /* longjmp restores no signal mask */
  sigemptyset(&action.sa_mask);
  return sigaction(signal_number, &action, NULL) == 0;
}
#else
int sumsq_install_interrupt_handler(int signal_number) {
  (void)signal_number;
  return 0;
}
#endif

long sumsq_type(GEN x) { return typ(x); }
long sumsq_length(GEN x) { return lg(x); }
long sumsq_sign(GEN x) { return signe(x); }
long sumsq_limb_count(GEN integer) { return lgefint(integer) - 2; }
ulong sumsq_limb(GEN integer, long index) { return *int_W(integer, index); }
long sumsq_variable_word(long variable) { return evalvarn(variable); }
long sumsq_precision(long bits) { return nbits2prec(bits); }
long sumsq_max_variable(void) { return MAXVARN; }

/* The destination has room for count + 2 words; limbs come least significant first. */
void sumsq_write_integer(GEN destination, long sign, const ulong *limbs, long count) {
  destination[0] = evaltyp(t_INT) | _evallg(count + 2);
  destination[1] = evalsigne(sign) | evallgefint(count + 2);
  for (long i = 0; i < count; i++) *int_W(destination, i) = limbs[i];
}
