//! The degrees of the factors of a small polynomial modulo a small prime. Whole tables of fields
//! need little else, and a call into PARI costs ten times as much.

use crate::pari::WordPrime;

const LARGEST_DEGREE: usize = 15;
const LARGEST_PRIME: u64 = 255;

type Coefficients = [u32; LARGEST_DEGREE + 1];

/// A prime, with what is needed to reduce modulo it without dividing (Lemire's method).
#[derive(Clone, Copy)]
struct Modulus {
    prime: u32,
    reciprocal: u64,
}

impl Modulus {
    fn reduce(self, value: u32) -> u32 {
        ((u128::from(self.reciprocal.wrapping_mul(value.into())) * u128::from(self.prime)) >> 64) as u32
    }

    /// The degree of the greatest common divisor, by pseudo-remainders. `a` must not be zero.
    fn gcd_degree(self, mut a: Coefficients, mut b: Coefficients) -> usize {
        let length = |polynomial: &Coefficients, most: usize| {
            polynomial[..most].iter().rposition(|&value| value != 0).map_or(0, |top| top + 1)
        };
        let (mut a, mut b) = (&mut a, &mut b);
        let (mut a_length, mut b_length) = (length(a, a.len()), length(b, b.len()));
        while b_length > 0 {
            while a_length >= b_length {
                let (offset, scale, multiple) = (a_length - b_length, b[b_length - 1], self.prime - a[a_length - 1]);
                for (index, value) in a[..a_length - 1].iter_mut().enumerate() {
                    let term = index.checked_sub(offset).map_or(0, |index| b[index]);
                    *value = self.reduce(*value * scale + term * multiple);
                }
                a_length = length(a, a_length - 1);
            }
            (a, b, a_length, b_length) = (b, a, b_length, a_length);
        }
        a_length - 1
    }
}

/// The degrees of the irreducible factors of a monic polynomial, given by its residues. `None` if
/// it is not squarefree, or is too large for this method.
pub fn factor_degrees(residues: impl ExactSizeIterator<Item = u64>, prime: WordPrime) -> Option<Vec<usize>> {
    let prime = prime.get();
    let degree = residues
        .len()
        .checked_sub(1)
        .filter(|degree| (2..=LARGEST_DEGREE).contains(degree) && prime <= LARGEST_PRIME)?;
    let modulus = Modulus { prime: prime as u32, reciprocal: u64::MAX / prime + 1 };
    let mut monic = [0; LARGEST_DEGREE + 1];
    monic.iter_mut().zip(residues).for_each(|(slot, residue)| *slot = residue as u32);
    let mut derivative = [0; LARGEST_DEGREE + 1];
    for index in 0..degree {
        derivative[index] = modulus.reduce(monic[index + 1] * (index as u32 + 1));
    }
    if modulus.gcd_degree(monic, derivative) > 0 {
        return None;
    }

    // The matrix of Frobenius: row i is x^(i·p).
    let mut frobenius = [[0; LARGEST_DEGREE + 1]; LARGEST_DEGREE];
    frobenius[0][0] = 1;
    for row in 1..if degree < 4 { 2 } else { degree } {
        let mut power = frobenius[row - 1];
        for _ in 0..prime {
            let (multiple, mut carried) = (modulus.prime - power[degree - 1], 0);
            for index in 0..degree {
                carried = std::mem::replace(&mut power[index], modulus.reduce(carried + multiple * monic[index]));
            }
        }
        frobenius[row] = power;
    }

    // The factors whose degree divides d are those of x^(p^d) - x.
    let (mut degrees, mut power) = (Vec::with_capacity(degree), frobenius[1]);
    for step in 1.. {
        let left = degree - degrees.iter().sum::<usize>();
        if 2 * step > left {
            degrees.extend((left > 0).then_some(left));
            break;
        }
        if step > 1 {
            let earlier = power;
            for index in 0..degree {
                power[index] = modulus.reduce((0..degree).map(|row| earlier[row] * frobenius[row][index]).sum());
            }
        }
        let mut difference = power;
        difference[1] = modulus.reduce(difference[1] + modulus.prime - 1);
        let known: usize = degrees.iter().filter(|&&found| step % found == 0).sum();
        degrees.extend(std::iter::repeat_n(step, (modulus.gcd_degree(monic, difference) - known) / step));
    }
    Some(degrees)
}

#[test]
fn degrees_agree_with_pari() -> crate::Result<()> {
    use crate::pari::{FiniteField, FqPoly, Int};
    let mut random = crate::pari::Random::new(1);
    let mut squarefree = 0;
    for _ in 0..3000 {
        let prime = random.choose(&WordPrime::table([2, 3, 5, 7, 11, 61, 251]));
        let residues: Vec<u64> = (0..2 + random.below(14)).map(|_| random.below(prime.get())).chain([1]).collect();
        let integers: Vec<Int> = residues.iter().map(|&residue| residue.into()).collect();
        let factors = FqPoly::from_integers(&FiniteField::prime(&prime.into()), &integers)?.factor()?;
        let expected: Option<Vec<usize>> =
            factors.iter().map(|(factor, exponent)| factor.degree().filter(|_| *exponent == 1)).collect();
        squarefree += usize::from(expected.is_some());
        assert_eq!(factor_degrees(residues.iter().copied(), prime), expected, "{residues:?} modulo {prime:?}");
    }
    assert!(squarefree > 2000);
    Ok(())
}
