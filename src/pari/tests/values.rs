//! The typed wrappers: layouts, and the corners where PARI's own functions mislead.

use super::{in_own_process, polynomial};
use crate::pari::values::value::Value;
use crate::pari::{
    Extension, FiniteField, FqPoly, Ideal, Int, Order, Prime, QPoly, Random, Rat, WordPrime, ZPoly, ffi,
};
use crate::{NumberField, Result};
use num_bigint::BigInt;

#[test]
fn integers_have_the_layout_that_pari_expects() -> Result<()> {
    let magnitudes = [0_u32, 1, 63, 64, 65, 128, 1000].map(|bits| BigInt::from(1) << bits);
    let numbers: Vec<BigInt> = magnitudes.iter().flat_map(|power| [power - 1, power.clone(), -power - 5]).collect();
    for a in &numbers {
        let ours = Int::from(a);
        assert_eq!(Int::from_digits(ours.is_negative(), &a.magnitude().to_string())?, ours);
        assert_eq!((ours.bits(), ours.trailing_zeros()), (a.bits(), a.trailing_zeros()));
        assert_eq!(BigInt::from(ours.mod_word(1_000_003)), (a % 1_000_003 + 1_000_003) % 1_000_003);
        for b in &numbers {
            assert_eq!((ours.mul(&b.into())?.to_bigint(), ours.cmp(&b.into())), (a * b, a.cmp(b)));
        }
    }
    Ok(())
}

/// A copy in memory that cannot be written. It is never freed.
fn read_only(value: &Value) -> Value {
    // SAFETY: as `Value::copy`, into a private mapping that has room and lasts as long as the process.
    unsafe {
        let bytes = 8 * ffi::gsizeword(value.raw()) as usize;
        let (access, kind) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANON);
        let start = libc::mmap(std::ptr::null_mut(), bytes, access, kind, -1, 0);
        assert_ne!(start, libc::MAP_FAILED);
        let copy = ffi::gcopy_avma(value.raw(), &mut ((start.expose_provenance() + bytes) as u64));
        assert_eq!(libc::mprotect(start, bytes, libc::PROT_READ), 0);
        Value::build(0, |_| copy)
    }
}

/// Threads share values, so even a change that PARI undoes would be a race. Here it would be a crash.
#[test]
fn pari_does_not_write_to_its_arguments() {
    in_own_process(|| {
        let int = |value: Int| Int(read_only(&value.0));
        let poly = |coefficients: &[i64]| polynomial(coefficients).map(|value| ZPoly(read_only(&value.0)));
        let prime = |value: i64| Prime::test(&int(value.into())).map(Option::unwrap);
        let (cube, two, prime) = (int(Int::from(-1_000_003).pow(9)?), prime(2)?, prime(7)?);
        assert_eq!((cube.remove(&int(1_000_003.into()))?.0, cube.gcd(&prime)?), (9, 1.into()));
        assert_eq!((cube.rem(&prime)?, int(cube.abs()?).factor()?.len()), (6.into(), 1));
        let fraction = Rat(read_only(&Rat::new(&cube, &8.into())?.0));
        assert!(fraction.root(3)?.is_some() && fraction.root(2)?.is_none());
        assert!(fraction.is_padic_square(&prime).is_ok() && fraction.hilbert_symbol(&fraction, &prime)? == 1);

        let (monic, element) = (poly(&[-1, -1, 0, 1])?, poly(&[-6, 4, -2])?);
        assert!(monic.proper_factor()?.is_none() && monic.isolate_real_roots(None)?.len() == 1);
        assert!(element.monic_model().is_ok() && element.norm_modulo(&monic)?.is_negative());
        let rational = QPoly(element.0.clone());
        assert!(rational.div_mod(&rational, &monic)? == QPoly::constant(1)? && rational.split_content().is_ok());
        // Small values are added and divided without PARI.
        let large = ZPoly(read_only(&element.scale(&cube)?.0));
        assert!(large.add(&large)?.sub(&large)? == large && large.div_rem(&monic, Some(&cube.abs()?))?.1.is_zero());
        assert!(large.to_rational().mul_mod(&rational, &monic)?.neg()?.split_content().is_ok());
        let order = Order(read_only(&Order::new(&monic, &[], &1.into())?.0));
        assert!(order.root(&poly(&[1, 1])?, 3)?.is_some());
        for ideal in [order.prime_ideals(&prime)?, order.prime_ideals(&two)?].concat() {
            assert!(ideal.is_square(&poly(&[0, 0, 4])?)? && ideal.hilbert_symbol(&element, &poly(&[6, -4, 2])?)? == 1);
        }
        Ok(())
    });
}

#[test]
fn a_polynomial_is_translated() -> Result<()> {
    assert!(polynomial(&[-2, 0, 1])?.translate(&3.into())? == polynomial(&[7, 6, 1])?);
    Ok(())
}

#[test]
fn every_real_root_is_isolated() -> Result<()> {
    let cases: [(&[i64], usize); 6] = [
        (&[2, 0, 0, 1], 1),
        (&[-2, 0, 0, 1], 1),
        (&[1, 3, 1], 2),
        (&[-2, 0, 1], 2),
        (&[1, 0, 1], 0),
        (&[1, -3, 0, 1], 3),
    ];
    for (coefficients, count) in cases {
        let irreducible = polynomial(coefficients)?;
        assert_eq!(
            (irreducible.isolate_real_roots(None)?.len(), irreducible.count_real_roots()?),
            (count, count as i64)
        );
    }
    Ok(())
}

/// One field or more for each family of PARI's functions.
fn finite_fields() -> Result<Vec<FiniteField>> {
    let large = Int::from(1).shift(89)?.sub(&1.into())?;
    let mut fields = Vec::new();
    for prime in [2.into(), 3.into(), Int::from(u64::MAX - 58), large] {
        let prime_field = FiniteField::prime(&Prime::test(&prime)?.unwrap());
        fields.push(FiniteField::with_modulus(&prime_field.standard_modulus(2)?)?);
        fields.push(prime_field);
    }
    Ok(fields)
}

fn random_monic(field: &FiniteField, degree: usize, random: &mut Random) -> Result<FqPoly> {
    let mut coefficient = || field.element(&polynomial(&[random.within(1000), random.within(1000)]).unwrap());
    let coefficients = (0..degree).map(|_| coefficient()).chain([field.integer(1)]);
    Ok(FqPoly::new(field, &coefficients.collect::<Result<Vec<_>, _>>()?)?)
}

#[test]
fn polynomials_obey_the_same_laws_in_every_kernel() -> Result<()> {
    let mut random = Random::new(1);
    for field in finite_fields()? {
        let over_prime_field = FqPoly::reduce(&field, &polynomial(&[-1, -1, 1])?)?;
        assert!(over_prime_field.pow(2)? == over_prime_field.mul(&over_prime_field)?);
        for degree in 1..=4 {
            let (a, b) = (random_monic(&field, degree, &mut random)?, random_monic(&field, 3, &mut random)?);
            let product = a.pow(2)?.mul(&b)?;
            let (quotient, remainder) = product.add(&FqPoly::one(&field)?)?.div_rem(&a)?;
            assert!(quotient == a.mul(&b)? && remainder.is_one() && product.gcd(&a)? == a);
            assert!(a.shift(3)?.shift(-3)? == a && a.reverse(5)?.reverse(5)? == a && a.add(&a.neg()?)?.is_zero());
            assert!(a.inverse_mod(&product)?.is_none() && !product.is_squarefree()?);
            assert_eq!(FqPoly::relations(&field, &[a.clone(), product.clone(), product.sub(&a)?])?.len(), 1);
            let mut rest = product.clone();
            for (factor, exponent) in product.factor()? {
                let (removed, smaller) = rest.remove(&factor)?;
                assert!(removed == exponent as u64 && factor.as_irreducible()?.is_some());
                rest = smaller;
            }
            assert!(rest.is_one());
        }
    }
    Ok(())
}

#[test]
fn extensions_of_extensions_are_fields_with_roots() -> Result<()> {
    let mut random = Random::new(2);
    for field in finite_fields()? {
        let modulus = loop {
            if let Some(candidate) = random_monic(&field, 2, &mut random)?.as_irreducible()? {
                break candidate;
            }
        };
        let extension = Extension::new(&modulus)?;
        let (a, b) = (random_monic(&field, 1, &mut random)?, random_monic(&field, 3, &mut random)?);
        let class = extension.reduce(&a)?;
        assert!(extension.lift(&class.mul(&extension.reduce(&b)?)?)? == a.mul(&b)?.rem(&modulus)?);
        assert!(class.inverse_frobenius()?.pow(field.characteristic().clone())? == class);
        for n in [2, 3, 4] {
            let power = class.pow(u64::from(n))?;
            assert!(power.root(n)?.expect("a power has a root").pow(u64::from(n))? == power);
        }
    }
    Ok(())
}

#[test]
fn half_of_a_binary_field_has_an_artin_schreier_root() -> Result<()> {
    let binary = FiniteField::prime(&Prime::two());
    for degree in 2..=6 {
        let field = FiniteField::with_modulus(&binary.standard_modulus(degree)?)?;
        let mut solved = 0;
        for index in 0..1 << degree {
            let element = field.nth_element(index)?;
            if let Some(root) = element.artin_schreier_root()? {
                assert!(root.mul(&root)?.add(&root)? == element);
                solved += 1;
            }
        }
        assert_eq!(solved, 1 << (degree - 1));
    }
    Ok(())
}

#[test]
fn a_root_outside_the_equation_order_is_found() -> Result<()> {
    let field = NumberField::new("x^2 - 5")?.with_route(crate::Route::Direct);
    assert_eq!(field.element("2 + x")?.nth_root(3)?, Some(field.element("(1 + x)/2")?));
    Ok(())
}

#[test]
fn roots_are_found_where_the_conjugates_are_large_and_close() -> Result<()> {
    for bits in [60, 70, 130, 500] {
        let field =
            NumberField::new(&format!("(x - 2^{bits})^3 - (x - 2^{bits}) - 1"))?.with_route(crate::Route::Direct);
        let root = field.element(format!("3*(x - 2^{bits})^2 + 5"))?;
        assert_eq!(root.pow(3)?.nth_root(3)?, Some(root.clone()));
        assert!(root.pow(2)?.is_square()?);
    }
    Ok(())
}

#[test]
fn an_ideal_is_its_reduction_times_an_element() -> Result<()> {
    let monic = polynomial(&[1009, 1, 1])?;
    let ramified = WordPrime::table([3, 5, 269]).map(Prime::from);
    let order = Order(read_only(&Order::maximal(&monic, &[], &1.into(), &ramified)?.0));
    let primes =
        WordPrime::table([7, 13, 1009, 1_000_003]).map(|prime| Ok(order.prime_ideals(&prime.into())?.remove(0)));
    let ideal = Ideal::product(&order, &primes.into_iter().collect::<Result<Vec<_>>>()?)?;
    let (reduced, factor) = ideal.reduce()?;
    let factor_norm = factor.characteristic_polynomial(&monic)?.coefficient(0);
    assert!(reduced.norm()?.bits() <= 6 && factor_norm.mul(&reduced.norm()?.into())? == ideal.norm()?.into());

    let basis = ideal.short_basis(&[3])?;
    let element = basis[0].add_multiple(-2, &basis[1])?;
    assert_eq!(element.norm()?, element.to_polynomial()?.as_integral().expect("integral").norm_modulo(&monic)?);
    assert!(element.norm()?.rem(&ideal.norm()?)?.is_zero());
    assert!(ideal.short_basis(&[0, 0]).is_err());
    assert!(Ideal::generated_by(&order, &2.into(), &[QPoly::variable()?.divide(&3.into())?]).is_err());
    Ok(())
}

#[test]
fn a_small_quotient_is_found_from_enough_digits() -> Result<()> {
    let (monic, prime) = (polynomial(&[-1, -1, 0, 1])?, Prime::from(WordPrime::after(1_000_000)?));
    let common = polynomial(&[i64::MAX, 5, -i64::MAX])?;
    let (dividend, divisor) = (polynomial(&[12_345, 0, -7])?, polynomial(&[3, 1000, 1])?);
    let quotient = |precision| {
        let [dividend, divisor] = [&dividend, &divisor].map(|part| part.mul(&common)?.rem(&monic));
        dividend?.small_quotient(&divisor?, &monic, &prime, precision)
    };
    assert!(quotient(8)? == Some(dividend.to_rational().div_mod(&divisor.to_rational(), &monic)?));
    assert!(quotient(4)?.is_none());
    assert_eq!(monic.roots_modulo(WordPrime::after(58)?)?, [4, 13, 42]);
    Ok(())
}
