//! The standard traits and conversions that a Rust programmer reaches for.

use crate::support::assert_refused;
use serde_json::{json, to_value};
use std::collections::HashSet;
use sumsq::prelude::*;
use sumsq::{Element, FunctionField, NumberField, QuadraticEquation, QuadraticForm, QuaternionAlgebra, Result};

#[test]
fn a_form_is_diagonal_on_the_vectors_of_its_diagonalisation() -> Result<()> {
    let field = NumberField::new("t^2 - 5")?;
    for text in ["x^2 + t*x*y + 3*y*z + z^2", "x*y", "(x + 2*y)^2"] {
        let form = QuadraticForm::parse(&field, text)?;
        let diagonal = form.diagonalisation()?;
        assert_eq!(form.on_vectors(&diagonal.basis)?.as_diagonal(), Some(&diagonal.entries[..]));
        assert_eq!(form.on_vectors(&diagonal.basis[..1])?.as_diagonal(), Some(&diagonal.entries[..1]));
        let rows = (0..form.dimension()).map(|i| diagonal.basis.iter().map(|vector| vector[i].clone()).collect());
        assert_eq!(form.in_basis(&rows.collect::<Vec<_>>())?, form.on_vectors(&diagonal.basis)?);
        assert_refused(form.on_vectors(&[[field.one()?]]), "invalid_argument", "1 entries");
        let foreign = vec![NumberField::rationals()?.zero()?; form.dimension()];
        assert_eq!(form.on_vectors(&[foreign]), Err(sumsq::Error::FieldMismatch));
    }
    Ok(())
}

#[test]
fn an_algebra_is_built_from_values_references_or_text() -> Result<()> {
    let field = NumberField::new("x^2 - 5")?;
    let (a, b) = (field.element("3 + x")?, field.element(-1)?);
    let algebra = QuaternionAlgebra::of(&a, &b)?;
    assert_eq!(QuaternionAlgebra::parse(&field, &algebra.to_string())?, algebra);
    assert_eq!(to_value(&algebra).unwrap(), json!({"a": "x + 3", "b": "-1"}));
    assert_eq!(QuaternionAlgebra::new::<Element>(a, b)?, algebra);
    // The field's type alone decides that of the arguments.
    assert!(QuaternionAlgebra::<NumberField>::new("2".parse()?, "-1".parse()?)?.is_split()?);
    for text in ["(1 2)", "1, 2", "(1, 2, 3)", "()"] {
        assert_refused(QuaternionAlgebra::parse(&field, text), "invalid_argument", "write (a, b)");
    }
    assert!(["(1), (2)", "(1,)", "(0, 1)"].iter().all(|text| QuaternionAlgebra::parse(&field, text).is_err()));
    let functions = FunctionField::rational(3)?;
    let algebra = QuaternionAlgebra::parse(&functions, "((x + 1)/(x^2 + 1), 1/(x + 2))")?;
    assert_eq!(QuaternionAlgebra::parse(&functions, &algebra.to_string())?, algebra);
    Ok(())
}

#[test]
fn an_equation_is_read_back_with_all_its_variables() -> Result<()> {
    let field = NumberField::new("t^2 - 5")?;
    let texts = ["u^2 + v^2 = 3", "u^2 + w^2 = 3", "u^2", "u^2 + 0*v^2", "(t + 1)*u*v = u - t", "u - u = 1", "u = u"];
    let mut equations = HashSet::new();
    for text in texts {
        let equation = QuadraticEquation::parse(&field, text)?;
        assert_eq!(QuadraticEquation::parse(&field, to_value(&equation).unwrap().as_str().unwrap())?, equation);
        assert!(equations.insert(equation), "{text}");
    }
    assert!(equations.contains(&QuadraticEquation::parse(&field, "v^2 - 3 = -u^2")?));
    Ok(())
}
