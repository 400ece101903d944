//! The standard traits and conversions that a Rust programmer reaches for.
#![expect(clippy::mutable_key_type, reason = "only caches change, and no hash reads them")]

use crate::support::assert_refused;
use serde_json::{json, to_value};
use std::collections::HashSet;
use sumsq::num_bigint::{BigInt, BigUint};
use sumsq::prelude::*;
use sumsq::{Element, FunctionField, NumberField, QuadraticEquation, QuadraticForm, QuaternionAlgebra, Result};
use sumsq::{IntegralLength, Length, Order, Proof, Rational, Sign};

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

#[test]
fn signs_and_lengths_are_numbers() -> Result<()> {
    let mut sign = -Sign::Plus;
    assert_eq!((sign, -sign, i8::from(sign), i64::from(-sign)), (Sign::Minus, Sign::Plus, -1, 1));
    assert_eq!(NumberField::rationals()?.element(sign)?.to_string(), "-1");
    sign *= Sign::Minus;
    assert_eq!([sign, Sign::Minus].iter().product::<Sign>(), Sign::Minus);
    assert_eq!([-2, -1, 0, 1, 2].map(|n| Sign::try_from(n).ok()), [None, Some(-sign), None, Some(sign), None]);

    assert_eq!(usize::try_from(NumberField::new("x^2 - 5")?.element("3 + x")?.length()?), Ok(2));
    assert_refused(u8::try_from(Length::Infinite), "invalid_argument", "inf");
    let lengths = [-1, 0, 1, 4, 5].map(|count| Length::try_from(count).ok());
    assert_eq!(lengths, [None, None, Some(Length::One), Some(Length::Four), None]);
    assert_eq!([127, 128].map(|count| i8::try_from(IntegralLength::Finite(count)).ok()), [Some(127), None]);
    for length in [IntegralLength::Finite(1), IntegralLength::Finite(7), IntegralLength::Infinite] {
        assert_eq!(length.to_string().parse(), Ok(length));
        assert_eq!(serde_json::from_value::<IntegralLength>(to_value(length).unwrap()).unwrap(), length);
    }
    for json in ["0", "-1", "1.5", "\"2\"", "null"] {
        assert!(serde_json::from_str::<IntegralLength>(json).is_err(), "{json}");
    }
    Ok(())
}

#[test]
fn a_rational_becomes_an_integer_only_if_it_is_one_that_fits() -> Result<()> {
    let field = NumberField::new("x^2 - 5")?;
    assert_eq!(i128::try_from(&field.element("3 + x")?.norm()?), Ok(4));
    assert_eq!(u8::try_from(field.element("x^2")?), Ok(5));
    assert_eq!([-1, 0, 255, 256].map(|n| u8::try_from(Rational::from(n)).ok()), [None, Some(0), Some(255), None]);
    assert_refused(BigUint::try_from(Rational::from(-1)), "invalid_argument", "does not fit");
    let half = Rational::new(1, 2)?;
    assert_refused(i64::try_from(&half), "invalid_argument", "not an integer");
    assert_refused(BigInt::try_from(&half), "invalid_argument", "not an integer");
    assert_eq!([3 + &half, 3 - &half, 3 * &half, (3 / half)?].map(|n| n.to_string()), ["7/2", "5/2", "3/2", "6"]);
    Ok(())
}

#[test]
fn a_formula_is_assigned_to_and_keeps_its_first_error() -> Result<()> {
    let field = NumberField::new("x^2 - 5")?;
    let (a, b) = (field.element("3 + x")?, field.element(-1)?);
    let mut sum = a.formula();
    sum += &b;
    sum *= &a;
    assert_eq!(sum.value()?, field.element("11 + 5*x")?);
    sum -= 1;
    sum /= Rational::from(5);
    assert_eq!(sum.value()?, field.element("2 + x")?);
    sum /= 0;
    sum += NumberField::rationals()?.one();
    assert_eq!(sum.value(), Err(sumsq::Error::DivisionByZero));
    Ok(())
}

#[test]
fn an_order_is_read_back_from_its_text_and_its_json() -> Result<()> {
    let mut orders = HashSet::new();
    for (field, text) in [
        ("x", "Z"),
        ("x^2 - 5", "Z[x]"),
        ("x^2 - 5", "maximal"),
        ("2*t^2 - 1", "Z[4*t]"),
        ("Q(√2, √3)", "Z[√2, √3]"),
        ("Q(√2, √3)", "maximal"),
        ("a^2 - 2, b^2 - a - 2", "Z[a, 2*b]"),
        ("Q(cos(2*pi/7))", "Z[4*cos(2*pi/7)]"),
    ] {
        let order = Order::parse(&NumberField::new(field)?, text)?;
        assert_eq!(Order::parse(order.field(), &order.to_string())?, order);
        let copy: Order = serde_json::from_value(to_value(&order).unwrap()).unwrap();
        assert_eq!((&copy, copy.to_string()), (&order, order.to_string()));
        assert!(orders.insert(order) && orders.contains(&copy));
    }
    let field = NumberField::new("x^2 - 5")?;
    assert!(orders.contains(&Order::generated_by(&field, &[field.element("(1 + x)/2")?])?));
    assert_refused(Order::parse(&field, "Z[x/2]"), "invalid_argument", "not an algebraic integer");
    assert_refused(Order::parse(&field, "Q[x]"), "invalid_argument", "names no order");
    assert_eq!(Order::read_in(&field, "Z[2 x]")?.value, Order::parse(&field, "Z[2*x]")?);
    Ok(())
}

#[test]
fn results_in_an_order_are_equal_when_their_questions_are() -> Result<()> {
    let field = NumberField::new("x^2 - 5")?;
    let [order, same, other] = ["Z[x]", "Z[x + 1]", "maximal"].map(|text| Order::parse(&field, text).unwrap());
    let survey = order.survey(20)?;
    assert_eq!((&survey, survey.counts()), (&same.survey(20)?, survey.clone().counts()));
    assert!(survey != order.survey(21)? && survey != other.survey(20)?);
    assert_eq!(HashSet::from([survey, same.survey(20)?, other.survey(20)?]).len(), 2);
    assert_eq!(order.survey_by_norm(20)?, same.survey_by_norm(20)?);
    assert_ne!(order.survey_by_norm(20)?, order.survey_by_norm(30)?);
    assert_eq!(order.indecomposables()?, same.indecomposables()?);
    assert_ne!(order.indecomposables()?, other.indecomposables()?);
    Ok(())
}

#[test]
fn results_serialise() -> Result<()> {
    let group = NumberField::new("x^2 + 21")?.class_group()?;
    assert_eq!(json!(group), json!({"order": "4", "invariants": ["2", "2"]}));

    let field = NumberField::rationals()?;
    let (integers, seven) = (Order::maximal(&field)?, field.element(7)?);
    let survey = json!({
        "order": integers, "trace": 8, "counts": [2, 3, 2, 1], "pythagoras_at_least": 4, "pythagoras_number": 4, "element": "7"
    });
    assert_eq!(json!(integers.survey(8)?), survey);
    let by_norm = json!(integers.survey_by_norm(8)?);
    assert_eq!((&by_norm["counts"], &by_norm["classes"]), (&survey["counts"], &json!(8)));
    assert_eq!(json!(integers.indecomposables()?)["elements"], json!(["1"]));
    assert_eq!(json!(integers.decompose(&seven)?)["length"], 4);

    let form = QuadraticForm::parse(&field, "<1, 1, 1>")?;
    let missed = json!(integers.universality(&form, 10)?);
    assert_eq!((&missed["truant"], &missed["universal"]), (&json!("7"), &json!(false)));
    let [none, some] = [&seven, &field.one()?].map(|a| json!(integers.count_representations(&form, a).unwrap()));
    assert!(none["vector"].is_null() && none["obstacle"]["by"].is_string() && some["obstacle"].is_null());
    assert_eq!((&none["count"], &some["count"]), (&json!(0), &json!(6)));

    let read = NumberField::new("t^2 - 2")?.read_element("a")?;
    assert_eq!((&json!(read)["value"], &json!(read)["assumptions"][0]["kind"]), (&json!("t"), &json!("alias")));
    let proof = field.certify_lower_bound(&seven)?;
    assert!(HashSet::from([proof.to_string().parse::<Proof>()?]).contains(&proof));
    assert_eq!(json!(proof.verify()?)["claim"], json!({"length_at_least": 4}));
    assert_eq!(json!(form.at(&field.places_over(2)?[0])?)["anisotropic_dimension"], 3);
    Ok(())
}
