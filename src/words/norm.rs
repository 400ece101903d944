//! Norms modulo a power of 2, as determinants in wrapping arithmetic.

macro_rules! wrapping_norm {
    ($word:ty, $norm:ident, $inverse:ident) => {
        /// The inverse of an odd number, by Newton's iteration from five correct bits.
        pub fn $inverse(odd: $word) -> $word {
            let step = |inverse: $word, _| inverse.wrapping_mul((2 as $word).wrapping_sub(odd.wrapping_mul(inverse)));
            (2..<$word>::BITS.ilog2()).fold(odd.wrapping_mul(3) ^ 2, step)
        }

        /// The determinant of multiplication by `element` modulo a monic polynomial.
        pub fn $norm(mut element: Vec<$word>, monic: &[$word]) -> $word {
            let size = monic.len() - 1;
            let mut matrix = Vec::with_capacity(size * size);
            for _ in 0..size {
                while element.len() > size {
                    let (top, start) = (element.pop().unwrap_or(0), element.len() - size);
                    for (coefficient, term) in element[start..].iter_mut().zip(monic) {
                        *coefficient = coefficient.wrapping_sub(top.wrapping_mul(*term));
                    }
                }
                element.resize(size, 0);
                matrix.extend_from_slice(&element);
                element.insert(0, 0);
            }

            // Each pivot has the least valuation in its column, so the elimination is exact.
            let mut determinant: $word = 1;
            for column in 0..size {
                let best =
                    (column..size).min_by_key(|row| matrix[row * size + column].trailing_zeros()).unwrap_or(column);
                if best != column {
                    (column..size).for_each(|index| matrix.swap(best * size + index, column * size + index));
                    determinant = determinant.wrapping_neg();
                }
                let (done, below) = matrix.split_at_mut((column + 1) * size);
                let pivot_row = &done[column * size + column..];
                determinant = determinant.wrapping_mul(pivot_row[0]);
                if determinant == 0 || below.is_empty() {
                    break;
                }
                let zeros = pivot_row[0].trailing_zeros();
                let inverse = $inverse(pivot_row[0] >> zeros);
                for row in below.chunks_exact_mut(size) {
                    let multiplier = (row[column] >> zeros).wrapping_mul(inverse);
                    for (entry, pivot) in row[column..].iter_mut().zip(pivot_row) {
                        *entry = entry.wrapping_sub(multiplier.wrapping_mul(*pivot));
                    }
                }
            }
            determinant
        }
    };
}

wrapping_norm!(u64, norm_mod_word, inverse_mod_word);
wrapping_norm!(u128, norm_mod_double_word, inverse_mod_double_word);

#[test]
fn small_norms_agree_with_pari() -> crate::Result<()> {
    use crate::pari::{Int, ZPoly};
    let mut random = crate::pari::Random::new(2);
    for _ in 0..2000 {
        let degree = 1 + random.below(7);
        let monic: Vec<i64> = (0..degree).map(|_| 2 * random.within(4)).chain([1]).collect();
        let element: Vec<i64> = (0..degree).map(|_| random.within(30) << random.below(4)).collect();
        let polynomial = |values: &[i64]| ZPoly::new(&values.iter().map(|&value| Int::from(value)).collect::<Vec<_>>());
        let wide = |values: &[i64]| values.iter().map(|&value| value as u128).collect::<Vec<_>>();
        let narrow = |values: &[i64]| values.iter().map(|&value| value as u64).collect::<Vec<_>>();
        let expected = polynomial(&element)?.norm_modulo(&polynomial(&monic)?)?;
        assert_eq!(Int::from(norm_mod_double_word(wide(&element), &wide(&monic)) as i128), expected);
        assert_eq!(norm_mod_word(narrow(&element), &narrow(&monic)), expected.low_word());
    }
    Ok(())
}
