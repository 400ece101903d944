//! From one prime to the whole field: which local elements are global, up to local constants.
//!
//! Let F be separable and squarefree modulo the prime P. The completed algebra then holds a copy of
//! F_q[x, θ]/(P, F): its local constants. If z is integral with bounded poles, F'(θ)·z is a
//! polynomial of bounded degree (Euler's lemma). For a given local z, the constants c for which c·z
//! meets that bound are the solutions of a linear system. This finds the constant field, the
//! factors of F and the n-th roots of an element, all in polynomial time.

use crate::cache::{Lazy, lock};
use crate::error::Result;
use crate::function_field::curve::Curve;
use crate::function_field::{BasePrime, Bivariate, MonicPrimes};
use crate::gather::TryVec;
use crate::local::LocalRing;
use crate::pari::{Extension, FiniteField, FqPoly, Int, Irreducible, Random};
use std::sync::{Arc, Mutex};

/// A prime modulo which the monic polynomial is squarefree.
pub struct GoodPrime {
    pub ring: BasePrime,
    pub reduction: FqPoly,
    pub factors: Vec<Irreducible>,
    residue_fields: Lazy<Vec<Extension>>,
    /// A precision, and a basis of the local constants to that precision.
    constants: Mutex<(usize, Arc<[Bivariate]>)>,
}

/// This many good primes are taken in order, and kept with the curve.
const KEPT_PRIMES: usize = 16;

/// Those found so far, and the walk that finds more.
pub struct GoodPrimes(Mutex<(Vec<Arc<GoodPrime>>, MonicPrimes)>);

impl GoodPrimes {
    pub fn new(field: &FiniteField) -> Result<Self> {
        Ok(Self(Mutex::new((Vec::new(), MonicPrimes::all(field)?))))
    }
}

impl GoodPrime {
    pub fn reduction_if_good(curve: &Curve, prime: &Irreducible) -> Result<Option<(BasePrime, FqPoly)>> {
        let ring = BasePrime::new(prime)?;
        let reduction = ring.reduce(&curve.monic)?;
        Ok(reduction.is_squarefree()?.then_some((ring, reduction)))
    }

    fn new(curve: &Curve, prime: &Irreducible) -> Result<Option<Self>> {
        let Some((ring, reduction)) = Self::reduction_if_good(curve, prime)? else { return Ok(None) };
        let factors = reduction.factor()?.into_iter().map(|(factor, _)| factor).collect();
        Ok(Some(Self { ring, reduction, factors, residue_fields: Lazy::default(), constants: Mutex::default() }))
    }

    /// One for each factor.
    pub fn residue_fields(&self) -> Result<&[Extension]> {
        self.residue_fields
            .get(|| self.factors.iter().map(|factor| Ok(Extension::new(factor)?)).try_vec())
            .map(Vec::as_slice)
    }
}

impl Curve {
    /// Good primes without end: the first few in order, and then seeded draws, which are not kept.
    ///
    /// The next in order would all have their roots in one small field, where an element may be a
    /// square or zero throughout. So the degrees of the draws rise, and take in every divisor of
    /// `constant_degree`, as do those of the primes under the places of one degree.
    pub fn good_primes(&self, constant_degree: usize) -> impl Iterator<Item = Result<Arc<GoodPrime>>> {
        let divisors = move || (1..=constant_degree).filter(move |&divisor| constant_degree.is_multiple_of(divisor));
        // About one polynomial in `degree` is irreducible.
        let round = move |step: usize| {
            divisors()
                .flat_map(move |divisor| std::iter::repeat_n(step * divisor, step * divisor * (4 << step.min(16))))
        };
        let mut random = Random::new(0);
        let mut draw = move |degree: usize| {
            let leading = FqPoly::one(self.field())?.shift(degree as i64)?;
            let prime = leading.add(&FqPoly::random(self.field(), degree, &mut random)?)?;
            prime.as_irreducible()?.map_or(Ok(None), |prime| Ok(GoodPrime::new(self, &prime)?.map(Arc::new)))
        };
        let drawn = (1..).flat_map(round).filter_map(move |degree| draw(degree).transpose());
        (0..KEPT_PRIMES).map(|index| self.good_prime(index)).chain(drawn)
    }

    /// One of the first [`KEPT_PRIMES`]. The monic polynomial must be separable and squarefree.
    pub(in crate::function_field) fn good_prime(&self, index: usize) -> Result<Arc<GoodPrime>> {
        loop {
            let (count, mut walk) = match &*lock(&self.good_primes.0) {
                (found, _) if index < found.len() => return Ok(found[index].clone()),
                (found, walk) => (found.len(), walk.clone()),
            };
            let next = loop {
                if let Some(good) = GoodPrime::new(self, &walk.next_prime()?)? {
                    break good;
                }
            };
            let mut shared = lock(&self.good_primes.0);
            if shared.0.len() == count {
                shared.0.push(Arc::new(next));
                shared.1 = walk;
            }
        }
    }
}

/// F_q[x, θ] modulo F and a power of a good prime.
pub struct Truncation<'a> {
    curve: &'a Curve,
    prime: &'a GoodPrime,
    pub precision: usize,
    modulus: FqPoly,
}

impl<'a> Truncation<'a> {
    pub fn new(curve: &'a Curve, prime: &'a GoodPrime, precision: usize) -> Result<Self> {
        Ok(Self { curve, prime, precision, modulus: prime.ring.prime.pow(precision)? })
    }

    /// Enough precision to see an element with poles of this order, and `spare` digits beyond.
    pub fn for_poles(curve: &'a Curve, prime: &'a GoodPrime, order: usize, spare: usize) -> Result<Self> {
        Self::new(
            curve,
            prime,
            (order + curve.pole_order_of_power(curve.degree() - 1)) / prime.ring.degree() + 1 + spare,
        )
    }

    pub fn reduce(&self, a: &Bivariate) -> Result<Bivariate> {
        Ok(a.div_rem(&self.curve.monic, Some(&self.modulus))?.1)
    }

    pub fn mul(&self, a: &Bivariate, b: &Bivariate) -> Result<Bivariate> {
        self.reduce(&a.mul(b)?)
    }

    pub fn pow(&self, a: &Bivariate, exponent: &Int) -> Result<Bivariate> {
        let bits = exponent.to_bigint();
        let Some(top) = exponent.bits().checked_sub(1) else { return Bivariate::one(a.field()) };
        let a = self.reduce(a)?;
        (0..top).rev().try_fold(a.clone(), |power, bit| {
            let square = self.mul(&power, &power)?;
            if bits.bit(bit) { self.mul(&square, &a) } else { Ok(square) }
        })
    }

    /// A basis over F_q. Raising to a large power of p leaves only the constant part of x and θ.
    fn local_constants(&self) -> Result<Arc<[Bivariate]>> {
        let (known_precision, known) = lock(&self.prime.constants).clone();
        if known_precision >= self.precision {
            return known.iter().map(|constant| self.reduce(constant)).collect();
        }
        let field = self.curve.field();
        let mut frobenius = Int::from(field.characteristic().clone());
        while frobenius < Int::from(self.precision as u64) {
            frobenius = frobenius.mul(field.characteristic())?;
        }
        let generators = [
            (Bivariate::constant(FqPoly::variable(field)?), self.prime.ring.degree()),
            (Bivariate::variable(field)?, self.curve.degree()),
        ];
        let mut basis = vec![Bivariate::one(field)?];
        for (generator, powers) in generators.into_iter().filter(|&(_, powers)| powers > 1) {
            let constant = self.pow(&generator, &frobenius)?;
            for index in 0..basis.len() * (powers - 1) {
                basis.push(self.mul(&basis[index], &constant)?);
            }
        }
        let basis: Arc<[Bivariate]> = basis.into();
        *lock(&self.prime.constants) = (self.precision, basis.clone());
        Ok(basis)
    }

    /// The terms of F'(θ)·z whose degree is too high for a global z with poles of this order.
    fn excess(&self, scaled: &Bivariate, order: usize) -> Result<Bivariate> {
        let bound = |power: usize| order + self.curve.pole_order_of_power(self.curve.degree() - 1 - power);
        scaled.map(|power, coefficient| Ok(coefficient.shift(-1 - bound(power) as i64)?))
    }

    /// F'(θ)·z, if the local z looks like an integral element with poles of at most this order.
    pub fn recognise(&self, z: &Bivariate, order: usize) -> Result<Option<Bivariate>> {
        let scaled = self.mul(&self.reduce(&self.curve.derivative)?, z)?;
        Ok(self.excess(&scaled, order)?.is_zero().then_some(scaled))
    }

    /// A basis of the F'(θ)·c·z that look so, for local constants c. It spans all the true ones,
    /// and at a high enough precision nothing else.
    pub fn recognise_multiples(&self, z: &Bivariate, order: usize) -> Result<Vec<Bivariate>> {
        let (field, scaled) = (self.curve.field(), self.mul(&self.reduce(&self.curve.derivative)?, z)?);
        let multiples = self.local_constants()?.iter().map(|constant| self.mul(&scaled, constant)).try_vec()?;
        let excesses = multiples.iter().map(|multiple| self.excess(multiple, order)).try_vec()?;
        Bivariate::relations(field, &excesses)?
            .iter()
            .map(|weights| Bivariate::linear_combination(field, weights, &multiples))
            .try_vec()
    }
}
