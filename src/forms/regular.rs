//! The part of a form that is not degenerate: its diagonal, and where it can be bad.

use crate::error::Result;
use crate::field::{FieldElement, GlobalField};
use crate::gather::TryVec;

/// A form with no radical, up to isometry.
#[derive(Clone)]
pub struct Regular<K: GlobalField> {
    pub field: K,
    /// The diagonal.
    pub entries: Vec<K::Element>,
    /// In order. Entries in none stand for themselves.
    pub lattices: Vec<IntegralModel<K::Element>>,
}

/// Consecutive entries that diagonalise `scalar` times an integral matrix. They are quotients of
/// minors, whose primes mean nothing and need not be found: an odd place can be bad only if it
/// divides the scalar or the determinant.
#[derive(Clone)]
pub struct IntegralModel<E> {
    pub start: usize,
    pub rank: usize,
    pub scalar: E,
    pub determinant: E,
    /// A principal minor of one size less. Where it is a unit, one entry at most has odd valuation.
    pub cofactor: E,
}

/// One entry, or those of a lattice.
struct Block<'a, E> {
    entries: &'a [E],
    lattice: Option<&'a IntegralModel<E>>,
}

impl<E: FieldElement> Block<'_, E> {
    fn determinant(&self) -> &E {
        self.lattice.map_or(&self.entries[0], |lattice| &lattice.determinant)
    }

    fn support(&self) -> impl Iterator<Item = &E> {
        self.lattice.map(|lattice| &lattice.scalar).into_iter().chain([self.determinant()])
    }
}

impl<K: GlobalField> Regular<K> {
    pub fn diagonal(field: &K, entries: Vec<K::Element>) -> Self {
        Self { field: field.clone(), entries, lattices: Vec::new() }
    }

    /// The same, over a field that will not factor anything twice.
    pub fn remembering_primes(&self) -> Self {
        Self { field: self.field.remembering_primes(), ..self.clone() }
    }

    /// Lets a field that remembers start from a coprime base of the entries.
    pub fn introduce_to(&self, field: &K) -> Result<()> {
        if self.is_hard_to_factor()? { field.remember(&[&self.support()[..], &self.entries].concat()) } else { Ok(()) }
    }

    pub fn rank(&self) -> usize {
        self.entries.len()
    }

    pub fn determinant(&self) -> Result<K::Element> {
        self.field.product(&self.entries)
    }

    pub fn signed_determinant(&self) -> Result<K::Element> {
        if signs_determinant(self.rank()) { self.determinant()?.negated() } else { self.determinant() }
    }

    pub fn plus(&self, other: &Self) -> Self {
        let moved = other
            .lattices
            .iter()
            .map(|lattice| IntegralModel { start: lattice.start + self.rank(), ..lattice.clone() });
        Self {
            field: self.field.clone(),
            entries: [&self.entries[..], &other.entries].concat(),
            lattices: self.lattices.iter().cloned().chain(moved).collect(),
        }
    }

    /// The orthogonal sum with the other's negative.
    pub fn minus(&self, other: &Self) -> Result<Self> {
        Ok(self.plus(&other.scaled(&self.field.element(-1)?)?))
    }

    /// The orthogonal sum with ⟨-a⟩, for a nonzero `a`.
    pub fn minus_value(&self, a: &K::Element) -> Result<Self> {
        Ok(self.plus(&Self::diagonal(&self.field, vec![a.negated()?])))
    }

    /// Times a nonzero element.
    pub fn scaled(&self, factor: &K::Element) -> Result<Self> {
        let scale = |lattice: &IntegralModel<K::Element>| {
            Ok(IntegralModel { scalar: lattice.scalar.times(factor)?, ..lattice.clone() })
        };
        Ok(Self {
            field: self.field.clone(),
            entries: self.entries.iter().map(|entry| entry.times(factor)).try_vec()?,
            lattices: self.lattices.iter().map(scale).try_vec()?,
        })
    }

    /// Elements whose zeros and poles include every bad odd place.
    pub fn support(&self) -> Vec<K::Element> {
        self.blocks().iter().flat_map(Block::support).cloned().collect()
    }

    /// Elements under which lies every finite odd place where the anisotropic dimension is 3 or 4.
    /// With `shortcut`, an even rank leaves out places where only one entry has odd valuation: the
    /// determinant is no square there, so the dimension is 2.
    pub fn suspects(&self, shortcut: bool) -> Result<Vec<K::Element>> {
        let blocks = self.blocks_after_cancelling()?;
        if blocks.iter().map(|block| block.entries.len()).sum::<usize>() < 3 {
            return Ok(Vec::new());
        }
        if !shortcut || self.rank() % 2 == 1 {
            return Ok(blocks.iter().flat_map(Block::support).cloned().collect());
        }
        let mut suspects = self.shared_support(blocks.iter().map(Block::determinant))?;
        for lattice in blocks.iter().filter_map(|block| block.lattice) {
            suspects.push(lattice.scalar.clone());
            suspects.extend(self.shared_support([&lattice.determinant, &lattice.cofactor])?);
        }
        Ok(suspects)
    }

    /// Whether it is hyperbolic at a glance, though its entries are hard to factor.
    pub fn cancels_entirely(&self) -> Result<bool> {
        Ok(self.blocks_after_cancelling()?.is_empty())
    }

    /// The diagonal without such planes.
    pub fn entries_after_cancelling(&self) -> Result<Vec<K::Element>> {
        Ok(self.blocks_after_cancelling()?.iter().flat_map(|block| block.entries).cloned().collect())
    }

    /// Elements of the base, divisible by each prime that lies under zeros or poles of two of these.
    fn shared_support<'a>(&self, elements: impl IntoIterator<Item = &'a K::Element>) -> Result<Vec<K::Element>> {
        let (mut earlier, mut shared) = (self.field.element(1)?, Vec::new());
        for element in elements {
            let support = self.field.support_in_base(element)?;
            shared.extend(self.field.common_divisor(&earlier, &support)?);
            earlier = earlier.times(&support)?;
        }
        Ok(shared)
    }

    fn blocks(&self) -> Vec<Block<'_, K::Element>> {
        let (mut blocks, mut start, mut lattices) = (Vec::new(), 0, self.lattices.iter().peekable());
        while start < self.rank() {
            let lattice = lattices.next_if(|lattice| lattice.start == start);
            let entries = &self.entries[start..][..lattice.map_or(1, |lattice| lattice.rank)];
            start += entries.len();
            blocks.push(Block { entries, lattice });
        }
        blocks
    }

    /// The blocks, without hyperbolic planes ⟨a, -a·b²⟩ if their removal may spare hard factoring.
    fn blocks_after_cancelling(&self) -> Result<Vec<Block<'_, K::Element>>> {
        if !self.is_hard_to_factor()? {
            return Ok(self.blocks());
        }
        let mut kept: Vec<Block<K::Element>> = Vec::new();
        'blocks: for block in self.blocks() {
            if block.entries.len() == 2 && cancel(&block.entries[..1], &block.entries[1..])? {
                continue;
            }
            for index in 0..kept.len() {
                if cancel(kept[index].entries, block.entries)? {
                    kept.remove(index);
                    continue 'blocks;
                }
            }
            kept.push(block);
        }
        Ok(kept)
    }

    pub fn is_hard_to_factor(&self) -> Result<bool> {
        self.support().iter().try_fold(false, |any, a| Ok(any || K::is_hard_to_factor(a)?))
    }
}

/// Whether each entry makes a hyperbolic plane with its counterpart.
fn cancel<E: FieldElement>(first: &[E], second: &[E]) -> Result<bool> {
    let mut pairs = first.iter().zip(second);
    pairs.try_fold(first.len() == second.len(), |all, (a, b)| Ok(all && a.times(b)?.negated()?.is_square()?))
}

/// Whether (-1)^(n(n-1)/2) is -1.
pub fn signs_determinant(rank: usize) -> bool {
    matches!(rank % 4, 2 | 3)
}
