//! The benchmark's own workloads, the same on every run.

use crate::request::Request;
use anyhow::Result;
use fastrand::Rng;
use sumsq::{Element, Error, FunctionField, NumberField};

pub const NAMES: [&str; 6] = ["sweep", "survey", "large", "function-fields", SQUARES, FORMS];

pub const SQUARES: &str = "squares";
pub const FORMS: &str = "forms";

pub fn named(name: &str) -> Option<Result<Vec<Request>>> {
    let index = NAMES.iter().position(|&known| known == name)?;
    Some([sweep, survey, large, function_fields, squares, forms][index](&mut Rng::with_seed(index as u64)))
}

/// Draws until the polynomial defines a field.
fn draw<Field>(mut build: impl FnMut() -> sumsq::Result<Field>) -> sumsq::Result<Field> {
    loop {
        match build() {
            Err(Error::Reducible { .. } | Error::InvalidField(_)) => {}
            field => return field,
        }
    }
}

/// A polynomial in x with this many coefficients, in brackets.
pub fn polynomial(random: &mut Rng, count: usize, bound: i128) -> String {
    let terms: Vec<String> = (0..count).map(|power| format!("({})*x^{power}", random.i128(-bound..=bound))).collect();
    format!("({})", terms.join(" + "))
}

fn monic_field(random: &mut Rng, degree: usize, bound: i128) -> sumsq::Result<NumberField> {
    draw(|| NumberField::new(&format!("x^{degree} + {}", polynomial(random, degree, bound))))
}

fn sum_of_squares(random: &mut Rng, field: &NumberField, count: usize, bound: i128) -> sumsq::Result<Element> {
    let squares: Vec<String> = (0..count).map(|_| polynomial(random, field.degree(), bound) + "^2").collect();
    field.element(squares.join(" + "))
}

/// 150 sums of two to four squares in each of 24 fields. None is settled by a sign.
fn sweep(random: &mut Rng) -> Result<Vec<Request>> {
    let mut requests = Vec::new();
    for (degree, bound) in [(2, 200), (3, 40), (4, 9), (5, 5), (6, 4), (8, 3)].repeat(4) {
        let field = monic_field(random, degree, 6)?;
        for count in (2..=4).cycle().take(150) {
            let element = sum_of_squares(random, &field, count, bound)?;
            requests.push(Request::in_number_field(&field, Some(&element.to_string()))?);
        }
    }
    Ok(requests)
}

/// The invariants of 600 fields in each degree from 2 to 7, of the size that tables list.
fn survey(random: &mut Rng) -> Result<Vec<Request>> {
    let shapes = [(2, 400), (3, 100), (4, 15), (5, 8), (6, 4), (7, 3)].into_iter().flat_map(|shape| [shape; 600]);
    shapes.map(|(degree, bound)| Request::in_number_field(&monic_field(random, degree, bound)?, None)).collect()
}

/// Large degree, 2 inert, and discriminants that nobody can factor. Each element is a square times
/// a small one, so that its length can be decided.
fn large(random: &mut Rng) -> Result<Vec<Request>> {
    let mut fields = Vec::new();
    for degree in [24, 40, 55, 64, 100] {
        fields.push(monic_field(random, degree, 9)?);
    }
    for (degree, irreducible_mod_2) in [(16, "x^5 + x^3 + x + 1"), (21, "x^2 + 1"), (45, "x^4 + x^3 + x + 1")] {
        fields.push(NumberField::new(&format!(
            "x^{degree} + {irreducible_mod_2} + 2*{}",
            polynomial(random, degree, 1)
        ))?);
    }
    for degree in [4, 5] {
        fields.push(monic_field(random, degree, 10_i128.pow(38))?);
    }
    let mut requests = Vec::new();
    for (field, last) in fields.iter().zip(["1", "3", "5"].into_iter().cycle()) {
        for small in ["7", "21", last] {
            let element = format!("{small} * (x + {})^8", random.u32(1..10));
            requests.push(Request::in_number_field(field, Some(&element))?);
        }
    }
    Ok(requests)
}

/// Three sums of two squares to decompose in each of ten fields, with discriminants of about 10 and 20 digits.
fn squares(random: &mut Rng) -> Result<Vec<Request>> {
    let mut requests = Vec::new();
    for (degree, bounds) in
        [(2, [50_000, 5_000_000_000]), (3, [300, 100_000]), (4, [25, 1500]), (5, [7, 150]), (6, [3, 40])]
    {
        for bound in bounds {
            let field = monic_field(random, degree, bound)?;
            for _ in 0..3 {
                requests.push(Request::for_two_squares(&field, &sum_of_squares(random, &field, 2, 20)?.to_string())?);
            }
        }
    }
    Ok(requests)
}

fn forms(_: &mut Rng) -> Result<Vec<Request>> {
    Ok(many_forms(1200)?.collect())
}

/// Random diagonal forms of dimension 3 to 6, shared among twelve fields of degree 2 to 8.
pub fn many_forms(count: usize) -> Result<impl Iterator<Item = Request>> {
    let mut random = Rng::with_seed(NAMES.len() as u64);
    let shapes = [(2, 30), (3, 20), (4, 15), (5, 12), (6, 10), (8, 7)].into_iter().flat_map(|shape| [shape; 2]);
    let fields: Vec<_> =
        shapes.map(|(degree, bound)| Ok((monic_field(&mut random, degree, 6)?, bound))).collect::<Result<_>>()?;
    Ok((0..count).map(move |index| {
        let ((field, bound), dimension) = (&fields[index * fields.len() / count], random.usize(3..=6));
        let entry = || field.element_from_coefficients((0..field.degree()).map(|_| random.i32(-bound..=*bound))).ok();
        let diagonal: Vec<_> = std::iter::from_fn(entry).filter(|entry| !entry.is_zero()).take(dimension).collect();
        Request::for_form(field, &diagonal).expect("small entries in x make a request")
    }))
}

/// Six kinds of curve over three fields, each with its invariants and eight elements.
fn function_fields(random: &mut Rng) -> Result<Vec<Request>> {
    // Each # stands for a random polynomial in x.
    let curves = |p: u32| {
        [
            "y^2 - #*x^3 - #".to_owned(),
            "#*y^3 + #*y + #".into(),
            "y^4 + #*y^2 + #*y + #".into(),
            "(y^2 - x^3)^2 + x^4*#*y".into(),
            format!("(y + #)^2 + {}*#^2", if p == 5 { 2 } else { 1 }),
            if p < 7 { format!("y^{p} - #*y - #") } else { "y^5 + #*y + #".into() },
        ]
    };
    let elements =
        ["#", "#*y + #", "#*y + #", "(y + #)/(x + 1)", "(y + #)^2", "-(y + #)^2", "(y + #)^2 + #^2", "y^2 + x*#"];
    let mut fill = |template: &str| -> String {
        template.chars().map(|symbol| if symbol == '#' { polynomial(random, 2, 9) } else { symbol.into() }).collect()
    };
    let mut requests = Vec::new();
    for (q, p) in [(3, 3), (5, 5), (7, 7)] {
        for curve in curves(p) {
            let field = draw(|| FunctionField::new(q, &fill(&curve)))?;
            requests.push(Request::in_function_field(&field, None, None)?);
            for template in elements {
                let mut element = fill(template);
                while field.element(&element)?.is_zero() {
                    element = fill(template);
                }
                requests.push(Request::in_function_field(&field, None, Some(&element))?);
            }
        }
    }
    Ok(requests)
}
