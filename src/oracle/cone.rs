//! Assertions about indecomposables and definite forms, and the tests of such claims.

use super::assertions::{known, row};
use super::orders::Finding;
use crate::gather::TryVec;
use crate::{Element, NumberField, Order, QuadraticForm, Rational, Result, Sign};

/// Asserts that `elements` are the indecomposables of an order: one of each class modulo totally positive units,
/// in any sequence.
///
/// # Panics
/// If one is decomposable, with its summands; if two are of one class; or if a class is missing, with the true norms.
/// Also if sumsq cannot tell.
///
/// ```
/// # use sumsq::{Order, oracle::assert_indecomposables};
/// let order: Order = "Z[√2]".parse()?;
/// assert_indecomposables(&order, &[order.field().element("2 - √2")?, order.field().element("3 + 2√2")?]);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[track_caller]
pub fn assert_indecomposables(order: &Order, elements: &[Element]) {
    let subject = || row("field", order.field()) + &row("order", order);
    let all = known(subject, order.indecomposables());
    if let Some(fault) = known(subject, fault_in_indecomposables(order, all.norms(), elements)) {
        panic!("wrong indecomposables{}{}", subject(), row("because", fault));
    }
}

/// Asserts that a definite form has the value `a` at `vector`, which is not zero and lies in the order, or that there is
/// no such vector if it is `None`.
///
/// # Panics
/// If that is not so, with the cause or a true vector. Also if sumsq cannot tell.
///
/// ```
/// # use sumsq::{Order, QuadraticForm, oracle::assert_integral_solution};
/// let order: Order = "Z".parse()?;
/// let form = QuadraticForm::parse(order.field(), "<1, 1, 10>")?;
/// assert_integral_solution(&order, &form, &order.field().element(3)?, None);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[track_caller]
pub fn assert_integral_solution(
    order: &Order,
    form: &QuadraticForm<NumberField>,
    a: &Element,
    vector: Option<&[Element]>,
) {
    let subject = || row("field", order.field()) + &row("order", order) + &row("form", form) + &row("value", a);
    let fault = || match vector {
        None => fault_in_miss(order, form, a),
        Some(vector) if vector.iter().all(Element::is_zero) => Ok(Some("the vector is zero".into())),
        Some(vector) => match form.evaluate(vector)? {
            value if value == *a => stranger_among(order, vector),
            value => Ok(Some(format!("the vector has the value {value}"))),
        },
    };
    if let Some(fault) = known(subject, fault()) {
        panic!("wrong solution{}{}", subject(), row("because", fault));
    }
}

pub(super) fn is_totally_positive(a: &Element) -> Result<bool> {
    Ok(!a.is_zero() && a.signs()?.iter().all(|&sign| sign == Sign::Plus))
}

pub(super) fn stranger_among(order: &Order, elements: &[Element]) -> Finding {
    for a in elements {
        if !order.contains(a)? {
            return Ok(Some(format!("{a} is not in the order")));
        }
    }
    Ok(None)
}

fn outside_cone(order: &Order, elements: &[Element]) -> Finding {
    for a in elements {
        if !is_totally_positive(a)? {
            return Ok(Some(format!("{a} is not totally positive")));
        }
    }
    stranger_among(order, elements)
}

/// `norms` are the true ones. As many indecomposables, no two of one class, are all that there are.
pub(super) fn fault_in_indecomposables(order: &Order, norms: &[u64], elements: &[Element]) -> Finding {
    if let Some(fault) = outside_cone(order, elements)? {
        return Ok(Some(fault));
    }
    let given = elements.iter().map(Element::norm).try_vec()?;
    for (index, a) in elements.iter().enumerate() {
        if let Some([b, c]) = order.summands(a)? {
            return Ok(Some(format!("{a} is the sum of {b} and {c}")));
        }
        for (earlier, _) in elements.iter().zip(&given[..index]).filter(|(_, norm)| **norm == given[index]) {
            // An element of the order with norm 1 is a unit of it.
            if order.contains(&(a / earlier)?)? {
                return Ok(Some(format!("{earlier} and {a} differ by a unit")));
            }
        }
    }
    Ok((elements.len() != norms.len()).then(|| format!("there are {} classes, of the norms {norms:?}", norms.len())))
}

pub(super) fn fault_in_summands(order: &Order, a: &Element, summands: &[Element]) -> Finding {
    match summands {
        [b, c] if (b + c)? == *a => outside_cone(order, summands),
        _ => Ok(Some("they are not two elements with that sum".into())),
    }
}

fn fault_in_miss(order: &Order, form: &QuadraticForm<NumberField>, a: &Element) -> Finding {
    let listed = |vector: Vec<Element>| vector.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
    Ok(order.solve(form, a)?.vector.ok().map(|vector| format!("the form takes {a} at ({})", listed(vector))))
}

/// `least` is the least norm of a missed element, if that is known.
pub(super) fn fault_in_truant(
    order: &Order,
    form: &QuadraticForm<NumberField>,
    a: &Element,
    least: Option<u64>,
) -> Finding {
    match (outside_cone(order, std::slice::from_ref(a))?, least) {
        (Some(fault), _) => Ok(Some(fault)),
        (_, Some(least)) if a.norm()? != Rational::from(least) => Ok(Some(format!("the least norm is {least}"))),
        _ => fault_in_miss(order, form, a),
    }
}
