//! The families of cases, and the thresholds in sumsq that they lie on both sides of.

use super::arithmetic::{first_prime, one_in, pick};
use super::function_fields::{self, FIRST_POLYNOMIAL, larger_constants, parametrised, rational};
use super::number_fields::{self, cyclotomic, one_dyadic_place, radicals, rationals, split_at_primes};
use super::primes::{Factored, cluster, one_large_prime, prime_of_bits, pseudoprime, pseudosquare, two_primes};
use super::questions::{
    AT_A_PRIME, Asker, DECISIONS, DECOMPOSITIONS, FORMS, LENGTHS, POWERS, PRIMALITY, Question, SOLUTIONS, SYMBOLS,
};
use super::scene::Scene;
use super::{Case, cone, definite, merged, reach};
use fastrand::Rng;
use num_bigint::BigInt;
use serde_json::{Value, json};

pub struct Family {
    pub name: &'static str,
    /// Its cases among a million.
    pub share: u32,
    /// Any number of cases, as a rule about one field.
    pub draw: fn(&mut Rng) -> Vec<Case>,
}

/// Sizes of primes, in bits.
const PRIME_BITS: &[u64] = &[
    3,  // Primes that divide degrees and discriminants.
    6,  // `SMALL_PRIMES` of residues.rs, where lifting.rs starts, and `SMOOTH_PRIMES`.
    7,  // 100 in splitting.rs.
    8,  // `LARGEST_PRIME` of words/pattern.rs, and `LEAST_PRIME` of conics.
    9,  // The least bound of trial division. `cluster` also plants the bound for each size.
    10, // The same in `is_easy_to_factor`.
    12, // `SMALL_DENOMINATOR_BITS`, `TRIAL_BOUND` of square parts, and the sieve's characters.
    16, // Trial division for certificates and explanations, `INDEX_PRIME_BOUND`, and `LARGEST_PRIME` of conics.
    17, // `TRIAL_BOUND` of monic models.
    20, // `LEAST_REMEMBERED_BITS`, the largest bound of trial division, and about the end of PARI's table of primes.
];

/// `LEAST_PRIME` of S-units, half a word, and the reach of `RHO_STEPS`.
const HALF_WORD_BITS: &[u64] = &[23, 24, 30, 31, 32];

/// Sizes of numbers, in bits.
const NUMBER_BITS: &[u64] = &[
    32,  // Half a word.
    40,  // The bits up to which integral terms are sought.
    53,  // A double.
    61,  // Rho in one word, and three bits of a unit in a word.
    64, // A word, signed or not: the end of pari/values/word_shortcuts.rs, and of primes that are certain without a proof.
    66, // Just past it.
    72, // Well past it.
    90, // The bound of trial division starts to grow.
    100, // Explanations stop factoring.
    124, // Rho in two words, and 126 for norms in two words.
    128, // Two words, `EASY_NORM_BITS`, and the bound of trial division passes 2^10.
];

/// Sizes of one large prime, in bits: `MAX_PRIME_BITS` of the sieve, words, and the steps of `CURVE_ROUNDS`.
const LARGE_PRIME_BITS: &[u64] = &[50, 61, 62, 63, 64, 65, 124, 128, 140, 210];

/// For the scale of a generator: `TRIAL_BOUND` and its square, and `LARGEST_SHIFT` of the classes over 2.
const SCALE_BITS: &[u64] = &[2, 3, 7, 9, 14, 17, 28, 29, 34];

/// For its shift: the bound on integral terms, `EASY_DISCRIMINANT_BITS`, `SMALL_BITS` of root isolation, and coefficients in a word.
const SHIFT_BITS: &[u64] = &[3, 16, 20, 21, 32, 40, 64];

/// Odd characteristics: PARI's kernels for small primes, half words, words and integers; and `MAX_COEFFICIENTS`.
const CHARACTERISTIC_BITS: &[u64] = &[6, 12, 16, 31, 32, 62, 63, 64, 65];

/// `ALWAYS_ISOTROPIC`, `MAX_FOR_CONICS`, and every rank modulo 8.
const RANKS: &[usize] = &[1, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 5, 5, 6, 7, 8, 9];
const LOW_RANKS: &[usize] = &[2, 2, 3, 3, 3, 4, 4, 5];

pub const FAMILIES: &[Family] = &[
    // Q. One field meets many primes, so its caches of 32 primes overflow.
    Family {
        name: "trial-division",
        share: 530_000,
        draw: |rng| {
            let scene = rationals(&cluster(rng, PRIME_BITS, NUMBER_BITS));
            ask(rng, &scene, &[DECISIONS, DECISIONS, DECISIONS, AT_A_PRIME, POWERS, PRIMALITY], 25)
        },
    },
    Family {
        name: "half-words",
        share: 10_000,
        draw: |rng| {
            let scene = rationals(&cluster(rng, HALF_WORD_BITS, NUMBER_BITS));
            ask(rng, &scene, &[DECISIONS, DECISIONS, AT_A_PRIME, PRIMALITY], 10)
        },
    },
    Family {
        name: "pseudoprimes",
        share: 10_000,
        draw: |rng| {
            let scene = rationals(&pseudoprime(rng, &[9, 11, 16, 20, 21, 31, 32]));
            ask(rng, &scene, &[DECISIONS, DECISIONS, PRIMALITY], 10)
        },
    },
    Family {
        name: "large-primes",
        share: 8_000,
        draw: |rng| {
            let scene = rationals(&one_large_prime(rng, LARGE_PRIME_BITS));
            ask(rng, &scene, &[DECISIONS, AT_A_PRIME, POWERS], 10)
        },
    },
    // The bound of trial division stops growing at 4096 bits, and doubles overflow at 1024.
    Family {
        name: "long-numbers",
        share: 2_000,
        draw: |rng| {
            let scene = rationals(&cluster(rng, PRIME_BITS, &[256, 512, 1024, 2000, 4096]));
            ask(rng, &scene, &[DECISIONS, POWERS], 5)
        },
    },
    // Past rho: the first steps of `CURVE_ROUNDS`, and the quadratic sieve.
    Family {
        name: "curves-and-sieve",
        share: 500,
        draw: |rng| {
            let scene = rationals(&two_primes(rng, &[36, 40, 44], &[80, 124, 140, 155, 170, 190, 210]));
            ask(rng, &scene, &[DECISIONS], 2)
        },
    },
    // Numbers that only `known_primes` can split.
    Family {
        name: "known-primes",
        share: 2_000,
        draw: |rng| {
            let scene = rationals(&two_primes(rng, &[64, 100, 128], &[256, 330]));
            let known: Vec<_> = scene.primes.iter().rev().skip(1).map(ToString::to_string).collect();
            with_keys(ask(rng, &scene, &[DECISIONS], 10), json!({"known_primes": known, "prove_primes": false}))
        },
    },
    // From 768 bits PARI proves primes with elliptic curves, which fills its caches.
    Family {
        name: "proofs-of-primes",
        share: 200,
        draw: |rng| {
            let scene = rationals(&one_large_prime(rng, &[256, 256, 512, 768]));
            with_keys(ask(rng, &scene, &[DECISIONS], 1), json!({"prove_primes": true, "cross_check": false}))
        },
    },
    Family {
        name: "rational-solutions",
        share: 15_000,
        draw: |rng| {
            let number = cluster(rng, PRIME_BITS, NUMBER_BITS);
            let scene = rationals(&number);
            let ranks = if number.value().bits() <= 40 { RANKS } else { LOW_RANKS };
            ask_with_ranks(rng, &scene, &[DECOMPOSITIONS, SOLUTIONS], ranks, 10)
        },
    },
    // Products that only the other entries split, on both sides of `EASY_NORM_BITS`.
    Family { name: "shared-factors", share: 500, draw: |rng| reach::shared_factors(rng, &[20, 63, 65, 130, 150]) },
    // `MAX_FOR_QFSOLVE`, `MAX_REDUCED`, and determinants on both sides of `EASY_DETERMINANT_BITS`.
    Family {
        name: "large-minors",
        share: 1_000,
        draw: |rng| reach::large_minors(rng, &[3, 4, 4, 5, 5, 6, 7, 9, 32, 33], &[2, 8, 16, 24, 32]),
    },
    // Values on both sides of `EASY_NORM_BITS`, and far past it.
    Family { name: "hard-values", share: 500, draw: |rng| reach::hard_values(rng, &[40, 63, 65, 140]) },
    // `HUGE_DIGITS`, which is about 500 bits.
    Family { name: "huge-values", share: 200, draw: |rng| reach::hard_values(rng, &[230, 244, 248, 252, 270]) },
    // `HASTY_BITS`, and factors that take fewer and more than `HASTY_ROUNDS`.
    Family {
        name: "hasty-factors",
        share: 200,
        draw: |rng| {
            let scene = rationals(&two_primes(rng, &[24, 32, 38, 44], &[380, 399, 400, 401, 420]));
            ask_with_ranks(rng, &scene, &[SYMBOLS, FORMS, SOLUTIONS], LOW_RANKS, 2)
        },
    },
    Family {
        name: "high-ranks",
        share: 500,
        draw: |rng| {
            let scene = quadratic(rng, &small_number);
            ask_with_ranks(rng, &scene, &[FORMS], &[16, 31, 32, 33, 63, 64, 65, 130], 2)
        },
    },
    // Number fields. There are so many that the cache of fields overflows.
    Family {
        name: "quadratic",
        share: 100_000,
        draw: |rng| {
            let scene = quadratic(rng, &any_number);
            ask(rng, &scene, &[DECISIONS, AT_A_PRIME, POWERS], 25)
        },
    },
    // Elements outside Q, with planted norms. Primes cancel in the norm, and 2 is a common index divisor.
    Family {
        name: "planted-norms",
        share: 80_000,
        draw: |rng| {
            let (number, degree) = (any_number(rng), pick(rng, &[2, 2, 2, 3, 3, 4, 5]));
            let scene = split_at_primes(rng, &number, degree, None);
            ask_disguised(rng, scene, &[DECISIONS, AT_A_PRIME, POWERS], 25)
        },
    },
    // Residue fields on both sides of a word.
    Family {
        name: "large-places",
        share: 5_000,
        draw: |rng| {
            let (number, degree) = (one_large_prime(rng, LARGE_PRIME_BITS), rng.usize(2..=3));
            let scene = if rng.bool() { split_at_primes(rng, &number, degree, None) } else { cyclotomic(&number, 5) };
            ask(rng, &scene.with_generator("x"), &[DECISIONS, AT_A_PRIME], 10)
        },
    },
    // Values too close to 0 for a double, for 128 bits, and for the exponent of a double; `COMPLEX_NAMES_BITS`.
    Family {
        name: "close-signs",
        share: 5_000,
        draw: |rng| {
            let (number, degree) = (small_number(rng), rng.usize(2..=4));
            let spread = pick(rng, &[4, 13, 18, 26, 32, 53, 64, 128, 250, 340, 512]);
            let scene = split_at_primes(rng, &number, degree, Some(spread));
            ask(rng, &scene.with_generator("x"), &[DECISIONS, AT_A_PRIME], 25)
        },
    },
    // `QUICK_DYADIC_DEGREE` is 6.
    Family {
        name: "over-two",
        share: 15_000,
        draw: |rng| {
            let (number, shape) = (
                small_number(rng),
                pick(rng, &[(1, 2), (1, 3), (2, 2), (1, 5), (1, 6), (2, 3), (3, 2), (1, 7), (4, 2)]),
            );
            let scene = one_dyadic_place(rng, &number, shape);
            ask_disguised(rng, scene, &[DECISIONS, AT_A_PRIME], 25)
        },
    },
    // Tables of square classes end at local degree 16, and words/pattern.rs and pari/values/word_shortcuts.rs at degree 15.
    Family {
        name: "far-over-two",
        share: 800,
        draw: |rng| {
            let number = small_number(rng);
            let scene = match pick(rng, &[(7, 1), (16, 1), (17, 1), (1, 15), (1, 16), (1, 17), (4, 4), (8, 2), (6, 3)])
            {
                (e, 1) => split_at_primes(rng, &number, e, None),
                shape => one_dyadic_place(rng, &number, shape),
            };
            ask_with_ranks(rng, &scene.with_generator("x"), &[DECISIONS, AT_A_PRIME], LOW_RANKS, 10)
        },
    },
    // Roots of unity, and units that pass every test by residues.
    Family {
        name: "cyclotomic",
        share: 15_000,
        draw: |rng| {
            let scene = cyclotomic(&small_number(rng), pick(rng, &[3, 4, 5, 7, 8, 9, 12, 15, 16, 20, 24]));
            ask_disguised(rng, scene, &[DECISIONS, AT_A_PRIME, POWERS], 25)
        },
    },
    // Degrees 16 to 36: words/pattern.rs, norms in two words below 32, and `PLAIN_NAMES_DEGREE`.
    Family {
        name: "middle-degrees",
        share: 1_500,
        draw: |rng| {
            let number = small_number(rng);
            let scene = match rng.bool() {
                true => cyclotomic(&number, pick(rng, &[17, 19, 31, 32, 37, 40, 51, 64])),
                false => eisenstein(rng, &number, &[14, 15, 17, 18, 30, 31, 33, 34]),
            };
            ask_with_ranks(rng, &scene.with_generator("x"), &[DECISIONS, AT_A_PRIME, POWERS], LOW_RANKS, 10)
        },
    },
    // `MAX_FACTORS` of lifting.rs at the order 240, a word of degrees, and `COMPLEX_NAMES_DEGREE`.
    Family {
        name: "high-degrees",
        share: 300,
        draw: |rng| {
            let number = small_number(rng);
            let scene = match rng.bool() {
                true => cyclotomic(&number, pick(rng, &[101, 103, 120, 240])),
                false => eisenstein(rng, &number, &[63, 65, 66, 99, 101]),
            };
            let cases = ask(rng, &scene.with_generator("x"), &[LENGTHS, SYMBOLS, POWERS], 5);
            with_keys(cases, json!({"cross_check": false, "route": "default"}))
        },
    },
    Family {
        name: "odd-degrees",
        share: 15_000,
        draw: |rng| {
            let number = any_number(rng);
            let scene = eisenstein(rng, &number, &[3, 3, 5, 6, 7]);
            ask_disguised(rng, scene, &[DECISIONS, DECISIONS, POWERS], 25)
        },
    },
    // Fields by name, where every prime has many places.
    Family {
        name: "radicals",
        share: 8_000,
        draw: |rng| {
            let (number, count) = (small_number(rng), pick(rng, &[1, 2, 2, 2, 3]));
            let scene = radicals(rng, &number, count);
            ask(rng, &scene, &[DECISIONS, AT_A_PRIME, POWERS], 25)
        },
    },
    // Non-powers that pass `SMALL_PRIMES`, `PRIMES_PER_ROUND` and `ENOUGH_RESIDUES`, so that they are lifted.
    Family {
        name: "pseudosquares",
        share: 4_000,
        draw: |rng| {
            let (number, order) = (pseudosquare(rng, &[31, 61, 113, 199]), pick(rng, &[3, 5, 7, 8, 24]));
            let scene = if rng.bool() { cyclotomic(&number, order) } else { eisenstein(rng, &number, &[2, 3, 5]) };
            ask_disguised(rng, scene, &[POWERS, LENGTHS], 25)
        },
    },
    // Integral terms, conics by descent and S-units.
    Family {
        name: "field-solutions",
        share: 5_000,
        draw: |rng| {
            let number = small_number(rng);
            let scene = match rng.u32(..8) {
                0 => cyclotomic(&number, pick(rng, &[5, 7, 8, 12])),
                1 => eisenstein(rng, &number, &[3, 3, 5]),
                2 => radicals(rng, &number, 2),
                3 => split_at_primes(rng, &Factored(number.0[..1].into()), 2, None),
                _ => rationals(&number).by_square_roots(rng, 1, 6),
            };
            ask_with_ranks(rng, &scene.with_generator("x"), &[DECOMPOSITIONS, SOLUTIONS], LOW_RANKS, 10)
        },
    },
    // `DESCENT_BITS`, and the choice between S-units and the number field sieve.
    Family {
        name: "large-discriminants",
        share: 400,
        draw: |rng| {
            let (number, degree) = (cluster(rng, &[7, 9, 12], &[16, 24, 30, 40, 46]), pick(rng, &[2, 2, 3]));
            let scene = split_at_primes(rng, &number, degree, None);
            ask(rng, &scene.with_generator("x"), &[DECOMPOSITIONS], 5)
        },
    },
    // `DESCENT_BITS` again, for `solve`.
    Family { name: "large-conics", share: 200, draw: |rng| reach::large_discriminants(rng, &[20, 32, 36, 48, 60]) },
    // `MAX_DEGREE_TO_SHORTEN`.
    Family { name: "subfields", share: 200, draw: |rng| reach::subfields(rng, &[5, 7, 13, 19, 23, 31, 37, 43]) },
    // Function fields.
    Family { name: "hyperelliptic", share: 300, draw: |rng| reach::hyperelliptic(rng, &[3, 5, 7, 101]) },
    Family {
        name: "polynomials",
        share: 100_000,
        draw: |rng| {
            let q = small_field(rng);
            let scene = rational(rng, &q, &[1, 2, 3, 4, 5]);
            ask(rng, &scene, &[DECISIONS, AT_A_PRIME, POWERS], 25)
        },
    },
    Family {
        name: "long-polynomials",
        share: 2_000,
        draw: |rng| {
            let p = pick(rng, &[3, 5, 7]);
            let scene = rational(rng, &(p.into(), 1), &[15, 16, 17, 31, 32, 33]);
            ask_with_ranks(rng, &scene, &[DECISIONS, AT_A_PRIME, POWERS], LOW_RANKS, 25)
        },
    },
    Family {
        name: "characteristics",
        share: 4_000,
        draw: |rng| {
            let q = (prime_of_bits(rng, CHARACTERISTIC_BITS), pick(rng, &[1, 1, 1, 2, 3]));
            let scene = if rng.bool() { rational(rng, &q, &[1, 2, 3]) } else { curve(rng, &q) };
            ask_with_ranks(rng, &scene, &[DECISIONS, AT_A_PRIME, POWERS], LOW_RANKS, 25)
        },
    },
    Family {
        name: "curves",
        share: 50_000,
        draw: |rng| {
            let q = small_field(rng);
            let scene = curve(rng, &q);
            ask_with_ranks(rng, &scene, &[DECISIONS, AT_A_PRIME, POWERS], LOW_RANKS, 25)
        },
    },
    Family {
        name: "polynomial-solutions",
        share: 8_000,
        draw: |rng| {
            let q = if one_in(rng, 8) { (prime_of_bits(rng, CHARACTERISTIC_BITS), 1) } else { small_field(rng) };
            let scene = rational(rng, &q, &[1, 2, 3]);
            ask_with_ranks(rng, &scene, &[DECOMPOSITIONS, SOLUTIONS], LOW_RANKS, 10)
        },
    },
    // Two squares by each method: degree 1, 2, or more.
    Family {
        name: "curve-solutions",
        share: 2_800,
        draw: |rng| {
            let q = (pick(rng, &[3, 3, 5, 7, 11]).into(), 1);
            let scene = curve(rng, &q);
            ask_with_ranks(rng, &scene, &[DECOMPOSITIONS, DECOMPOSITIONS, SOLUTIONS], &[2, 3, 3, 4], 10)
        },
    },
    // A root of one word and its `TELLING_BITS`, `QUICK_ROOT_BITS`, and the sizes at which PARI 2.15 denies powers.
    Family {
        name: "large-powers",
        share: 4_000,
        draw: |rng| super::powers::large_power(rng, &[47, 48, 49, 64, 146, 341, 512, 1500, 3000, 5000, 5000, 8000]),
    },
    // Runs of 64 elements, pushing and pulling, and the thresholds that orders.rs names.
    Family { name: "orders", share: 10_000, draw: super::orders::small_order },
    // `SHORT_SEARCH`.
    Family { name: "long-searches", share: 500, draw: |rng| cone::long_searches(rng, &[8, 12, 14, 16, 17, 18, 20]) },
    // Units of up to thousands of digits.
    Family {
        name: "quadratic-sails",
        share: 4_000,
        draw: |rng| cone::quadratic_sail(rng, &[5, 7, 9, 9, 12, 12, 16, 20]),
    },
    Family { name: "simplest-cubics", share: 2_000, draw: |rng| cone::simplest_cubic(rng, &[3, 10, 10, 50]) },
    Family { name: "two-models", share: 400, draw: |rng| cone::two_models(rng, &[3, 3, 3, 4, 4, 5]) },
    // `FIRST_STAGE` of surveys by norm.
    Family { name: "norm-surveys", share: 800, draw: |rng| cone::survey_by_norm(rng, &[2, 7, 64, 1000, 1 << 14]) },
    // `WORD_BITS`: values on both sides of 2^59, and of a word.
    Family {
        name: "definite-counts",
        share: 4_000,
        draw: |rng| definite::counted(rng, &[0, 1, 1, 2, 3, 26, 48, 51, 53, 55, 57, 59, 62, 66, 130]),
    },
    Family { name: "jacobi", share: 1_000, draw: definite::jacobi },
    // `WORD_BITS` again, and `LEVELS_FOR_GREED`.
    Family {
        name: "definite-vectors",
        share: 1_000,
        draw: |rng| definite::planted(rng, &[20, 40, 52, 56, 58, 60, 64, 130]),
    },
    Family { name: "missed-classes", share: 800, draw: definite::missed_classes },
];

fn small_number(rng: &mut Rng) -> Factored {
    cluster(rng, &[3, 4, 6, 7, 8], &[4, 8, 12])
}

fn any_number(rng: &mut Rng) -> Factored {
    if rng.bool() { small_number(rng) } else { cluster(rng, PRIME_BITS, NUMBER_BITS) }
}

fn quadratic(rng: &mut Rng, number: &dyn Fn(&mut Rng) -> Factored) -> Scene {
    let (scene, count, among) = (rationals(&number(rng)), pick(rng, &[1, 1, 1, 2]), pick(rng, &[6, 6, 8]));
    let scene = Scene { has_small_norms: among == 6, ..scene }.by_square_roots(rng, count, among);
    number_fields::disguised(rng, scene, SCALE_BITS, SHIFT_BITS)
}

fn eisenstein(rng: &mut Rng, number: &Factored, degrees: &[usize]) -> Scene {
    let (degree, atom) = (pick(rng, degrees), rng.usize(1..=4));
    rationals(number).by_eisenstein(rng, degree, atom)
}

/// A prime and an exponent. Small fields run out of constants and of good primes.
fn small_field(rng: &mut Rng) -> (BigInt, usize) {
    let start = pick(rng, &[3, 3, 3, 5, 7, 7, 11, 13, 19, 60]);
    (first_prime(start.into(), &1.into()), pick(rng, &[1, 1, 1, 1, 1, 2, 3]))
}

fn curve(rng: &mut Rng, q: &(BigInt, usize)) -> Scene {
    let (count, degree) = (pick(rng, &[1, 1, 1, 2]), pick(rng, &[3, 3, 5]));
    let scene = match rng.u32(..8) {
        0..3 => parametrised(rng, q, &[1, 1, 2], &[1, 1, 2, 3]),
        3..6 => rational(rng, q, &[1, 2, 3]).by_square_roots(rng, count, usize::MAX),
        6 => rational(rng, &(q.0.clone(), 1), &[1, 2]).by_eisenstein(rng, degree, FIRST_POLYNOMIAL),
        _ => larger_constants(rng, &q.0, count + degree / 2, &[1, 2, 3]),
    };
    function_fields::disguised(rng, scene)
}

fn ask(rng: &mut Rng, scene: &Scene, questions: &[&[Question]], count: usize) -> Vec<Case> {
    ask_with_ranks(rng, scene, questions, RANKS, count)
}

fn ask_disguised(rng: &mut Rng, scene: Scene, questions: &[&[Question]], count: usize) -> Vec<Case> {
    let scene = number_fields::disguised(rng, scene, SCALE_BITS, SHIFT_BITS);
    ask(rng, &scene, questions, count)
}

/// Up to `count` cases, each with some of the options that must not change its answer.
fn ask_with_ranks(rng: &mut Rng, scene: &Scene, questions: &[&[Question]], ranks: &[usize], count: usize) -> Vec<Case> {
    let (questions, mut asker) = (questions.concat(), Asker { rng, scene, ranks });
    let draw = |_| {
        let case = pick(asker.rng, &questions)(&mut asker)?;
        let (rng, mut request) = (&mut *asker.rng, merged(case.request, scene.field.clone()));
        match rng.u32(..8) {
            0 => request["route"] = "direct".into(),
            1 => request["cross_check"] = true.into(),
            _ => {}
        }
        for key in ["prove_primes", "explain"].into_iter().filter(|_| one_in(rng, 12)) {
            request[key] = true.into();
        }
        if !scene.primes.is_empty() && one_in(rng, 12) {
            // A composite must do no harm.
            let hint = pick(rng, &scene.primes) * pick(rng, &[&scene.primes[..], &[1.into(), 13.into()]].concat());
            request["known_primes"] = json!([hint.to_string()]);
        }
        Some(Case { request, ..case })
    };
    (0..20 * count).filter_map(draw).take(count).collect()
}

fn with_keys(cases: Vec<Case>, keys: Value) -> Vec<Case> {
    cases.into_iter().map(|case| Case { request: merged(case.request, keys.clone()), ..case }).collect()
}
