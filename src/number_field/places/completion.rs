//! The completions of a number field, found without a maximal order.

use super::dyadic::DyadicField;
use super::dyadic_classes::DyadicClasses;
use super::integers::Integers;
use super::local_norm::{SquareClass, local_norm};
use super::views::View;
use crate::Sign;
use crate::cache::Lazy;
use crate::error::Result;
use crate::field::SquareClasses;
use crate::gather::TryVec;
use crate::local::{self, LeadingTerm};
use crate::number_field::{Element, NumberField};
use crate::pari::{Prime, ZPoly};
use num_bigint::BigInt;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// One factor of the defining polynomial over Q_p.
pub(crate) struct LocalFactor {
    pub completion: local::Completion<Integers>,
    /// For p = 2: its coefficients modulo 2^64.
    pub low_words: Lazy<Vec<u64>>,
    /// For p = 2, if the completion is small enough.
    classes: Lazy<Option<Box<DyadicClasses>>>,
}

/// The completion of a number field at a finite place, computed by sumsq itself.
///
/// It has the methods of a [`Place`](super::Place), with the same answers, at a cost polynomial in
/// the degree.
///
/// ```
/// use sumsq::{NumberField, Sign};
///
/// let field = NumberField::new("x^64 + x^4 + x^3 + x + 1")?;
/// let [inert] = &field.completions_above(2)?[..] else { unreachable!() };
/// assert_eq!(inert.residue_degree(), 64);
/// assert_eq!(inert.hilbert_symbol(&field.element("x")?, &field.element("1 - x")?)?, Sign::Plus);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone)]
pub struct Completion {
    field: NumberField,
    factor: Arc<LocalFactor>,
    /// Its position among the completions over its prime.
    index: usize,
    pub(super) view: View,
}

impl NumberField {
    pub(in crate::number_field) fn local_factors(&self, prime: &Prime) -> Result<Arc<[Arc<LocalFactor>]>> {
        let compute = || {
            let mut completions = local::completions(&Integers::at(prime), self.monic())?;
            completions.sort_by_key(|completion| (completion.residue_degree(), completion.ramification_index()));
            Ok(completions
                .into_iter()
                .map(|completion| {
                    Arc::new(LocalFactor { completion, low_words: Lazy::default(), classes: Lazy::default() })
                })
                .collect())
        };
        match prime.to_u64() {
            Some(2) => self.caches().dyadic_factors.get(compute).cloned(),
            _ => self.caches().local_factors.get(prime, compute),
        }
    }

    pub(crate) fn completions_at(&self, prime: &Prime) -> Result<Vec<Completion>> {
        Ok(self
            .local_factors(prime)?
            .iter()
            .enumerate()
            .map(|(index, factor)| Completion {
                field: self.clone(),
                factor: factor.clone(),
                index,
                view: View::default(),
            })
            .collect())
    }
}

impl Completion {
    /// The field that it belongs to.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// The rational prime below.
    pub fn prime(&self) -> BigInt {
        self.rational_prime().to_bigint()
    }

    /// e.
    pub fn ramification_index(&self) -> usize {
        self.local().ramification_index()
    }

    /// f.
    pub fn residue_degree(&self) -> usize {
        self.local().residue_degree()
    }

    /// The valuation of a nonzero element; that of p is e.
    ///
    /// ```
    /// let field = sumsq::NumberField::new("x^2 - 2")?;
    /// let completion = &field.completions_above(2)?[0];
    /// assert_eq!(completion.valuation(&field.element("2*x")?)?, 3);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn valuation(&self, a: &Element) -> Result<i64> {
        self.field.require_same(a.field())?;
        Ok(self.local().valuation(a.primitive()?)?
            + self.ramification_index() as i64 * a.content_valuation(self.rational_prime())?)
    }

    /// Whether an element is a square here. Zero is.
    ///
    /// ```
    /// let field = sumsq::NumberField::new("x^2 - 2")?;
    /// let completion = &field.completions_above(2)?[0];
    /// assert!(completion.is_square(&field.element(-14)?)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn is_square(&self, a: &Element) -> Result<bool> {
        self.field.require_same(a.field())?;
        if a.is_zero() {
            return Ok(true);
        }
        if !self.is_over_two() {
            return self.leading_term(a)?.is_square();
        }
        // The norm of a square is a square; in local degree 1 it is the element.
        Ok(self.dyadic_norm(a)?.is_square()
            && (self.local().degree() == 1 || self.dyadic_inverse_root(&a.integral()?)?.is_some()))
    }

    /// The Hilbert symbol of two nonzero elements.
    ///
    /// ```
    /// let field = sumsq::NumberField::new("x^2 - 2")?;
    /// let completion = &field.completions_above(2)?[0];
    /// let minus_one = field.element(-1)?;
    /// assert_eq!(completion.hilbert_symbol(&minus_one, &minus_one)?, sumsq::Sign::Plus);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn hilbert_symbol(&self, a: &Element, b: &Element) -> Result<Sign> {
        if !self.is_over_two() {
            return self.leading_term(a)?.tame_symbol(&self.leading_term(b)?);
        }
        if let Some(SquareClasses { of_elements, pairing, .. }) = self.square_classes(&[a.clone(), b.clone()])? {
            return Ok(pairing.symbol(of_elements[0], of_elements[1]));
        }
        let (a, b) = (self.integral(a)?, self.integral(b)?);
        DyadicField::new(self.local(), &[&a, &b])?.hilbert_symbol(&a, &b)
    }

    /// The classes of nonzero elements as bits. Over 2 there may be none, if something is very large.
    pub(crate) fn square_classes(&self, elements: &[Element]) -> Result<Option<SquareClasses>> {
        if !self.is_over_two() {
            let class = |a| {
                let term = self.leading_term(a)?;
                Ok(SquareClasses::odd_class(term.has_odd_valuation(), term.unit.is_square()?))
            };
            let classes = elements.iter().map(class).try_vec()?;
            return Ok(Some(SquareClasses::odd(classes, self.residue_field_contains_i())));
        }
        elements.iter().try_for_each(|a| self.field.require_same(a.field()))?;
        let table = self.factor.classes.get(|| Ok(DyadicClasses::new(self.local())?.map(Box::new)))?;
        let Some(table) = table else { return Ok(None) };
        let classes = elements.iter().map(|a| table.of(a)).collect::<Result<Option<_>>>()?;
        Ok(classes.map(|of_elements| SquareClasses {
            of_elements,
            of_minus_one: table.of_minus_one,
            pairing: table.pairing,
        }))
    }

    /// At an odd place, whether -1 is a square.
    pub(crate) fn residue_field_contains_i(&self) -> bool {
        self.rational_prime().low_word() % 4 == 1 || self.residue_degree().is_multiple_of(2)
    }

    pub(crate) fn is_over_two(&self) -> bool {
        self.local().ring().is_dyadic()
    }

    pub(in crate::number_field) fn index(&self) -> usize {
        self.index
    }

    pub(crate) fn local(&self) -> &local::Completion<Integers> {
        &self.factor.completion
    }

    pub(crate) fn rational_prime(&self) -> &Prime {
        self.local().ring().prime()
    }

    /// An element of Z[θ] in the square class of `a`.
    pub(crate) fn integral(&self, a: &Element) -> Result<ZPoly> {
        self.field.require_same(a.field())?;
        a.integral()
    }

    fn leading_term(&self, a: &Element) -> Result<LeadingTerm> {
        self.local().leading_term(&self.integral(a)?)
    }

    /// The class of the norm to Q_2, at a place over 2.
    pub(crate) fn dyadic_norm(&self, a: &Element) -> Result<SquareClass> {
        local_norm(&self.factor, &self.integral(a)?)
    }

    /// If `a` is a square at this place over 2: a polynomial b and a k with a·(b/2^k)² = 1 modulo 4π.
    pub(crate) fn dyadic_inverse_root(&self, a: &ZPoly) -> Result<Option<(ZPoly, i64)>> {
        DyadicField::new(self.local(), &[a])?.inverse_square_root(a)
    }

    /// The same modulo 4, if √a generates the unramified extension.
    pub(crate) fn unramified_multiplier(&self, a: &ZPoly) -> Result<Option<(ZPoly, i64)>> {
        DyadicField::new(self.local(), &[a])?.unramified_multiplier(a)
    }
}

impl PartialEq for Completion {
    fn eq(&self, other: &Self) -> bool {
        (&self.field, self.rational_prime(), self.index) == (&other.field, other.rational_prime(), other.index)
    }
}

impl Eq for Completion {}

impl Hash for Completion {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.rational_prime(), self.index).hash(state);
    }
}

/// Its generators, such as `(7, x + 3)`, which `places_over` reads.
impl fmt::Display for Completion {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.name().unwrap_or_else(|_| format!("a place over {}", self.rational_prime())))
    }
}

impl fmt::Debug for Completion {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Completion{self}")
    }
}
