//! The square classes of a completion over 2 as bit vectors, with the Hilbert symbol as a matrix.
//!
//! A unit's class depends only on its residue modulo 8, so the work is done in bytes, on an integral
//! basis. The principal units are filtered by their level v(u - 1), and each basis element times a
//! power of 2 gives one generator 1 + 2^s·ω. Dividing out the generators' squares leaves e·f + 1
//! dimensions, and the valuation is one more. Larger completions are left to `dyadic.rs`.

use super::integers::Integers;
use crate::error::{Error, Result};
use crate::field::{Class, Pairing};
use crate::gather::TryVec;
use crate::linear::binary::WordSpan;
use crate::local::Completion;
use crate::number_field::Element;
use crate::pari::{Random, ZPoly};

const LARGEST_DEGREE: usize = Pairing::LARGEST_DIMENSION - 2;

/// A product of two basis elements loses both denominators from a word, and must leave a byte.
const LARGEST_SHIFT: u32 = (u64::BITS - u8::BITS) / 2;

/// A class needs three bits of a unit, and one more is lost in making it a unit.
const BITS_NEEDED: u32 = 4;

/// The class of the uniformiser.
const UNIFORMISER: Class = 1;

/// An integer of the completion modulo 256, by its coordinates.
type Bytes = [u8; LARGEST_DEGREE];

const ONE: Bytes = basis_element(0);

const fn basis_element(index: usize) -> Bytes {
    let mut element = [0; LARGEST_DEGREE];
    element[index] = 1;
    element
}

#[inline]
fn add(a: &Bytes, b: &Bytes, multiple: u8) -> Bytes {
    let mut sum = *a;
    for index in 0..LARGEST_DEGREE {
        sum[index] = sum[index].wrapping_add(b[index].wrapping_mul(multiple));
    }
    sum
}

fn subtract(a: &Bytes, b: &Bytes) -> Bytes {
    add(a, b, u8::MAX)
}

pub fn low_words(polynomial: &ZPoly) -> Vec<u64> {
    polynomial.coefficients().map(|coefficient| coefficient.low_word()).collect()
}

/// The ring of integers. Its basis is ω = b/2^shift for the orthogonal basis b, so the valuation of
/// a combination is the least among its terms.
struct Ring {
    e: usize,
    f: usize,
    /// Modulo 2^64: the monic b of each degree, and last the local factor.
    monics: Vec<Vec<u64>>,
    shifts: Vec<u32>,
    /// Of each ω. They are below e.
    valuations: Vec<usize>,
    /// Of each pair of ω.
    products: Vec<Bytes>,
    uniformiser: Bytes,
}

impl Ring {
    fn new(completion: &Completion<Integers>) -> Result<Option<Self>> {
        let (e, f) = (completion.ramification_index(), completion.residue_degree());
        let basis = completion.orthogonal_basis()?;
        let values = basis.iter().map(|b| Ok(completion.valuation(b)? as usize)).try_vec()?;
        if values.iter().any(|value| value / e > LARGEST_SHIFT as usize) {
            return Ok(None);
        }
        let valuations: Vec<usize> = values.iter().map(|value| value % e).collect();
        let mut ring = Self {
            e,
            f,
            monics: basis.iter().chain([&completion.factor(u64::BITS.into())?]).map(low_words).collect(),
            shifts: values.iter().map(|value| (value / e) as u32).collect(),
            uniformiser: valuations.iter().position(|&value| value == 1).map_or(add(&ONE, &ONE, 1), basis_element),
            valuations,
            products: Vec::new(),
        };
        for (i, j) in (0..e * f).flat_map(|i| (0..e * f).map(move |j| (i, j))) {
            let mut product = vec![0_u64; i + j + 1];
            for (power, coefficient) in ring.monics[i].iter().enumerate() {
                add_multiple(&mut product[power..], &ring.monics[j], *coefficient);
            }
            let product = ring.coordinates(product).map(|word| (word >> (ring.shifts[i] + ring.shifts[j])) as u8);
            ring.products.push(product);
        }
        Ok(Some(ring))
    }

    fn degree(&self) -> usize {
        self.e * self.f
    }

    /// Of a polynomial in θ, modulo 2^64.
    fn coordinates(&self, mut polynomial: Vec<u64>) -> [u64; LARGEST_DEGREE] {
        let mut coordinates = [0; LARGEST_DEGREE];
        while let Some(top) = polynomial.pop() {
            let degree = polynomial.len();
            let divisor = degree.min(self.degree());
            add_multiple(&mut polynomial[degree - divisor..], &self.monics[divisor], top.wrapping_neg());
            if degree < self.degree() {
                coordinates[degree] = top << self.shifts[degree];
            }
        }
        coordinates
    }

    fn mul(&self, a: &Bytes, b: &Bytes) -> Bytes {
        let mut sum = Bytes::default();
        for (row, &first) in self.products.chunks_exact(self.degree()).zip(a).filter(|(_, first)| **first != 0) {
            sum = row.iter().zip(b).fold(sum, |sum, (product, second)| add(&sum, product, first.wrapping_mul(*second)));
        }
        sum
    }

    fn times_uniformiser(&self, a: &Bytes, exponent: usize) -> Bytes {
        (0..exponent).fold(*a, |a, _| self.mul(&self.uniformiser, &a))
    }
}

fn add_multiple(sum: &mut [u64], terms: &[u64], multiple: u64) {
    sum.iter_mut().zip(terms).for_each(|(sum, term)| *sum = sum.wrapping_add(term.wrapping_mul(multiple)));
}

/// The principal unit 1 + 2^bit·ω.
#[derive(Clone, Copy)]
struct Generator {
    level: usize,
    coordinate: usize,
    bit: usize,
    class: Class,
}

impl Generator {
    fn value(self) -> Bytes {
        add(&ONE, &basis_element(self.coordinate), 1 << self.bit)
    }
}

/// The square classes and the symbol at one place.
pub struct DyadicClasses {
    ring: Ring,
    /// By increasing level, up to 2e. All that lies above is a square.
    generators: Vec<Generator>,
    of_two: Class,
    pub of_minus_one: Class,
    pub pairing: Pairing,
}

impl DyadicClasses {
    /// `None` if the degree or the index is too large.
    pub fn new(completion: &Completion<Integers>) -> Result<Option<Self>> {
        if completion.degree() > LARGEST_DEGREE {
            return Ok(None);
        }
        let Some(ring) = Ring::new(completion)? else { return Ok(None) };
        let (e, mut generators) = (ring.e, Vec::new());
        for level in 1..=2 * e {
            for coordinate in (0..ring.degree()).filter(|&index| ring.valuations[index] == level % e) {
                generators.push(Generator { level, coordinate, bit: level / e, class: 1 << generators.len() });
            }
        }
        let mut classes = Self { ring, generators, of_two: UNIFORMISER, of_minus_one: 0, pairing: Pairing::default() };
        let basis = classes.divide_out_squares();
        if e > 1 {
            let unit = classes.ring.times_uniformiser(&ONE, e).map(|byte| byte >> 1);
            classes.of_two = classes.of_unit(unit) ^ (UNIFORMISER * (e % 2) as Class);
        }
        classes.of_minus_one = classes.of_unit(subtract(&Bytes::default(), &ONE));

        let mut random = Random::new(2);
        let units = basis.iter().map(|generator| (generator.value(), generator.level));
        for (index, (a, level)) in [(classes.ring.uniformiser, 0)].into_iter().chain(units).enumerate() {
            let Some(row) = classes.symbols_with(&a, level, &mut random) else { return Ok(None) };
            classes.pairing.0[index] = row;
        }
        let rows = &classes.pairing.0[..=basis.len()];
        let is_symmetric = (0..rows.len()).all(|i| (0..i).all(|j| rows[i] >> j & 1 == rows[j] >> i & 1));
        if basis.len() != classes.ring.degree() + 1 || !is_symmetric {
            return Err(Error::internal("the square classes over 2 fail their check"));
        }
        Ok(Some(classes))
    }

    /// Replaces the generators' own bits by their square classes, and returns those that are a basis.
    fn divide_out_squares(&mut self) -> Vec<Generator> {
        let mut squares = WordSpan::default();
        for generator in &self.generators {
            squares.insert(self.of_principal_unit(self.ring.mul(&generator.value(), &generator.value())));
        }
        let is_free = |generator: &Generator| squares.reduce(generator.class) == generator.class;
        let basis: Vec<Generator> = self.generators.iter().copied().filter(is_free).collect();
        for generator in &mut self.generators {
            let reduced = squares.reduce(generator.class);
            let coordinates = basis.iter().zip(1..).filter(|(free, _)| reduced & free.class != 0);
            generator.class = coordinates.map(|(_, position)| 1 << position).sum();
        }
        basis
    }

    /// The row of the symbol for a non-square. The norms from its square root have index 2, so
    /// any norms that span a hyperplane give it, and chance affects only the time.
    fn symbols_with(&self, a: &Bytes, level: usize, random: &mut Random) -> Option<Class> {
        const SAMPLES: usize = 500;
        let (ring, mut norms) = (&self.ring, WordSpan::default());
        norms.insert(self.of_bytes(subtract(&Bytes::default(), a))?);
        norms.insert(self.of_bytes(subtract(&ONE, a))?);
        for _ in 0..SAMPLES {
            if norms.dimension() > ring.degree() {
                let bits = 0..ring.degree() + 2;
                return Some(bits.map(|bit| Class::from(norms.reduce(1 << bit) != 0) << bit).sum());
            }
            // The extension's integers are x + y·(1 + √a)/π^(level/2).
            let [x, y] = [(); 2]
                .map(|()| std::array::from_fn(|index| if index < ring.degree() { random.word() as u8 } else { 0 }));
            let rational_part = add(&ring.times_uniformiser(&x, level / 2), &y, 1);
            let norm = subtract(&ring.mul(&rational_part, &rational_part), &ring.mul(a, &ring.mul(&y, &y)));
            norms.insert(self.of_bytes(norm).unwrap_or(0));
        }
        None
    }

    /// The class of a nonzero element. `None` if its valuation uses up a word.
    pub fn of(&self, a: &Element) -> Result<Option<Class>> {
        let content = a.content()?;
        let (numerator, denominator) = (content.numerator(), content.denominator());
        let twos = numerator.trailing_zeros().unwrap_or(0) + denominator.trailing_zeros().unwrap_or(0);
        let odd_part = (numerator.odd_part_mod_8() * denominator.odd_part_mod_8()) as u8;
        let coordinates = self.ring.coordinates(low_words(a.primitive()?));
        let shift = coordinates.iter().fold(0, |all, word| all | word).trailing_zeros();
        Ok((shift + BITS_NEEDED <= u64::BITS).then(|| {
            let primitive = coordinates.map(|word| ((word >> shift) as u8).wrapping_mul(odd_part));
            self.of_primitive(primitive) ^ (self.of_two * ((twos + u64::from(shift)) % 2) as Class)
        }))
    }

    fn of_bytes(&self, a: Bytes) -> Option<Class> {
        let shift = a.iter().fold(0, |all, byte| all | byte).trailing_zeros();
        (shift + BITS_NEEDED <= u8::BITS)
            .then(|| self.of_primitive(a.map(|byte| byte >> shift)) ^ (self.of_two * (shift % 2)))
    }

    /// Of an integer that 2 does not divide.
    fn of_primitive(&self, a: Bytes) -> Class {
        let odd_terms = self.ring.valuations.iter().zip(a).filter(|(_, byte)| byte % 2 == 1);
        match odd_terms.map(|(&valuation, _)| valuation).min().unwrap_or(0) {
            0 => self.of_unit(a),
            valuation => {
                let missing = self.ring.e - valuation;
                let unit = self.ring.times_uniformiser(&a, missing).map(|byte| byte >> 1);
                self.of_unit(unit) ^ self.of_two ^ (UNIFORMISER * (missing % 2) as Class)
            }
        }
    }

    /// The power 2^f - 1 is odd, and makes a unit principal.
    fn of_unit(&self, unit: Bytes) -> Class {
        let ring = &self.ring;
        self.of_principal_unit((1..ring.f).fold(unit, |power, _| ring.mul(&unit, &ring.mul(&power, &power))))
    }

    fn of_principal_unit(&self, mut unit: Bytes) -> Class {
        let mut class = 0;
        for generator in &self.generators {
            if unit[generator.coordinate].wrapping_sub(ONE[generator.coordinate]) >> generator.bit & 1 == 1 {
                unit = self.ring.mul(&generator.value(), &unit);
                class ^= generator.class;
            }
        }
        class
    }
}

#[test]
fn the_table_agrees_with_the_walk_up_the_levels_and_with_the_ideal() -> Result<()> {
    let (mut random, mut minus_count) = (Random::new(1), 0);
    // Unramified, wild, mixed, and with a large index; all beyond what PARI checks quickly.
    for polynomial in [
        "x^16 + x^5 + x^3 + x + 1",
        "x^16 + 1",
        "x^13 + 2",
        "(x^3 + x + 1)^4 + 2*x",
        "((x^2 + x + 1)^2 + 8)^2 + 2^7*x",
        "x^9 + 16",
        "(x^7 + 2)*(x^7 + x + 1)*(x + 1) + 2^9",
    ] {
        let field = crate::NumberField::new(polynomial)?;
        for place in field.completions_at(&crate::pari::Prime::two())? {
            let table = DyadicClasses::new(place.local())?.expect("it is small enough");
            let ideal = crate::AnyPlace::from(place.clone()).to_ideal()?.expect("it is finite");
            for _ in 0..40 {
                let mut draw = || {
                    let coefficients = (0..field.degree()).map(|_| random.within(3) << random.below(3));
                    let dense = field.element_from_coefficients(coefficients)?;
                    ((dense * field.generator()?.pow(random.below(4) as i64))? + random.within(1))?
                        / (1 + random.below(6) as i64)
                };
                let (a, b) = (draw()?, draw()?);
                let (first, second) = (a.integral()?, b.integral()?);
                let expected = super::dyadic::DyadicField::new(place.local(), &[&first, &second])?
                    .hilbert_symbol(&first, &second)?;
                let class = |element: &Element| table.of(element).map(Option::unwrap);
                assert_eq!(table.pairing.symbol(class(&a)?, class(&b)?), expected, "({a}, {b}) in {field}");
                assert_eq!(ideal.hilbert_symbol(&a, &b)?, expected, "({a}, {b}) in {field}");
                assert_eq!(class(&(&a * &b * &b)?)?, class(&a)?);
                minus_count += usize::from(expected == crate::Sign::Minus);
            }
        }
    }
    assert!(minus_count > 60);
    Ok(())
}
