//! Pollard's rho method in Brent's form, for numbers of one or two words. PARI's works on
//! multiprecision integers, and is several times slower at this size.

use super::norm::inverse_mod_word;

/// A proper divisor of an odd composite below 2^126, if about this many steps find one.
pub fn split_by_rho(number: u128, steps: u32) -> Option<u128> {
    let inverse = inverse_mod_word(number as u64).wrapping_neg();
    let (low, high) = (u128::from(number as u64), number >> 64);
    // Montgomery's reduction of `sum + a·word` by one word. Values stay below twice the modulus.
    let reduce = |sum: u128, a: u128, word: u64| {
        let bottom = u128::from(a as u64) * u128::from(word) + u128::from(sum as u64);
        let multiple = u128::from((bottom as u64).wrapping_mul(inverse));
        let carry = (multiple * low + u128::from(bottom as u64)) >> 64;
        (sum >> 64) + (bottom >> 64) + carry + (a >> 64) * u128::from(word) + multiple * high
    };
    match number < 1 << 61 {
        true => brent(number, steps, |a, b| u128::from(reduce(0, u128::from(a as u64), b as u64) as u64)),
        false => brent(number, steps, |a, b| reduce(reduce(0, a, b as u64), a, (b >> 64) as u64)),
    }
}

/// `multiply` may be off by any constant unit: the walk only has to be a polynomial map.
fn brent(number: u128, steps: u32, multiply: impl Fn(u128, u128) -> u128) -> Option<u128> {
    let (mut walker, mut product, mut stride) = (2, 1, 64);
    while stride <= steps {
        // Any cycle that fits in the stride has a multiple of its length in the second half.
        let (anchor, batch) = (walker, (stride / 4).clamp(32, 512));
        (0..stride / 2).for_each(|_| walker = multiply(walker, walker) + 1);
        for _ in 0..stride / 2 / batch {
            let start = walker;
            for _ in 0..batch {
                walker = multiply(walker, walker) + 1;
                product = multiply(product, walker.abs_diff(anchor));
            }
            let divisor = match gcd_with_odd(product, number) {
                1 => continue,
                divisor if divisor < number => divisor,
                // The batch found every prime, so it is retraced a step at a time.
                _ => std::iter::successors(Some(start), |&walker| Some(multiply(walker, walker) + 1))
                    .skip(1)
                    .map(|walker| gcd_with_odd(walker.abs_diff(anchor), number))
                    .find(|&divisor| divisor != 1)?,
            };
            return (divisor < number).then_some(divisor);
        }
        stride *= 2;
    }
    None
}

/// Fermat's test to base 2, for an odd number from 3 to 2^62. A number that fails it is composite.
pub fn passes_fermat_test(number: u64) -> bool {
    let inverse = inverse_mod_word(number).wrapping_neg();
    let reduce = |product: u128| {
        ((product + u128::from((product as u64).wrapping_mul(inverse)) * u128::from(number)) >> 64) as u64
    };
    let normalise = |value: u64| value.min(value.wrapping_sub(number));
    let one = number.wrapping_neg() % number;
    let step =
        |power: u64, bit: u32| normalise(normalise(reduce(u128::from(power).pow(2))) << ((number - 1) >> bit & 1));
    (0..=number.ilog2()).rev().fold(one, step) == one
}

fn gcd_with_odd(mut a: u128, mut odd: u128) -> u128 {
    while a != 0 {
        if let (Ok(a), Ok(odd)) = (u64::try_from(a), u64::try_from(odd)) {
            return num_integer::gcd(a, odd).into();
        }
        a >>= a.trailing_zeros();
        (a, odd) = (a.abs_diff(odd), a.min(odd));
    }
    odd
}

#[test]
fn rho_splits_numbers_of_both_sizes() {
    for (small, large) in [(1_000_003, 998_244_353), (1_000_003, (1 << 61) - 1), (15_485_863, (1 << 89) - 1)] {
        assert_eq!(split_by_rho(small * large, 1 << 16), Some(small));
    }
    assert_eq!(split_by_rho((1 << 89) - 1, 1 << 10), None);
}

#[test]
fn rho_separates_primes_that_one_batch_finds_together() {
    let primes = [1009, 1013, 1021, 1033, 1049, 1061];
    let is_split = |pair: &[u128]| split_by_rho(pair[0] * pair[1], 1 << 10).is_some_and(|prime| pair.contains(&prime));
    assert!(primes.windows(2).all(is_split));
}

#[test]
fn fermats_test_passes_primes_and_few_others() {
    let passing: Vec<u64> = (331..360).step_by(2).filter(|&number| passes_fermat_test(number)).collect();
    assert_eq!(passing, [331, 337, 341, 347, 349, 353, 359]);
    assert!(passes_fermat_test((1 << 61) - 1) && !passes_fermat_test((1 << 61) + 1));
}
