//! Quadratic forms: laws on every kind of field, and the traps that others have fallen into.

use crate::laws::{Drawn, on_every_kind};
use crate::support::{Case, assert_covers, assert_refused, cases};
use std::time::Duration;
use sumsq::prelude::*;
use sumsq::{Deadline, Error, FunctionField, NumberField, QuadraticForm, Result, Route, Sign, limits};

/// A diagonal form of dimension 1 to `most`, and one more element.
fn draw<K: Drawn>(case: &mut Case, most: usize) -> Result<(K, QuadraticForm<K>, K::Element)> {
    let count = case.between(1..=most);
    let (field, mut elements) = K::draw(case, count + 1)?;
    let extra = elements.remove(0);
    Ok((field.clone(), QuadraticForm::diagonal(&field, elements)?, extra))
}

/// The form on a basis that comes from its own by swaps and shears.
fn on_another_basis<K: Drawn>(
    case: &mut Case,
    form: &QuadraticForm<K>,
    shear: &K::Element,
) -> Result<QuadraticForm<K>> {
    let (field, size) = (form.field(), form.dimension());
    let mut basis = QuadraticForm::diagonal(field, vec![field.element(1)?; size])?.gram()?;
    for step in 0..2 * size {
        let (i, j) = (case.between(0..=size - 1), case.between(0..=size - 1));
        let multiple = if step == 0 { shear.clone() } else { field.element(case.within(2))? };
        if i != j {
            basis[i] =
                basis[i].iter().zip(&basis[j]).map(|(a, b)| a.plus(&multiple.times(b)?)).collect::<Result<_>>()?;
        }
        basis.swap(0, j);
    }
    let row = |u: &Vec<K::Element>| basis.iter().map(|v| form.pairing(u, v)).collect::<Result<Vec<_>>>();
    Ok(case.record("other basis", QuadraticForm::from_gram(field, basis.iter().map(row).collect::<Result<Vec<_>>>()?)?))
}

fn a_change_of_basis_alters_nothing<K: Drawn>() {
    let outcomes = cases(30, |case| {
        let (field, form, shear) = draw::<K>(case, 3)?;
        let form = form.orthogonal_sum(&QuadraticForm::parse(&field, case.choose(&["<>", "<>", "<0>", "u*v"]))?)?;
        let other = on_another_basis(case, &form, &shear)?;
        let shape =
            |form: &QuadraticForm<K>| Ok((form.rank(), form.witt_index()?, form.is_isotropic()?, form.signatures()?));
        assert_eq!(shape(&other)?, (shape(&form) as Result<_>)?);
        assert!(form.determinant()?.times(&other.determinant()?)?.is_square()?);
        assert!(form.is_isometric(&other)? && form.is_similar(&other.scaled(&shear)?)?);
        for place in form.bad_places()?.iter().take(6) {
            assert_eq!(other.at(place)?, form.at(place)?);
        }
        assert_eq!(QuadraticForm::parse(&field, &other.to_string())?, other);

        let diagonal = other.diagonalisation()?;
        let row = |u: &Vec<K::Element>| diagonal.basis.iter().map(|v| other.pairing(u, v)).collect::<Result<Vec<_>>>();
        let gram = diagonal.basis.iter().map(row).collect::<Result<Vec<_>>>()?;
        assert_eq!(QuadraticForm::from_gram(&field, gram)?.as_diagonal(), Some(&diagonal.entries[..]));
        assert_eq!(diagonal.entries.iter().filter(|entry| !entry.is_zero()).count(), form.rank());
        assert!(diagonal.basis.iter().all(|vector| vector.iter().any(|entry| !entry.is_zero())));
        form.anisotropic_dimension()
    });
    assert_covers(&outcomes, 1..=3);
}

fn a_form_minus_itself_is_hyperbolic<K: Drawn>() {
    let equivalent = cases(50, |case| {
        let (field, form, a) = draw::<K>(case, 4)?;
        let sum = form.orthogonal_sum(&form.scaled(&field.element(-1)?)?)?;
        assert_eq!((sum.witt_index()?, sum.deciding_place()?), (form.dimension(), None));
        assert!(sum.represents(&a)? && form.is_witt_equivalent(&form.orthogonal_sum(&sum)?)?);
        form.is_witt_equivalent(&form.scaled(&a)?)
    });
    assert_covers(&equivalent, [true, false]);
}

fn the_local_invariants_obey_reciprocity_and_give_the_global_ones<K: Drawn>() {
    let dimensions = cases(120, |case| {
        let (_, form, _) = draw::<K>(case, 6)?;
        let locals = form.bad_places()?.iter().map(|place| form.at(place)).collect::<Result<Vec<_>>>()?;
        assert_eq!(locals.iter().map(|local| local.hasse_invariant).product::<Sign>(), Sign::Plus);
        let elsewhere =
            if form.rank() % 2 == 1 { 1 } else { 2 * usize::from(!form.signed_determinant()?.is_square()?) };
        let dimension = locals.iter().map(|local| local.anisotropic_dimension).fold(elsewhere, usize::max);
        assert_eq!((form.anisotropic_dimension()?, form.is_isotropic()?), (dimension, dimension < form.rank()));
        let decided = form.deciding_place()?.map(|place| form.at(&place)).transpose()?;
        assert_eq!(decided.map(|local| local.anisotropic_dimension), (dimension > 1).then_some(dimension));
        Ok(dimension)
    });
    assert_covers(&dimensions, 1..=4);
}

fn the_length_is_the_least_number_of_ones_that_represent<K: Drawn>() {
    let lengths = cases(200, |case| {
        let (field, elements) = K::draw(case, 1)?;
        let mut least = None;
        for count in (1..=5).rev() {
            if QuadraticForm::diagonal(&field, vec![field.element(1)?; count])?.represents(&elements[0])? {
                least = Some(count);
            }
        }
        assert_eq!(least, elements[0].length()?.finite());
        Ok(least)
    });
    assert_covers(&lengths, [1, 2, 3].map(Some));
}

fn a_quaternion_algebra_ramifies_where_its_norm_form_is_anisotropic<K: Drawn>() {
    let counts = cases(60, |case| {
        let (field, elements) = K::draw(case, 2)?;
        let (a, b) = (&elements[0], &elements[1]);
        let norm = QuadraticForm::diagonal(&field, [field.element(1)?, a.negated()?, b.negated()?, a.times(b)?])?;
        let ramified = a.ramified_places(b)?;
        for place in norm.bad_places()? {
            assert_eq!(norm.at(&place)?.is_isotropic, !ramified.contains(&place));
        }
        let planes = QuadraticForm::parse(&field, "<1, -1, 1, -1>")?;
        assert_eq!([norm.is_isotropic()?, norm.is_similar(&planes)?], [ramified.is_empty(); 2]);
        assert_eq!(ramified.len() % 2, 0);
        Ok(ramified.len())
    });
    assert_covers(&counts, [0, 2]);
}

on_every_kind!(
    a_change_of_basis_alters_nothing,
    a_form_minus_itself_is_hyperbolic,
    the_local_invariants_obey_reciprocity_and_give_the_global_ones,
    the_length_is_the_least_number_of_ones_that_represent,
    a_quaternion_algebra_ramifies_where_its_norm_form_is_anisotropic,
);

fn over(field: &str, form: &str) -> Result<QuadraticForm<NumberField>> {
    QuadraticForm::parse(&NumberField::new(field)?.with_route(Route::CrossCheck), form)
}

#[test]
fn the_bad_places_are_those_of_each_entry() -> Result<()> {
    let (third, ones) = (over("Q", "<3, 1/3>")?, over("Q", "<1, 1>")?);
    assert!(!third.is_isometric(&ones)? && third.is_similar(&ones)?);
    Ok(())
}

#[test]
fn a_form_can_be_anisotropic_only_at_good_places() -> Result<()> {
    let form = over("x^2 - 34", "<1, -35 - 6*x>")?;
    for place in form.bad_places()? {
        assert!(form.at(&place)?.is_isotropic);
    }
    assert!(!form.is_isotropic()? && !form.at(&form.deciding_place()?.unwrap())?.is_isotropic);
    Ok(())
}

#[test]
fn degenerate_forms_are_isotropic_but_represent_no_more() -> Result<()> {
    let form = over("Q", "[1, 1; 1, 1]")?;
    assert_eq!((form.radical_dimension(), form.witt_index()?, form.anisotropic_dimension()?), (1, 0, 1));
    let represents = |value| form.represents(&form.field().element(value)?);
    assert_eq!([represents(0)?, represents(4)?, represents(2)?], [true, true, false]);
    assert!(form.is_witt_equivalent(&over("Q", "<1>")?)? && !form.is_similar(&over("Q", "<1>")?)?);
    assert!(over("Q", "<0, 0>")?.is_isometric(&over("Q", "[0, 0; 0, 0]")?)? && !over("Q", "<>")?.is_isotropic()?);
    Ok(())
}

#[test]
fn every_spelling_gives_the_same_form() -> Result<()> {
    let matrices = [
        "[[1, -2], [-2, 3]]",
        "[1, -2; -2, 3]",
        "[1 -2; -2 3]",
        "[ 1 -2]\n[-2  3]",
        "1,-2\n-2,3\n",
        "1;-2;\n;;\n-2;3;",
        "1\t1 - 3\n-2\t3",
    ];
    let polynomials = ["x^2 - 4xy + 3y²", "3*x10^2 - 4*x2*x10 + x2^2", "(u - v)*(u - 3*v)", "(2*b - a)^2 - b^2"];
    for text in matrices.into_iter().chain(polynomials) {
        assert_eq!(over("Q", text)?.to_string(), matrices[0], "{text}");
    }
    for text in ["<1, -t>", "⟨1, −t⟩", "[1, -t]", "1, -t", "x^2 = t*y^2", "x^2 - 2*y^2/t"] {
        assert_eq!(over("t^2 - 2", text)?.to_string(), "<1, -t>", "{text}");
    }
    assert_eq!(over("Q", "z*x + y^2")?.variables(), ["x", "y", "z"]);
    Ok(())
}

#[test]
fn what_is_no_form_is_refused_with_its_cause() -> Result<()> {
    assert_refused(over("Q", "[1, 2; 3, 4]"), "invalid_argument", "not symmetric: entry (1, 2) is 2");
    assert_refused(over("Q", "[[1, 2], [2]]"), "invalid_argument", "not square");
    assert_refused(over("Q", "[[1, 2], 3]"), "invalid_argument", "mixes rows");
    assert_refused(over("Q", "1\n-2"), "invalid_argument", "line break");
    assert_refused(over("Q", "1,000"), "invalid_argument", "one number or several");
    assert_refused(over("Q", "diag(1, 2)"), "invalid_argument", "write a diagonal as");
    assert_refused(over("Q", "<<1, 2>>"), "invalid_argument", "Pfister");
    assert_refused(over("Q", "x^2 + y"), "invalid_argument", "a term in y");
    assert_refused(over("x^2 - 2", "x^2 + y^2"), "invalid_argument", "x is an element of the field");
    assert_refused(over("Q", "t*x^2 + y^2"), "syntax", "degree above 2");
    assert_refused(over("Q", "x^3/y"), "syntax", "exponent");
    assert_refused(over("Q", &"1, ".repeat(limits::FORM_DIMENSION + 1)), "limit", "dimension");
    assert_eq!(over("Q", "<1>")?.is_isometric(&over("x^2 + 1", "<1>")?), Err(Error::FieldMismatch));
    Ok(())
}

/// The product of two primes of 100 digits.
const HARD: &str = "(10^99 + 289) * (10^100 + 949)";

#[test]
fn a_norm_that_will_not_factor_leaves_bounds_unless_it_cannot_matter() -> Result<()> {
    let form = |text: &str| QuadraticForm::parse(&NumberField::rationals()?, &text.replace('N', &format!("({HARD})")));
    let conic = form("<1, 1, -N>")?;
    let Err(Error::Undecided(known)) = Deadline::after(Duration::from_millis(300)).run(|| conic.witt_index()) else {
        panic!("the number was factored");
    };
    assert!(matches!(known.anisotropic_dimension, Some((1, 3))), "{known}");

    assert_eq!(form("<1, 1, -1, -N>")?.anisotropic_dimension()?, 2);
    assert_eq!(form("<N, 7, -4*N>")?.anisotropic_dimension()?, 1);
    assert_eq!(form("N*x*y + z^2")?.anisotropic_dimension()?, 1);
    assert_eq!(form("[N, 1, 0; 1, 2/N, 0; 0, 0, 1]")?.anisotropic_dimension()?, 3);
    assert!(form("<1, 1, 1, -1, -N>")?.is_isotropic()?);
    assert!(conic.is_isometric(&form("<-9*N, 1, 1>")?)? && conic.is_similar(&form("<3, 3, -3*N>")?)?);
    Ok(())
}

#[test]
fn the_minors_of_a_large_matrix_are_never_factored() -> Result<()> {
    let field = FunctionField::rational(7)?;
    let entry = |i: usize, j: usize| {
        field.element(if i == j {
            "x"
        } else if i.abs_diff(j) == 1 {
            "1"
        } else {
            "0"
        })
    };
    let rows = (0..30).map(|i| (0..30).map(|j| entry(i, j)).collect()).collect::<Result<Vec<Vec<_>>>>()?;
    let banded = QuadraticForm::from_gram(&field, rows)?;
    let diagonal = QuadraticForm::diagonal(&field, banded.diagonalisation()?.entries)?;
    assert_eq!(banded.anisotropic_dimension()?, diagonal.anisotropic_dimension()?);

    let sheared = format!("(({HARD})*x + y)^2 + x^2 - 3*(z + 5*x + 10^70*y)^2");
    assert_eq!(over("Q", &sheared)?.anisotropic_dimension()?, 3);
    Ok(())
}
