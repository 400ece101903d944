//! The checker for claims about forms, in either kind of field. It uses arithmetic and characteristic
//! polynomials, and nothing of `forms`: no elimination, place, square class or symbol.

use super::{Checked, is_non_residue};
use crate::certificate::format::statement::{Entries, Factor, Obstruction, Pair};
use crate::certificate::{Witness, require};
use crate::error::{Error, Result};
use crate::field::{FieldElement, GlobalField};
use crate::gather::TryVec;
use crate::limits;
use crate::pari::{FiniteField, Fq, FqPoly};

/// A characteristic polynomial, known to some digits.
pub struct Characteristic {
    pub residue_field: FiniteField,
    pub digits: u64,
    /// The valuation and leading digit of each coefficient, unless it is zero. The first is the leading 1.
    pub coefficients: Vec<Option<(u64, Fq)>>,
}

/// What a unit is to be shown to be.
#[derive(Clone, Copy, PartialEq)]
pub enum Expected {
    Square,
    /// Its square root generates the unramified extension.
    Unramified,
}

pub fn check_solution<E: FieldElement>(form: &Entries<E>, value: &E, vector: &[E]) -> Result<()> {
    let field = value.field();
    require(!vector.iter().all(FieldElement::is_zero), "the vector is zero")?;
    require(field.dot(vector, &image(field, form, vector)?)? == *value, "the vector has another value")
}

/// A diagonal form that is anisotropic exactly when the value is missed.
pub fn diagonal_with_value<E: FieldElement>(form: &Entries<E>, value: &E, basis: Option<&[Vec<E>]>) -> Result<Vec<E>> {
    let mut entries = diagonal(value.field(), form, basis)?;
    if value.is_zero() {
        require(entries.len() == form.dimension(), "the form is degenerate, and so isotropic")?;
    } else {
        entries.push(value.negated()?);
    }
    Ok(entries)
}

pub fn check_shape<E: FieldElement>(form: &Entries<E>) -> Result<()> {
    require(form.dimension() <= limits::FORM_DIMENSION, "the form's dimension is past the limit")?;
    let Entries::Gram(rows) = form else { return Ok(()) };
    require(rows.iter().all(|row| row.len() == rows.len()), "the matrix is not square")?;
    require((0..rows.len()).all(|i| (0..i).all(|j| rows[i][j] == rows[j][i])), "the matrix is not symmetric")
}

/// The matrix times a vector.
fn image<K: GlobalField>(field: &K, form: &Entries<K::Element>, vector: &[K::Element]) -> Result<Vec<K::Element>> {
    require(vector.len() == form.dimension(), "a vector has the wrong length")?;
    match form {
        Entries::Diagonal(entries) => entries.iter().zip(vector).map(|(entry, x)| entry.times(x)).try_vec(),
        Entries::Gram(rows) => rows.iter().map(|row| field.dot(row, vector)).try_vec(),
    }
}

/// Nonzero entries of a diagonal form that takes the same values.
pub fn diagonal<K: GlobalField>(
    field: &K,
    form: &Entries<K::Element>,
    basis: Option<&[Vec<K::Element>]>,
) -> Result<Vec<K::Element>> {
    let (rows, basis) = match (form, basis) {
        (Entries::Diagonal(entries), None) => {
            return Ok(entries.iter().filter(|entry| !entry.is_zero()).cloned().collect());
        }
        (Entries::Gram(rows), Some(basis)) if basis.len() <= rows.len() => (rows, basis),
        _ => {
            return Err(Error::InvalidCertificate(
                "a matrix needs a basis that fits it, and a diagonal has none".into(),
            ));
        }
    };
    let images = basis.iter().map(|vector| image(field, form, vector)).try_vec()?;
    let mut entries = Vec::new();
    for (index, image) in images.iter().enumerate() {
        for earlier in &basis[..index] {
            require(field.dot(earlier, image)?.is_zero(), "the basis is not orthogonal")?;
        }
        entries.push(field.dot(&basis[index], image)?);
    }
    require(!entries.iter().any(FieldElement::is_zero), "a vector of the basis has the value 0")?;
    // Such vectors are independent. If they are too few to span, the rest must add nothing.
    if basis.len() < rows.len() {
        let inverses = entries.iter().map(|entry| entry.pow(-1)).try_vec()?;
        let column = |index: usize| images.iter().map(move |image| image[index].clone());
        for (i, row) in rows.iter().enumerate() {
            let weighted = column(i).zip(&inverses).map(|(x, inverse)| x.times(inverse)).try_vec()?;
            for (j, entry) in row[..=i].iter().enumerate() {
                require(
                    field.dot(&weighted, &column(j).collect::<Vec<_>>())? == *entry,
                    "the basis is short of the rank",
                )?;
            }
        }
    }
    Ok(entries)
}

/// ⟨a, b⟩ is ⟨s, a·b·s⟩ for any nonzero value s that it takes. Used twice, that puts the pivot's value
/// first among the last three entries.
pub fn rediagonalise<E: FieldElement>(entries: &[E], pivot: &[E]) -> Result<Vec<E>> {
    let ([rest @ .., a, b, c], [x, y, z]) = (entries, pivot) else {
        return Err(Error::InvalidCertificate("a pivot has three coordinates, and needs three entries".into()));
    };
    let partial = a.times(&x.pow(2)?)?.plus(&b.times(&y.pow(2)?)?)?;
    let value = partial.plus(&c.times(&z.pow(2)?)?)?;
    require(!partial.is_zero() && !value.is_zero(), "the pivot has the value 0")?;
    let others = [partial.times(c)?.times(&value)?, a.times(b)?.times(&partial)?];
    Ok(rest.iter().cloned().chain([value]).chain(others).collect())
}

pub fn minus_product<E: FieldElement>(entries: &[E], [i, j]: [usize; 2]) -> Result<E> {
    entries[i].times(&entries[j])?.negated()
}

pub fn check_anisotropic<K: Checked>(entries: &[K::Element], witness: &Obstruction) -> Result<()> {
    match witness {
        Obstruction::Line {} => require(entries.len() <= 1, "there is more than one entry"),
        Obstruction::Plane { witness } => {
            require(entries.len() == 2, "there are not two entries")?;
            K::check_witness(&minus_product(entries, [0, 1])?, witness)
        }
        Obstruction::Definite { interval } => {
            let witness = Witness::Negative { interval: interval.clone() };
            require(!entries.is_empty(), "there is no entry")?;
            let is_positive = match K::check_witness(&entries[0], &witness) {
                Err(Error::InvalidCertificate(_)) => true,
                checked => checked.map(|()| false)?,
            };
            let check = |entry: &K::Element| {
                K::check_witness(&if is_positive { entry.negated()? } else { entry.clone() }, &witness)
            };
            entries.iter().try_for_each(check)
        }
        Obstruction::UnramifiedPairs { at, pairs } => check_pairs::<K>(entries, at, pairs),
        Obstruction::OverTwo {} => Err(Error::Unsupported {
            message: "only gp can check this witness over 2: run sumsq verify --emit gp | gp -q".into(),
            length: None,
        }),
    }
}

/// The indices of two entries that must differ in the parity of their valuations: one of the first
/// pair, and one outside it.
pub fn across([first, second]: [usize; 2]) -> [usize; 2] {
    [first, (0..).find(|index| ![first, second].contains(index)).unwrap_or(0)]
}

/// Every nonzero value of such a pair has the parity of its entries, so values of the two parts
/// cannot cancel. `docs/certificates.md` shows that one place of the factor meets all the conditions.
fn check_pairs<K: Checked>(entries: &[K::Element], at: &Factor, pairs: &[Pair]) -> Result<()> {
    let mut paired: Vec<usize> =
        pairs.iter().flat_map(|pair| pair.entries).filter(|&index| index < entries.len()).collect();
    paired.sort_unstable();
    paired.dedup();
    require(
        matches!(entries.len(), 3 | 4) && pairs.len() == entries.len() / 2 && paired.len() == 2 * pairs.len(),
        "the pairs do not fit the entries",
    )?;
    let odd = K::characteristic(&minus_product(entries, across(pairs[0].entries))?, at, None)?;
    let of_norm = odd.coefficients.last().and_then(Option::as_ref).map_or(u64::MAX, |(valuation, _)| *valuation);
    odd.require_roots_at_least(of_norm, odd.degree())?;
    for pair in pairs {
        let characteristic = K::characteristic(&minus_product(entries, pair.entries)?, at, Some(pair))?;
        let degree = characteristic.degree_of_residue(pair.shift.into(), Expected::Unramified)?;
        require(
            of_norm.trailing_zeros() == degree.trailing_zeros(),
            "the two parts are not shown to differ in parity",
        )?;
    }
    Ok(())
}

impl Characteristic {
    fn degree(&self) -> u64 {
        self.coefficients.len() as u64 - 1
    }

    /// By the Newton polygon, every root has valuation `numerator / denominator` or more.
    fn require_roots_at_least(&self, numerator: u64, denominator: u64) -> Result<()> {
        let scaled = |a: u64, b: u64| u128::from(a) * u128::from(b);
        require(
            scaled(numerator, self.degree()) < scaled(self.digits, denominator),
            "the precision is too low for the valuations",
        )?;
        let is_above = |(index, coefficient): (u64, &Option<(u64, Fq)>)| {
            coefficient
                .as_ref()
                .is_none_or(|(valuation, _)| scaled(*valuation, denominator) >= scaled(numerator, index))
        };
        require((0..).zip(&self.coefficients).all(is_above), "a valuation is too low at some place of the factor")
    }

    /// The roots divided by p^(2·shift) must have conjugate residues, whose norm tells a square from the other class. Over 2
    /// they are divided by 4 more, and 1 + 4c is a square exactly when c has trace 0. Returns their degree.
    pub fn degree_of_residue(&self, shift: u64, expected: Expected) -> Result<usize> {
        let field = &self.residue_field;
        let is_dyadic = field.characteristic().to_u64() == Some(2);
        let slope = 2 * shift + if is_dyadic { 2 } else { 0 };
        self.require_roots_at_least(slope, 1)?;
        let residue = |(index, coefficient): (usize, &Option<(u64, Fq)>)| match coefficient {
            Some((valuation, digit)) if *valuation == slope * index as u64 => Ok(digit.clone()),
            _ => field.integer(0),
        };
        let residues = self.coefficients.iter().enumerate().rev().map(residue).collect::<Result<Vec<_>, _>>()?;
        let [(minimal, _)] = &FqPoly::new(field, &residues)?.factor()?[..] else {
            return Err(Error::InvalidCertificate("a pair's residues are not conjugate".into()));
        };
        let (degree, constant) = (minimal.len() - 1, minimal.coefficient(0)?);
        let norm = if degree % 2 == 1 { constant.neg()? } else { constant };
        let is_unramified =
            if is_dyadic { !minimal.coefficient(degree - 1)?.is_zero() } else { is_non_residue(&norm)? };
        match expected {
            Expected::Square => {
                require(!is_unramified && (is_dyadic || !norm.is_zero()), "a plane is not shown to be hyperbolic")
            }
            Expected::Unramified => require(is_unramified, "a pair is not shown to be anisotropic"),
        }
        .map(|()| degree)
    }
}
