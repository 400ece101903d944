//! Conics over F_q(x), by the descent to a unimodular lattice.
//!
//! Give a vector the largest degree of its three terms. On a reduced basis these degrees sum to three
//! times that of the product of the coefficients, which divides every value. So either a basis vector has
//! the value 0, or the conic on that basis has constant coefficients.

use super::rational::{degree, square_root_modulo};
use crate::error::{Error, Result};
use crate::field::GlobalField;
use crate::function_field::{Element, FunctionField};
use crate::gather::TryVec;
use crate::linear::popov::{BasisVector, Heights};
use crate::pari::{FqPoly, Random};
use crate::solve::conic::*;

/// About every second constant vector has a point on its polar.
const MAX_TRIALS: usize = 1000;

/// A point on a conic that has one, but none on an axis.
pub fn point(field: &FunctionField, entries: &[Element; 3]) -> Result<[Element; 3]> {
    let constants = field.finite_field();
    let mut primes = Vec::new();
    for prime in try_three(|index| entries[index].support())?.concat() {
        primes.extend((!primes.contains(&prime)).then_some(prime));
    }
    // After scaling the coordinates, the coefficients are squarefree and pairwise coprime.
    let numerators = try_three(|index| entries[index].value().numerator.coefficient(0))?;
    let mut coefficients = try_three(|index| Ok(numerators[index].leading_coefficient()?.as_polynomial().clone()))?;
    let (mut scales, mut lines) = (try_three(|_| field.element(1))?, Vec::new());
    for prime in primes {
        let valuation = |index: usize| {
            Ok(numerators[index].remove(&prime)?.0 as i64 - entries[index].value().denominator.remove(&prime)?.0 as i64)
        };
        let LocalLattice { exponents, line } = LocalLattice::new(try_three(valuation)?);
        scales = try_three(|index| &scales[index] * field.embed(prime.clone())?.pow(exponents[index]))?;
        if let Some([i, j, k]) = line {
            coefficients[k] = coefficients[k].mul(&prime)?;
            lines.push((prime, i, j));
        }
    }
    let unit = |row, column| if row == column { FqPoly::one(constants) } else { FqPoly::zero(constants) };
    let mut basis = try_three(|row| (0..3).map(|column| Ok(unit(row, column)?)).try_vec())?;
    for (prime, i, j) in lines {
        let root =
            square_root_modulo(&coefficients[i].mul(&coefficients[j])?.neg()?, &prime)?.ok_or_else(no_local_point)?;
        let form =
            |row: usize| Ok(coefficients[i].mul(&basis[row][i])?.sub(&root.mul(&basis[row][j])?)?.rem(&prime)?);
        let residues = try_three(form)?;
        restrict(&mut basis, &residues, &prime)?;
    }
    Heights { step: 2, shifts: coefficients.iter().map(|entry| degree(entry) as i64).collect() }.reduce(&mut basis)?;

    let basis = try_three(|row| try_three(|index| field.embed(basis[row][index].clone())? * &scales[index]))?;
    for vector in &basis {
        if pairing(entries, vector, vector)?.is_zero() {
            return Ok(vector.clone());
        }
    }
    let mut random = Random::new(0);
    for _ in 0..MAX_TRIALS {
        let factors = (0..3).map(|_| field.embed(FqPoly::random(constants, 1, &mut random)?)).try_vec()?;
        let vector = try_three(|index| field.dot(&factors, &basis.each_ref().map(|row| row[index].clone())))?;
        if !factors.iter().all(Element::is_zero)
            && let Some(point) = point_on_polar(entries, &vector)?
        {
            return Ok(point);
        }
    }
    Err(Error::internal("a conic over a finite field has no point"))
}

/// Keeps to the kernel modulo a prime of the linear form that has these residues on the basis.
pub fn restrict(basis: &mut [Vec<FqPoly>], residues: &[FqPoly], prime: &FqPoly) -> Result<()> {
    let pivot = residues.iter().position(|residue| !residue.is_zero()).ok_or_else(no_local_point)?;
    let inverse = residues[pivot].inverse_mod(prime)?.ok_or(Error::DivisionByZero)?;
    for (row, residue) in residues.iter().enumerate().skip(pivot + 1) {
        basis[row] = basis[row].minus(&residue.mul(&inverse)?.rem(prime)?, &basis[pivot])?;
    }
    basis[pivot] = basis[pivot].iter().map(|entry| entry.mul(prime)).collect::<Result<_, _>>()?;
    Ok(())
}
