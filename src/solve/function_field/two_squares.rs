//! a = x² + y² in a function field: the easy cases, then a conic in degree 2, and a birthday search above.

use super::collision::Search;
use super::{descent, rational, subfields};
use crate::error::Result;
use crate::field::sealed::Methods;
use crate::function_field::{Bivariate, Element, FunctionField};
use crate::gather::TryVec;
use crate::pari::FqPoly;
use crate::solve::gaussian::scaled;
use crate::solve::squares::terms_among;
use crate::solve::tuning::{EFFORT_FOR_SMALLER_TERMS, MAX_EFFORT};

/// For a sum of two squares, where -1 is not a square. `None` if no method reaches it.
pub fn two_squares(a: &Element) -> Result<Option<[Element; 2]>> {
    if let Some(terms) = easy_two_squares(a)? {
        return Ok(Some(terms));
    }
    // The methods want a separable polynomial, of the lowest degree that can be had.
    let (field, curve) = (a.field(), a.field().curve());
    let is_lower = curve.polynomial.base_degree() < field.degree() && !curve.polynomial.base_derivative()?.is_zero();
    if curve.is_separable() && !is_lower {
        return by_degree(a);
    }
    let exchanged = subfields::exchanged(field)?;
    let Some([u, v]) = by_degree(&subfields::exchange(a, &exchanged)?)? else { return Ok(None) };
    Ok(Some([subfields::exchange(&u, field)?, subfields::exchange(&v, field)?]))
}

fn by_degree(a: &Element) -> Result<Option<[Element; 2]>> {
    let field = a.field();
    if field.degree() == 1 {
        return rational::two_squares(a);
    }
    let denominator = field.embed(a.value().denominator.clone())?;
    let integral = ((a * &denominator)? * &denominator)?;
    let effort = (descent::size(&integral)? as f64).powi(2) * field.q().bits() as f64;
    let terms = match field.degree() {
        2 if effort > EFFORT_FOR_SMALLER_TERMS => return two_squares_on_conic(a).map(Some),
        2 => descent::two_squares(&integral, two_squares_on_conic)?,
        _ if effort > MAX_EFFORT => return Ok(None),
        _ => match Search::new(field)? {
            Some(search) => descent::two_squares(&integral, |small| search.two_squares(small))?,
            None => return Ok(None),
        },
    };
    scaled(&terms, &(1 / denominator)?).map(Some)
}

fn two_squares_on_conic(a: &Element) -> Result<[Element; 2]> {
    let field = a.field();
    let [x, y, z] = field.point_on_conic(&[field.element(1)?, field.element(1)?, (-a)?])?;
    Ok([(x / &z)?, (y / &z)?])
}

/// The cases that work in a field of any size, and give the smallest terms.
fn easy_two_squares(a: &Element) -> Result<Option<[Element; 2]>> {
    let field = a.field();
    // An element of F_q(x) times a square. In odd degree, the norm is the only candidate.
    let content =
        a.value().numerator.common_factor(&FqPoly::zero(field.finite_field())?)?.mul(&a.value().denominator)?;
    let content = field.embed(content)?;
    for candidate in [(-&content)?, content, field.element(-1)?, a.norm()?] {
        if let Some(root) = (a / &candidate)?.nth_root(2)?
            && let Some(terms) = rational::two_squares(&candidate)?
        {
            return scaled(&terms, &root).map(Some);
        }
    }
    Ok(terms_among(a, &small_elements(field)?, 2)?.and_then(|terms| terms.try_into().ok()))
}

fn small_elements(field: &FunctionField) -> Result<Vec<Element>> {
    let constants = field.finite_field();
    let (x, y) = (
        field.embed(FqPoly::variable(constants)?)?,
        field.wrap(field.curve().evaluate(&Bivariate::variable(constants)?)?),
    );
    [field.element(1), field.element(2), &x + 1, &x - 1, &y + 1, &y - 1, &x * &y, Ok(x), Ok(y)].into_iter().try_vec()
}
