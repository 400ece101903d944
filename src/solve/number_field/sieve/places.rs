//! The places whose valuations relations keep track of.

use crate::words::pow_mod;

/// The place of K over a prime that is 1 modulo 4 where the form's root has this residue. It splits in K(i).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    pub prime: u64,
    pub root: u64,
}

/// For each place, the valuation at the prime ideal above it where i has the smaller of its two
/// residues, less that at the other. This is all that is left of a valuation modulo K*.
pub type Exponents = Vec<(Place, i32)>;

/// The exponent of the prime ideal where i has this residue.
pub fn sign_of(prime: u64, i: u64) -> i32 {
    if 2 * i < prime { 1 } else { -1 }
}

/// For a prime that is 1 modulo 4; the smaller comes first.
pub fn roots_of_minus_one(prime: u64) -> [u64; 2] {
    let mut base = 2;
    while pow_mod(base, prime / 2, prime) == 1 {
        base += 1;
    }
    let root = pow_mod(base, prime / 4, prime);
    [root.min(prime - root), root.max(prime - root)]
}

/// Adds up the exponents of each place, and drops those that cancel.
pub fn merged(mut exponents: Exponents) -> Exponents {
    exponents.sort_unstable();
    let totals = exponents.chunk_by(|a, b| a.0 == b.0).map(|run| (run[0].0, run.iter().map(|entry| entry.1).sum()));
    totals.filter(|&(_, total)| total != 0).collect()
}

pub fn odd_places(exponents: &Exponents) -> impl Iterator<Item = Place> + '_ {
    exponents.iter().filter(|(_, exponent)| exponent % 2 != 0).map(|&(place, _)| place)
}
