//! Sums of squares of integers, after Rabin and Shallit (1986).

use crate::error::{Error, Result};
use crate::factoring::{Factoring, Splitter, is_easy_to_factor};
use crate::pari::Int;

/// `count` nonnegative integers, largest first, for a positive number of exactly that length. A large one of length 2
/// may be given three.
pub fn terms(number: &Int, count: usize, factoring: &Factoring) -> Result<Vec<Int>> {
    // Modulo 8, three squares that sum to a multiple of 4 are all even.
    let doublings = number.trailing_zeros().unwrap_or(0) as i64 / 2;
    let rest = number.shift(-2 * doublings)?;
    let found = match count {
        1 => Some(vec![rest.floor_sqrt()?]),
        2 => two_squares(&rest, factoring)?,
        _ => Some(peel(&rest, count, factoring)?),
    };
    let found = found.ok_or_else(|| Error::internal("a number of length 2 has a bad prime"))?;
    let mut terms = found.iter().map(|term| term.abs()?.shift(doublings)).collect::<Result<Vec<_>, _>>()?;
    terms.sort_by(|first, second| second.cmp(first));
    Ok(terms)
}

/// Legendre's theorem, for a positive number.
pub fn is_sum_of_three(number: &Int) -> bool {
    number.odd_part_mod_8() != 7 || number.trailing_zeros().unwrap_or(0) % 2 == 1
}

/// Takes off a square as large as possible, which halves the digits, until what is left is plainly
/// one square shorter. Nothing hard is factored: about one remainder in log(n) is prime.
fn peel(number: &Int, count: usize, factoring: &Factoring) -> Result<Vec<Int>> {
    let mut term = number.floor_sqrt()?;
    while term.sign() > 0 {
        let rest = number.sub(&term.mul(&term)?)?;
        let found = match count {
            4 if is_sum_of_three(&rest) => Some(terms(&rest, 3, factoring)?),
            3 if rest.odd_part_mod_8() % 4 == 1 && is_easy_to_factor(&rest)? => {
                two_squares(&rest, &Factoring::default())?
            }
            _ => None,
        };
        if let Some(mut terms) = found {
            terms.push(term);
            return Ok(terms);
        }
        term = term.sub(&1.into())?;
    }
    Err(Error::internal("an integer is longer than its length"))
}

/// Multiplies Gaussian primes. A square factor needs no splitting.
fn two_squares(number: &Int, factoring: &Factoring) -> Result<Option<Vec<Int>>> {
    let (mut real, mut imaginary) = (Int::from(1), Int::from(0));
    let mut splitter = Splitter::new(factoring, std::slice::from_ref(number))?;
    while let Some(piece) = splitter.next_piece()? {
        let exponent = number.remove(&piece.value)?.0;
        if exponent % 2 == 1 {
            let (x, y) = match (piece.value.low_word() % 4, &piece.prime) {
                (3, _) => return Ok(None),
                (_, None) => {
                    splitter.hand_back(piece);
                    continue;
                }
                (2, _) => (1.into(), 1.into()),
                (_, Some(prime)) => prime.as_two_squares()?,
            };
            (real, imaginary) = (real.mul(&x)?.sub(&imaginary.mul(&y)?)?, real.mul(&y)?.add(&imaginary.mul(&x)?)?);
        }
        let root = piece.value.pow(exponent / 2)?;
        (real, imaginary) = (real.mul(&root)?, imaginary.mul(&root)?);
    }
    Ok(Some(vec![real, imaginary]))
}
