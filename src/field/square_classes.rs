//! The square classes of a completion, as a vector space over F_2 with the Hilbert symbol as a
//! bilinear form on it.

use crate::Sign;

/// A square class by its coordinates. Zero is the class of the squares, and `^` multiplies.
pub type Class = u32;

/// The matrix of the Hilbert symbol, by rows. A set bit stands for -1.
#[derive(Clone, Copy, Default)]
pub struct Pairing(pub [Class; Self::LARGEST_DIMENSION]);

impl Pairing {
    pub const LARGEST_DIMENSION: usize = 18;

    pub fn symbol(&self, a: Class, b: Class) -> Sign {
        let rows = self.0.iter().enumerate().filter(|(index, _)| a >> index & 1 == 1);
        Sign::minus_if((rows.fold(0, |sum, (_, row)| sum ^ row) & b).count_ones() % 2 == 1)
    }
}

/// The classes of some elements at one place.
pub struct SquareClasses {
    pub of_elements: Vec<Class>,
    pub of_minus_one: Class,
    pub pairing: Pairing,
}

impl SquareClasses {
    /// At an odd place, the class of a uniformiser.
    pub const ODD_VALUATION: Class = 1;
    /// At an odd place, the class of a unit that is not a square.
    pub const NON_RESIDUE: Class = 2;

    pub fn real(signs: impl IntoIterator<Item = Sign>) -> Self {
        let mut pairing = Pairing::default();
        pairing.0[0] = 1;
        let of_elements = signs.into_iter().map(|sign| Class::from(sign == Sign::Minus)).collect();
        Self { of_elements, of_minus_one: 1, pairing }
    }

    /// The tame symbol: (π, u) is the character of u, and (π, π) = (π, -1).
    pub fn odd(of_elements: Vec<Class>, minus_one_is_square: bool) -> Self {
        let mut pairing = Pairing::default();
        pairing.0[0] = Self::NON_RESIDUE | if minus_one_is_square { 0 } else { Self::ODD_VALUATION };
        pairing.0[1] = Self::ODD_VALUATION;
        Self { of_elements, of_minus_one: if minus_one_is_square { 0 } else { Self::NON_RESIDUE }, pairing }
    }

    pub fn odd_class(has_odd_valuation: bool, unit_is_square: bool) -> Class {
        (Class::from(has_odd_valuation) * Self::ODD_VALUATION) | (Class::from(!unit_is_square) * Self::NON_RESIDUE)
    }
}
