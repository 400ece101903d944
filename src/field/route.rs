//! The two independent ways to an answer, and the check of one against the other.

use super::GlobalField;
use crate::error::{Error, Result};
use std::fmt::Debug;

/// How a field works out its answers. All routes give the same ones.
///
/// In a function field only the questions about quadratic forms have a second route. Where one route cannot find a
/// root and borrows the other's method, the second opinion is a proof: the root is raised to its power, or a residue shows
/// that there is none. Roots of rational numbers are always proved, and have one method.
///
/// ```
/// use sumsq::{Length, NumberField, Route};
///
/// let field = NumberField::new("x^2 + 7")?.with_route(Route::CrossCheck);
/// assert_eq!(field.level()?, Length::Four);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Route {
    /// Local norms from the p-adic factors of the polynomial, and as little factoring as possible.
    #[default]
    LocalNorms,
    /// PARI's `idealprimedec`, `nfhilbert`, `nfislocalpower` and `nfispower`, as in the paper.
    Direct,
    /// Both. A difference is returned as [`Error::Disagreement`].
    CrossCheck,
}

/// The answer of both routes, if they agree.
pub fn cross_check<T: PartialEq + Debug>(question: &str, default: T, direct: T) -> Result<T> {
    if default == direct {
        return Ok(default);
    }
    Err(Error::Disagreement(format!("{question} is {default:?} by the default route and {direct:?} directly")))
}

/// Asks on the field's route, or on both.
pub fn by_route<K: GlobalField, T: PartialEq + Debug + Clone>(
    field: &K,
    question: &str,
    ask: impl Fn(&K) -> Result<T>,
) -> Result<T> {
    by_route_comparing(field, question, ask, T::clone)
}

/// As [`by_route`], for answers that need only agree in their `key`.
pub fn by_route_comparing<K: GlobalField, T, Key: PartialEq + Debug>(
    field: &K,
    question: &str,
    ask: impl Fn(&K) -> Result<T>,
    key: impl Fn(&T) -> Key,
) -> Result<T> {
    if field.route() != Route::CrossCheck {
        return ask(field);
    }
    let (default, direct) = (ask(&field.with_route(Route::LocalNorms))?, ask(&field.with_route(Route::Direct))?);
    cross_check(question, key(&default), key(&direct)).map(|_| default)
}

#[test]
fn an_answer_that_depends_on_the_route_is_a_disagreement() -> Result<()> {
    let field = crate::NumberField::rationals()?;
    let faulty = |field: &crate::NumberField| Ok(field.route() == Route::Direct);
    assert_eq!(by_route(&field, "it", faulty), Ok(false));
    let error = by_route(&field.with_route(Route::CrossCheck), "it", faulty);
    assert_eq!(error, Err(Error::Disagreement("it is false by the default route and true directly".into())));
    Ok(())
}
