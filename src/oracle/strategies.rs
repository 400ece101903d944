//! Strategies for proptest. They draw integers and build values from them, so values shrink as
//! integers do: towards a low degree, few terms and small coefficients.

use super::shrinking::then_try;
use crate::{Element, FunctionField, NumberField, function_field};
use proptest::collection::vec;
use proptest::prelude::{Just, Strategy, prop_oneof};
use proptest::sample::select;
use std::ops::RangeInclusive;

/// More terms would only make norms harder to factor.
const MOST_TERMS: usize = 6;

/// Shrinking ends with a search among very small values, in this many of the lowest degrees.
const SMALL_DEGREES: usize = 4;
const SMALL_IN_X: [&str; 8] = ["1", "2", "x", "2*x", "x + 1", "x^2 + 1", "x^3 + x", "x^3 + x + 1"];

/// Sizes q with a modulus. The first is the simplest, and most are 3 mod 4, where length 3 occurs.
const CONSTANT_FIELDS: &[(u32, Option<&str>)] = &[
    (3, None),
    (3, None),
    (5, None),
    (7, None),
    (9, Some("g^2 + 1")),
    (11, None),
    (27, Some("g^3 + 2*g + 1")),
    (10007, None),
];

/// Number fields with a degree in this range. Some are not monic, and some contain √-1 or √-7,
/// so that every level comes up.
///
/// # Panics
/// If the range holds no positive degree.
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::{Length, oracle::number_fields};
///
/// proptest!(|(field in number_fields(3..=3))| {
///     prop_assert_eq!(field.pythagoras_number()?, Length::Four);
/// });
/// ```
pub fn number_fields(degrees: RangeInclusive<usize>) -> impl Strategy<Value = NumberField> + Clone {
    let leading = prop_oneof![3 => Just(1), 1 => 1..=12_i64];
    let subfield = select(&[None, None, None, Some(1), Some(7)][..]);
    let degrees = positive(degrees);
    let fields = (vec(-20..=20_i64, degrees.clone()), leading, subfield).prop_filter_map(
        "reducible",
        |(lower, leading, subfield)| {
            let degree = lower.len();
            let polynomial = match subfield.filter(|_| degree % 2 == 0) {
                None => format!("{leading}*x^{degree} + {}", polynomial("x", &lower)),
                Some(d) => {
                    let (a, b) = lower.split_at(degree / 2);
                    format!("(x^{} + {})^2 + {d}*{}^2", degree / 2, polynomial("x", a), polynomial("x", b))
                }
            };
            NumberField::new(&polynomial).ok()
        },
    );
    then_try(fields, move |field| {
        let degrees = (*degrees.start()..=field.degree()).take(SMALL_DEGREES);
        let polynomials =
            degrees.flat_map(|n| (-9..=9).flat_map(move |c| [format!("x^{n} + {c}"), format!("x^{n} + x + {c}")]));
        polynomials.filter_map(|polynomial| NumberField::new(&polynomial).ok()).collect()
    })
}

/// Nonzero elements of these fields, which shrink together with their field. Many are sums of
/// squares, so that every length comes up. For one field, pass `Just(field)`.
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::oracle::{assert_length, number_field_elements, number_fields};
///
/// proptest!(|(a in number_field_elements(number_fields(1..=3)))| {
///     assert_length(&(1 / &a)?, a.length()?);
/// });
/// ```
pub fn number_field_elements(fields: impl Strategy<Value = NumberField>) -> impl Strategy<Value = Element> {
    let denominator = prop_oneof![2 => Just(1), 1 => 1..=30_i64];
    let recipe = (fields, summands(-9..=9_i64), denominator);
    let elements = recipe.prop_filter_map("zero", |(field, (summands, exponent), denominator)| {
        let term = |terms: &Vec<i64>| field.element_from_coefficients(terms.iter().copied().take(field.degree()));
        let sum = summands.iter().fold(field.element(0), |sum, terms| sum? + term(terms)?.pow(exponent));
        sum.and_then(|sum| sum / denominator).ok().filter(|element| !element.is_zero())
    });
    then_try(elements, |a| {
        let small = (0..=1).flat_map(|linear| (-7..=7).map(move |constant| [constant, linear]));
        small.filter_map(|terms| a.field().element_from_coefficients(terms).ok().filter(|b| !b.is_zero())).collect()
    })
}

/// Function fields with a degree over F_q(x) in this range, for q from 3 to 10007. Degree 1 is
/// F_q(x). Some are singular or not monic, and some have a constant field larger than F_q.
///
/// # Panics
/// If the range holds no positive degree.
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::{Length, oracle::function_fields};
///
/// proptest!(|(field in function_fields(1..=3))| {
///     prop_assert!(field.level()? <= Length::Two);
/// });
/// ```
pub fn function_fields(degrees: RangeInclusive<usize>) -> impl Strategy<Value = FunctionField> + Clone {
    let degrees = positive(degrees);
    let recipe = (select(CONSTANT_FIELDS), vec(in_x(), degrees.clone()), select(&[0, 0, 0, 1, 2][..]));
    let fields = recipe.prop_filter_map("reducible", |((q, modulus), lower, leading_power)| {
        let (degree, constants) = (lower.len(), FunctionField::builder(q));
        let constants = modulus.into_iter().fold(constants, function_field::Builder::modulus);
        let equation =
            format!("x^{leading_power}*y^{degree} + {}", bivariate(("x", "y", modulus.and(Some("g"))), &lower));
        if degree == 1 { constants.build().ok() } else { constants.equation(&equation).build().ok() }
    });
    then_try(fields, move |field| {
        let degrees = (*degrees.start()..=field.degree()).take(SMALL_DEGREES);
        let build = |q, n, rest| match n {
            1 => FunctionField::rational(q),
            _ => FunctionField::new(q, &format!("y^{n} + {rest}")),
        };
        let choices =
            degrees.flat_map(|n| [3, 5, 7].into_iter().flat_map(move |q| SMALL_IN_X.map(|rest| (q, n, rest))));
        choices.filter_map(|(q, n, rest)| build(q, n, rest).ok()).collect()
    })
}

/// Nonzero elements of these fields, which shrink together with their field. Some have poles, and
/// many are sums of squares. For one field, pass `Just(field)`.
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::oracle::{function_field_elements, function_fields};
///
/// proptest!(|(a in function_field_elements(function_fields(1..=2)))| {
///     prop_assert!(a.length()? <= a.field().pythagoras_number()?);
/// });
/// ```
pub fn function_field_elements(
    fields: impl Strategy<Value = FunctionField>,
) -> impl Strategy<Value = function_field::Element> {
    let elements = (fields, summands(in_x()), vec(0..=6_i64, 0..=2)).prop_filter_map(
        "zero",
        |(field, (summands, exponent), poles)| {
            let notation = field.notation();
            let (x, y) = (notation.base_name(), notation.generator_name().unwrap_or("1"));
            let g = notation.constant_value.as_ref().map(|_| notation.constant.as_str());
            let summand =
                |rows: &Vec<_>| format!("{}^{exponent}", bivariate((x, y, g), &rows[..rows.len().min(field.degree())]));
            let sum = summands.iter().map(summand).collect::<Vec<_>>().join(" + ");
            let quotient = poles.iter().fold(format!("({sum})"), |quotient, pole| format!("{quotient}/({x} + {pole})"));
            field.element(quotient).ok().filter(|element| !element.is_zero())
        },
    );
    then_try(elements, |a| {
        let notation = a.field().notation();
        let small = SMALL_IN_X.map(|text| text.replace('x', notation.base_name()));
        let texts = small.into_iter().chain(notation.generator_name().map(String::from));
        texts.filter_map(|text| a.field().element(text).ok().filter(|b| !b.is_zero())).collect()
    })
}

/// One to four polynomials, and the power, 1 or 2, to which each is raised before they are added.
fn summands<S: Strategy>(coefficient: S) -> impl Strategy<Value = (Vec<Vec<S::Value>>, i64)> {
    (vec(vec(coefficient, 1..=MOST_TERMS), 1..=4), select(&[1, 2, 2][..]))
}

/// The coefficients a + b·g of a polynomial over F_q.
fn in_x() -> impl Strategy<Value = Vec<(i64, i64)>> + Clone {
    vec((-6..=6_i64, 0..=2_i64), 1..=3)
}

fn positive(degrees: RangeInclusive<usize>) -> RangeInclusive<usize> {
    let positive = *degrees.start().max(&1)..=*degrees.end();
    assert!(!positive.is_empty(), "no field has a degree in {degrees:?}");
    positive
}

fn polynomial(variable: &str, coefficients: &[impl std::fmt::Display]) -> String {
    let terms: Vec<_> =
        coefficients.iter().enumerate().map(|(power, value)| format!("({value})*{variable}^{power}")).collect();
    format!("({})", terms.join(" + "))
}

/// A polynomial in y over F_q\[x\], under these three names. Without a name for g, it is left out.
fn bivariate((x, y, g): (&str, &str, Option<&str>), rows: &[Vec<(i64, i64)>]) -> String {
    let constant = |(a, b): &(i64, i64)| g.map_or(a.to_string(), |g| format!("{a} + {b}*{g}"));
    let in_x = |row: &Vec<_>| polynomial(x, &row.iter().map(constant).collect::<Vec<_>>());
    polynomial(y, &rows.iter().map(in_x).collect::<Vec<_>>())
}
