//! Global function fields: the finite extensions of F_q(x), for odd q.
//!
//! ```
//! use sumsq::{FunctionField, Length};
//!
//! let field = FunctionField::new(3, "y^2 = x^3 + 2*x + 2")?;
//! assert_eq!(field.element("x")?.length()?, Length::Two);
//! assert_eq!(field.element("y")?.length()?, Length::Three);
//! # Ok::<(), sumsq::Error>(())
//! ```

mod curve;
mod element;
mod field;
mod generators;
mod global;
mod notation;
mod places;
mod power;
mod riemann_roch;

pub use element::Element;
pub use field::FunctionField;
pub use notation::builder::Builder;
pub use places::place::Place;

pub(crate) use curve::bivariate::Bivariate;
pub(crate) use curve::{Curve, Fraction};
pub(crate) use notation::text::Notation;
pub(crate) use places::base_prime::{BasePrime, MonicPrimes};
pub(crate) use power::unit_residues;
pub(crate) use riemann_roch::{RiemannRochLattice, Zero};
