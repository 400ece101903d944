//! Vectors of one length, stored one after another.

use std::ops::{Index, IndexMut};

/// A matrix of plain numbers, by rows. It has at least one column.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Rows<T> {
    width: usize,
    entries: Vec<T>,
}

impl<T: Copy + Default> Rows<T> {
    /// With no row yet.
    pub fn new(width: usize) -> Self {
        Self { width, entries: Vec::new() }
    }

    pub fn zeros(count: usize, width: usize) -> Self {
        Self { width, entries: vec![T::default(); count * width] }
    }

    /// From the entries of one row after another.
    pub fn from_entries(width: usize, entries: Vec<T>) -> Self {
        debug_assert_eq!(entries.len() % width, 0);
        Self { width, entries }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn len(&self) -> usize {
        self.entries.len() / self.width
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn entries(&self) -> &[T] {
        &self.entries
    }

    pub fn iter(&self) -> std::slice::ChunksExact<'_, T> {
        self.entries.chunks_exact(self.width)
    }

    pub fn iter_mut(&mut self) -> std::slice::ChunksExactMut<'_, T> {
        self.entries.chunks_exact_mut(self.width)
    }

    pub fn push(&mut self, row: &[T]) {
        debug_assert_eq!(row.len(), self.width);
        self.entries.extend_from_slice(row);
    }

    pub fn clear(&mut self) {
        self.entries.clear();
    }

    /// One row to change, and another to read.
    #[inline]
    pub fn pair(&mut self, changed: usize, read: usize) -> (&mut [T], &mut [T]) {
        let (before, after) = self.entries.split_at_mut(changed.max(read) * self.width);
        let (first, second) = (&mut before[changed.min(read) * self.width..][..self.width], &mut after[..self.width]);
        if changed < read { (first, second) } else { (second, first) }
    }

    pub fn swap(&mut self, first: usize, second: usize) {
        let (first, second) = self.pair(first, second);
        first.swap_with_slice(second);
    }

    pub fn transposed(&self) -> Self {
        let column = |index| self.iter().map(move |row| row[index]);
        Self::from_entries(self.len(), (0..self.width).flat_map(column).collect())
    }

    /// The memory that its entries take.
    pub fn bytes(&self) -> usize {
        self.entries.capacity() * size_of::<T>()
    }
}

impl Rows<i64> {
    pub fn identity(size: usize) -> Self {
        let mut matrix = Self::zeros(size, size);
        (0..size).for_each(|index| matrix[index][index] = 1);
        matrix
    }
}

impl<T> Index<usize> for Rows<T> {
    type Output = [T];

    #[inline]
    fn index(&self, index: usize) -> &[T] {
        &self.entries[index * self.width..][..self.width]
    }
}

impl<T> IndexMut<usize> for Rows<T> {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut [T] {
        &mut self.entries[index * self.width..][..self.width]
    }
}
