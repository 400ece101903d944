//! Lengths in F_p(x), against a search that shares nothing with the library.
//!
//! By Cassels' theorem, a polynomial that is a sum of k squares in F_p(x) is one in F_p[x]. If -1
//! is not a square, the leading terms of two squares cannot cancel, which bounds their degree; if
//! it is, ((a + 1)/2)² + (i(a - 1)/2)² does. So a finite search decides lengths 1 and 2.

use crate::support::{assert_covers, polynomial};
use std::collections::HashSet;
use sumsq::Length::{self, One, Three, Two};
use sumsq::{FunctionField, Result};

/// Every polynomial with this many coefficients.
fn all(p: usize, count: u32) -> impl Iterator<Item = Vec<usize>> {
    (0..p.pow(count)).map(move |index| (0..count).map(|place| index / p.pow(place) % p).collect())
}

fn compare(p: usize, degree: u32, root_degree: u32) -> Result<Vec<Length>> {
    let width = 2 * root_degree as usize + 1;
    let square = |root: Vec<usize>| -> Vec<usize> {
        let term = |i: usize, k: usize| root.get(i).zip(root.get(k - i)).map_or(0, |(a, b)| a * b);
        (0..width).map(|k| (0..=k).map(|i| term(i, k)).sum::<usize>() % p).collect()
    };
    let squares: HashSet<Vec<usize>> = all(p, root_degree + 1).map(square).collect();
    let field = FunctionField::rational(p)?;
    let check = |mut a: Vec<usize>| {
        a.resize(width, 0);
        let minus = |square: &Vec<usize>| a.iter().zip(square).map(|(a, b)| (p + a - b) % p).collect::<Vec<_>>();
        let is_sum_of_two = || squares.iter().any(|square| squares.contains(&minus(square)));
        let expected = if squares.contains(&a) {
            One
        } else if is_sum_of_two() {
            Two
        } else {
            Three
        };
        let element = field.element(polynomial("x", &a))?;
        assert_eq!((element.length()?, (1 / &element)?.length()?), (expected, expected), "{element:?}");
        Ok(expected)
    };
    all(p, degree + 1).skip(1).map(check).collect()
}

#[test]
fn where_minus_one_is_not_a_square() -> Result<()> {
    assert_covers(&compare(3, 6, 3)?, [One, Two, Three]);
    assert_covers(&compare(7, 3, 2)?, [One, Two, Three]);
    Ok(())
}

#[test]
fn where_minus_one_is_a_square() -> Result<()> {
    assert_covers(&compare(5, 3, 3)?, [One, Two]);
    Ok(())
}
