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
            for _ in 0..batch {
                walker = multiply(walker, walker) + 1;
                product = multiply(product, walker.abs_diff(anchor));
            }
            match gcd_with_odd(product, number) {
                1 => {}
                divisor => return (divisor < number).then_some(divisor),
            }
        }
        stride *= 2;
    }
    None
}

fn gcd_with_odd(mut a: u128, mut odd: u128) -> u128 {
    while a != 0 {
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
