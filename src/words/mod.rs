//! Arithmetic on machine words, for tests that are cheaper than a call into PARI.

mod pattern;
mod rho;

pub use pattern::factor_degrees;
pub use rho::split_by_rho;

pub fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

pub fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64,
    }
}

pub fn pow_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
        let square = mul_mod(power, power, modulus);
        if exponent >> bit & 1 == 1 { mul_mod(square, base, modulus) } else { square }
    })
}

/// The inverse of an odd number modulo 2^64, by Newton's iteration from three correct bits.
pub fn inverse_mod_word(odd: u64) -> u64 {
    (0..5).fold(odd, |inverse, _| inverse.wrapping_mul(2_u64.wrapping_sub(odd.wrapping_mul(inverse))))
}

/// The determinant modulo 2^64 of a square matrix, stored by rows. Each pivot has the least
/// valuation in its column, so the elimination is exact.
pub fn determinant_mod_word(matrix: &mut [u64], size: usize) -> u64 {
    let mut determinant = 1_u64;
    for column in 0..size {
        let best = (column..size).min_by_key(|row| matrix[row * size + column].trailing_zeros()).unwrap_or(column);
        if best != column {
            (column..size).for_each(|index| matrix.swap(best * size + index, column * size + index));
            determinant = determinant.wrapping_neg();
        }
        let (done, below) = matrix.split_at_mut((column + 1) * size);
        let pivot_row = &done[column * size + column..];
        determinant = determinant.wrapping_mul(pivot_row[0]);
        if determinant == 0 {
            break;
        }
        let zeros = pivot_row[0].trailing_zeros();
        let inverse = inverse_mod_word(pivot_row[0] >> zeros);
        for row in below.chunks_exact_mut(size) {
            let multiplier = (row[column] >> zeros).wrapping_mul(inverse);
            for (entry, pivot) in row[column..].iter_mut().zip(pivot_row) {
                *entry = entry.wrapping_sub(multiplier.wrapping_mul(*pivot));
            }
        }
    }
    determinant
}
