//! Protected calls: errors, stack overflow, and what a call leaves behind.

use super::{assert_pari_works, in_own_process, polynomial, provoke_an_error};
use crate::pari::runtime::scope::scope;
use crate::pari::{Int, ffi};
use crate::{Error, NumberField, Result, set_stack_limit};

#[test]
fn an_error_is_returned_and_the_next_call_works() {
    for _ in 0..20 {
        let error = Int::from(-4).floor_sqrt().map_err(Error::from).unwrap_err();
        assert!(matches!(&error, Error::Pari(message) if message.contains("sqrtint")), "{error}");
        assert_pari_works();
    }
}

#[test]
fn the_stack_grows_on_demand() -> Result<()> {
    let bits = 8 * (12 << 20);
    assert_eq!(Int::from(1).shift(bits)?.bits(), bits as u64 + 1);
    Ok(())
}

#[test]
fn stack_overflow_is_an_error_and_the_next_call_works() {
    in_own_process(|| {
        let large = || Int::from(1).shift(8 << 21);
        large()?;
        set_stack_limit(1 << 20);
        for _ in 0..5 {
            assert_eq!(large().map_err(Error::from), Err(Error::StackOverflow { limit: 1 << 20 }));
            assert_pari_works();
        }
        set_stack_limit(4 << 20);
        Ok(large().map(drop)?)
    });
}

/// A failed call must not poison what the field has cached.
#[test]
fn a_field_survives_an_overflow_at_any_point() {
    in_own_process(|| {
        let polynomial = "x^12 - 3*x^5 + 2^40*x^2 - 2^90";
        let ask = |field: &NumberField| Ok((field.places_above(3)?.len(), field.element("(x + 1)^2")?.is_square()?));
        let (expected, field): (Result<_>, _) = (ask(&NumberField::new(polynomial)?), NumberField::new(polynomial)?);
        let mut overflows = 0;
        for limit in (16..30).map(|bits| 1 << bits) {
            set_stack_limit(limit);
            match ask(&field) {
                Err(Error::StackOverflow { .. }) => overflows += 1,
                answer => {
                    assert!(overflows > 0 && answer == expected);
                    return answer.map(drop);
                }
            }
        }
        panic!("no stack was large enough")
    });
}

#[test]
fn a_stack_that_the_system_refuses_is_an_error() {
    in_own_process(|| {
        let limit = libc::rlimit { rlim_cur: 64 << 30, rlim_max: 64 << 30 };
        // SAFETY: a valid description of a limit. It is refused if a lower one is in force.
        unsafe { libc::setrlimit(libc::RLIMIT_AS, &limit) };
        set_stack_limit(usize::MAX);
        // SAFETY: this only reserves words, and more of them than any machine has.
        let result = scope(|scope| unsafe { raw!(scope, cgetg(1_i64 << 50, i64::from(ffi::t_VECSMALL))).map(drop) });
        assert!(
            matches!(&result, Err(crate::pari::Error::Refused(message)) if message.contains("out of memory")),
            "{result:?}"
        );
        assert_pari_works();
        Ok(())
    });
}

#[test]
fn temporary_variables_are_released() -> Result<()> {
    // SAFETY: inside a scope, PARI is started on this thread, and it has variables to spare.
    let fetch = || scope(|_| Ok(unsafe { ffi::fetch_var_higher() }));
    let first = fetch()?;
    assert_eq!(fetch()?, first);
    provoke_an_error();
    assert_eq!(fetch()?, first);
    Ok(())
}

#[test]
fn a_scope_leaves_nothing_on_the_stack() -> Result<()> {
    // SAFETY: inside a scope, PARI is started on this thread.
    let bytes_in_use = || scope(|_| Ok(unsafe { ffi::getstack() }));
    assert_pari_works();
    assert_eq!(bytes_in_use()?, 0);
    provoke_an_error();
    assert_eq!(bytes_in_use()?, 0);
    Ok(())
}

#[test]
fn results_do_not_depend_on_earlier_calls() -> Result<()> {
    let places = || -> Result<String> {
        let field = NumberField::new("x^8 - 56*x^6 + 840*x^4 - 3136*x^2 + 3136")?;
        Ok(format!("{:?}", [field.places_above(2)?, field.places_above(7)?, field.places_above(113)?]))
    };
    let first = places()?;
    for seed in 2..6 {
        // SAFETY: a positive t_INT.
        scope(|scope| unsafe { raw!(scope, setrand(&Int::from(seed))) })?;
        assert_eq!(places()?, first);
    }
    Ok(())
}

#[test]
fn warnings_are_not_printed() {
    in_own_process(|| {
        let not_monic = polynomial(&[1, 0, 2])?;
        // SAFETY: a ZX, about which `nfinit` warns.
        scope(|scope| unsafe { raw!(scope, nfinit0(&not_monic, 0_i64, ffi::sumsq_precision(128))).map(drop) })?;
        provoke_an_error();
        Ok(Int::from(1).shift(8 * (12 << 20)).map(drop)?)
    });
}
