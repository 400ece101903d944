//! The thresholds that choose between methods, and that bound the effort of each.
//!
//! They set the time, the reach and which solution is printed, but never whether it is right. A constant that only
//! makes sense inside one method stays there, as do all of the sieve's.

// Any form

/// A norm of about so many bits takes some tenths of a second to replace by a prime.
pub const HUGE_BITS: u64 = 500;

/// Up to this dimension, a small zero is sought where factoring is hard.
pub const MAX_SEARCHED: usize = 7;

/// Conics are sought among this many of the chosen vectors.
pub const MAX_FOR_CONICS: usize = 8;

/// So many values are tested for being easy to factor. The later ones are larger.
pub const MAX_TESTED: usize = 12;

/// The entries that shortcuts look at, and those of them that are tried as a factor common to a subfield's entries.
pub const SHORTCUT_ENTRIES: usize = 8;
pub const COMMON_FACTORS: usize = 3;

/// Values that a conic over a quadratic extension tries for one that is easy to factor, with no deadline in force.
pub const DEFAULT_TRANSFER_TRIALS: usize = 100_000;

// Matrices over Q

/// Only so many basis vectors are reduced.
pub const MAX_REDUCED: usize = 32;

/// Factoring so many bits takes about as long as finding a part whose determinant needs none.
pub const EASY_DETERMINANT_BITS: u64 = 100;

/// A number of so many bits is prime about once in as many trials, and a part has a zero about once in ten.
pub const PARTS_PER_BIT: u64 = 40;

/// The short vectors that are tried in machine words, before and after the reduction.
pub const SHORT_VECTORS: usize = 2000;

/// Past this dimension, reducing the complement of each plane takes many seconds.
pub const MAX_DIMENSION_TO_SPLIT: usize = 64;

// Free coordinates in a number field

/// No more entries than these are kept, or are mixed.
pub const MAX_KEPT: usize = 4;
pub const MAX_MIXED: usize = 6;

/// A number of so many bits is easy about once in as many trials, and the small places allow about one value in ten.
pub const TRIALS_PER_BIT: usize = 60;

/// So many easy values are tried with the smallest entries, which gives the smallest solutions, and so many in all.
/// By then some place is likely to forbid every one.
pub const PLAIN_VALUES: usize = 20;
pub const MAX_VALUES: usize = 60;

/// A coordinate is moved to a square root only if that is longer.
pub const SHORT_ROOT_BITS: u64 = 66;

/// After so many values in a row that a real place forbids, one coordinate is made larger; after so many it ends.
pub const WRONG_SIGNS_PER_STEP: usize = 32;
pub const MAX_WRONG_SIGNS: usize = 1000;

// Subfields of a number field

/// Up to this degree the only subfield is Q, which the easy cases cover.
pub const MAX_DEGREE_WITHOUT_SUBFIELDS: usize = 3;

/// Past these degrees, of the field and of the subfield, the search for them may take longer than it could save.
pub const MAX_DEGREE_FOR_SUBFIELDS: usize = 100;
pub const MAX_SUBFIELD_DEGREE: usize = 16;

// Conics and two squares in a number field

/// About a tenth of a second, in the sieve's units of some 10 ns.
pub const NEGLIGIBLE_COST: f64 = 1e7;

/// The short vectors that are tried before a class group: about as many as it would cost, but from some
/// hundredths of a second's worth to a few seconds'.
pub const MIN_CONIC_TRIALS: f64 = 1e6;
pub const MAX_CONIC_TRIALS: f64 = 1e8;

/// In degree 2, about as many as the three forms over Q cost.
pub const TRIALS_IN_DEGREE_TWO: usize = 1 << 17;

/// What one short vector costs, in the units of [`NEGLIGIBLE_COST`].
pub const COST_OF_TRIAL: f64 = 3.0;

/// The descent is tried up to a discriminant of this many bits, and this many more for each degree. There a
/// search among so many short vectors succeeds as a rule, and sooner than S-units do with their class group at hand.
pub const DESCENT_BITS: (u64, u64) = (30, 2);
pub const DESCENT_TRIALS: usize = 1 << 17;

/// So many bits further, a search of some seconds still has a fair chance. It comes first above this degree,
/// where the sieve is slow.
pub const LONG_SEARCH_BITS: u64 = 30;
pub const MAX_DEGREE_FOR_SIEVE_FIRST: usize = 6;

/// Squares to try taking off, with no deadline in force.
pub const DEFAULT_SQUARES_TRIED: u64 = 2_000_000;

/// What `bnfinit` costs in the units of [`NEGLIGIBLE_COST`], fitted to random fields K of degree 2 to 10.
pub fn class_group_cost(degree: usize, discriminant_bits: u64) -> f64 {
    /// The cost is negligible up to a discriminant of this many bits, and this many more for each degree of K.
    const NEGLIGIBLE_BITS: (f64, f64) = (46.0, 6.0);
    /// From there it doubles with every this many bits.
    const BITS_PER_DOUBLING: f64 = 6.5;
    let excess = discriminant_bits as f64 - NEGLIGIBLE_BITS.0 - NEGLIGIBLE_BITS.1 * degree as f64;
    NEGLIGIBLE_COST * (excess / BITS_PER_DOUBLING).exp2()
}

/// The short vectors that are worth trying before a method of this cost.
pub fn trials_before(cost: f64) -> usize {
    (cost / COST_OF_TRIAL).clamp(MIN_CONIC_TRIALS, MAX_CONIC_TRIALS) as usize
}

// Small integral terms in a number field

/// Past this degree, small terms are not looked for.
pub const MAX_DEGREE_FOR_SMALL_TERMS: usize = 16;

/// The longest list of terms. It holds those of four squares with coefficients up to 3, for a quartic with
/// small coefficients, and takes some tens of milliseconds to make.
pub const MAX_TERMS: usize = 250_000;

/// In other degrees so long a list is seldom worth its time: below, the terms are no longer small.
pub const MAX_TERMS_UNLESS_QUARTIC: usize = 30_000;

/// The steps that listing may take for each term that it is expected to find, and for none.
pub const STEPS_PER_TERM: u64 = 16;
pub const FREE_STEPS: u64 = 10_000;

/// Trials of a term: some tenths of a second.
pub const MAX_TERM_TRIALS: u64 = 1 << 25;

/// Elements and polynomials with larger coefficients have no terms that the searches would reach.
pub const MAX_BITS_FOR_SMALL_TERMS: u64 = 40;

/// The ring of integers is used if the polynomial's discriminant has at most this size, and so factors at once.
pub const EASY_DISCRIMINANT_BITS: u64 = 64;

// Short results in a number field

/// Above this degree a vector is not worth a lattice reduction just to be shorter.
pub const MAX_DEGREE_TO_SHORTEN: usize = 32;

/// A solution seldom has more coordinates that are not zero.
pub const DIVISORS_TRIED: usize = 5;

/// Above this degree the vectors orthogonal to one are not reduced, and the small integers are only powers of θ.
pub const MAX_DEGREE_TO_REDUCE: usize = 16;

// Function fields

/// The cheap methods look at this many entries, and try this many vectors with each as the one solved for.
pub const ENTRIES_SEARCHED: usize = 5;
pub const VECTORS_SEARCHED: usize = 400;

/// Where every conic is solved, they only serve to find the very short solutions.
pub const VECTORS_SEARCHED_IN_DEGREE_TWO: usize = 40;

/// A longer vector is not worth a lattice reduction just to be shorter.
pub const MAX_COORDINATES_TO_SHORTEN: usize = 8;

/// Above this degree a vector is not worth a lattice reduction just to be shorter.
pub const MAX_CURVE_DEGREE_TO_REDUCE: usize = 8;

/// Finding an element's places in K(i) costs about the squared degree of its norm, times the bits
/// of q. At these values it takes about a second, and about a quarter of a minute.
pub const EFFORT_FOR_SMALLER_TERMS: f64 = 2e6;
pub const MAX_EFFORT: f64 = 1e7;

/// The birthday search takes on 2^this divisor classes, which are about Q^g for Q constants and the genus g.
pub const MAX_CLASS_BITS: f64 = 24.0;
/// The largest bound on the degree of the discriminant for which the genus is computed.
pub const MAX_DISCRIMINANT_DEGREE: usize = 1000;
