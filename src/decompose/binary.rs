//! Dense linear algebra over F_2. PARI's solver starts afresh for each right-hand side; this one
//! keeps its elimination.

/// A vector over F_2.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bits(pub Vec<u64>);

impl Bits {
    pub fn zero(length: usize) -> Self {
        Self(vec![0; length.div_ceil(64)])
    }

    pub fn get(&self, index: usize) -> bool {
        self.0[index / 64] >> (index % 64) & 1 == 1
    }

    pub fn flip(&mut self, index: usize) {
        self.flip_if(index, true);
    }

    pub fn flip_if(&mut self, index: usize, condition: bool) {
        self.0[index / 64] ^= u64::from(condition) << (index % 64);
    }

    pub fn ones(&self) -> impl Iterator<Item = usize> + '_ {
        self.0.iter().enumerate().flat_map(|(index, &word)| {
            let without_lowest = |&rest: &u64| Some(rest & rest.wrapping_sub(1));
            let rests = std::iter::successors(Some(word), without_lowest).take_while(|&rest| rest != 0);
            rests.map(move |rest| 64 * index + rest.trailing_zeros() as usize)
        })
    }
}

pub fn add_words(sum: &mut [u64], term: &[u64]) {
    sum.iter_mut().zip(term).for_each(|(word, other)| *word ^= other);
}

/// One of the given vectors, plus some earlier rows.
struct Row {
    vector: Bits,
    /// Its first nonzero entry. Every later row is zero there.
    pivot: usize,
    given: usize,
    earlier: Bits,
}

/// The span of some vectors of one length, which are numbered in the order given.
#[derive(Default)]
pub struct Echelon {
    rows: Vec<Row>,
    given: usize,
}

impl Echelon {
    pub fn push(&mut self, vector: Bits) {
        self.extend(vec![vector]);
    }

    /// As `push` for each. A few dozen at a time stay in the cache while the rows pass over them.
    pub fn extend(&mut self, vectors: Vec<Bits>) {
        let (old, most) = (self.rows.len(), self.rows.len() + vectors.len());
        let mut batch: Vec<_> = vectors.into_iter().map(|vector| (vector, Bits::zero(most))).collect();
        self.reduce(0, &mut batch);
        for entry in batch {
            let mut single = [entry];
            self.reduce(old, &mut single);
            let [(vector, earlier)] = single;
            let pivot = vector.ones().next();
            self.rows.extend(pivot.map(|pivot| Row { vector, pivot, given: self.given, earlier }));
            self.given += 1;
        }
    }

    /// Clears the pivots of the rows from `first` on, and notes beside each vector which were added.
    fn reduce(&self, first: usize, batch: &mut [(Bits, Bits)]) {
        for (index, row) in self.rows.iter().enumerate().skip(first) {
            let start = row.pivot / 64;
            for (vector, added) in batch.iter_mut().filter(|(vector, _)| vector.get(row.pivot)) {
                add_words(&mut vector.0[start..], &row.vector.0[start..]);
                added.flip(index);
            }
        }
    }

    /// The class of a vector modulo the span, and given vectors whose sum is the difference.
    pub fn divide(&self, vector: Bits) -> (Bits, Vec<usize>) {
        let mut single = [(vector, Bits::zero(self.rows.len()))];
        self.reduce(0, &mut single);
        let [(remainder, mut added)] = single;
        let mut given = Vec::new();
        for (index, row) in self.rows.iter().enumerate().rev() {
            if added.get(index) {
                add_words(&mut added.0, &row.earlier.0);
                given.push(row.given);
            }
        }
        (remainder, given)
    }

    /// Given vectors that sum to this one, if it is in the span.
    pub fn express(&self, vector: Bits) -> Option<Vec<usize>> {
        let (remainder, given) = self.divide(vector);
        remainder.ones().next().is_none().then_some(given)
    }
}

#[test]
fn sums_are_expressed_and_other_vectors_are_not() {
    let mut random = crate::pari::Random::new(1);
    let mut vectors: Vec<Bits> = (0..150).map(|_| Bits((0..3).map(|_| random.word()).collect())).collect();
    vectors.insert(70, vectors[3].clone());
    let sum = |indices: &[usize]| {
        let mut sum = Bits::zero(192);
        indices.iter().for_each(|&index| add_words(&mut sum.0, &vectors[index].0));
        sum
    };
    let mut span = Echelon::default();
    vectors.chunks(40).for_each(|chunk| span.extend(chunk.to_vec()));
    assert_eq!(span.express(sum(&[0, 70, 99, 150])), Some(vec![150, 99, 3, 0]));
    assert_eq!(span.express(Bits((0..3).map(|_| random.word()).collect())), None);
}
