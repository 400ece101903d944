//! The shortcuts in words, on both sides of each size at which they hand over to PARI.

use crate::Result;
use crate::pari::runtime::scope::scope;
use crate::pari::{FiniteField, FqPoly, Int, Prime, QPoly, Random, Rat, ZPoly, ffi};
use num_bigint::BigInt;
use num_integer::Integer;

fn near_powers_of_two() -> Vec<BigInt> {
    let near = |bits: u32| [-1, 0, 1].map(|offset| (BigInt::from(1) << bits) + offset);
    [0, 2, 31, 32, 62, 63, 64].into_iter().flat_map(near).flat_map(|number| [-&number, number]).collect()
}

#[test]
fn integers_agree_with_another_library() -> Result<()> {
    for a in &near_powers_of_two() {
        let first = Int::from(a);
        assert_eq!(first.neg()?, Int::from(&-a));
        assert_eq!(first.abs()?, Int::from(&BigInt::from(a.magnitude().clone())));
        for exponent in 0..5 {
            assert_eq!(first.pow(exponent.into())?, Int::from(&a.pow(exponent)), "{a}^{exponent}");
        }
        for bits in [0, 1, 62, 63, 64, 65, 127, 128] {
            let power = BigInt::from(1) << bits;
            assert_eq!([first.shift(bits)?, first.shift(-bits)?], [&(a * &power), &(a / &power)].map(Int::from));
        }
        for b in &near_powers_of_two() {
            let second = Int::from(b);
            let found = [first.add(&second)?, first.sub(&second)?, first.mul(&second)?];
            assert_eq!(found, [&(a + b), &(a - b), &(a * b)].map(Int::from), "{a} and {b}");
            if !first.is_zero() && *b > BigInt::from(1) {
                let (exponent, rest) = first.remove(&second)?;
                let rest = rest.to_bigint();
                assert!(&rest * b.pow(exponent as u32) == *a && !rest.is_multiple_of(b), "{a} by {b}");
            }
        }
    }
    Ok(())
}

/// As PARI itself builds it.
fn polynomial(coefficients: &[Int]) -> Result<ZPoly> {
    // SAFETY: a vector of t_INT gives a ZX.
    Ok(scope(|scope| unsafe {
        scope.keep(raw!(scope, RgV_to_RgX(scope.container(ffi::t_VEC, coefficients.iter())?, 1_i64))?)
    })?)
}

/// Word for word, headers included.
fn assert_identical(found: &ZPoly, expected: &ZPoly) -> Result<()> {
    // SAFETY: any two values.
    let is_identical: bool = unsafe { call!(gidentical(found, expected)) }?;
    let list = |polynomial: &ZPoly| polynomial.coefficients().collect::<Vec<_>>();
    assert!(is_identical, "{:?} is not {:?}", list(found), list(expected));
    Ok(())
}

#[test]
fn polynomials_agree_with_pari() -> Result<()> {
    let (mut random, edges) = (Random::new(3), near_powers_of_two());
    for round in 0..1500 {
        let mut draw = |most: u64| -> Vec<Int> {
            let length = if round % 10 == 0 { 15 + random.below(3) } else { random.below(most) };
            let coefficient = |_| match random.below(12) {
                0 if round % 3 == 0 => Int::from(&edges[random.below(edges.len() as u64) as usize]),
                _ => random.within(4).into(),
            };
            (0..length).map(coefficient).collect()
        };
        let (first, second, lower) = (draw(7), draw(7), draw(4));
        let (a, b) = (polynomial(&first)?, polynomial(&second)?);
        let monic = polynomial(&[&[1.into()][..], &lower, &[1.into()]].concat()[round % 2 * lower.len().min(1)..])?;
        assert_identical(&ZPoly::new(&first)?, &a)?;

        // SAFETY: two ZX give a ZX.
        let (sum, difference): (ZPoly, ZPoly) = unsafe { (call!(ZX_add(&a, &b))?, call!(ZX_sub(&a, &b))?) };
        assert_identical(&a.add(&b)?, &sum)?;
        assert_identical(&a.sub(&b)?, &difference)?;
        assert_identical(&a.to_rational().neg()?.as_integral().unwrap(), &a.scale(&(-1).into())?)?;

        for prime in [2, 7, (1 << 63) - 25, (1 << 63) + 29_u64] {
            let field = FiniteField::prime(&Prime::test(&prime.into())?.unwrap());
            let residue = FqPoly::reduce(&field, &a)?;
            assert_identical(&residue.lift()?, &a.modulo(&prime.into())?)?;
            // PARI builds the second.
            assert!(residue == FqPoly::new(&field, &residue.coefficients()?)?);
        }

        let product = a.to_rational().mul_mod(&b.to_rational(), &monic)?;
        assert_identical(&product.as_integral().unwrap(), &a.mul(&b)?.rem(&monic)?)?;

        let (quotient, remainder) = a.div_rem(&monic, None)?;
        assert_identical(&remainder, &a.rem(&monic)?)?;
        assert_identical(&quotient.mul(&monic)?.add(&remainder)?, &a)?;
        for modulus in [2, 9, (1 << 32) + 15, i64::MAX].map(Int::from) {
            let reduced = a.div_rem(&monic, Some(&modulus))?;
            assert_identical(&reduced.0, &quotient.modulo(&modulus)?)?;
            assert_identical(&reduced.1, &remainder.modulo(&modulus)?)?;
        }

        if !a.is_zero() {
            let (three, content) =
                (Prime::test(&3.into())?.unwrap(), first.iter().try_fold(Int::from(0), |gcd, c| gcd.gcd(c))?);
            assert_eq!(a.content_valuation(&three)?, Some(content.remove(&three)?.0 as i64));
            let (found, primitive) = a.to_rational().split_content()?;
            assert_eq!(found.numerator(), content);
            assert_identical(&primitive.scale(&content)?, &a)?;
        }
    }
    let half = QPoly::new(&[Rat::new(&1.into(), &2.into())?, 0.into()])?;
    assert!(half.degree() == Some(0) && half.as_integral().is_none());
    Ok(())
}
