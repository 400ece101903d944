//! The JSON Lines protocol. Every subcommand makes requests and shows answers.

mod answer;
mod fields;
mod keys;
mod places;
mod request;
mod solver;

pub use answer::{Answer, Failure, PlaceAnswer, Reasons};
pub use fields::{Field, FieldCache};
pub use keys::Keys;
pub use request::{Op, Request, Settings, route_named, time_limit};
pub use solver::{Solver, answer_within};
