//! The unimodular lattice of a conic over Q or a number field, and the ways to a point on it.

use super::characters::{Character, TABLE_BOUND};
use super::extension::QuadraticExtension;
use super::reduction::{short_basis, square_reducer};
use super::s_units::SUnits;
use crate::cache::Lazy;
use crate::error::{Cause, Error, Result};
use crate::field::GlobalField;
use crate::field::sealed::Factors;
use crate::gather::TryVec;
use crate::linear::combinations::{Combination, visit_sphere};
use crate::number_field::require_class_group_in_reach;
use crate::pari::{Module, PrimeIdeal, deadline};
use crate::solve::conic::*;
use crate::solve::quadratic::QuadraticField;
use crate::solve::tuning::TRIALS_IN_DEGREE_TWO;
use crate::{Element, NumberField};
use std::ops::ControlFlow;

const TRIALS_BETWEEN_DEADLINE_CHECKS: usize = 1 << 12;

/// Each character passes half of the vectors, so these leave few to be tested exactly.
const CHARACTERS: usize = 24;

/// Their primes start here, so that few residues are zero, and have tables. So with coefficients that sum to the
/// radius at most, a value fits a word.
const LEAST_PRIME: u64 = 1 << 8;
const LARGEST_RADIUS: i64 = 64;

/// The unimodular lattice of a conic that has a point, but none on an axis.
pub struct ConicLattice<'a> {
    field: &'a NumberField,
    entries: &'a [Element; 3],
    /// A reduced basis over Z.
    basis: Vec<[Element; 3]>,
    /// The ideal of the λ for which -a₁a₂a₃·λ² makes the form integral.
    scales: Vec<(PrimeIdeal, i64)>,
}

/// The characters of a field's searches.
#[derive(Default)]
struct Characters(Lazy<Vec<Character>>);

/// The lattice at the place of one character.
struct Reduction<'a> {
    is_square: &'a [bool],
    /// The coefficients times -a₁a₂a₃.
    entries: [i64; 3],
    basis: Vec<[i64; 3]>,
}

impl Reduction<'_> {
    fn passes(&self, combination: &Combination) -> bool {
        let coordinate =
            |index: usize| combination.iter().map(|&(row, factor)| factor * self.basis[row][index]).sum::<i64>();
        let value: i64 = (0..3).map(|index| self.entries[index] * coordinate(index).pow(2)).sum();
        self.is_square[value as usize % self.is_square.len()]
    }
}

impl<'a> ConicLattice<'a> {
    pub fn new(field: &'a NumberField, entries: &'a [Element; 3]) -> Result<Self> {
        let order = field.maximal_order()?;
        let (mut ideals, mut lines, mut scales) = ([const { Vec::new() }; 3], Vec::new(), Vec::new());
        for prime in field.factoring().primes_of(try_three(|index| entries[index].support())?.as_flattened())? {
            for ideal in order.prime_ideals(&prime)? {
                let valuations = try_three(|i| entries[i].valuation_at(&ideal))?;
                let LocalLattice { exponents, line } = LocalLattice::new(valuations);
                let of_values = (0..3).map(|i| valuations[i] + 2 * exponents[i]).fold(i64::MIN, i64::max);
                scales.push((ideal.clone(), -(valuations.iter().sum::<i64>() + of_values) / 2));
                ideals
                    .iter_mut()
                    .zip(exponents)
                    .for_each(|(factors, exponent)| factors.push((ideal.clone(), exponent)));
                lines.extend(line.map(|[i, j, _]| (ideal, [(i, exponents[i]), (j, exponents[j])])));
            }
        }
        let mut module = Module::sum_of_ideals(order, &ideals)?;
        for (ideal, [(i, first), (j, second)]) in lines {
            // With xᵢ = π^first·X and xⱼ = π^second·Y, the line is X = root·Y.
            let uniformiser = uniformiser(field, &ideal)?;
            let unit = (-(uniformiser.pow(2 * (second - first))? * &entries[j] / &entries[i])?)?;
            let root = field.wrap(order.square_root_modulo(&ideal, unit.value())?.ok_or_else(no_local_point)?);
            let form = [(i, uniformiser.pow(-first)?), (j, (-(root * uniformiser.pow(-second))?)?)];
            module =
                module.restricted(&ideal, &form.map(|(index, coefficient)| (index, coefficient.value().clone())))?;
        }
        let basis = module.short_basis(&entries.each_ref().map(|entry| entry.value().clone()))?;
        let basis = basis.iter().map(|vector| [0, 1, 2].map(|index| field.wrap(vector[index].clone()))).collect();
        Ok(Self { field, entries, basis, scales })
    }

    pub fn point_in_degree_two(&self) -> Result<[Element; 3]> {
        if let Some(point) = self.search(TRIALS_IN_DEGREE_TWO)? {
            return Ok(point);
        }
        let (field, entries) = (&self.field.remembering_primes(), self.entries);
        self.field.discriminant_primes()?.iter().for_each(|prime| field.factoring().remember(prime));
        let product = (-field.product(entries)?)?;
        let weight = (&product * pairing(entries, &self.basis[0], &self.basis[0])?)?;
        let scale = (product * short_basis(field, self.scales.clone(), &weight)?[0].pow(2)?)?;
        let quadratic = QuadraticField::new(field)?;
        quadratic.smaller_point(entries, quadratic.point(entries, &scale, &self.basis)?, &self.basis)
    }

    /// Tries about so many short vectors, for one whose polar has a point. That asks for one square class
    /// among the small values, so the chance falls as the discriminant of the field grows.
    pub fn search(&self, trials: usize) -> Result<Option<[Element; 3]>> {
        for vector in &self.basis {
            if pairing(self.entries, vector, vector)?.is_zero() {
                return Ok(Some(vector.clone()));
            }
        }
        let (reductions, mut left) = (self.reductions()?, trials);
        let mut visit = |combination: &Combination| {
            left -= 1;
            if left % TRIALS_BETWEEN_DEADLINE_CHECKS == 0
                && let Err(error) = deadline::check()
            {
                return ControlFlow::Break(Err(error.into()));
            }
            if reductions.iter().all(|reduction| reduction.passes(combination)) {
                match self.vector(combination).and_then(|vector| point_on_polar(self.entries, &vector)) {
                    Ok(None) => {}
                    outcome => return ControlFlow::Break(outcome),
                }
            }
            if left == 0 { ControlFlow::Break(Ok(None)) } else { ControlFlow::Continue(()) }
        };
        let outcome = (1..=LARGEST_RADIUS).try_for_each(|radius| visit_sphere(self.basis.len(), radius, &mut visit));
        outcome.break_value().unwrap_or(Ok(None))
    }

    fn vector(&self, combination: &Combination) -> Result<[Element; 3]> {
        let zero = self.field.constant(0)?;
        try_three(|index| {
            combination.iter().try_fold(zero.clone(), |sum, &(row, factor)| sum + &self.basis[row][index] * factor)
        })
    }

    fn reductions(&self) -> Result<Vec<Reduction<'a>>> {
        let characters = self
            .field
            .attached::<Characters>()
            .0
            .get(|| Character::above(self.field.monic(), LEAST_PRIME, |_| true).take(CHARACTERS).try_vec())?;
        let reduce = |character: &'a Character| {
            let residues = |vector: &[Element; 3]| {
                let [x, y, z] = vector.each_ref().map(|entry| character.residue(entry.value()));
                Some([x?, y?, z?].map(|residue| residue as i64))
            };
            let (entries, prime) = (residues(self.entries)?, character.prime as i64);
            let factor = (-entries.iter().product::<i64>()).rem_euclid(prime);
            let basis = self.basis.iter().map(residues).collect::<Option<_>>()?;
            Some(Reduction {
                is_square: &character.squares,
                entries: entries.map(|entry| entry * factor % prime),
                basis,
            })
        };
        Ok(characters.iter().filter(|character| character.prime < TABLE_BOUND).filter_map(reduce).collect())
    }

    /// On an orthogonal basis u, v, w that comes from short vectors, the conic is y² - a·z² = b·x² with
    /// small a and b.
    pub fn point_by_norm_equation(&self) -> Result<[Element; 3]> {
        let (field, entries) = (self.field, self.entries);
        require_class_group_in_reach(2 * field.maximal_order()?.discriminant_bits())?;
        let value = |vector: &[Element; 3]| pairing(entries, vector, vector);
        // The norm of u's value goes into the discriminant of K(√a).
        let mut by_norm = self.basis.iter().map(|u| Ok((value(u)?.norm()?.to_rat()?.abs()?, u))).try_vec()?;
        by_norm.sort_by(|first, second| first.0.compare(&second.0));
        let u = by_norm[0].1;
        for (_, other) in &by_norm[1..] {
            let multiple = (pairing(entries, u, other)? / value(u))?;
            let v = try_three(|index| &other[index] - &multiple * &u[index])?;
            if v.iter().all(Element::is_zero) {
                continue;
            }
            if value(&v)?.is_zero() {
                return Ok(v);
            }
            let cross = cross_product(u, &v)?;
            let w = try_three(|index| &cross[index] / &entries[index])?;
            let [a, b] = [&w, u].map(|vector| -(value(vector)? / value(&v))?);
            let [y, z] = solve_norm_equation(field, &a?, &b?)?;
            return try_three(|index| field.sum([u[index].clone(), (&y * &v[index])?, (&z * &w[index])?]));
        }
        Err(Error::undecided(Cause::GaveUp))
    }
}

/// y and z with y² - a·z² = b, where b is a norm and a is not a square.
fn solve_norm_equation(field: &NumberField, a: &Element, b: &Element) -> Result<[Element; 2]> {
    let (of_a, of_b) = (square_reducer(a)?, square_reducer(b)?);
    let extension = QuadraticExtension::new(&(a * &of_a * &of_a)?)?;
    require_class_group_in_reach(extension.order.discriminant_bits())?;
    let of_b = (&of_b * field.constant((b * &of_b * &of_b)?.content()?.denominator()))?;
    let b = (b * &of_b * &of_b)?;
    let [y, z] = extension.shrink(SUnits::new(&extension, field)?.solve(&extension, &b)?, &b)?;
    Ok([(y / &of_b)?, (z * of_a / &of_b)?])
}

/// An element of valuation 1.
fn uniformiser(field: &NumberField, ideal: &PrimeIdeal) -> Result<Element> {
    if ideal.ramification_index() == 1 {
        field.constant(ideal.prime().clone())
    } else {
        Ok(field.wrap(ideal.second_generator()?))
    }
}

#[test]
fn norm_equations_are_solved_whatever_the_class_number() -> Result<()> {
    for polynomial in ["x^2 - 2", "x^2 - 10", "x^2 + 23", "3*x^2 + 5", "x^3 - 11", "x^4 - x - 1"] {
        let field = NumberField::new(polynomial)?;
        for (a, y, z) in [("5*x + 12", "3*x - 1", "x + 7"), ("-(x + 3)^5/49", "x/2", "5"), ("-7", "x + 1", "x - 2")] {
            let (a, y, z) = (field.element(a)?, field.element(y)?, field.element(z)?);
            let norm = |y: &Element, z: &Element| (y * y)? - &a * z * z;
            let [first, second] = solve_norm_equation(&field, &a, &norm(&y, &z)?)?;
            assert_eq!(norm(&first, &second)?, norm(&y, &z)?, "{a:?}");
        }
    }
    Ok(())
}

#[test]
fn a_conic_ends_in_a_norm_equation_when_the_search_is_cut_short() -> Result<()> {
    let mut count = 0;
    for polynomial in ["x^2 - 1155", "x^2 + 1001", "x^3 - 11", "5*x^3 - x + 7"] {
        let field = NumberField::new(polynomial)?;
        let enough = count + 2;
        for constant in 1..1000 {
            if count == enough {
                break;
            }
            let entries = [field.element(1)?, field.element("3*x + 4")?, field.element(format!("-59*x - {constant}"))?];
            if (-&entries[1])?.hilbert_symbol(&(-&entries[2])?)? == crate::Sign::Minus {
                continue;
            }
            let lattice = ConicLattice::new(&field, &entries)?;
            if lattice.search(lattice.basis.len())?.is_none() {
                let point = lattice.point_by_norm_equation()?;
                assert!(pairing(&entries, &point, &point)?.is_zero() && !point[2].is_zero(), "{entries:?}");
                count += 1;
            }
        }
    }
    assert!(count >= 4, "{count}");
    Ok(())
}
