//! Sparse linear algebra over F_2, by structured elimination (Pomerance and Smith, *Reduction of
//! huge, sparse matrices over finite fields via created catastrophes*, 1992).
//!
//! The commonest columns are set aside as dense. A row with one column not yet reached is that
//! column's pivot, and reaches it. With enough rows this becomes an avalanche, and the rows that
//! are left over give a small dense system.

use super::characters::Signature;
use crate::error::Result;
use crate::linear::binary::{Bits, Echelon, WORD_BITS, add_at, add_words};
use crate::pari::deadline;

const SIGNATURE_BITS: usize = Signature::BITS as usize;

/// Dense rows are worked out this many words at a time, which bounds the memory.
const SLICE_WORDS: usize = 16;

/// Random rows that outnumber the columns by this many fail to span with a chance of 2^-64.
const SURPLUS_ROWS: usize = 64;

/// Dense rows are eliminated this many at a time: they fit the cache, and the deadline is checked between.
const BATCH_ROWS: usize = 16;

/// A sparse vector, in which a repeated column cancels, followed by a signature.
#[derive(Clone, Default)]
pub struct SparseVector {
    pub columns: Vec<u32>,
    pub signature: Signature,
}

impl SparseVector {
    pub fn add(&mut self, other: &SparseVector) {
        self.columns.extend(&other.columns);
        self.signature ^= other.signature;
    }
}

/// Which rows to use, and in what order.
pub struct Peeling {
    dense: Vec<u32>,
    /// A column and its row. The row's other columns are dense or come earlier.
    pivots: Vec<(u32, usize)>,
    spare: Vec<usize>,
}

impl Peeling {
    /// One with at most this many dense columns and enough spare rows for them. No row repeats a column.
    pub fn find(rows: &[SparseVector], column_count: usize, most_dense: usize) -> Option<Self> {
        let mut rows_of = vec![Vec::new(); column_count];
        for (index, row) in (0_u32..).zip(rows) {
            row.columns.iter().for_each(|&column| rows_of[column as usize].push(index));
        }
        let mut commonest: Vec<u32> = (0..column_count as u32).collect();
        commonest.sort_by_key(|&column| std::cmp::Reverse(rows_of[column as usize].len()));

        let mut open: Vec<usize> = rows.iter().map(|row| row.columns.len()).collect();
        let mut is_reached = vec![false; column_count];
        let spare = (0..rows.len()).filter(|&index| open[index] == 0).collect();
        let mut peeling = Self { dense: Vec::new(), pivots: Vec::new(), spare };
        for start in commonest {
            if std::mem::replace(&mut is_reached[start as usize], true) {
                continue;
            }
            peeling.dense.push(start);
            let mut reached = std::collections::VecDeque::from([start]);
            while let Some(column) = reached.pop_front() {
                for index in rows_of[column as usize].iter().map(|&index| index as usize) {
                    open[index] -= 1;
                    if open[index] == 1 {
                        match rows[index].columns.iter().find(|&&last| !is_reached[last as usize]) {
                            Some(&last) => {
                                is_reached[last as usize] = true;
                                peeling.pivots.push((last, index));
                                reached.push_back(last);
                            }
                            None => peeling.spare.push(index),
                        }
                    }
                }
            }
            let wanted = peeling.dense.len() + SIGNATURE_BITS + SURPLUS_ROWS;
            if peeling.spare.len() >= wanted {
                // The latest rows depend on the most columns.
                peeling.spare.drain(..peeling.spare.len() - wanted);
                return Some(peeling);
            }
            if peeling.dense.len() >= most_dense {
                break;
            }
        }
        None
    }
}

/// The span of the rows of a peeling.
pub struct Elimination {
    rows: Vec<SparseVector>,
    peeling: Peeling,
    is_reached: Bits,
    column_count: usize,
    spare_span: Echelon,
}

impl Elimination {
    pub fn new(rows: Vec<SparseVector>, column_count: usize, peeling: Peeling) -> Result<Self> {
        let mut is_reached = Bits::with_capacity(column_count);
        let pivot_columns = peeling.pivots.iter().map(|(column, _)| column);
        peeling.dense.iter().chain(pivot_columns).for_each(|&column| is_reached.toggle(column as usize));
        let mut elimination = Self { rows, peeling, is_reached, column_count, spare_span: Echelon::default() };
        let mut spare_rows = elimination.dense_spare_rows()?.into_iter().peekable();
        while spare_rows.peek().is_some() {
            deadline::check()?;
            elimination.spare_span.extend(spare_rows.by_ref().take(BATCH_ROWS).collect());
        }
        Ok(elimination)
    }

    /// The signature comes first in a dense vector, and then the dense columns.
    fn dense_length(&self) -> usize {
        SIGNATURE_BITS + self.peeling.dense.len()
    }

    /// What `clear_pivots` would leave of each spare row, worked out for all of them at once.
    fn dense_spare_rows(&self) -> Result<Vec<Bits>> {
        let mut vectors = vec![Bits::with_capacity(self.dense_length()); self.peeling.spare.len()];
        let mut slices = vec![[0; SLICE_WORDS]; self.column_count];
        for start in (0..self.dense_length().div_ceil(WORD_BITS)).step_by(SLICE_WORDS) {
            deadline::check()?;
            slices.fill([0; SLICE_WORDS]);
            for (position, &column) in (SIGNATURE_BITS..).zip(&self.peeling.dense) {
                if (start..start + SLICE_WORDS).contains(&(position / WORD_BITS)) {
                    slices[column as usize][position / WORD_BITS - start] = 1 << (position % WORD_BITS);
                }
            }
            let sum = |slices: &[[usize; SLICE_WORDS]], row: &SparseVector| {
                let mut sum = [0; SLICE_WORDS];
                if start == 0 {
                    add_words(&mut sum, &words(row.signature));
                }
                row.columns.iter().for_each(|&column| add_words(&mut sum, &slices[column as usize]));
                sum
            };
            for &(column, index) in &self.peeling.pivots {
                slices[column as usize] = sum(&slices, &self.rows[index]);
            }
            for (vector, &index) in vectors.iter_mut().zip(&self.peeling.spare) {
                add_at(vector, start, &sum(&slices, &self.rows[index]));
            }
        }
        Ok(vectors)
    }

    pub fn reaches(&self, column: u32) -> bool {
        self.is_reached.contains(column as usize)
    }

    /// For a row on reached columns: the dense vector that is left after adding some pivot rows, and those rows.
    fn clear_pivots(&self, row: &SparseVector) -> (Bits, Vec<usize>) {
        let (mut parities, mut signature, mut added) =
            (Bits::with_capacity(self.column_count), row.signature, Vec::new());
        row.columns.iter().for_each(|&column| parities.toggle(column as usize));
        for &(column, index) in self.peeling.pivots.iter().rev() {
            if parities.contains(column as usize) {
                self.rows[index].columns.iter().for_each(|&column| parities.toggle(column as usize));
                signature ^= self.rows[index].signature;
                added.push(index);
            }
        }
        let mut dense = Bits::with_capacity(self.dense_length());
        add_at(&mut dense, 0, &words(signature));
        for (position, &column) in (SIGNATURE_BITS..).zip(&self.peeling.dense) {
            dense.set(position, parities.contains(column as usize));
        }
        (dense, added)
    }

    /// The class modulo the span of a row on reached columns. It is linear in the row.
    pub fn class(&self, row: &SparseVector) -> Bits {
        self.spare_span.divide(self.clear_pivots(row).0).0
    }

    /// Rows that sum to one on reached columns, if it is in the span.
    pub fn express(&self, mut row: SparseVector) -> Option<Vec<usize>> {
        let spare = self.spare_span.express(self.clear_pivots(&row).0)?;
        let mut chosen: Vec<usize> = spare.into_iter().map(|position| self.peeling.spare[position]).collect();
        chosen.iter().for_each(|&index| row.add(&self.rows[index]));
        chosen.extend(self.clear_pivots(&row).1);
        Some(chosen)
    }
}

fn words(signature: Signature) -> [usize; 2] {
    [signature as usize, (signature >> WORD_BITS) as usize]
}

#[test]
fn a_sparse_system_is_solved() -> Result<()> {
    const COLUMNS: usize = 6000;
    let mut random = crate::pari::Random::new(2);
    let mut random_row = || {
        let mut columns: Vec<u32> =
            (0..8).map(|_| (COLUMNS as f64).powf(random.below(1 << 20) as f64 / 1_048_576.0) as u32).collect();
        columns.sort_unstable();
        columns.dedup();
        SparseVector { columns, signature: random.below(1 << 40).into() }
    };
    let rows: Vec<SparseVector> = (0..COLUMNS).map(|_| random_row()).collect();
    assert!(Peeling::find(&rows[..200], COLUMNS, COLUMNS).is_none());
    let elimination = Elimination::new(rows.clone(), COLUMNS, Peeling::find(&rows, COLUMNS, 1000).expect("a peeling"))?;
    let mut sum = SparseVector { columns: vec![1, 2, 17], signature: 5 };
    elimination.express(sum.clone()).expect("in the span").iter().for_each(|&index| sum.add(&rows[index]));
    sum.columns.sort_unstable();
    assert!(sum.signature == 0 && sum.columns.chunk_by(u32::eq).all(|run| run.len() % 2 == 0));
    assert_eq!(elimination.express(SparseVector { columns: vec![1], signature: 1 << 100 }), None);
    Ok(())
}
