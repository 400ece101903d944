//! The laws of the constructions, on every kind of field, and their known values.

use crate::laws::{Drawn, on_every_kind};
use crate::support::{Case, assert_covers, assert_refused, cases};
use std::collections::HashSet;
use sumsq::prelude::*;
use sumsq::{
    Error, FunctionField, NumberField, PlaceKind, QuadraticEquation, QuadraticForm, QuaternionAlgebra, Result, Route,
    WittClass,
};

/// Checks a field in which the solver is quick, and small nonzero elements of it.
fn on_small_elements<K: Drawn, T>(count: u64, check: impl Fn(&mut Case, &K, [K::Element; 4]) -> Result<T>) -> Vec<T> {
    let outcomes = cases(count, |case| {
        let field = loop {
            case.forget();
            let field = K::draw(case, 0)?.0.with_route(Route::default());
            if field.degree() <= 2 && field.to_string().len() < 32 {
                break field;
            }
        };
        let generator = field.generator()?;
        let mut small = || loop {
            let a = (case.within(2) * generator.formula() + case.within(5)).value()?;
            if !a.is_zero() {
                return Ok::<_, Error>(case.record("element", a));
            }
        };
        let elements = [small()?, small()?, small()?, small()?];
        match check(case, &field, elements) {
            Err(Error::Unsupported { .. }) => Ok(None),
            outcome => outcome.map(Some),
        }
    });
    let outcomes: Vec<T> = outcomes.into_iter().flatten().collect();
    assert!(outcomes.len() as u64 > count / 2);
    outcomes
}

fn parametrisations_give_distinct_points<K: Drawn>() {
    let seen = on_small_elements(40, |_, field: &K, [a, b, c, _]| {
        let conic = QuadraticForm::diagonal(field, [a, b, c])?;
        let rows = conic.parametrisation()?;
        assert_eq!(rows.is_some(), conic.is_isotropic()?);
        if let Some(rows) = &rows {
            let standard = QuadraticForm::with_gram(field, [[0, 0, -1], [0, 2, 0], [-1, 0, 0]])?;
            let image = conic.in_basis(rows)?;
            assert_eq!(image.gram()?, standard.scaled(&(-image.gram()?[0][2].clone())?)?.gram()?);
            assert_eq!((image.rank(), conic.parametrisation()?.as_ref()), (3, Some(rows)));
        }
        Ok(rows.is_some())
    });
    assert_covers(&seen, [true, false]);
}

fn maps_carry_one_form_to_the_other<K: Drawn>() {
    let seen = on_small_elements(40, |case, field: &K, [a, b, c, d]| {
        let entries = [a, b, c, field.zero()?];
        let form = QuadraticForm::diagonal(field, entries[case.between(0..=1)..case.between(3..=4)].to_vec())?;
        let size = form.dimension();
        let mut entry = |i, j| field.element(if i < j { case.within(2) } else { i64::from(i == j) });
        let basis = (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect::<Result<Vec<_>>>()?;
        let other = form.in_basis(&basis)?.scaled(&if case.one_in(2) { d } else { field.one()? })?;
        let map = form.similarity(&other)?.expect("a multiple is similar");
        assert_eq!(form.in_basis(&map.matrix)?.gram()?, other.scaled(&map.factor)?.gram()?);
        let units = QuadraticForm::with_diagonal(field, vec![1; size])?;
        assert_eq!(units.in_basis(&map.matrix)?.rank(), size);
        let is_isometric = form.is_isometric(&other)?;
        assert_eq!((map.factor == field.one()?, form.isometry(&other)?.is_some()), (is_isometric, is_isometric));
        Ok(is_isometric)
    });
    assert_covers(&seen, [true, false]);
}

fn algebras_ramify_where_they_are_asked_to<K: Drawn>() {
    let counts = on_small_elements(40, |case, field: &K, elements| {
        let mut places = field.bad_places(&elements)?;
        places.retain(|place| place.kind() != PlaceKind::Complex && !case.one_in(3));
        places.sort();
        if places.len() % 2 == 1 {
            assert_refused(QuaternionAlgebra::with_ramification(field, &places), "invalid_argument", "odd");
            places.pop();
        }
        assert_eq!(QuaternionAlgebra::with_ramification(field, &places)?.ramified_places()?, places);
        Ok(places.len())
    });
    assert_covers(&counts, [0, 2, 4]);
}

fn isomorphisms_keep_the_relations<K: Drawn>() {
    let seen = on_small_elements(40, |case, field: &K, [a, b, c, _]| {
        let norm = (c.pow(2)? - &a)?;
        let factor = if norm.is_zero() || case.one_in(2) { c } else { norm };
        let algebra = QuaternionAlgebra::<K>::new(a.clone(), b.clone())?;
        let other = QuaternionAlgebra::<K>::new(b.times(&factor)?, a.clone())?;
        let images = algebra.isomorphism(&other)?;
        assert_eq!(images.is_some(), algebra.ramified_places()? == other.ramified_places()?);
        if let Some([i, j]) = &images {
            let squares = other.pure_form()?;
            assert_eq!([squares.evaluate(i)?, squares.evaluate(j)?, squares.pairing(i, j)?], [a, b, field.zero()?]);
        }
        Ok(images.is_some())
    });
    assert_covers(&seen, [true, false]);
}

fn equations_are_solved_when_their_centred_form_has_the_value<K: Drawn>() {
    let seen = on_small_elements(40, |case, field: &K, [a, b, c, d]| {
        let text = case.record("equation", format!("({a})*(v1 + 2*v2 + {d})^2 + ({b})*(v2 - 1)^2 = {c}"));
        let equation = QuadraticEquation::parse(field, &text)?;
        let (solution, centred) = (equation.solve()?, QuadraticForm::diagonal(field, [a, b])?);
        assert_eq!(equation.is_solvable()?, solution.is_some());
        assert!(equation.is_homogeneous() || solution.is_some() == centred.represents(&c)?);
        if let Some([v1, v2]) = solution.as_deref() {
            assert_eq!(
                centred.evaluate(&[(v1.formula() + 2 * v2.formula() + d).value()?, (v2.formula() - 1).value()?])?,
                c
            );
        }
        assert_eq!(QuadraticEquation::parse(field, &equation.to_string())?.to_string(), equation.to_string());
        Ok(solution.is_some())
    });
    assert_covers(&seen, [true, false]);
}

/// Hasse and Minkowski. The determinants are equal, so no good place decides.
fn verdicts_hold_when_they_hold_at_every_place<K: Drawn>() {
    let seen = on_small_elements(60, |_, field: &K, elements| {
        let (places, [a, b, c, _]) = (field.bad_places(&elements)?, elements);
        let form = QuadraticForm::diagonal(field, [a, b])?;
        let (other, mut everywhere) = (form.scaled(&c)?, [true; 2]);
        for place in &places {
            assert!(form.is_similar_at(&other, place)?);
            assert_eq!(form.is_isometric_at(&other, place)?, form.is_witt_equivalent_at(&other, place)?);
            everywhere[0] &= form.is_isometric_at(&other, place)?;
            everywhere[1] &= form.represents_at(&c, place)?;
        }
        assert_eq!(everywhere, [form.is_isometric(&other)?, form.represents(&c)?]);
        Ok(everywhere)
    });
    assert_covers(&seen, [[true; 2], [false; 2]]);
}

on_every_kind!(
    parametrisations_give_distinct_points,
    maps_carry_one_form_to_the_other,
    algebras_ramify_where_they_are_asked_to,
    isomorphisms_keep_the_relations,
    equations_are_solved_when_their_centred_form_has_the_value,
    verdicts_hold_when_they_hold_at_every_place,
);

#[test]
fn the_quadratic_fields_fall_into_seven_witt_classes() -> Result<()> {
    let class = |d: &i64| WittClass::of(&NumberField::new(&format!("x^2 - ({d})"))?);
    let seven = [-1, 2, -2, 7, -7, 17, -17].iter().map(class).collect::<Result<HashSet<_>>>()?;
    let radicands: Vec<i64> = (-200..=200).filter(|&d: &i64| d < 0 || d.isqrt().pow(2) != d).collect();
    assert_eq!(radicands.iter().map(class).collect::<Result<HashSet<_>>>()?, seven);
    assert_eq!(seven.len(), 7);
    Ok(())
}

#[test]
fn a_function_field_is_known_by_its_level() -> Result<()> {
    let class = |q, equation| WittClass::of(&FunctionField::new(q, equation)?);
    assert_eq!(class(5, "y^2 = x^3 + 1")?, class(3, "y^2 + 1")?);
    assert_ne!(class(5, "y^2 = x^3 + 1")?, class(7, "y^2 = x^3 + 1")?);
    Ok(())
}

#[test]
fn an_algebra_may_ramify_at_one_of_two_conjugate_places() -> Result<()> {
    let field = FunctionField::new(5, "y^2 = x^3 + x + 1")?;
    let places = [field.places_over("(x, y + 4)")?, field.places_over("(x + 2, y + 4)")?].concat();
    let ramified = QuaternionAlgebra::with_ramification(&field, &places)?.ramified_places()?;
    assert_eq!(HashSet::<_>::from_iter(ramified), HashSet::from_iter(places));
    Ok(())
}

#[test]
fn no_algebra_ramifies_at_a_complex_or_a_repeated_place() -> Result<()> {
    let field = NumberField::new("x^2 + 1")?;
    let (complex, three) = (field.infinite_places()?.remove(0), field.places_over(3)?.remove(0));
    let refused = |places: &[_], words| {
        assert_refused(QuaternionAlgebra::with_ramification(&field, places), "invalid_argument", words)
    };
    refused(&[complex, three.clone()], "complex");
    refused(&[three.clone(), three], "twice");
    Ok(())
}

#[test]
fn degenerate_equations_are_solved_or_have_no_solution() -> Result<()> {
    let field = NumberField::rationals()?;
    for (text, expected) in [
        ("2*x = 3", Some("3/2")),
        ("y = x^2 + 1/2", Some("0, 1/2")),
        ("xy = 1", Some("1, 1")),
        ("x^2 + y^2 = 2*x - 1", Some("1, 0")),
        ("x^2 + y^2 = 0", None),
        ("x - x = 1", None),
        ("(x + y)^2 = 2", None),
        ("x^2 + y^2 = 13", Some("3, 2")),
    ] {
        let solution = QuadraticEquation::parse(&field, text)?.solve()?;
        let found = solution.map(|values| values.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "));
        assert_eq!(found.as_deref(), expected, "{text}");
    }
    assert_refused(QuadraticEquation::parse(&field, "1 = 2"), "invalid_argument", "no variable");
    assert_refused(QuadraticEquation::parse(&field, "x^2*y = 2"), "syntax", "degree above 2");
    Ok(())
}

fn a_parametrised_equation_holds_along_its_point<K: Drawn>() {
    let outcomes = on_small_elements::<K, _>(12, |case, field, [a, b, c, d]| {
        let squares =
            ["u^2 + u*v + ({b})*v^2", "(u + ({b})*v)^2", "u*v", "v^2"][case.within(100).unsigned_abs() as usize % 4];
        let text = format!("({a})*({}) + ({c})*u = {d}", squares.replace("{b}", &b.to_string()));
        let equation = QuadraticEquation::parse(field, &text)?;
        let rows = match equation.parametrisation() {
            Err(Error::InvalidArgument(cause)) if cause.contains("degenerate") => return Ok(false),
            rows => rows?,
        };
        assert_eq!(rows.is_some(), equation.is_solvable()?, "{text}");
        for (rows, t) in rows.iter().flat_map(|rows| [&a, &b, &c].map(|t| (rows, t))) {
            let powers = [t.pow(2)?, t.clone(), field.one()?];
            let [u, v, w] = [0, 1, 2].map(|row| field.dot(&rows[row], &powers).unwrap());
            assert!(w.is_zero() || equation.evaluate(&[u.divided_by(&w)?, v.divided_by(&w)?])?.is_zero(), "{text}");
        }
        Ok(rows.is_some())
    });
    assert!(outcomes.contains(&true));
}

mod affine {
    use super::*;
    on_every_kind!(a_parametrised_equation_holds_along_its_point);
}
