//! The subfields in which a number field's forms are solved first.

use super::integer_forms::{constants, integer_matrix};
use crate::cache::{Lazy, Recent};
use crate::error::Result;
use crate::field::{GlobalField, Sequence, deferred};
use crate::gather::TryVec;
use crate::pari::{QPoly, Rat, Span};
use crate::solve::subfields::{Subfield, Subfields};
use crate::solve::tuning::{MAX_DEGREE_FOR_SUBFIELDS, MAX_SUBFIELD_DEGREE};
use crate::{Element, NumberField};
use std::sync::Arc;

type Smaller<'a> = Subfield<'a, NumberField>;

/// Q, kept with a field for the sake of its local data.
#[derive(Default)]
struct Rationals(Lazy<NumberField>);

/// By degree: each field, and its integral generator as a polynomial in θ.
#[derive(Default)]
struct Known(Recent<usize, Arc<[(NumberField, QPoly)]>>);

impl Subfields for NumberField {
    /// Q, and then the larger proper subfields, unless all but one of the elements plainly lie in none.
    fn subfields(&self, elements: Vec<Element>) -> Sequence<'_, Smaller<'_>> {
        let rationals = std::iter::once_with(|| subfield(self, self.base_field()?, &self.zero()?));
        let larger = deferred(move || {
            let mut degrees: Vec<_> = (2..self.degree().min(MAX_SUBFIELD_DEGREE + 1))
                .filter(|&degree| self.degree().is_multiple_of(degree))
                .collect();
            let mut inside = 0;
            for a in elements.iter().filter(|_| !degrees.is_empty() && self.degree() <= MAX_DEGREE_FOR_SUBFIELDS) {
                inside += usize::from(may_lie_in_subfield(a)?);
            }
            degrees.retain(|_| inside >= 2);
            Ok(Box::new(degrees.into_iter().flat_map(move |degree| of_degree(self, degree))))
        });
        Box::new(rationals.take(usize::from(self.degree() > 1)).chain(larger))
    }

    fn base_field(&self) -> Result<Self> {
        Ok(self.attached::<Rationals>().0.get(Self::rationals)?.with_factoring_of(self))
    }

    fn coefficient_of(&self, a: &Element, power: usize) -> Result<Element> {
        self.constant(a.value().coefficient(power))
    }

    fn relations(&self, rows: &[Vec<Element>]) -> Result<Vec<Vec<Element>>> {
        let kernel = integer_matrix(rows)?.primitive()?.transposed()?.kernel()?;
        kernel.columns().into_iter().map(|vector| constants(self, vector)).try_vec()
    }
}

/// Whether a nonzero element fails to generate its field, or is plainly a rational number times a square.
pub fn may_lie_in_subfield(a: &Element) -> Result<bool> {
    let polynomial =
        || a.primitive()?.to_rational().characteristic_polynomial(a.field().monic()).map_err(crate::Error::from);
    Ok(as_rational_times_square(a)?.is_some()
        || polynomial()?.split_content()?.1.radical()?.degree() < Some(a.field().degree()))
}

/// The content of a square is a square, but for some primes of the discriminant.
fn as_rational_times_square(a: &Element) -> Result<Option<(Rat, Element)>> {
    if let Some(rational) = a.value().as_constant() {
        return Ok(Some((rational, a.field().one()?)));
    }
    for rational in [a.content()?.clone(), a.content()?.mul(&(-1).into())?] {
        if let Some(root) = (a / a.field().constant(rational.clone()))?.nth_root(2)? {
            return Ok(Some((rational, root)));
        }
    }
    Ok(None)
}

fn of_degree(field: &NumberField, degree: usize) -> Sequence<'_, Smaller<'_>> {
    deferred(move || {
        let find = || {
            let build = |(polynomial, root): (QPoly, QPoly)| {
                let smaller = NumberField::from_polynomial(&polynomial, Some("x"))?;
                let generator = root.scale(&smaller.scale().clone().into())?.rem(field.monic())?;
                Ok((smaller, generator))
            };
            field.monic().subfields(degree)?.into_iter().map(build).collect()
        };
        let known = field.attached::<Known>().0.get(&degree, find)?.to_vec();
        Ok(Box::new(known.into_iter().map(move |(smaller, generator)| {
            subfield(field, smaller.with_factoring_of(field), &field.wrap(generator))
        })))
    })
}

fn subfield<'a>(field: &'a NumberField, smaller: NumberField, generator: &Element) -> Result<Smaller<'a>> {
    let mut powers = vec![field.one()?];
    while powers.len() < smaller.degree() {
        powers.push((&powers[powers.len() - 1] * generator)?);
    }
    let span = Span::new(&powers.iter().map(|power| power.value().clone()).collect::<Vec<_>>(), field.degree())?;
    let image = move |a: &Element| {
        let mut terms = a.value().coefficients().zip(&powers);
        terms.try_fold(field.zero()?, |sum, (coefficient, power)| sum + field.wrap(power.value().scale(&coefficient)?))
    };
    let own = smaller.clone();
    let preimage = move |a: &Element| match span.coordinates(a.value())? {
        Some(coordinates) => Ok(Some([own.wrap(QPoly::new(&coordinates)?), field.one()?])),
        None => as_rational_times_square(a)?.map(|(rational, root)| Ok([own.constant(rational)?, root])).transpose(),
    };
    Ok(Subfield { field: smaller, preimage: Box::new(preimage), image: Box::new(image) })
}
