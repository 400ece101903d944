//! The totally positive elements of an order, modulo its totally positive units.
//!
//! The *sail* is the boundary of their convex hull. A *face* of it consists of the a with Tr(δ·a) = m, where δ is
//! totally positive and no value is below the *level* m. Two faces meet in a *ridge*. The walk from face to face is
//! Voronoi's algorithm, and ends because the units permute the faces with finitely many orbits. The cones over one face
//! of each orbit are a fundamental domain.
//!
//! Units can have thousands of digits. So each face has a basis of the order on which its own elements are small, and
//! only `positions` knows the basis itself.

mod by_ideals;
mod cells;
mod classes;
mod codifferent;
mod face;
mod frame;
mod placement;
mod positions;
mod records;
mod ridges;
mod sail;
mod units;

pub use by_ideals::{ByIdeals, multiples_of};
pub use cells::Cell;
pub use classes::{Batch, Classes};
pub use codifferent::Codifferent;
pub use face::Face;
pub use frame::Reduced;
pub use placement::{Placement, Subgroup};
pub use positions::Positions;
pub use records::{Records, in_stages};
pub use sail::Sail;
