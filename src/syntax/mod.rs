//! Text to expression tree and back. Nothing here calls PARI, and no text ever reaches it.

mod assumption;
mod budget;
#[doc(hidden)]
pub mod cells;
pub mod definition;
mod doubts;
mod evaluate;
#[doc(hidden)]
mod form;
mod lexer;
mod names;
mod parser;
mod print;
mod radical;
#[doc(hidden)]
pub mod scanner;
#[doc(hidden)]
pub mod shape;
#[doc(hidden)]
pub mod statement;
mod trigonometry;
mod typos;

pub use assumption::{Assumption, AssumptionKind, Assumptions, Noted};
pub use budget::{Budget, WORD_BITS};
pub use evaluate::{Algebra, Monomial, check_load, power};
pub use form::{Shape, Written, between_spaces, judge_list, located, whole_numbers};
pub use lexer::error_at;
pub use names::{is_anonymous, is_letter_name, same_name, spelled_out, split_index};
pub use parser::{Expression, Node, Text, with_room};
pub use print::{Terms, power_of};
pub use radical::{Radical, as_base, names_number, root_of};
pub use typos::lost_exponent;
