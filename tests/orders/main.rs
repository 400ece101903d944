//! Sums of integral squares, through the library.

mod cone;
mod definite;
mod elements;
mod surveys;

use sumsq::{NumberField, Order, Result};

/// With no generators, the ring of integers.
fn order(field: &str, generators: &[&str]) -> Result<Order> {
    let field = NumberField::new(field)?;
    let generators = generators.iter().map(|&text| field.element(text)).collect::<Result<Vec<_>>>()?;
    if generators.is_empty() { Order::maximal(&field) } else { Order::generated_by(&field, &generators) }
}
