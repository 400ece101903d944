//! F[y] modulo an irreducible polynomial, presented as a field over F_p so that it can be extended in turn.

use super::fq_polynomial::require_same;
use super::polynomial::VARIABLE;
use super::value::{Value, parts};
use crate::pari::ffi::{self, GEN};
use crate::pari::runtime::scope::{Attempt, Scope, scope};
use crate::pari::{FiniteField, Fq, FqPoly, Irreducible, Random, Result, ZPoly};

/// A finite extension of a finite field, with the maps between the two presentations.
pub struct Extension {
    modulus: FqPoly,
    field: FiniteField,
    presentation: Presentation,
}

enum Presentation {
    /// The modulus has degree 1, and the field is the base.
    Same,
    /// The base is prime, and the modulus defines the field.
    OverPrimeField,
    /// Matrices over F_p between the powers of a primitive element and the basis g^i·y^j.
    Tower { to_tower: Value, from_tower: Value },
}

impl Extension {
    pub fn new(modulus: &Irreducible) -> Result<Self> {
        let base = modulus.field();
        let (field, presentation) = match (modulus.degree(), base.degree()) {
            (Some(1), _) => (base.clone(), Presentation::Same),
            (_, 1) => (FiniteField::with_modulus(modulus)?, Presentation::OverPrimeField),
            _ => flatten_tower(modulus)?,
        };
        Ok(Self { modulus: modulus.clone().into(), field, presentation })
    }

    pub fn field(&self) -> &FiniteField {
        &self.field
    }

    /// The class of a polynomial over the base.
    pub fn reduce(&self, polynomial: &FqPoly) -> Result<Fq> {
        require_same(self.modulus.field(), polynomial.field())?;
        let reduced = polynomial.rem(&self.modulus)?;
        match &self.presentation {
            Presentation::Same => Ok(Fq(reduced)),
            Presentation::OverPrimeField => self.field.element(&reduced.lift()?),
            // SAFETY: the matrix and the column have the field's degree as their size.
            Presentation::Tower { from_tower, .. } => scope(|scope| unsafe {
                let tower = tower_coordinates(scope, &reduced, self.modulus.len() - 1)?;
                let flat = raw!(scope, FpM_FpC_mul(from_tower, tower, self.field.characteristic()))?;
                self.field.keep_element(scope, raw!(scope, RgV_to_RgX(flat, VARIABLE))?)
            }),
        }
    }

    /// The polynomial of least degree in a class.
    pub fn lift(&self, element: &Fq) -> Result<FqPoly> {
        require_same(&self.field, element.field())?;
        let base = self.modulus.field();
        match &self.presentation {
            Presentation::Same => Ok(element.0.clone()),
            Presentation::OverPrimeField => FqPoly::from_integers(base, &element.coordinates()),
            Presentation::Tower { to_tower, .. } => {
                let flat = ZPoly::new(&element.coordinates())?;
                // SAFETY: as in `reduce`; the product is a column of t_INT.
                let tower: Vec<_> = unsafe {
                    call!(FpM_FpC_mul(to_tower, [RgX_to_RgC(&flat, self.field.degree() as i64)], base.characteristic()))
                }?;
                let coefficients = tower.chunks(base.degree()).map(|chunk| base.element(&ZPoly::new(chunk)?));
                FqPoly::new(base, &coefficients.collect::<Result<Vec<_>>>()?)
            }
        }
    }
}

/// The coordinates over F_p of the first `length` coefficients, in one column.
fn tower_coordinates(scope: &Scope, polynomial: &FqPoly, length: usize) -> Attempt<GEN> {
    let width = polynomial.field().degree() as i64;
    // SAFETY: each Fq gives a column of `width` t_INT, and `length` is at least 1.
    unsafe {
        let coefficients = parts(polynomial.to_column(scope, length)?);
        let blocks = coefficients
            .map(|coefficient| raw!(scope, Rg_to_RgC(coefficient, width)))
            .collect::<Attempt<Vec<GEN>>>()?;
        raw!(scope, shallowconcat1(scope.container(ffi::t_VEC, blocks.into_iter())?))
    }
}

/// Finds a primitive element over F_p: y if that will do, else a random one, as at least half are.
fn flatten_tower(modulus: &FqPoly) -> Result<(FiniteField, Presentation)> {
    let (base, length) = (modulus.field(), modulus.len() - 1);
    let (prime, degree) = (base.characteristic(), base.degree() * length);
    let mut random = Random::new(0);
    let mut candidate = FqPoly::variable(base)?;
    loop {
        let mut powers = vec![FqPoly::one(base)?];
        for previous in 0..degree {
            powers.push(powers[previous].mul(&candidate)?.rem(modulus)?);
        }
        // SAFETY: `degree` columns of that length make a square FpM; `FpM_inv` gives null if it is singular.
        let found: Option<(Value, Value, ZPoly)> = scope(|scope| unsafe {
            let columns =
                powers.iter().map(|power| tower_coordinates(scope, power, length)).collect::<Attempt<Vec<GEN>>>()?;
            let to_tower = scope.container(ffi::t_MAT, columns[..degree].iter().copied())?;
            let from_tower = raw!(scope, FpM_inv(to_tower, prime))?;
            if from_tower.is_null() {
                return Ok(None);
            }
            let top = raw!(scope, RgV_to_RgX(raw!(scope, FpM_FpC_mul(from_tower, columns[degree], prime))?, VARIABLE))?;
            let minimal = raw!(scope, ZX_sub(raw!(scope, pol_xn(degree as i64, VARIABLE))?, top))?;
            Ok(Some((scope.keep(to_tower)?, scope.keep(from_tower)?, scope.keep(minimal)?)))
        })?;
        if let Some((to_tower, from_tower, minimal)) = found {
            let field = FiniteField::with_modulus(&Irreducible::expect(&FqPoly::reduce(
                &FiniteField::prime(prime),
                &minimal,
            )?)?)?;
            return Ok((field, Presentation::Tower { to_tower, from_tower }));
        }
        candidate = FqPoly::random(base, length, &mut random)?;
    }
}
