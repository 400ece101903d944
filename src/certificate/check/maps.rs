//! The checker for claims about two forms, and for parametrisations. Like `forms.rs`, it uses nothing of `forms`.

use super::Checked;
use super::forms::{Expected, check_anisotropic, diagonal, minus_product, rediagonalise};
use crate::Length;
use crate::certificate::format::statement::{Difference, Entries, Obstruction, Rotation};
use crate::certificate::{Witness, require};
use crate::error::{Error, Result};
use crate::field::{FieldElement, GlobalField};
use crate::gather::TryVec;
use crate::linear::matrix::{congruent, diagonal_matrix, reduce_rows, scaled};

fn gram<K: GlobalField>(field: &K, form: &Entries<K::Element>) -> Result<Vec<Vec<K::Element>>> {
    match form {
        Entries::Diagonal(entries) => diagonal_matrix(field, entries),
        Entries::Gram(rows) => Ok(rows.clone()),
    }
}

pub fn require_square<E>(matrix: &[Vec<E>], size: usize) -> Result<()> {
    require(matrix.len() == size && matrix.iter().all(|row| row.len() == size), "the matrix has the wrong size")
}

fn in_basis<K: GlobalField>(
    field: &K,
    form: &Entries<K::Element>,
    matrix: &[Vec<K::Element>],
) -> Result<Vec<Vec<K::Element>>> {
    require(reduce_rows(matrix.to_vec())?.pivots.len() == matrix.len(), "the matrix is not invertible")?;
    congruent(field, &gram(field, form)?, matrix)
}

pub fn check_map<E: FieldElement>([form, other]: [&Entries<E>; 2], factor: &E, matrix: &[Vec<E>]) -> Result<()> {
    require(!factor.is_zero(), "the factor is zero")?;
    let expected = gram(factor.field(), other)?.iter().map(|row| scaled(row, factor)).try_vec()?;
    require(in_basis(factor.field(), form, matrix)? == expected, "the matrix gives another form")
}

/// On the new basis the form is a nonzero multiple of y² - x·z, whose zeros are the multiples of (s², s·t, t²).
pub fn check_parametrisation<K: GlobalField>(
    field: &K,
    form: &Entries<K::Element>,
    matrix: &[Vec<K::Element>],
) -> Result<()> {
    let n = in_basis(field, form, matrix)?;
    let middle = (2 * n[0][2].formula() + &n[1][1]).value()?;
    let vanishes = [&n[0][0], &n[0][1], &middle, &n[1][2], &n[2][2]].into_iter().all(FieldElement::is_zero);
    require(vanishes && !n[1][1].is_zero(), "the matrix does not give the conic's points")
}

/// ⟨a, b⟩ is ⟨t, a·b·t⟩, where t = a·x² + b·y² is not zero.
pub fn rotate<E: FieldElement>(
    entries: &mut [E],
    Rotation { entries: [i, j], vector: [x, y] }: &Rotation<E>,
) -> Result<()> {
    require(i != j && *i.max(j) < entries.len(), "a rotation does not fit the entries")?;
    let (a, b) = (&entries[*i].formula(), &entries[*j].formula());
    let value = (a * x * x + b * y * y).value()?;
    require(!value.is_zero(), "a rotation has the value 0")?;
    (entries[*j], entries[*i]) = ((a * b * &value).value()?, value);
    Ok(())
}

/// The entries at the positions that no plane takes.
pub fn outside<E: Clone>(entries: &[E], planes: impl Iterator<Item = [usize; 2]>) -> Vec<E> {
    let taken: Vec<usize> = planes.flatten().collect();
    entries.iter().enumerate().filter(|(index, _)| !taken.contains(index)).map(|(_, entry)| entry.clone()).collect()
}

/// Each form comes with an orthogonal basis, if it is a matrix.
pub type WithBasis<'a, E> = (&'a Entries<E>, Option<&'a [Vec<E>]>);

pub fn check_difference<K: Checked>(
    field: &K,
    forms: [WithBasis<K::Element>; 2],
    witness: &Difference<K::Element>,
) -> Result<()> {
    let [first, second] = forms.map(|(form, basis)| diagonal(field, form, basis));
    let (first, second) = (first?, second?);
    // If the forms were isometric, this one would be hyperbolic at every place.
    let mut entries = [first.clone(), scaled(&second, &field.element(-1)?)?].concat();
    let is_same_shape = (forms[0].0.dimension(), first.len()) == (forms[1].0.dimension(), second.len());
    require(
        is_same_shape != matches!(witness, Difference::Shape {}),
        "the witness does not fit the dimensions and ranks",
    )?;
    match witness {
        Difference::Shape {} => Ok(()),
        Difference::Determinant { witness } => {
            require(witness.bound() == Length::Two, "the witness is not for a non-square")?;
            K::check_witness(&field.product(first.iter().chain(&second))?, witness)
        }
        Difference::Signature { interval } => {
            let (witness, mut signature) = (Witness::Negative { interval: interval.clone() }, 0_i64);
            for entry in &entries {
                signature += match K::check_witness(entry, &witness) {
                    Err(Error::InvalidCertificate(_)) => K::check_witness(&entry.negated()?, &witness).map(|()| 1)?,
                    checked => checked.map(|()| -1)?,
                };
            }
            require(signature != 0, "the signatures are equal")
        }
        Difference::Hasse { rotations, planes, pivot, witness } => {
            rotations.iter().try_for_each(|rotation| rotate(&mut entries, rotation))?;
            let mut rest = outside(&entries, planes.iter().map(|plane| plane.entries));
            require(rest.len() + 2 * planes.len() == entries.len(), "the planes do not fit the entries")?;
            if let Some(pivot) = pivot {
                rest = rediagonalise(&rest, pivot)?;
            }
            match witness {
                Obstruction::UnramifiedPairs { at, .. } => planes.iter().try_for_each(|plane| {
                    let characteristic = K::characteristic(&minus_product(&entries, plane.entries)?, at, Some(plane))?;
                    characteristic.degree_of_residue(plane.shift.into(), Expected::Square).map(drop)
                }),
                Obstruction::OverTwo {} => Ok(()),
                _ => require(false, "the witness is not for a finite place"),
            }?;
            check_anisotropic::<K>(&rest, witness)
        }
    }
}
