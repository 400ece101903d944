//! The functions of gp, Sage, Magma and Oscar that may define a field. None is ever run.

/// A polynomial that is given by one number.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Family {
    /// The n-th cyclotomic polynomial.
    Cyclotomic,
    /// x² - d.
    SquareRoot,
    /// x² - d for the squarefree part of d, which is what Magma's `QuadraticField` takes.
    SquarefreeRoot,
    /// The minimal polynomial of the quadratic order of a discriminant.
    Discriminant,
}

/// What a function makes of its first argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    /// The field of a polynomial.
    Field,
    /// The field of a family's polynomial, whose generator is the principal root.
    FieldOfRadical(Family),
    /// A field of rational functions over a finite field, or an extension of one.
    FunctionField,
    /// An extension of a field that was named before. The polynomial comes second, unless this is a method.
    Extension,
    /// A ring of polynomials.
    Ring,
    Polynomial(Family),
    ConstantTermFirst,
    ConstantTermLast,
}

use Family::{Cyclotomic, Discriminant, SquareRoot};
use Meaning::{ConstantTermFirst, ConstantTermLast, Extension, Field, FieldOfRadical, FunctionField, Polynomial, Ring};

/// Each function, its meaning, and its generator's name if none is given. `#` stands for the argument.
const CONSTRUCTORS: [(&str, Meaning, Option<&str>); 27] = [
    // gp
    ("nfinit", Field, None),
    ("bnfinit", Field, None),
    ("rnfinit", Extension, None),
    ("polcyclo", Polynomial(Cyclotomic), None),
    ("quadpoly", Polynomial(Discriminant), None),
    ("quadgen", Polynomial(Discriminant), Some("w")),
    ("Pol", ConstantTermLast, None),
    ("Polrev", ConstantTermFirst, None),
    // Sage and Magma
    ("NumberField", Field, None),
    ("QuadraticField", FieldOfRadical(SquareRoot), Some("a")),
    ("CyclotomicField", FieldOfRadical(Cyclotomic), Some("zeta#")),
    ("FunctionField", FunctionField, None),
    ("RationalFunctionField", FunctionField, None),
    ("extension", Extension, None),
    ("ext", Extension, None),
    ("PolynomialRing", Ring, None),
    ("polygen", Ring, None),
    ("var", Ring, None),
    ("Polynomial", ConstantTermFirst, None),
    ("CyclotomicPolynomial", Polynomial(Cyclotomic), None),
    ("cyclotomic_polynomial", Polynomial(Cyclotomic), None),
    // Oscar
    ("number_field", Field, None),
    ("quadratic_field", FieldOfRadical(SquareRoot), Some("a")),
    ("cyclotomic_field", FieldOfRadical(Cyclotomic), Some("z_#")),
    ("function_field", FunctionField, None),
    ("rational_function_field", FunctionField, None),
    ("polynomial_ring", Ring, None),
];

/// Parts of the names of functions that make one field from another, in lower case and without `_`.
const DERIVATIONS: [&str; 7] =
    ["closure", "splitting", "compositum", "composite", "fixedfield", "classfield", "subcyclo"];

/// Whether a function such as `SplittingField` gives another field, which may be the one that is meant.
/// The list of all `subfields`, which the LMFDB's code asks for, is not one.
pub fn derives_field(function: &str) -> bool {
    let name = function.to_lowercase().replace('_', "");
    name == "sub" || name.ends_with("subfield") || DERIVATIONS.iter().any(|part| name.contains(part))
}

/// The meaning of a function or a method, and its generator's usual name.
pub fn look_up(function: &str) -> Option<(Meaning, Option<&'static str>)> {
    let name = function.rsplit('.').next()?;
    let &(_, meaning, generator) = CONSTRUCTORS.iter().find(|(known, ..)| *known == name)?;
    (name == function || meaning == Extension).then_some((meaning, generator))
}
