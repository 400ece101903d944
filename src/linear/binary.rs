//! Dense linear algebra over F_2. PARI's solver starts afresh for each right-hand side; this one
//! keeps its elimination.

/// A vector over F_2.
pub use fixedbitset::FixedBitSet as Bits;

/// Adds words to those of a vector, from the one numbered `start`.
pub fn add_at(sum: &mut Bits, start: usize, term: &[usize]) {
    add_words(&mut sum.as_mut_slice()[start..], term);
}

pub fn add_words(sum: &mut [usize], term: &[usize]) {
    sum.iter_mut().zip(term).for_each(|(word, other)| *word ^= other);
}

pub const WORD_BITS: usize = usize::BITS as usize;

/// One of the given vectors, plus some earlier rows.
struct Pivot {
    vector: Bits,
    /// Its first nonzero entry. Every later row is zero there.
    pivot: usize,
    given: usize,
    earlier: Bits,
}

/// The span of some vectors of one length, which are numbered in the order given.
#[derive(Default)]
pub struct Echelon {
    rows: Vec<Pivot>,
    given: usize,
}

impl Echelon {
    pub fn push(&mut self, vector: Bits) {
        self.extend(vec![vector]);
    }

    /// As `push` for each. A few dozen at a time stay in the cache while the rows pass over them.
    pub fn extend(&mut self, vectors: Vec<Bits>) {
        let (old, most) = (self.rows.len(), self.rows.len() + vectors.len());
        let mut batch: Vec<_> = vectors.into_iter().map(|vector| (vector, Bits::with_capacity(most))).collect();
        self.reduce(0, &mut batch);
        for entry in batch {
            let mut single = [entry];
            self.reduce(old, &mut single);
            let [(vector, earlier)] = single;
            let pivot = vector.minimum();
            self.rows.extend(pivot.map(|pivot| Pivot { vector, pivot, given: self.given, earlier }));
            self.given += 1;
        }
    }

    /// Clears the pivots of the rows from `first` on, and notes beside each vector which were added.
    fn reduce(&self, first: usize, batch: &mut [(Bits, Bits)]) {
        for (index, row) in self.rows.iter().enumerate().skip(first) {
            let start = row.pivot / WORD_BITS;
            for (vector, added) in batch.iter_mut().filter(|(vector, _)| vector.contains(row.pivot)) {
                add_at(vector, start, &row.vector.as_slice()[start..]);
                added.toggle(index);
            }
        }
    }

    /// The class of a vector modulo the span, and given vectors whose sum is the difference.
    pub fn divide(&self, vector: Bits) -> (Bits, Vec<usize>) {
        let mut single = [(vector, Bits::with_capacity(self.rows.len()))];
        self.reduce(0, &mut single);
        let [(remainder, mut added)] = single;
        let mut given = Vec::new();
        for (index, row) in self.rows.iter().enumerate().rev() {
            if added.contains(index) {
                add_at(&mut added, 0, row.earlier.as_slice());
                given.push(row.given);
            }
        }
        (remainder, given)
    }

    /// Given vectors that sum to this one, if it is in the span.
    pub fn express(&self, vector: Bits) -> Option<Vec<usize>> {
        let (remainder, given) = self.divide(vector);
        remainder.is_clear().then_some(given)
    }
}

/// A subspace of F_2^32, in reduced echelon form with each vector's lowest bit as its pivot.
#[derive(Default)]
pub struct WordSpan(Vec<u32>);

impl WordSpan {
    pub fn dimension(&self) -> usize {
        self.0.len()
    }

    fn pivot(vector: u32) -> u32 {
        vector & vector.wrapping_neg()
    }

    pub fn reduce(&self, vector: u32) -> u32 {
        self.0.iter().fold(vector, |rest, &row| if rest & Self::pivot(row) != 0 { rest ^ row } else { rest })
    }

    pub fn insert(&mut self, vector: u32) {
        let new = self.reduce(vector);
        if new != 0 {
            self.0.iter_mut().filter(|row| **row & Self::pivot(new) != 0).for_each(|row| *row ^= new);
            self.0.push(new);
        }
    }
}

#[test]
fn sums_are_expressed_and_other_vectors_are_not() {
    let mut random = crate::pari::Random::new(1);
    let mut vectors: Vec<Bits> =
        (0..150).map(|_| Bits::with_capacity_and_blocks(192, (0..3).map(|_| random.word() as usize))).collect();
    vectors.insert(70, vectors[3].clone());
    let sum = |indices: &[usize]| {
        let mut sum = Bits::with_capacity(192);
        indices.iter().for_each(|&index| sum ^= &vectors[index]);
        sum
    };
    let mut span = Echelon::default();
    vectors.chunks(40).for_each(|chunk| span.extend(chunk.to_vec()));
    assert_eq!(span.express(sum(&[0, 70, 99, 150])), Some(vec![150, 99, 3, 0]));
    assert_eq!(span.express(Bits::with_capacity_and_blocks(192, (0..3).map(|_| random.word() as usize))), None);
}
