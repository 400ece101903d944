//! Conics over a quadratic extension K = k(√d) of Q or F_q(x), by three forms over k.
//!
//! Scale the conic to a form q of determinant -1. A zero of the √d-part of q is a vector u with α = q(u) in k. The
//! same on the plane orthogonal to u gives v, so that q is ⟨α, β, -αβ⟩. That comes from k and splits in K, so over k it
//! takes the value 0 or d. And d is a square in K, so the polar of a vector of value d holds a point.

use super::conic::{cross_product, pairing, point_on_polar, points_on_polar, try_three};
use super::forms::zero_of;
use super::subfields::Subfields;
use crate::error::{Error, Result};
use crate::field::{FieldElement, GlobalField};
use crate::gather::TryVec;
use crate::linear::combinations::{Combination, small_vectors};
use crate::linear::matrix::{combination, diagonal_matrix, dot, image};
use crate::pari::deadline::give_up_if;
use crate::solve::tuning::DEFAULT_TRANSFER_TRIALS;

type Matrix<K> = Vec<Vec<<K as GlobalField>::Element>>;
type Point<K> = [<K as GlobalField>::Element; 3];

pub struct QuadraticField<'a, K: Subfields> {
    field: &'a K,
    base: K,
    /// √d, for a d that is squarefree as far as its factors are at hand.
    pub root: K::Element,
}

impl<'a, K: Subfields> QuadraticField<'a, K> {
    pub fn new(field: &'a K) -> Result<Self> {
        let (base, generator) = (field.base_field()?, field.generator()?);
        let lift = |a: K::Element| field.with_value(K::value_of(&a).clone());
        let trace = base.coefficient_of(&generator.pow(2)?, 1)?.divided_by(&base.coefficient_of(&generator, 1)?)?;
        let root = generator.plus(&generator)?.minus(&lift(trace))?;
        let root = root.times(&lift(base.square_reducer(&base.coefficient_of(&root.pow(2)?, 0)?)?))?;
        Ok(Self { field, base, root })
    }

    fn lift(&self, a: &K::Element) -> K::Element {
        self.field.with_value(K::value_of(a).clone())
    }

    /// x and y in k, for x + y·√d.
    pub fn split(&self, a: &K::Element) -> Result<[K::Element; 2]> {
        let y = self.base.coefficient_of(a, 1)?.divided_by(&self.base.coefficient_of(&self.root, 1)?)?;
        Ok([self.base.coefficient_of(&a.minus(&self.lift(&y).times(&self.root)?)?, 0)?, y])
    }

    /// The two rows over k of a row over K.
    fn split_row(&self, row: impl IntoIterator<Item = Result<K::Element>>) -> Result<[Vec<K::Element>; 2]> {
        let parts = row.into_iter().map(|a| self.split(&a?).map(<(_, _)>::from));
        parts.collect::<Result<(Vec<_>, Vec<_>)>>().map(Into::into)
    }

    fn combine(&self, factors: &[K::Element], basis: &[Point<K>]) -> Result<Point<K>> {
        let factors: Vec<_> = factors.iter().map(|factor| self.lift(factor)).collect();
        try_three(|index| dot(self.field, &factors, &basis.iter().map(|u| u[index].clone()).collect::<Vec<_>>()))
    }

    /// A reduced basis of the part of a lattice that is orthogonal to u.
    fn complement(&self, entries: &Point<K>, u: &Point<K>, basis: &[Point<K>]) -> Result<Vec<Point<K>>> {
        let rows = self.split_row(basis.iter().map(|v| pairing(entries, u, v)))?;
        self.base.relations(&rows)?.iter().map(|factors| self.combine(factors, basis)).try_vec()
    }

    fn transfer(&self, entries: &Point<K>, basis: &[Point<K>]) -> Result<Transfer<'_, K>> {
        let row = |u| self.split_row(basis.iter().map(|v| pairing(entries, u, v))).map(<(_, _)>::from);
        let (value, condition) = basis.iter().map(row).collect::<Result<_>>()?;
        Ok(Transfer { field: &self.base, value, condition })
    }

    /// A point on a conic that has one, but none on an axis. `scale` is -a₁a₂a₃ times a square, and the values that it
    /// gives the six vectors of a basis over k should be small.
    pub fn point(&self, entries: &Point<K>, scale: &K::Element, basis: &[Point<K>]) -> Result<Point<K>> {
        let entries = &try_three(|index| entries[index].times(scale))?;
        let value = |u: &Point<K>| self.base.coefficient_of(&pairing(entries, u, u)?, 0);
        let u = self.combine(&self.transfer(entries, basis)?.easy_zero_on_secants()?, basis)?;
        let alpha = value(&u)?;
        if alpha.is_zero() {
            return Ok(u);
        }
        let plane = self.complement(entries, &u, basis)?;
        let v = self.combine(&self.transfer(entries, &plane)?.easy_zero_on_rulings()?, &plane)?;
        let beta = value(&v)?;
        if beta.is_zero() {
            return Ok(v);
        }
        let root = self.field.product(entries)?.negated()?.nth_root(2)?.ok_or_else(missed_square)?;
        let [first, second] = [&u, &v].map(|vector| try_three(|index| entries[index].times(&vector[index])));
        let w = cross_product(&first?, &second?)?;
        let w = try_three(|index| w[index].divided_by(&root))?;
        let d = self.base.coefficient_of(&self.root.pow(2)?, 0)?;
        let diagonal = [alpha.clone(), beta.clone(), alpha.times(&beta)?.negated()?, d.negated()?];
        let zero = zero_of(&self.base, diagonal_matrix(&self.base, &diagonal)?)?;
        point_on_polar(entries, &self.combine(&zero[..3], &[u, v, w])?)?.ok_or_else(missed_square)
    }

    /// A small point, from any point and a reduced basis over k.
    ///
    /// The points are the squares m² in the symmetric square of a plane. The tangent at m² holds the products m·n, so a
    /// short vector there has a short n, and its polar meets the conic in m² and n².
    pub fn smaller_point(&self, entries: &Point<K>, point: Point<K>, basis: &[Point<K>]) -> Result<Point<K>> {
        for vector in self.complement(entries, &point, basis)? {
            if pairing(entries, &vector, &vector)?.is_zero() {
                // It is a multiple of the point, which was small already.
                return Ok(vector);
            }
            for other in points_on_polar(entries, &vector)?.ok_or_else(missed_square)? {
                if !pairing(entries, &other, &point)?.is_zero() {
                    return Ok(other);
                }
            }
        }
        Ok(point)
    }

    /// The multiple of a nonzero vector that has the shortest integral coordinates over k.
    pub fn short_multiple(&self, vector: &[K::Element]) -> Result<Vec<K::Element>> {
        let nonzero: Vec<_> = vector.iter().filter(|entry| !entry.is_zero()).collect();
        let (zero, mut rows) = (self.field.zero()?, Vec::new());
        for index in 1..nonzero.len() {
            let mut row = vec![zero.clone(); nonzero.len()];
            (row[0], row[index]) = (nonzero[index].clone(), nonzero[0].negated()?);
            rows.extend(self.split_row(row.iter().flat_map(|a| [Ok(a.clone()), a.times(&self.root)]))?);
        }
        let first = match self.base.relations(&rows)?.first() {
            Some(shortest) => self.lift(&shortest[0]).plus(&self.lift(&shortest[1]).times(&self.root)?)?,
            None => self.field.one()?,
        };
        let factor = first.divided_by(nonzero.first().ok_or(Error::Zero)?)?;
        vector.iter().map(|entry| entry.times(&factor)).try_vec()
    }
}

fn missed_square() -> Error {
    Error::internal("a conic over a quadratic extension lacks a square")
}

/// The Gram matrices over k of the two parts of a form over K. Where the condition is 0, the value lies in k.
struct Transfer<'a, K: Subfields> {
    field: &'a K,
    value: Matrix<K>,
    condition: Matrix<K>,
}

impl<K: Subfields> Transfer<'_, K> {
    fn pair(&self, gram: &Matrix<K>, u: &[K::Element], v: &[K::Element]) -> Result<K::Element> {
        dot(self.field, u, &image(self.field, gram, v)?)
    }

    fn is_easy(&self, value: &K::Element) -> Result<bool> {
        Ok(value.is_zero() || self.field.has_places_at_hand(value)?)
    }

    fn vector(&self, length: usize, entries: &Combination) -> Result<Vec<K::Element>> {
        let mut vector = vec![self.field.zero()?; length];
        for &(index, entry) in entries {
            vector[index] = self.field.element(entry)?;
        }
        Ok(vector)
    }

    /// A zero of the condition whose value is easy to factor. Each line through one zero holds another.
    fn easy_zero_on_secants(&self) -> Result<Vec<K::Element>> {
        let first = zero_of(self.field, self.condition.clone())?;
        let (mut zero, mut directions) = (first.clone(), small_vectors(first.len()).enumerate());
        while !self.is_easy(&self.pair(&self.value, &zero, &zero)?)?
            && let Some((trial, direction)) = directions.next()
        {
            give_up_if(trial > DEFAULT_TRANSFER_TRIALS)?;
            let w = self.vector(first.len(), &direction)?;
            let (value, product) = (self.pair(&self.condition, &w, &w)?, self.pair(&self.condition, &w, &first)?);
            if !product.is_zero() {
                zero = combination([&value, &product.plus(&product)?.negated()?], [&first, &w])?;
            }
        }
        Ok(zero)
    }

    /// The same in dimension 4, where the condition is two hyperbolic planes. Its zeros are a product of two lines,
    /// and the value is a product of a binary form on each. So one factor is made easy, and then the other.
    fn easy_zero_on_rulings(&self) -> Result<Vec<K::Element>> {
        let zero = zero_of(self.field, self.condition.clone())?;
        let [along, _] = self.directions_at(&zero)?;
        let (next, line) = self.easy_zero_on_line(&zero, &along)?;
        for across in self.directions_at(&next)? {
            if image(self.field, &line, &across)?.iter().any(|product| !product.is_zero()) {
                return Ok(self.easy_zero_on_line(&next, &across)?.0);
            }
        }
        Err(Error::internal("a quadric has one ruling"))
    }

    /// One more zero on each of the two lines through a zero.
    fn directions_at(&self, zero: &[K::Element]) -> Result<[Vec<K::Element>; 2]> {
        let tangent = self.field.relations(&[image(self.field, &self.condition, zero)?])?;
        for (s, t) in tangent.iter().enumerate().flat_map(|(index, t)| tangent[..index].iter().map(move |s| (s, t))) {
            let [a, b, c] = try_three(|index| self.pair(&self.condition, [s, s, t][index], [s, t, t][index]))?;
            let root = b.pow(2)?.minus(&a.times(&c)?)?.nth_root(2)?.ok_or_else(missed_square)?;
            if root.is_zero() {
                continue;
            }
            // Of the two signs, one keeps this from being zero.
            let m = Some(root.minus(&b)?).filter(|m| !m.is_zero()).map_or_else(|| root.plus(&b)?.negated(), Ok)?;
            return Ok([combination([&m, &a], [s, t])?, combination([&c, &m], [s, t])?]);
        }
        Err(missed_square())
    }

    /// On the line through two zeros, one whose value is an easy multiple of the factor that all have.
    /// With it come the line's equations.
    fn easy_zero_on_line(&self, u: &[K::Element], v: &[K::Element]) -> Result<(Vec<K::Element>, Matrix<K>)> {
        let line = vec![image(self.field, &self.condition, u)?, image(self.field, &self.condition, v)?];
        let [s, t] = &self.field.relations(&line)?[..] else { return Err(Error::internal("two zeros span no line")) };
        let values = try_three(|index| self.pair(&self.value, [s, s, t][index], [s, t, t][index]))?;
        if values[0].is_zero() {
            return Ok((s.clone(), line));
        }
        let values = self.field.shortened(&values)?;
        let gram = vec![values[..2].to_vec(), values[1..].to_vec()];
        for (trial, factors) in small_vectors(2).enumerate() {
            give_up_if(trial > DEFAULT_TRANSFER_TRIALS)?;
            let factors = self.vector(2, &factors)?;
            if self.is_easy(&self.pair(&gram, &factors, &factors)?)? {
                return Ok((combination([&factors[0], &factors[1]], [s, t])?, line));
            }
        }
        Err(Error::internal("the small vectors ran out"))
    }
}
