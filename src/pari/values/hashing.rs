//! Hashes of values. The words of a `GEN` hold pointers, so these go by what the value is.

use crate::pari::{FqPoly, Int, QPoly, Rat, ZPoly};
use std::hash::{Hash, Hasher};

impl Hash for Int {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // The residue tells apart numbers with many trailing zeros.
        const LARGEST_WORD_PRIME: u64 = u64::MAX - 58;
        (self.sign(), self.mod_word(LARGEST_WORD_PRIME)).hash(state);
    }
}

impl Hash for Rat {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.numerator(), self.denominator()).hash(state);
    }
}

impl Hash for ZPoly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.degree().hash(state);
        self.coefficients().for_each(|coefficient| coefficient.hash(state));
    }
}

impl Hash for QPoly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.degree().hash(state);
        self.coefficients().for_each(|coefficient| coefficient.hash(state));
    }
}

impl Hash for FqPoly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.degree().hash(state);
        (0..self.len()).for_each(|index| self.coordinates(index).hash(state));
    }
}

impl Eq for ZPoly {}
impl Eq for FqPoly {}
