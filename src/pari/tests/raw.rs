//! Calls through `sumsq::raw`.

use super::{assert_pari_works, in_own_process};
use crate::pari::ffi;
use crate::pari::runtime::scope::scope;
use crate::raw::Argument::{Long, Null, Precision, Value};
use crate::raw::{GEN, Gen, call};
use crate::{Deadline, Error, NumberField, Result, enable_interrupts};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

#[test]
fn a_raw_call_reports_errors_and_grows_the_stack() -> Result<()> {
    let one = Gen::number(1)?;
    // SAFETY: each function gets the types that it declares.
    unsafe {
        let error = call::<Gen>(ffi::gdiv as _, [Value(&one), Value(&Gen::number(0)?)]).unwrap_err();
        assert!(matches!(&error, Error::Pari(message) if message.contains("impossible inverse")), "{error}");
        let huge: Gen = call(ffi::shifti as _, [Value(&one), Long(8 * (12 << 20))])?;
        assert_eq!(call::<i64>(ffi::expi as _, [Value(&huge)])?, 8 * (12 << 20));
        assert_eq!(call::<i32>(ffi::cmpii as _, [Value(&one), Value(&huge)])?, -1);
        let six = Gen::number(6)?;
        assert!(call::<Option<Gen>>(ffi::Fp_invsafe as _, [Value(&Gen::number(2)?), Value(&six)])?.is_none());
        assert_eq!(call::<Gen>(ffi::mklist as _, []).unwrap_err().kind(), "invalid_argument");
        assert_eq!(call::<()>(ffi::mklist as _, [const { Null }; 11]).unwrap_err().kind(), "invalid_argument");
    }
    assert_pari_works();
    Ok(())
}

#[test]
fn a_raw_call_passes_ten_arguments_in_order() -> Result<()> {
    extern "C" fn digits(a: i64, b: i64, c: i64, d: i64, e: i64, f: i64, g: i64, h: i64, i: i64, j: i64) -> i64 {
        [a, b, c, d, e, f, g, h, i, j].into_iter().fold(0, |number, digit| 10 * number + digit)
    }
    // SAFETY: ten words give one.
    assert_eq!(unsafe { call::<i64>(digits as _, (0..10).rev().map(Long)) }?, 9_876_543_210);
    Ok(())
}

/// `bnfunits` and its like cache clones inside their argument.
#[test]
fn a_raw_call_leaves_no_clone_behind() -> Result<()> {
    // SAFETY: `getheap` gives the number of blocks first.
    let blocks = || scope(|_| Ok(unsafe { ffi::itos(crate::pari::values::value::part(ffi::getheap(), 1)) }));
    let nf = NumberField::new("x^2 - 79")?.to_gen()?;
    // SAFETY: an nf gives a bnf, which `bnfsunit` takes with a vector of primes.
    unsafe {
        let bnf: Gen = call(ffi::bnfinit0 as _, [Value(&nf), Long(1), Null, Precision(128)])?;
        let (before, text) = (blocks()?, bnf.to_text()?);
        call::<Gen>(ffi::bnf_build_cycgen as _, [Value(&bnf)])?;
        assert_eq!((blocks()?, bnf.to_text()?), (before, text));
    }
    Ok(())
}

#[test]
fn no_interrupt_jumps_out_of_a_raw_call() {
    static STARTED: AtomicBool = AtomicBool::new(false);
    /// Spends a third of a second in PARI's code, where a jump would otherwise be allowed.
    unsafe extern "C" fn slow(number: GEN) -> i64 {
        STARTED.store(true, Relaxed);
        let start = std::time::Instant::now();
        while start.elapsed() < Duration::from_millis(300) {
            // SAFETY: a t_INT; this leaves nothing on the stack.
            unsafe { ffi::BPSW_psp(number) };
        }
        7
    }
    in_own_process(|| {
        let (_, prime) = (enable_interrupts(), Gen::number(u128::MAX >> 1)?);
        let deadline = Deadline::after(Duration::from_millis(100));
        // SAFETY: a t_INT gives a word.
        let ask = || unsafe { call::<i64>(slow as _, [Value(&prime)]) };
        let [first, second] = deadline.run(|| [ask(), ask()]);
        // A loaded machine may let the deadline pass before the first call starts.
        assert!(first == Ok(7) || !STARTED.load(Relaxed));
        assert_eq!(second.unwrap_err().kind(), "undecided");
        Ok(())
    });
}

#[test]
fn an_interrupt_stops_a_function_that_is_vouched_for() {
    in_own_process(|| {
        if enable_interrupts().is_err() {
            return Ok(());
        }
        let hard = Gen::number("(10^99 + 289) * (10^100 + 949)".parse::<crate::Rational>()?)?;
        // SAFETY: a t_INT.
        let factor = || -> Result<Gen> { unsafe { crate::raw::call!(interruptible ffi::Z_factor(&hard)) } };
        assert_eq!(Deadline::after(Duration::from_millis(100)).run(factor).unwrap_err().kind(), "undecided");
        assert_pari_works();
        Ok(())
    });
}

#[test]
fn an_interrupt_stops_a_proof_on_its_own_thread() {
    in_own_process(|| {
        let number = crate::pari::Int::from(10).pow(999)?.add(&7.into())?;
        let prime = crate::pari::Prime::test(&number)?.expect("it is one");
        if enable_interrupts().is_ok() {
            let outcome = Deadline::after(Duration::from_millis(100)).run(|| prime.is_proven());
            assert_eq!(outcome, Err(crate::pari::Error::Stopped(crate::Cause::Timeout)));
        }
        assert_pari_works();
        Ok(())
    });
}

#[test]
fn conversions_refuse_what_does_not_fit() -> Result<()> {
    let (one, x) = (Gen::from(1), Gen::polynomial(&[0.into(), 1.into()], 0)?);
    assert!(one != Gen::real(1.0)? && one == Gen::number(1)? && Gen::real(f64::NAN).is_err());
    assert!(Gen::matrix(&[vec![one.clone()], vec![]]).is_err() && Gen::vector(&[])?.rows().is_none());
    assert!(Gen::polynomial(&[x.clone(), x.clone()], 1).is_err() && Gen::polynomial(&[Gen::vector(&[])?], 0).is_err());
    assert_eq!((x.to_f64()?, x.to_integer(), one.coefficients()), (None, None, None));
    assert_eq!(Gen::number(u128::MAX)?.to_i64(), None);
    assert_eq!(Deadline::after(Duration::ZERO).run(|| x.to_string()), "x");
    Ok(())
}

#[test]
fn elements_come_back_in_each_of_paris_forms() -> Result<()> {
    for (polynomial, element) in
        [("Q", "-2/3"), ("3*x - 1", "x"), ("4*x^3 - 2*x^2 - x - 2", "x^2/5 - 7"), ("x^2 + 1", "0")]
    {
        let field = NumberField::new(polynomial)?;
        let (a, nf) = (field.element(element)?, field.to_gen()?);
        for form in [ffi::algtobasis as *const (), ffi::basistoalg as _, ffi::nf_to_scalar_or_alg as _] {
            // SAFETY: each takes an nf and one of its elements.
            assert_eq!(field.element_from_gen(&unsafe { call(form, [Value(&nf), Value(&a.to_gen()?)]) }?)?, a);
        }
        for place in field.places_above(2)?.iter().filter(|_| !a.is_zero()) {
            // SAFETY: an nf, one of its elements and one of its prime ideals.
            let valuation: i64 = unsafe { call(ffi::nfval as _, [&nf, &a.to_gen()?, &place.to_gen()?].map(Value)) }?;
            assert_eq!(valuation, place.valuation(&a)?);
        }
        let stranger = NumberField::new("x^2 - 3")?.generator()?.to_gen()?;
        assert!(field.element_from_gen(&stranger).is_err() && field.element_from_gen(&nf).is_err());
    }
    Ok(())
}

#[test]
fn doubles_are_rounded_rightly_at_both_ends_of_their_range() -> Result<()> {
    let least = f64::from_bits(1);
    let ends =
        [0.0, least, 3.0 * least, f64::MIN_POSITIVE.next_down(), f64::MIN_POSITIVE, 0.1, f64::MAX / 2.0, f64::MAX];
    for number in ends.into_iter().flat_map(|number| [number, -number]) {
        assert_eq!(Gen::real(number)?.to_f64()?, Some(number));
    }
    let rounded = |text: &str| Gen::number(text.parse::<crate::Rational>()?)?.to_f64();
    for (text, number) in [
        ("1/3", 1.0 / 3.0),
        ("2^53 + 1", 9_007_199_254_740_992.0),
        ("2^53 + 3", 9_007_199_254_740_996.0),
        ("2^53 + 1 + 1/2^200", 9_007_199_254_740_994.0),
        ("1/2^1075", 0.0),
        ("1/(2^1075 - 1)", least),
        ("-3/2^1075", -2.0 * least),
        ("(2^53 - 1)/2^1075", f64::MIN_POSITIVE),
        ("1/10^310", 1e-310),
        ("1/10^400", 0.0),
        ("2^1024 - 2^970 - 1", f64::MAX),
    ] {
        assert_eq!(rounded(text)?, Some(number), "{text}");
    }
    assert!(matches!((rounded("2^1024 - 2^970"), rounded("-10^400")), (Err(Error::Pari(_)), Err(Error::Pari(_)))));
    // SAFETY: a t_REAL and a word.
    let shifted = |bits| unsafe { call::<Gen>(ffi::shiftr as _, [Value(&Gen::real(1.0)?), Long(bits)]) }?.to_f64();
    assert!(shifted(-1 << 50) == Ok(Some(0.0)) && shifted(1 << 50).is_err());
    Ok(())
}

#[test]
fn a_real_prints_all_its_digits() -> Result<()> {
    const PI: &str = "3.1415926535897932384626433832795028841971693993751058209749445923078164062862";
    // SAFETY: a precision gives a t_REAL.
    let pi: Gen = unsafe { call(ffi::mppi as _, [Precision(320)]) }?;
    let text = pi.to_string();
    assert!(text.starts_with(PI) && (96..100).contains(&text.len()), "{text}");
    assert_eq!(Gen::vector(&[pi])?.to_string(), format!("[{text}]"));
    Ok(())
}

#[test]
fn real_zeros_are_equal_whatever_words_follow_them() -> Result<()> {
    let zero = Gen::real(0.0)?;
    // SAFETY: a real zero is its first two words.
    let padded = |word| unsafe {
        Gen::from_ptr([ffi::sumsq_header(ffi::t_REAL.into(), 3), zero.as_ptr().add(1).read(), word].as_mut_ptr())
    };
    assert!(padded(1)? == padded(2)? && padded(1)? == zero);
    Ok(())
}

#[test]
fn a_zero_is_copied_before_pari_has_started() {
    in_own_process(|| {
        let zero = Gen::from(0);
        // SAFETY: `zero` is alive.
        assert_eq!(unsafe { Gen::from_ptr(zero.as_ptr()) }?.to_i64(), Some(0));
        Ok(())
    });
}

#[test]
fn a_result_with_a_null_entry_is_refused() {
    // SAFETY: two words. The entry for 4 is null.
    let factors = unsafe { call::<Gen>(ffi::vecfactorsquarefreeu as _, [Long(2), Long(6)]) };
    assert_eq!(factors.unwrap_err().kind(), "invalid_argument");
}

pub(super) fn assert_added_primes_last_for_one_call() -> Result<()> {
    let (prime, none) = (Gen::from(1_000_003), Gen::vector(&[])?);
    // SAFETY: a prime, or a vector of them.
    unsafe {
        for _ in 0..2 {
            assert_eq!(call::<Gen>(ffi::addprimes as _, [Value(&prime)])?.to_string(), "[1000003]");
            assert_eq!(call::<Gen>(ffi::addprimes as _, [Value(&none)])?, none);
            assert!(call::<Gen>(ffi::removeprimes as _, [Value(&prime)]).is_err());
        }
    }
    assert_pari_works();
    Ok(())
}

#[test]
fn added_primes_last_for_one_call() -> Result<()> {
    assert_added_primes_last_for_one_call()
}

#[test]
fn a_small_thread_stack_holds_a_deeply_nested_value() -> Result<()> {
    const DEPTH: usize = 100_000;
    let work = || -> Result<()> {
        let (seven, mut cells) = (Gen::from(7), vec![[0_i64; 2]; DEPTH]);
        // SAFETY: each cell becomes a t_VEC whose entry is the one before. `gcopy` takes any value.
        let (nested, twin, copy) = unsafe {
            let outermost = cells.iter_mut().fold(seven.as_ptr(), |inner, cell| {
                *cell = [ffi::sumsq_header(ffi::t_VEC.into(), 2), inner.expose_provenance() as i64];
                cell.as_mut_ptr()
            });
            let nested = Gen::from_ptr(outermost)?;
            (nested.clone(), Gen::from_ptr(outermost)?, call::<Gen>(ffi::gcopy as _, [Value(&nested)])?)
        };
        assert!(nested == twin && nested == copy && Gen::vector(std::slice::from_ref(&nested))? != twin);
        assert!(Gen::matrix(&[[copy]])?.rows() == Some(vec![vec![twin]]));
        assert!(format!("{nested:?}") == format!("Gen({}7{})", "[".repeat(DEPTH), "]".repeat(DEPTH)));
        Ok(())
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap()
}
