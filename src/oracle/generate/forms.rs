//! Questions about quadratic forms, aimed at the mistakes that implementations have made.

use super::elements::{element_at, nonzero, squares};
use super::specimen::{Made, Specimen};
use crate::Result;
use crate::gather::TryVec;
use crate::oracle::case::Case;
use crate::pari::Random;
use crate::prelude::*;

/// The keys for the diagonal and for the Gram matrix of a form.
type Keys = [&'static str; 2];
const FIRST: Keys = ["form", "gram"];
const SECOND: Keys = ["other", "other_gram"];

/// Small ones have the most to decide, and the Witt invariant has a rule for each dimension modulo 8.
pub const DIMENSIONS: [usize; 16] = [1, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 5, 6, 7, 8];

/// Draws forms over one field.
pub struct Forms<'a, K: Specimen> {
    pub field: &'a K,
    pub random: &'a mut Random,
    /// A non-square that is a square at every bad place, if the field was built to have one.
    pub false_square: Option<K::Element>,
    /// Most forms have one of these.
    pub dimensions: &'a [usize],
}

impl<K: Specimen> Forms<'_, K> {
    /// The op `form`: in the field, or at the places over a prime.
    pub fn form(&mut self, case: Case) -> Result<Made<Case>> {
        if self.false_square.is_some() || self.random.below(3) > 0 {
            return self.global_form(case);
        }
        let (name, prime) = self.field.prime(self.random)?;
        let dimension = self.random.choose(self.dimensions);
        let diagonal = (0..dimension).map(|_| element_at(&prime, self.random)).try_vec()?;
        let name = if self.random.below(6) == 0 { "inf" } else { &name };
        Ok(("entries of many valuations", self.write(case, FIRST, &diagonal)?.with("prime", name)))
    }

    pub fn global_form(&mut self, case: Case) -> Result<Made<Case>> {
        let (recipe, diagonal) = self.diagonal()?;
        Ok((recipe, self.write(case, FIRST, &diagonal)?))
    }

    pub fn represents(&mut self, case: Case) -> Result<Made<Case>> {
        let (recipe, diagonal, value) = match (self.false_square.clone(), self.random.below(6)) {
            (Some(false_square), _) => {
                let a = self.entry()?;
                ("a value at every bad place only", vec![a.clone()], a * &false_square)
            }
            (None, 0) => ("zero", self.diagonal()?.1, self.field.element(0)),
            (None, 1) => {
                let diagonal = self.diagonal()?.1;
                let squares = diagonal.iter().map(|_| squares(self.field, self.random, 1)).try_vec()?;
                let value = self.field.dot(&diagonal, &squares);
                ("a planted value", diagonal, value)
            }
            (None, _) => {
                let (recipe, diagonal) = self.diagonal()?;
                (recipe, diagonal, self.entry())
            }
        };
        Ok((recipe, self.write(case, FIRST, &diagonal)?.with("element", value?)))
    }

    pub fn isometric(&mut self, case: Case) -> Result<Made<Case>> {
        let first = if self.false_square.is_some() { self.entries()? } else { self.diagonal()?.1 };
        let mut second = first.clone();
        let recipe = match (self.false_square.clone(), self.random.below(8), &mut second[..]) {
            (Some(false_square), _, [a, ..]) => {
                *a = a.times(&false_square)?;
                "isometric at every bad place only"
            }
            (_, 0..3, [a, b, ..]) => {
                let prime = self.field.prime(self.random)?.1;
                (*a, *b) = (a.times(&prime)?, b.divided_by(&prime)?);
                "one determinant, which hides a bad place"
            }
            (_, 3, [a, b, ..]) => {
                let sum = nonzero(a.plus(b)?)?;
                (*a, *b) = (self.field.product([&*a, b, &sum])?, sum);
                "a plane in another orthogonal basis"
            }
            (_, 4, [a, b, ..]) => {
                (*a, *b) = (a.negated()?, b.negated()?);
                "two signs changed"
            }
            (_, 5, _) => {
                second = self.diagonal()?.1;
                "unrelated forms"
            }
            (_, _, entries) => {
                let scale = self.entry()?;
                for entry in entries {
                    *entry = entry.times(&scale)?;
                }
                "a multiple"
            }
        };
        let case = self.write(case, FIRST, &first)?;
        Ok((recipe, self.write(case, SECOND, &second)?))
    }

    pub fn conic(&mut self, case: Case) -> Result<Made<Case>> {
        let (mut recipe, mut diagonal) = ("small entries", vec![self.entry()?, self.entry()?, self.entry()?]);
        if self.random.below(3) > 0 {
            let point = [squares(self.field, self.random, 1)?, self.field.one()?];
            (recipe, diagonal[2]) = ("a planted point", nonzero(self.field.dot(&diagonal[..2], &point)?.negated()?)?);
        }
        Ok((recipe, self.write(case, FIRST, &diagonal)?))
    }

    pub fn quaternion(&mut self, case: Case) -> Result<Made<Case>> {
        let a = self.entry()?;
        let (recipe, b) = match (self.false_square.clone(), self.random.below(8)) {
            (Some(false_square), _) => ("with a non-square of even valuations", false_square),
            (_, 0) => ("the Steinberg relation", nonzero(self.field.element(1)?.minus(&a)?)?),
            (_, 1 | 2) => ("valuations that cancel in the product", self.entry()?.divided_by(&a)?),
            _ => ("small entries", self.entry()?),
        };
        Ok((recipe, case.with("a", a).with("b", b)))
    }

    /// Not zero, and small, since its norm must be factored.
    fn entry(&mut self) -> Result<K::Element> {
        nonzero(match self.random.below(6) {
            0 => self.field.element(self.random.choose(&[1, 1, -1, -1, 2, -2, 3, 7])),
            1 => self.field.scalar(self.random),
            2 => squares(self.field, self.random, 2),
            3 => self.field.small(self.random)? / &self.field.scalar(self.random)?,
            _ => self.field.small(self.random),
        }?)
    }

    fn entries(&mut self) -> Result<Vec<K::Element>> {
        (0..self.random.choose(self.dimensions)).map(|_| self.entry()).try_vec()
    }

    fn diagonal(&mut self) -> Result<Made<Vec<K::Element>>> {
        let (field, a, b) = (self.field, self.entry()?, self.entry()?);
        if let Some(false_square) = &self.false_square {
            let mut diagonal = vec![a.times(false_square)?.negated()?, a];
            diagonal.extend((self.random.below(2) == 0).then_some([b.negated()?, b]).into_iter().flatten());
            return Ok(("hyperbolic at every bad place only", diagonal));
        }
        let mut entries = self.entries()?;
        Ok(match self.random.below(10) {
            0 | 1 => {
                entries.truncate(4);
                entries.insert(0, nonzero(a.times(&squares(field, self.random, 1)?)?.negated()?)?);
                entries.push(a);
                ("a planted hyperbolic plane", entries)
            }
            2 | 3 => {
                let (prime, mut diagonal) = (field.prime(self.random)?.1, vec![a, b]);
                diagonal.extend([diagonal[0].times(&prime)?, diagonal[1].divided_by(&prime)?]);
                diagonal.drain(..self.random.below(3) as usize);
                ("valuations that cancel in the determinant", diagonal)
            }
            4 => ("a quaternion norm", vec![field.element(1)?, a.negated()?, b.negated()?, a.times(&b)?]),
            5 => {
                entries.insert(self.random.below(entries.len() as u64 + 1) as usize, field.element(0)?);
                ("degenerate", entries)
            }
            6 => ("a multiple of a sum of squares", vec![a; entries.len()]),
            _ => ("small entries", entries),
        })
    }

    /// Adds a form that is isometric to this diagonal one: itself, or a Gram matrix.
    fn write(&mut self, case: Case, [diagonal_key, gram_key]: Keys, diagonal: &[K::Element]) -> Result<Case> {
        let (field, n) = (self.field, diagonal.len());
        if n == 1 || self.random.below(3) > 0 {
            return Ok(case.with(diagonal_key, diagonal));
        }
        let mut basis = vec![vec![field.element(0)?; n]; n];
        for (index, vector) in basis.iter_mut().enumerate() {
            vector[index] = field.element(1)?;
        }
        for _ in 0..n {
            let target = self.random.below(n as u64) as usize;
            let source = (target + 1 + self.random.below(n as u64 - 1) as usize) % n;
            let factor = field.element(self.random.choose(&[1, -1, 2]))?;
            basis[target] =
                basis[target].iter().zip(&basis[source]).map(|(a, b)| a.plus(&b.times(&factor)?)).try_vec()?;
        }
        let row = |u: &Vec<K::Element>| {
            let image = u.iter().zip(diagonal).map(|(a, entry)| a.times(entry)).try_vec()?;
            basis.iter().map(|v| field.dot(&image, v)).try_vec()
        };
        Ok(case.with(gram_key, basis.iter().map(row).try_vec()?))
    }

    /// The op `form`, on a matrix that gives an elimination no pivot.
    pub fn hollow_form(&mut self, case: Case) -> Result<Made<Case>> {
        let n = 2 + self.random.below(4) as usize;
        let mut gram = vec![vec![self.field.element(0)?; n]; n];
        for (row, column) in (0..n).flat_map(|row| (0..row).map(move |column| (row, column))) {
            if self.random.below(4) > 0 {
                gram[row][column] = if column == 0 { self.entry() } else { self.field.scalar(self.random) }?;
                gram[column][row] = gram[row][column].clone();
            }
        }
        Ok(("only zeros on the diagonal", case.with("gram", gram)))
    }
}
