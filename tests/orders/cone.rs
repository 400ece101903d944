//! Indecomposables, and surveys by norm.

use crate::order;
use std::time::Duration;
use sumsq::{Deadline, Error, IntegralLength, NumberField, Order, Result, Route, Sign};

pub fn cross_checked(field: &str, generators: &[&str]) -> Result<Order> {
    let field = NumberField::new(field)?.with_route(Route::CrossCheck);
    let generators = generators.iter().map(|&text| field.element(text)).collect::<Result<Vec<_>>>()?;
    if generators.is_empty() { Order::maximal(&field) } else { Order::generated_by(&field, &generators) }
}

const SMALL_ORDERS: [(&str, &[&str]); 9] = [
    ("x", &[]),
    ("x^2 - 82", &[]),
    ("x^2 - 21", &["3*x"]),
    ("3*x^2 - 7*x + 1", &["6*x"]),
    ("x^2 - 15", &[]),
    ("x^3 - 6*x - 1", &[]),
    ("x^3 - x^2 - 2*x + 1", &["2*x", "2*x^2"]),
    ("x^4 - 4*x^2 + 1", &[]),
    ("x^4 - x^3 - 4*x^2 + x + 2", &[]),
];

#[test]
fn the_sail_agrees_with_the_ideals_and_its_elements_are_what_they_claim() -> Result<()> {
    for (field, generators) in SMALL_ORDERS {
        let order = cross_checked(field, generators)?;
        let found = order.indecomposables()?;
        let elements = found.elements()?;
        assert_eq!((elements.len(), &elements[0].to_string()[..]), (found.count(), "1"), "{field}");
        for (a, &norm) in elements.iter().zip(found.norms()) {
            assert!(a.norm()? == norm.into() && order.is_indecomposable(a)?, "{a} in {field}");
        }
        assert_eq!(found.units().len(), order.field().degree() - 1);
        for unit in found.units() {
            assert!(order.contains(&unit)? && unit.norm()? == 1.into() && !unit.signs()?.contains(&Sign::Minus));
        }
    }
    Ok(())
}

/// OEIS A387574.
#[test]
fn the_simplest_cubic_fields_have_their_known_number() -> Result<()> {
    for n in [-1, 1, 2, 4, 7, 13, 25] {
        let order = order(&format!("x^3 - ({n})*x^2 - {}*x - 1", n + 3), &["x"])?;
        assert_eq!(order.indecomposables()?.count() as i64, (n * n + 3 * n + 6) / 2);
    }
    Ok(())
}

#[test]
fn large_units_and_long_faces_are_walked_in_words() -> Result<()> {
    let found = order("x^2 - 1024409", &[])?.indecomposables()?;
    assert!(found.count() == 5583 && found.units()[0].to_string().len() > 1000);
    // The continued fraction of √(n² - 1) has the period 1, 2n - 2. Its discriminant is on either side of 2^60.
    let family = |n: &str| order(&format!("x^2 - ({n})^2 + 1"), &["x"])?.indecomposables();
    assert_eq!((family("10^4")?.count(), family("10^6")?.count()), (1, 1));
    assert_eq!(family("2^29 + 1").unwrap_err().kind(), "unsupported");
    Ok(())
}

/// Large partial quotients bring the hyperplane close to the edge of the cone. Those at the odd places of a period of
/// even length count the indecomposables of Z[√D].
#[test]
fn large_partial_quotients_are_within_reach() -> Result<()> {
    for d in [1000_i64, 1001, 30_000].into_iter().flat_map(|n| [n * n + 3, n * n - 2, n * n + n, n * n + 6, n * n - 1])
    {
        let (root, mut quotients) = (d.isqrt(), Vec::new());
        let (mut p, mut q) = (root, d - root * root);
        while quotients.last() != Some(&(2 * root)) || quotients.len() % 2 == 1 {
            quotients.push((root + p) / q);
            p = (root + p) / q * q - p;
            q = (d - p * p) / q;
        }
        let expected: i64 = quotients.iter().step_by(2).sum();
        assert_eq!(order(&format!("x^2 - {d}"), &["x"])?.indecomposables()?.count() as i64, expected, "{d}");
    }
    Ok(())
}

#[test]
fn one_element_is_split_whatever_its_size() -> Result<()> {
    let order = order("x^2 - 19", &[])?;
    let element = |text: &str| order.field().element(text);
    for text in ["2", "10^100 + x", "(6 + x)*(170 + 39*x)^500", "10^6 + 229415*x"] {
        let [b, c] = order.summands(&element(text)?)?.expect(text);
        assert!((&b + &c)? == element(text)? && [b, c].iter().all(|x| x.signs().unwrap() == [Sign::Plus; 2]));
    }
    assert!(order.is_indecomposable(&element("(5 + x)*(170 + 39*x)^500")?)?);
    for (text, kind) in [("x", "invalid_argument"), ("1/2", "invalid_argument"), ("0", "zero")] {
        assert_eq!(order.summands(&element(text)?).unwrap_err().kind(), kind);
    }
    Ok(())
}

#[test]
fn a_survey_by_norm_has_the_counts_of_the_plain_method() -> Result<()> {
    let cases: [(_, &[&str], _, _, &[u64], _); 5] = [
        ("x", &[], 184, 184, &[13, 60, 82, 29], 0),
        ("x^2 - 22", &["3*x"], 1135, 488, &[13, 18, 17, 7], 189),
        ("x^2 - 101", &[], 1173, 695, &[21, 90, 114, 68, 20], 382),
        ("x^3 - x^2 - 6*x - 2", &["2*x", "4*x^2"], 1031, 536, &[18, 11, 4, 1], 242),
        ("x^5 - 5*x^3 - x^2 + 3*x + 1", &[], 15000, 3694, &[32, 863, 1519, 283, 6], 991),
    ];
    for (field, generators, norm, classes, counts, exceptions) in cases {
        let survey = order(field, generators)?.survey_by_norm(norm)?;
        assert_eq!((survey.class_count(), survey.counts(), survey.exception_count()), (classes, counts, exceptions));
        let (longest, listed) = (survey.element().unwrap(), survey.elements(counts.len())?);
        assert_eq!((survey.order().length(longest)?, longest), (IntegralLength::Finite(counts.len()), &listed[0]));
    }
    Ok(())
}

#[test]
fn a_survey_by_norm_passes_its_cross_check() -> Result<()> {
    for (field, generators) in SMALL_ORDERS.into_iter().chain([("x^2 - 1021", &[][..]), ("x^2 - 10009", &[])]) {
        assert!(cross_checked(field, generators)?.survey_by_norm(400)?.class_count() > 20, "{field}");
    }
    Ok(())
}

#[test]
fn the_exceptions_are_listed_by_norm() -> Result<()> {
    let exceptions = order("x^3 - x^2 - 3*x + 1", &[])?.survey_by_norm(1000)?.exceptions()?;
    assert_eq!(exceptions.iter().map(|a| a.norm()).collect::<Result<Vec<_>>>()?, [23, 31, 92, 95].map(Into::into));
    Ok(())
}

#[test]
fn stages_and_batches_change_no_count() -> Result<()> {
    // Over Z, the integers 4^k·(8m + 7) need four squares.
    let survey = order("x", &[])?.survey_by_norm(70_000)?;
    let needs_four = |n: &u64| (n >> (n.trailing_zeros() / 2 * 2)) % 8 == 7;
    assert_eq!((survey.class_count(), survey.counts()[3]), (70_000, (1..=70_000).filter(needs_four).count() as u64));
    Ok(())
}

#[test]
fn unfinished_work_says_how_far_it_came() -> Result<()> {
    let order = order("x^2 - 6", &[])?;
    let (deadline, surveyor) = (Deadline::never(), order.norm_surveyor(1 << 20));
    let mut stages = surveyor.stages()?;
    let first = stages.next().unwrap()?;
    deadline.cancel();
    let Some(Err(Error::Undecided(known))) = deadline.run(|| stages.next()) else { panic!() };
    assert!(known.completed_norm == Some(first.norm()) && stages.next().is_none());
    assert_eq!(Deadline::after(Duration::ZERO).run(|| order.indecomposables()).unwrap_err().kind(), "undecided");
    assert_eq!(order.indecomposables_within(100).unwrap_err().kind(), "limit");
    assert_eq!(order.survey_by_norm(sumsq::limits::SURVEY_NORM + 1).unwrap_err().kind(), "limit");
    Ok(())
}

#[test]
fn theorems_bound_what_the_search_cannot_reach() -> Result<()> {
    let golden = order("x^2 - 5", &[])?;
    assert_eq!(golden.length(&golden.field().element("(4 + x)*3^200")?)?, IntegralLength::Finite(3));
    assert_eq!(order("x^6 - x^5 - 7*x^4 + 2*x^3 + 7*x^2 - 2*x - 1", &[])?.pythagoras_at_most()?, Some(10));
    Ok(())
}
