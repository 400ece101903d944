//! Requests whose right answers are known by construction. `families.rs` says which are drawn, and why.
//!
//! # What is known of a case
//!
//! Each case is about a field and a few of its elements, the *atoms*, whose square classes are known at every place
//! that matters. Lengths, symbols and the invariants of forms follow for all products of atoms and squares.
//!
//! | field | atoms | why their places are known |
//! |---|---|---|
//! | Q, F_q(x) | -1, a non-residue, primes | residue symbols |
//! | their extensions by square roots; cyclotomic fields; larger constant fields | the same | the laws of decomposition |
//! | their Eisenstein extensions of odd degree | the same | Springer's theorem gives the global answers |
//! | that of G(x) + N, where G has integer roots r | x - r, of norm ±N | Hensel's lemma at the primes of N, and reciprocity at one more place |
//! | F_q(y) over F_q(x), where x is a product of powers of primes | primes of F_q\[y\] | it is a rational function field |
//!
//! The generator is often changed, so that the polynomial is not monic, has index divisors, or defines a singular
//! curve. Some requests take the direct route, `cross_check`, `prove_primes`, `explain` or `known_primes`.
//!
//! Three files work otherwise. `orders.rs` finds every length up to a trace in small orders by a plain search in
//! machine integers, and multiplies by squares of units. `powers.rs` raises large roots to powers, and asks about
//! their neighbours too. `reach.rs` plants solutions: in matrices with large minors, in subfields, in fields of large
//! discriminant, on hyperelliptic curves, and for values that nobody can factor.
//!
//! `cone.rs` has indecomposables and surveys by norm: from continued fractions, from the known list for the simplest
//! cubic fields, and from Legendre's theorem. It also asks about one order in two models of its field, which only holds
//! sumsq to itself. `definite.rs` counts the vectors of diagonal forms, by trying them all or by Jacobi's formulas, or
//! plants one. Then it changes the basis, and adds squares of units and linear terms.
//!
//! Answers are also held to each other. Terms, vectors, roots, bases, maps and parametrisations are multiplied out in
//! a further request, a Pythagoras element is asked for its length, and each certificate goes to `sumsq verify`. These
//! checks use the arithmetic of the sumsq under test.
//!
//! # Adding a family
//!
//! `families.rs` lists the thresholds, beside the families that plant them. A new threshold belongs there. A family is
//! a name, a share of a million cases, and a function from random numbers to cases; a case is a request with the keys
//! that its answer must have. Most families build a `Scene`, and draw from `questions.rs`, where a new op gets one
//! function.

mod arithmetic;
mod cone;
mod definite;
mod extensions;
mod families;
mod function_fields;
mod number_fields;
mod orders;
mod powers;
mod primes;
mod quadratic_orders;
mod questions;
mod reach;
mod scene;

pub use families::{FAMILIES, Family};
use serde_json::Value;

/// From a complete answer, further cases that hold its parts to each other; or what is wrong with it.
type Sequel = Box<dyn Fn(&Value) -> Result<Vec<Case>, String>>;

pub struct Case {
    pub request: Value,
    /// Keys that the answer must have. Lists may come in any order.
    pub expect: Value,
    pub sequel: Option<Sequel>,
}

impl Case {
    fn new(request: Value, expect: Value) -> Self {
        Self { request, expect, sequel: None }
    }

    /// The further cases are in this one's field, unless they name another.
    fn then(self, sequel: impl Fn(&Value) -> Result<Vec<Case>, String> + 'static) -> Self {
        Self { sequel: Some(Box::new(sequel)), ..self }
    }
}

/// The keys of two objects.
pub fn merged(mut first: Value, second: Value) -> Value {
    if let (Value::Object(first), Value::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}
