// The first definition of a link counts, so these replace those that the page has for plain Markdown.
#![doc = include_str!("front_page_links.md")]
#![doc = include_str!("../docs/library.md")]

#[macro_use]
mod field;

mod cache;
mod certificate;
mod construct;
mod error;
mod explain;
mod factoring;
mod forms;
pub mod function_field;
mod gather;
mod input;
mod length;
pub mod limits;
mod linear;
mod local;
mod number_field;
pub mod oracle;
mod orders;
mod pari;
pub mod prelude;
pub mod protocol;
mod rational;
pub mod raw;
mod serial;
mod solve;
mod squares;
mod syntax;
mod words;

pub use certificate::{Certificate, Claim, Proof, Verdict};
pub use construct::{QuaternionAlgebra, Similarity};
pub use error::{Cause, Error, Result, SyntaxError, Undecided};
pub use explain::{Certify, Explanation, FieldExplanation, FormExplanation, LocalLength};
pub use field::{Decomposition, FieldElement, FieldPlace, Formula, GlobalField, PlaceKind, Route};
pub use forms::{Diagonalisation, LocalInvariants, QuadraticEquation, QuadraticForm, WittClass};
pub use function_field::FunctionField;
pub use input::Input;
pub use length::{IntegralLength, Length, Sign};
pub use local::Residue;
pub use num_bigint;
pub use number_field::{AnyPlace, ClassGroup, Completion, Element, NumberField, Place, RealPlace};
pub use orders::{
    Indecomposables, IntegralDecomposition, IntegralReason, IntegralSolutions, NormSurvey, NormSurveyor, Obstacle,
    Order, PositiveClasses, Survey, Surveyor, Universality,
};
pub use pari::deadline::{Deadline, TaskDeadline};
pub use pari::raw::enable_interrupts;
pub use pari::{pari_version, set_stack_limit};
pub use rational::{Rational, integer_root};
pub use solve::forms::WittDecomposition;
pub use squares::algorithms;
pub use syntax::{Assumption, AssumptionKind, Noted};

/// Runs the manual's Rust examples as doctests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[cfg(feature = "proptest")]
    #[doc = include_str!("../docs/tutorial.md")]
    struct Tutorial;
    #[doc = include_str!("../docs/fields.md")]
    struct Fields;
    #[doc = include_str!("../docs/function-fields.md")]
    struct FunctionFields;
    #[doc = include_str!("../docs/forms.md")]
    struct Forms;
    #[doc = include_str!("../docs/orders.md")]
    struct Orders;
    #[doc = include_str!("../docs/constructions.md")]
    struct Constructions;
}
