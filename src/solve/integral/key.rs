//! Knowing elements of an order, and their squares, by machine words.

use crate::error::Result;
use crate::gather::TryVec;
use crate::pari::{Int, Random};
use std::ops::Sub;

/// A word holds the last 16 residues modulo 4, with room for their carries.
const RESIDUE_MASK: u64 = 0x3333_3333_3333_3333;

/// Coordinates modulo 2^64.
pub fn words(coordinates: &[Int]) -> Vec<i64> {
    coordinates.iter().map(|coordinate| coordinate.low_word() as i64).collect()
}

/// Two linear images of an element, so that the key of a difference is the difference of the keys. Equal elements have
/// equal keys, and others may.
#[derive(Clone, Copy, Default)]
pub struct Key {
    /// A random combination of its coordinates, modulo 2^64.
    pub hash: u64,
    /// Its coordinates modulo 4, in four bits each.
    pub residue: u64,
}

impl Key {
    pub fn of(words: &[i64]) -> Self {
        let mut random = Random::new(0);
        words.iter().fold(Self::default(), |key, &word| Self {
            hash: key.hash.wrapping_add((word as u64).wrapping_mul(random.word())),
            residue: (key.residue << 4) | (word as u64 % 4),
        })
    }
}

impl Sub for Key {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { hash: self.hash.wrapping_sub(other.hash), residue: (self.residue + 3 * other.residue) & RESIDUE_MASK }
    }
}

/// Takes the coordinates of t on one basis to those of t² on another, modulo 2^64.
pub struct Squaring {
    /// For each basis element: twice its products with the earlier ones, and its square.
    products: Vec<Vec<Vec<i64>>>,
}

impl Squaring {
    /// `product` gives the words of bᵢ·bⱼ, times 2 unless i = j.
    pub fn new(size: usize, product: impl Fn(usize, usize) -> Result<Vec<i64>>) -> Result<Self> {
        let row = |i: usize| (0..=i).map(|j| product(i, j)).try_vec();
        Ok(Self { products: (0..size).map(row).try_vec()? })
    }

    pub fn square(&self, coordinates: &[i64]) -> Vec<i64> {
        let mut square = vec![0_i64; self.products[0][0].len()];
        for (row, &first) in self.products.iter().zip(coordinates).filter(|(_, first)| **first != 0) {
            for (product, &second) in row.iter().zip(coordinates) {
                let factor = first.wrapping_mul(second);
                square.iter_mut().zip(product).for_each(|(sum, x)| *sum = sum.wrapping_add(x.wrapping_mul(factor)));
            }
        }
        square
    }
}
