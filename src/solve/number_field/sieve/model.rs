//! The search for a binary form with small values whose root generates K.
//!
//! A form is minimised at each prime and then reduced, as by Stoll and Cremona (*On the reduction
//! theory of binary forms*, 2003), with Bombieri's norm as the measure of size.

use crate::error::Result;
use crate::pari::{FiniteField, FqPoly, Int, Prime, QPoly, WordPrime, ZPoly};
use crate::{Element, NumberField};

/// Larger coefficients overflow the floating-point sizes.
const MAX_BITS: u64 = 1000;

/// The primes of a new generator's index are sought up to here.
const INDEX_PRIME_BOUND: u64 = 1 << 16;

/// Fitted: a skew that still leaves many v in the region that is sieved. One above its square is cut down to it.
const MODERATE_SKEW: f64 = 64.0;

/// The prime that cuts it down must fit a word.
const MAX_SURPLUS: f64 = 1e18;

/// Sizes that differ by less than this many bits count as equal, which ends the searches.
const TOLERANCE_BITS: f64 = 0.01;

/// Another generator must beat θ by this many bits, since relations are linear in θ and so cheaper to multiply.
const MARGIN_FOR_THETA: f64 = 0.5;

/// The translations that are tried are the skew times these powers of 2.
const TRANSLATION_EXPONENTS: std::ops::RangeInclusive<i64> = -3..=2;

/// A primitive irreducible polynomial F(x, 1), and a root of it.
#[derive(Clone)]
pub struct Model {
    pub polynomial: ZPoly,
    pub root: Element,
}

/// How large a form's values are.
#[derive(Clone, Copy)]
pub struct Size {
    /// The base 2 logarithm of the mean of |F(u, v)|² over |u|²/skew + |v|²·skew = 1.
    pub bits: f64,
    /// The one that makes that least.
    pub skew: f64,
}

impl Size {
    pub fn of(polynomial: &ZPoly) -> Self {
        let degree = polynomial.degree().unwrap_or(0) as f64;
        let (mut terms, mut binomial) = (Vec::new(), 1_f64);
        for (index, coefficient) in (0..).map(f64::from).zip(polynomial.coefficients()) {
            terms.push((2.0 * coefficient.to_f64().abs().log2() - binomial.log2(), 2.0 * index - degree));
            binomial *= (degree - index) / (index + 1.0);
        }
        let bits_at = |skew_bits: f64| {
            let logarithms = || terms.iter().map(|(logarithm, slope)| logarithm + slope * skew_bits);
            let largest = logarithms().fold(f64::MIN, f64::max);
            largest + (logarithms().map(|logarithm| (logarithm - largest).exp2()).sum::<f64>() / (degree + 1.0)).log2()
        };
        // It is convex, so a ternary search finds the minimum.
        let (mut low, mut high) = (-(MAX_BITS as f64), MAX_BITS as f64);
        while high - low > TOLERANCE_BITS {
            let third = (high - low) / 3.0;
            if bits_at(low + third) < bits_at(high - third) { high -= third } else { low += third }
        }
        Self { bits: bits_at(low), skew: low.exp2() }
    }
}

impl Model {
    /// The smallest from θ and from a reduced `basis`. `primes` are those of the discriminant of θ.
    pub fn best(field: &NumberField, basis: &[QPoly], primes: &[Prime]) -> Result<Option<Self>> {
        let mut best: Option<(f64, Self)> = None;
        for generator in std::iter::once(&QPoly::variable()?).chain(basis) {
            let polynomial = generator.characteristic_polynomial(field.monic())?.split_content()?.1;
            let mut discriminant = polynomial.discriminant()?.abs()?;
            if discriminant.bits() < 2 {
                continue;
            }
            let mut model = Self { polynomial, root: field.wrap(generator.clone()) };
            for prime in primes {
                model = model.minimised_at(prime)?;
                discriminant = discriminant.remove(prime)?.1;
            }
            if !discriminant.is_one() {
                for (prime, _) in discriminant.factor_up_to(INDEX_PRIME_BOUND)?.primes {
                    model = model.minimised_at(&prime)?;
                }
            }
            if model.polynomial.bits() <= MAX_BITS {
                let model = model.reduced()?.with_moderate_skew()?;
                let bits = Size::of(&model.polynomial).bits;
                if best.as_ref().is_none_or(|(least, _)| bits < least - MARGIN_FOR_THETA) {
                    best = Some((bits, model));
                }
            }
        }
        Ok(best.map(|(_, model)| model))
    }

    fn translated(&self, shift: &Int) -> Result<Self> {
        let root = (&self.root - self.root.field().constant(shift.clone())?)?;
        Ok(Self { polynomial: self.polynomial.translate(shift)?, root })
    }

    fn inverted(&self) -> Result<Self> {
        Ok(Self {
            polynomial: ZPoly::new(&self.polynomial.coefficients().rev().collect::<Vec<_>>())?,
            root: self.root.pow(-1)?,
        })
    }

    /// The model for root/p, and how often p divides F(p·x).
    fn contracted(&self, prime: &Prime) -> Result<(Self, usize)> {
        let (content, polynomial) =
            self.polynomial.to_rational().scale_variable(&prime.clone().into())?.split_content()?;
        let root = (&self.root / self.root.field().constant(prime.clone())?)?;
        Ok((Self { polynomial, root }, content.numerator().remove(prime)?.0 as usize))
    }

    /// A contraction lowers the discriminant if it removes more than half as many p as the degree. That
    /// takes a root modulo p of such a multiplicity, and there is at most one.
    fn minimised_at(mut self, prime: &Prime) -> Result<Self> {
        let degree = self.root.field().degree();
        loop {
            let reduction = FqPoly::reduce(&FiniteField::prime(prime), &self.polynomial)?;
            let centred = match reduction.factor()?.iter().find(|(_, multiplicity)| 2 * multiplicity > degree) {
                Some((linear, _)) => self.translated(&linear.lift()?.coefficient(0).neg()?)?,
                None if 2 * reduction.degree().unwrap_or(0) < degree => self.inverted()?,
                None => return Ok(self),
            };
            match centred.contracted(prime)? {
                (smaller, removed) if 2 * removed > degree => self = smaller,
                _ => return Ok(self),
            }
        }
    }

    /// With a large skew, as in x² - D, the values are large even for v = 1. Keeping to the u for which
    /// one large prime divides them uses up the skew, and takes that prime out of every value.
    fn with_moderate_skew(self) -> Result<Self> {
        let surplus = Size::of(&self.polynomial).skew / MODERATE_SKEW;
        if !(MODERATE_SKEW..MAX_SURPLUS).contains(&surplus) {
            return Ok(self);
        }
        for prime in WordPrime::above(surplus as u64) {
            let prime = prime?;
            if self.polynomial.leading_coefficient().mod_word(prime.get()) != 0
                && let Some(&root) = self.polynomial.roots_modulo(prime)?.first()
            {
                let contracted = self.translated(&root.into())?.contracted(&prime.into())?.0;
                return if contracted.polynomial.bits() <= MAX_BITS { contracted.reduced() } else { Ok(self) };
            }
        }
        Ok(self)
    }

    /// A local minimum of the size under GL_2(Z), with a skew of at least 1. The skew tells how far
    /// the roots are from 0, so it tells which translations to try.
    fn reduced(mut self) -> Result<Self> {
        loop {
            if Size::of(&self.polynomial).skew < 1.0 {
                self = self.inverted()?;
            }
            let Size { bits, skew } = Size::of(&self.polynomial);
            let mut best = (bits - TOLERANCE_BITS, None);
            for exponent in TRANSLATION_EXPONENTS {
                let step = Int::from(1).shift((skew.log2() as i64 + exponent).max(0))?;
                for shift in [step.neg()?, step] {
                    let translated = self.polynomial.translate(&shift)?;
                    let bits = if translated.bits() <= MAX_BITS { Size::of(&translated).bits } else { f64::MAX };
                    if bits < best.0 {
                        best = (bits, Some(shift));
                    }
                }
            }
            let Some(shift) = best.1 else { return Ok(self) };
            self = self.translated(&shift)?;
        }
    }
}

#[test]
fn a_disguised_form_is_recovered() -> Result<()> {
    let plain = NumberField::new("x^5 - x^2 + 3*x + 2")?;
    let y = "((1001*x + 91)/(77*x + 343*6))";
    let disguise = plain.element(y)?.value().characteristic_polynomial(plain.monic())?;
    let field = NumberField::from_polynomial(&disguise, Some("x"))?;
    let primes = field.factoring().primes_of(&[field.monic().discriminant()?])?;
    let Model { polynomial, root } = Model::best(&field, &[], &primes)?.expect("a model");
    assert_eq!(polynomial.discriminant()?, plain.monic().discriminant()?);
    assert!(polynomial.bits() <= 3);
    assert!(
        root.value().characteristic_polynomial(field.monic())?.split_content()?.1.discriminant()?
            == polynomial.discriminant()?
    );
    Ok(())
}
