//! From lines of input to lines of output, on several threads and in order.

mod lines;
mod pipeline;
mod printer;
mod progress;
mod shard;

pub use lines::{Fault, Input, Line};
pub use pipeline::{ItemReader, answer_all};
pub use printer::{INTERRUPTED, Printer, Report, Tally, Verdict, complain};
pub use shard::Shard;
