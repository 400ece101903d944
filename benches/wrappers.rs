//! What a wrapper costs beside the PARI call that it wraps: `cargo bench --bench wrappers`.
//! `docs/performance.md` has the method and the figures.
#![allow(unsafe_code)]

use std::hint::black_box;
use std::ptr::null_mut;
use std::time::{Duration, Instant};
use sumsq::num_bigint::BigInt;
use sumsq::raw::{self, Argument, GEN, Gen};
use sumsq::{NumberField, Rational, Result, integer_root};

const ROUNDS: usize = 25;
const ROUND_TIME: Duration = Duration::from_millis(4);

unsafe extern "C" {
    fn get_avma() -> u64;
    fn set_avma(address: u64);
    fn hilbert(a: GEN, b: GEN, prime: GEN) -> i64;
    fn idealprimedec(nf: GEN, prime: GEN) -> GEN;
    fn ispower(number: GEN, n: GEN, root: *mut GEN) -> i64;
    fn nfhilbert0(nf: GEN, a: GEN, b: GEN, ideal: GEN) -> i64;
    fn nfislocalpower(nf: GEN, ideal: GEN, a: GEN, n: GEN) -> i64;
    fn nfispower(nf: GEN, a: GEN, n: i64, root: *mut GEN) -> i64;
    fn nfval(nf: GEN, a: GEN, ideal: GEN) -> i64;
    fn Zp_issquare(number: GEN, prime: GEN) -> i64;
}

/// The seconds that one call takes, in a round of many. `call` gets a running count.
fn round(call: &dyn Fn(usize)) -> f64 {
    let (start, mut count) = (Instant::now(), 0);
    while start.elapsed() < ROUND_TIME {
        // Reading the clock costs as much as the quickest calls, so the batches double.
        (count..=2 * count).for_each(call);
        count = 2 * count + 1;
    }
    start.elapsed().as_secs_f64() / count as f64
}

/// The same for calls as C would make them: inside one protected call, on values that PARI already has.
fn direct_round(call: &dyn Fn(usize)) -> Result<f64> {
    unsafe extern "C" fn inside(job: *mut (&dyn Fn(usize), f64)) {
        // SAFETY: the pointer is the pair below. Nothing on PARI's stack is used after a call.
        unsafe {
            let (call, top) = ((*job).0, get_avma());
            (*job).1 = round(&|count| {
                call(count);
                set_avma(top);
            });
        }
    }
    let mut job = (call, 0.0);
    // SAFETY: `inside` takes one pointer, and no frame of it owns anything.
    unsafe { raw::call::<()>(inside as _, [Argument::Long((&raw mut job).expose_provenance() as i64)]) }?;
    Ok(job.1)
}

/// Prints a row of the table. The rounds alternate, and the quickest of each kind counts.
fn compare<T, U>(name: &str, wrapper: impl Fn(usize) -> Result<T>, direct: impl Fn(usize) -> U) -> Result<()> {
    wrapper(0)?;
    let (mut ours, mut theirs) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..ROUNDS {
        ours = ours.min(1e6 * round(&|count| drop(black_box(wrapper(count)))));
        theirs = theirs.min(1e6 * direct_round(&|count| drop(black_box(direct(count))))?);
    }
    println!("| {name} | {ours:.2} | {theirs:.2} | {:.2} | {:+.2} |", ours / theirs, ours - theirs);
    Ok(())
}

fn over_the_rationals() -> Result<()> {
    let (a, b) = (Rational::from(-1_234_567), Rational::from(7 * 89));
    let (raw_a, raw_b) = (Gen::number(&a)?, Gen::number(&b)?);
    for (name, prime) in [("7", BigInt::from(7)), ("a 301-digit prime", BigInt::from(10).pow(300) + 331)] {
        let raw_prime = Gen::number(&prime)?;
        // SAFETY: two t_INT.
        let direct = |_| unsafe { Zp_issquare(raw_a.as_ptr(), raw_prime.as_ptr()) };
        compare(&format!("`Zp_issquare` at {name}"), |_| a.is_padic_square(&prime), direct)?;
        // SAFETY: three t_INT.
        let direct = |_| unsafe { hilbert(raw_a.as_ptr(), raw_b.as_ptr(), raw_prime.as_ptr()) };
        compare(&format!("`hilbert` at {name}"), |_| a.hilbert_symbol(&b, &prime), direct)?;
    }
    let power = BigInt::from(1_000_000_007).pow(15);
    let (raw_power, five) = (Gen::number(&power)?, Gen::number(5)?);
    // SAFETY: two t_INT, and a place for the root.
    let direct = |_| unsafe { ispower(raw_power.as_ptr(), five.as_ptr(), &mut null_mut()) };
    compare("`ispower`, a fifth power of 136 digits", |_| integer_root(power.clone(), 5), direct)
}

fn in_a_number_field() -> Result<()> {
    let field = NumberField::new("x^4 - 2*x^3 + 3*x + 5")?;
    let (a, b) = (field.element("21*x^3 - 14*x + 35")?, field.element("x^2 + 4*x - 3")?);
    let (nf, raw_a, raw_b, two) = (field.to_gen()?, a.to_gen()?, b.to_gen()?, Gen::number(2)?);
    let (nf, raw_a, raw_b) = (nf.as_ptr(), raw_a.as_ptr(), raw_b.as_ptr());

    // Each call is at a prime that no cache holds.
    let primes: Vec<u64> = (10_000..60_000_u64).filter(|n| (2..=n.isqrt()).all(|divisor| n % divisor != 0)).collect();
    let raw_primes = primes.iter().map(Gen::number).collect::<Result<Vec<_>>>()?;
    let next = std::cell::Cell::new(0);
    let index = || next.replace(next.get() + 1) % primes.len();
    // SAFETY: an nf and a prime.
    let direct = |_| unsafe { idealprimedec(nf, raw_primes[index()].as_ptr()) };
    compare("`idealprimedec` at a new prime", |_| field.places_above(primes[index()]), direct)?;

    for prime in [7, 2] {
        let place = field.places_above(prime)?.remove(0);
        let ideal = place.to_gen()?;
        // SAFETY: an nf, with its elements and one of its prime ideals.
        unsafe {
            compare(&format!("`nfval` over {prime}"), |_| place.valuation(&a), |_| nfval(nf, raw_a, ideal.as_ptr()))?;
            let direct = |_| nfhilbert0(nf, raw_a, raw_b, ideal.as_ptr());
            compare(&format!("`nfhilbert` over {prime}"), |_| place.hilbert_symbol(&a, &b), direct)?;
            let direct = |_| nfislocalpower(nf, ideal.as_ptr(), raw_b, two.as_ptr());
            compare(&format!("`nfislocalpower` over {prime}"), |_| place.is_square(&b), direct)?;
        }
    }
    let cube = a.pow(3)?;
    let raw_cube = cube.to_gen()?;
    // SAFETY: an nf, its element, and a place for the root.
    compare(
        "`nfispower`, a cube",
        |_| cube.nth_root(3),
        |_| unsafe { nfispower(nf, raw_cube.as_ptr(), 3, &mut null_mut()) },
    )
}

fn main() -> Result<()> {
    println!("sumsq {}, PARI {}\n", env!("CARGO_PKG_VERSION"), sumsq::pari_version());
    println!("| call | wrapper, µs | direct, µs | ratio | difference, µs |\n|---|--:|--:|--:|--:|");
    over_the_rationals()?;
    in_a_number_field()
}
