//! Global laws, on random fields.

use super::{generate, invariants};
use crate::support::{assert_covers, cases, polynomial};
use sumsq::Length::{Four, Infinite, One, Three, Two};
use sumsq::Sign::{self, Minus};
use sumsq::{NumberField, Rational, Result, Route};

#[test]
fn both_routes_agree() {
    let lengths = cases(400, |case| {
        let field = generate::field(case)?.with_route(Route::CrossCheck);
        generate::element(case, &field)?.length()
    });
    assert_covers(&lengths, [One, Two, Three, Four, Infinite]);
}

#[test]
fn a_sum_of_k_squares_has_length_at_most_k() {
    let outcomes = cases(400, |case| {
        let (field, count) = (generate::field(case)?, case.between(1..=5));
        let mut sum = field.element(0)?;
        for _ in 0..count {
            let term = field.element_from_coefficients((0..field.degree()).map(|_| case.within(3)))?;
            sum = (sum + &term * &term)?;
        }
        if case.record("sum", &sum).is_zero() {
            return Ok(None);
        }
        let length = sum.length()?;
        assert!(length <= field.pythagoras_number()? && length.finite() <= Some(count), "{length}");
        Ok(Some((count, length)))
    });
    assert_covers(&outcomes, [(1, One), (2, Two), (3, Three), (4, Four)].map(Some));
}

#[test]
fn the_invariants_are_the_lengths_that_define_them() {
    let outcomes = cases(400, |case| {
        let field = generate::field(case)?.with_route(Route::CrossCheck);
        let (level, number, element) = invariants(&field)?;
        assert_eq!((field.element(-1)?.length()?, field.element(element)?.length()?), (level, number));
        Ok((level, number))
    });
    assert_covers(&outcomes, [(One, Two), (Two, Three), (Four, Four), (Infinite, Three), (Infinite, Four)]);
}

#[test]
fn the_factorisation_and_the_signs_give_the_norm() {
    let poles = cases(200, |case| {
        let field = generate::field(case)?;
        let a = generate::element(case, &field)?;
        let (rationals, factors) = (NumberField::rationals()?, a.factor()?);
        let mut norm = rationals.element(i32::from(a.signs()?.into_iter().product::<Sign>()))?;
        for (place, valuation) in &factors {
            norm = (norm * rationals.element(place.prime())?.pow(valuation * place.residue_degree() as i64))?;
        }
        assert_eq!(norm.to_rational(), Some(a.norm()?));
        Ok(factors.iter().any(|&(_, valuation)| valuation < 0))
    });
    assert_covers(&poles, [true, false]);
}

#[test]
fn another_defining_polynomial_changes_no_answer() {
    let lengths = cases(300, |case| {
        let field = generate::field(case)?;
        let element = generate::element(case, &field)?;
        let [a, b, c, d] = loop {
            let matrix = [(); 4].map(|()| case.within(8));
            if matrix[0] * matrix[3] != matrix[1] * matrix[2] && (field.degree() > 1 || matrix[2] == 0) {
                break matrix;
            }
        };
        // Put x = (at + b)/(ct + d), and clear the denominator.
        let (top, bottom) = (format!("(({a})*t + ({b}))"), format!("(({c})*t + ({d}))"));
        let lower_terms = field.generator()?.pow(field.degree() as i64)?.coefficients()?;
        let homogeneous = lower_terms.iter().enumerate().map(|(i, c)| format!("({c})*{bottom}^{}", field.degree() - i));
        let equation = format!("{top}^{} = {}", field.degree(), polynomial(&top, homogeneous));
        let other = NumberField::new(&case.record("other field", equation))?;
        let image = other.element(element.to_string().replace('x', &format!("({top}/{bottom})")))?;
        assert_eq!(invariants(&other)?, invariants(&field)?);
        assert_eq!((image.length()?, image.norm()?), (element.length()?, element.norm()?));
        image.length()
    });
    assert_covers(&lengths, [One, Two, Three, Four, Infinite]);
}

#[test]
fn powers_have_roots_and_near_powers_have_none() {
    let exponents = cases(300, |case| {
        let field = generate::field(case)?.with_route(Route::CrossCheck);
        let n = case.choose(&[1, 2, 2, 3, 4, 5, 6, 7, 8, 9, 12]);
        let power = generate::element(case, &field)?.pow(case.record("n", n).into())?;
        assert_eq!(power.nth_root(n)?.expect("a power has a root").pow(n.into())?, power);
        // This prime is too large to ramify in these fields, and 1 modulo every small prime.
        let near_power = (power * field.element("2*3*5*7*11*13*17*19*23*29*31 + 1")?)?;
        assert_eq!(near_power.nth_root(n)?.is_some(), n == 1);
        Ok(n)
    });
    assert_covers(&exponents, [1, 2, 3, 8, 12]);
}

#[test]
fn intervals_isolate_the_real_roots_in_order() {
    let counts = cases(200, |case| {
        let field = generate::field(case)?;
        let signs = |end: Rational| -> Result<_> { (field.generator()? - field.element(end)?)?.signs() };
        let places = field.real_places()?;
        for (index, place) in places.iter().enumerate() {
            let (low, high) = place.interval()?;
            let below = |signs: Vec<Sign>| signs.iter().take_while(|&&sign| sign == Minus).count();
            assert_eq!((below(signs(low)?), below(signs(high)?)), (index, index + 1));
        }
        Ok(places.len())
    });
    assert_covers(&counts, [0, 1, 2, 3]);
}

#[test]
fn fields_coefficients_and_norms_read_back() {
    let degrees = cases(300, |case| {
        let field = generate::field(case)?;
        let a = generate::element(case, &field)?;
        assert_eq!(field.to_string().parse::<NumberField>()?, field);
        assert_eq!(field.element_from_coefficients(a.coefficients()?)?, a);
        assert_eq!(a.norm()?.to_string().parse::<Rational>()?, a.norm()?);
        Ok(field.degree())
    });
    assert_covers(&degrees, 1..=6);
}
