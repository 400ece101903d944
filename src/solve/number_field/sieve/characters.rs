//! Quadratic characters, which see what the exponents do not: units, the class group, and the
//! untracked primes (Adleman, *Factoring numbers using singular integers*, 1991).

use super::form::{Form, Pair};
use crate::error::Result;
use crate::gather::TryVec;
use crate::number_field::evaluate_mod;
use crate::pari::ZPoly;
use crate::solve::number_field::characters::Character;
use crate::words::{inverse_mod, mul_mod};

/// One bit for each character: set for a non-square.
pub type Signature = u128;

/// The top bit is left for callers.
pub const COUNT: usize = Signature::BITS as usize - 1;

/// Small enough for a table of squares, and large enough that a zero residue is rare.
const LEAST_PRIME: u64 = 1 << 12;

/// Each with the residue of the form's root. Their primes are 3 modulo 4, so inert in K(i), and a norm
/// seldom vanishes there.
pub struct Characters(Vec<(Character, i64)>);

impl Characters {
    pub fn new(form: &Form, monic: &ZPoly) -> Result<Self> {
        let with_root =
            |character: Character| root_at(form, character.theta, character.prime).map(|root| (character, root as i64));
        let characters = Character::above(monic, LEAST_PRIME, |prime| prime % 4 == 3);
        characters.filter_map(|found| found.map(with_root).transpose()).take(COUNT).try_vec().map(Self)
    }

    /// The signature from each character's residue, and the characters whose residue is zero.
    fn signature(&self, residue: impl Fn(&Character, i64) -> u64) -> (Signature, Signature) {
        self.0.iter().fold((0, 0), |(signature, zeros), (character, root)| {
            let value = character.of_residue(residue(character, *root));
            (signature << 1 | Signature::from(value != Some(false)), zeros << 1 | Signature::from(value.is_none()))
        })
    }

    /// For an element of Z[θ]: its signature, and the bits of it that mean nothing.
    pub fn of_element(&self, element: &ZPoly) -> (Signature, Signature) {
        self.signature(|character, _| evaluate_mod(element, character.theta, character.prime))
    }

    /// For the norm of u - v·ρ, if every character is defined on it.
    pub fn of_pair(&self, [u, v]: Pair) -> Option<Signature> {
        let (signature, zeros) = self.signature(|&Character { prime, .. }, root| {
            let square = |u: i64, v: i64| ((u - v * root) % prime as i64).pow(2) as u32;
            u64::from((square(u.re, v.re) + square(u.im, v.im)) % prime as u32)
        });
        (zeros == 0).then_some(signature)
    }
}

/// The residue of the form's root where θ has this one, unless its denominator vanishes there.
pub fn root_at(form: &Form, theta: u64, prime: u64) -> Option<u64> {
    let [numerator, denominator] = form.fraction.each_ref().map(|part| evaluate_mod(part, theta, prime));
    Some(mul_mod(numerator, inverse_mod(denominator, prime)?, prime))
}
