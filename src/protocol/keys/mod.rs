//! The ops and keys of the protocol: which op takes which key, how keys are found in JSON, and what a stray one may mean.

mod object;
mod table;
mod typos;

pub use object::Keys;
pub use table::{Key, KeySet, Op, names_of};
