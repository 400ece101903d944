//! Vectors over a global field, and matrices as lists of rows. Zeros, which are many, cost nothing.

use crate::error::Result;
use crate::field::{FieldElement, GlobalField};
use crate::gather::TryVec;

pub fn diagonal_matrix<K: GlobalField>(field: &K, entries: &[K::Element]) -> Result<Vec<Vec<K::Element>>> {
    let mut rows = vec![vec![field.zero()?; entries.len()]; entries.len()];
    entries.iter().enumerate().for_each(|(index, entry)| rows[index][index] = entry.clone());
    Ok(rows)
}

pub fn identity<K: GlobalField>(field: &K, size: usize) -> Result<Vec<Vec<K::Element>>> {
    diagonal_matrix(field, &vec![field.one()?; size])
}

pub fn unit_vector<K: GlobalField>(field: &K, size: usize, index: usize) -> Result<Vec<K::Element>> {
    let mut vector = vec![field.zero()?; size];
    vector[index] = field.one()?;
    Ok(vector)
}

pub fn scaled<E: FieldElement>(vector: &[E], factor: &E) -> Result<Vec<E>> {
    vector.iter().map(|entry| if entry.is_zero() { Ok(entry.clone()) } else { entry.times(factor) }).try_vec()
}

/// x·u + y·v.
pub fn combination<E: FieldElement>([x, y]: [&E; 2], [u, v]: [&[E]; 2]) -> Result<Vec<E>> {
    let add = |(first, second): (E, E)| if second.is_zero() { Ok(first) } else { first.plus(&second) };
    scaled(u, x)?.into_iter().zip(scaled(v, y)?).map(add).try_vec()
}

pub fn dot<K: GlobalField>(field: &K, u: &[K::Element], v: &[K::Element]) -> Result<K::Element> {
    let mut pairs = u.iter().zip(v).filter(|(x, y)| !x.is_zero() && !y.is_zero());
    pairs.try_fold(field.zero()?, |sum, (x, y)| sum.plus(&x.times(y)?))
}

/// A matrix times a column.
pub fn image<K: GlobalField>(field: &K, rows: &[Vec<K::Element>], vector: &[K::Element]) -> Result<Vec<K::Element>> {
    rows.iter().map(|row| dot(field, row, vector)).try_vec()
}

pub fn transposed<E: Clone>(rows: &[Vec<E>]) -> Vec<Vec<E>> {
    (0..rows.first().map_or(0, Vec::len)).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}

/// TᵀGT, for a symmetric G.
pub fn congruent<K: GlobalField>(
    field: &K,
    gram: &[Vec<K::Element>],
    change: &[Vec<K::Element>],
) -> Result<Vec<Vec<K::Element>>> {
    let columns = transposed(change);
    columns.iter().map(|column| image(field, &columns, &image(field, gram, column)?)).try_vec()
}

/// A reduced row echelon form.
pub struct Reduced<E> {
    /// Those that are not zero.
    pub rows: Vec<Vec<E>>,
    /// The column of each row's first entry, which is 1.
    pub pivots: Vec<usize>,
    width: usize,
}

/// Gauss-Jordan elimination, on rows of one length.
pub fn reduce_rows<E: FieldElement>(mut rows: Vec<Vec<E>>) -> Result<Reduced<E>> {
    let (width, mut pivots) = (rows.first().map_or(0, Vec::len), Vec::new());
    for column in 0..width {
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&row| !rows[row][column].is_zero()) else { continue };
        rows.swap(rank, found);
        let pivot = scaled(&rows[rank], &rows[rank][column].pow(-1)?)?;
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            let multiple = row[column].clone();
            for (entry, term) in row.iter_mut().zip(&pivot).filter(|(_, term)| !term.is_zero()) {
                *entry = entry.minus(&term.times(&multiple)?)?;
            }
        }
        rows[rank] = pivot;
        pivots.push(column);
    }
    rows.truncate(pivots.len());
    Ok(Reduced { rows, pivots, width })
}

impl<E: FieldElement> Reduced<E> {
    /// A basis of the columns that the matrix takes to zero.
    pub fn kernel(&self, field: &E::Field) -> Result<Vec<Vec<E>>> {
        let relation = |free: usize| {
            let mut vector = unit_vector(field, self.width, free)?;
            for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
                vector[pivot] = row[free].negated()?;
            }
            Ok(vector)
        };
        (0..self.width).filter(|column| !self.pivots.contains(column)).map(relation).try_vec()
    }
}
