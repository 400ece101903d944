//! The number and the greatest norm of the indecomposables, for the first totally real fields of degrees 6 and 7.
//!
//!     cargo run --release --example indecomposables [POLYNOMIAL...]
//!
//! The septic polynomials are the first rows of the table in rvisser7/indecomposables (Robin Visser, MIT licence).

use std::time::Instant;
use sumsq::{NumberField, Order, Result};

const FIELDS: [&str; 10] = [
    "x^6 - x^5 - 7*x^4 + 2*x^3 + 7*x^2 - 2*x - 1",
    "x^6 - x^5 - 5*x^4 + 4*x^3 + 6*x^2 - 3*x - 1",
    "x^6 - 2*x^5 - 4*x^4 + 5*x^3 + 4*x^2 - 2*x - 1",
    "x^6 - x^5 - 6*x^4 + 6*x^3 + 8*x^2 - 8*x + 1",
    "x^6 - 2*x^5 - 4*x^4 + 8*x^3 + 2*x^2 - 5*x + 1",
    "x^7 - x^6 - 6*x^5 + 4*x^4 + 10*x^3 - 4*x^2 - 4*x + 1",
    "x^7 - 2*x^6 - 5*x^5 + 9*x^4 + 7*x^3 - 10*x^2 - 2*x + 1",
    "x^7 - x^6 - 6*x^5 + 4*x^4 + 9*x^3 - 4*x^2 - 3*x + 1",
    "x^7 - 2*x^6 - 5*x^5 + 9*x^4 + 7*x^3 - 9*x^2 - 3*x + 1",
    "x^7 - 7*x^5 - x^4 + 11*x^3 + 3*x^2 - 3*x - 1",
];

/// The degree, the discriminant, the faces of the sail, the indecomposables and their greatest norm.
fn row(polynomial: &str) -> Result<String> {
    let order = Order::maximal(&NumberField::new(polynomial)?)?;
    let (found, degree) = (order.indecomposables()?, order.field().degree());
    let greatest = found.norms().last().unwrap_or(&1);
    Ok(format!("| {degree} | {} | {} | {} | {greatest} |", order.discriminant()?, found.face_count(), found.count()))
}

fn main() -> Result<()> {
    let given: Vec<String> = std::env::args().skip(1).collect();
    println!("| degree | discriminant | faces | indecomposables | greatest norm | seconds |");
    println!("|--:|--:|--:|--:|--:|--:|");
    for polynomial in if given.is_empty() { FIELDS.map(String::from).to_vec() } else { given } {
        let start = Instant::now();
        println!("{} {:.2} |", row(&polynomial)?, start.elapsed().as_secs_f64());
    }
    Ok(())
}

#[test]
fn the_first_sextic_field_agrees_with_the_plain_method() -> Result<()> {
    assert_eq!(row(FIELDS[0])?, "| 6 | 300125 | 134 | 128 | 1499 |");
    Ok(())
}
