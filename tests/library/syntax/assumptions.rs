//! Text with two meanings is read with an assumption, and plain text with none.

use crate::support::assert_refused;
use serde_json::{Value, json};
use sumsq::AssumptionKind::{self, *};
use sumsq::prelude::*;
use sumsq::protocol::Responder;
use sumsq::{
    Assumption, Deadline, FunctionField, NumberField, Order, QuadraticEquation, QuadraticForm, Result, limits,
};

/// Texts with a kind of assumption that each must have. Those with none must have no assumption at all.
type Table<'a> = [(Option<AssumptionKind>, &'a [&'a str])];

#[track_caller]
fn assert_assumes(table: &Table, read: impl Fn(&str) -> Result<Vec<Assumption>>) {
    for (kind, texts) in table {
        for text in *texts {
            let found = read(text).unwrap_or_else(|error| panic!("{text}: {error}"));
            let is_right = kind.map_or(found.is_empty(), |kind| found.iter().any(|one| one.kind() == kind));
            assert!(is_right, "{text}: expected {kind:?}, found {found:?}");
        }
    }
}

fn ask(request: &Value) -> Value {
    serde_json::from_str(&Responder::default().respond(&request.to_string())).unwrap()
}

#[test]
#[rustfmt::skip]
fn in_a_field() {
    assert_assumes(&[
        (None, &[
            "x^2 - 2", "x^2 + 3 x - 1", "x", "[-2, 0, 1]", "[1, 0, -2]", "Polrev([-1, 0, 2])", "f(x) = x^2 - 2", "Q(√2 + √3)", "Q(1 + sqrt 3)",
            "a^2 - 2, b^2 - ab - 1", "# mine\nK = nfinit(y^2 - 2); \\\\ done", "K.<a> = QuadraticField(5); K.class_group().order()",
            "K<a> := QuadraticField(5); C := ClassGroup(K); Order(C);",
        ]),
        (Some(Space), &["x^2+3 x^2+2", "x^2 + 3\nx^2 + 2", "Q(√2 √3)", "Q(√2 -√3)", "Q(2 √3)", "Q(sqrt 3/2)", "a^2 - 2, b^2 - a b - 1"]),
        (Some(Label), &["f = x^2 - 2"]),
        (Some(Comment), &["x^2 + 7 // Sqrt", "x^2 + 7 # + x"]),
        (Some(List), &["[-1, -3, 2]"]),
        (Some(Name), &["alpha"]),
        (Some(Dialect), &["bnfinit(2*x^2 - 1)"]),
        (Some(Skipped), &[
            "K.<a> = QuadraticField(5); O = K.order(2*a)", "K.<a> = QuadraticField(5); O = K.order(a)",
            "K<a> := QuadraticField(5); B := [1, 2*a]; O := Order(B);", "K, a = quadratic_field(5); O = order(K, [2*a])",
            "K.<a> = QuadraticField(5); O = K.maximal_order(2)", "K<a> := QuadraticField(5); O := Integers()[2*a];",
        ]),
    ], |text| Ok(NumberField::new(text)?.assumptions()));
    assert_assumes(&[
        (None, &["y^2 = x^3 + x", "y^2 = t", "xy^2 = 1", "F_9(u)"]),
        (Some(Name), &["s^2 = t^3 + 1", "y^2 = b"]),
        (Some(Space), &["y^2 = x^3 x + 1"]),
    ], |text| Ok(FunctionField::new(9, text)?.assumptions()));
    assert_assumes(&[(None, &["g^2 + 1", "w^2 + 1"]), (Some(Name), &["x^2 + 1"])], |modulus| {
        Ok(FunctionField::builder(9).modulus(modulus).build()?.assumptions())
    });
}

#[test]
#[rustfmt::skip]
fn in_an_element_a_place_or_an_order() -> Result<()> {
    let (field, functions) = (NumberField::new("t^2 - 2")?, FunctionField::rational(3)?);
    assert_assumes(&[
        (None, &["2t", "2 t + 3", "t(t + 1)", "(1 + t)(1 - t)", "\\frac{1}{2} t", "$.1"]),
        (Some(Alias), &["a + 3", "K.1"]),
        (Some(Call), &["t(2)", "t(-t)"]),
        (Some(Space), &["t t", "3+2 t", "1 t", "(1 + t) (1 - t)"]),
        (Some(Exponent), &["4^1/2"]),
    ], |text| Ok(field.read_element(text)?.assumptions));
    assert_assumes(&[(None, &["3"]), (Some(List), &["x + 1", "[1, 1]"])], |text| {
        Ok(NumberField::new("[1, 0, -2]")?.read_element(text)?.assumptions)
    });
    assert_assumes(&[
        (None, &["7", "inf", "(7, t - 3)", "t ≈ 1.414", "Fractional ideal (t + 3)"]),
        (Some(Alias), &["(7, a - 3)", "a = 1.4"]),
        (Some(Space), &["7 -2"]),
    ], |text| Ok(field.read_places(text)?.assumptions));
    assert_assumes(&[(None, &["2 x + 2"]), (Some(Space), &["x+1 x^2-1", "x+1 x+2"])], |text| {
        Ok(functions.read_places(text)?.assumptions)
    });
    assert_assumes(&[
        (None, &["Z", "Z[√2, √3]", "Z[2√3]", "\\mathbb{Z}[\\sqrt{3}]"]),
        (Some(Space), &["Z[√2 √3]", "Z[2 √3]", "Z[1 -√3]"]),
    ], |text| Ok(Order::read(text)?.assumptions));
    Ok(())
}

#[test]
#[rustfmt::skip]
fn in_a_form() -> Result<()> {
    let field = NumberField::new("a^2 - 2")?;
    assert_assumes(&[
        (None, &[
            "x^2 + xy + a*y^2", "x*y - t^2", "x1*x2", "<2, 1, 1, 2>", "matdiagonal([2, 1, 1, 2])", "[1, 1, 1, -7]", "[1, 1, 1, 1]",
            "[1, 2, 3, 4]", "1 -2 3", "[2 a; a 3]", "G = [2, 1; 1, 2]; // mine", "{{1, 0}, {0, 3}} // MatrixForm", "# mine\n2 1\n1 3",
        ]),
        (Some(SplitName), &["xz - y^2", "x^2 + ay^2"]),
        (Some(Name), &["x^2 + by^2", "x^2 + i*y", "x1^2 - x_1*x_2", "x^2 + X*y"]),
        (Some(Exponent), &["x2*y + z^2"]),
        (Some(Label), &["q = x^2 + y^2", "inverse G = [2, 1; 1, 2]"]),
        (Some(Comment), &["{{1, 0}, {0, 3}} // Inverse", "[[1, 0], [0, 3]]//Inverse"]),
        (Some(List), &["[2,1,0, 1,2,0, 0,0,-3]", "2 1 0 1 2 0 0 0 -3", "2, 1, 1, 2", "{2, a, a, 2}", "[1, 0, 0, 1]", "[1, 0, 1]"]),
        (Some(Space), &["<2 a>", "a -1", "x y + z^2"]),
        (Some(Skipped), &["Inverse:\n[2, 1; 1, 2]", "2 2\n2 1\n1 3", ",u,v\nu,2,1\nv,1,3", "matrix(K, [[2, 1], [1, 2]])"]),
        (Some(Dialect), &["Conic([1, 2, 3, 4, 5, 6])"]),
    ], |text| Ok(QuadraticForm::read(&field, text)?.assumptions));
    Ok(())
}

#[test]
#[rustfmt::skip]
fn in_an_equation() -> Result<()> {
    let field = NumberField::new("t^2 - 2")?;
    assert_assumes(&[
        (None, &[
            "x^2+y^2=5", "x^2 + xy + y^2 = 7", "x^2 + y^2 = 3z^2", "x^2 + y^2 = 0", "v = u^2 + 1", "x(x + 1) = y^2 + t",
            "u^2 + v^2 = t^2 + 1", "x^2 + t(y + 1)^2 = 3", "x1^2 + x2 = 3",
        ]),
        (Some(SplitName), &["eq = x**2+y**2-3"]),
        (Some(Alias), &["a^2 + b^2 = 5", "a*x^2 = 1"]),
        (Some(Call), &["x^2+y^2=F(-1)", "x^2+y^2=F(1+t)", "f(x) = x^2 - 3", "x^2 + y^2 = x(3)"]),
        (Some(Name), &[
            "p = x^2+y^2-3*z^2", "z = x^2 + y^2 - 3", "x^2 + y^2 = n", "x^2 - d*y = 1", "x^2 + y^2 = 1O", "s^2 = t",
            "t^2 + x^2 = 5", "x^2 + y^2 = 3*t^2", "(t + 1)^2 + u^2 = 3",
        ]),
        (Some(Exponent), &["x2*y + z = 3"]),
        (Some(ZeroLeftOut), &["(x+3)^2 = 6*x + 9", "x^2 + y^2 + 1 = 1", "x^2 = 0", "x^2 + y^2 = t*t - 2"]),
    ], |text| Ok(QuadraticEquation::read(&field, text)?.assumptions));
    assert_assumes(&[(Some(Name), &["g^2 + p^2 = 1"]), (Some(ZeroLeftOut), &["u^2 + v^2 = 3"])], |text| {
        Ok(QuadraticEquation::read(&FunctionField::rational(9)?, text)?.assumptions)
    });
    Ok(())
}

#[test]
fn every_op_notes_what_it_assumes_and_a_strict_one_refuses() {
    for (op, mut request) in [
        ("length", json!({"element": "a"})),
        ("length", json!({"element": "a + 3", "order": "maximal"})),
        ("decompose", json!({"element": 3, "order": ["2*a"]})),
        ("order", json!({"trace": 4, "order": "Z[a]"})),
        ("primes", json!({"prime": "3, (a)"})),
        ("local", json!({"element": "a", "prime": 7})),
        ("hilbert", json!({"a": 3, "b": "a"})),
        ("power", json!({"element": "a", "n": 2})),
        ("form", json!({"gram": [[1, "a"], ["a", 1]]})),
        ("represents", json!({"form": [1], "element": "a"})),
        ("isometric", json!({"form": [1], "other": "<a>"})),
        ("solve", json!({"equation": "u^2 = a"})),
        ("parametrise", json!({"form": [1, -1, "a"]})),
        ("quaternion", json!({"a": 1, "b": 1, "other_a": 1, "other_b": "a"})),
        ("quaternion", json!({"ramified": ["(a)", 3]})),
    ] {
        (request["op"], request["field"]) = (json!(op), json!("t^2 - 2"));
        let (answer, note) = (ask(&request), "a was read as the generator t");
        assert_eq!((&answer["notes"], &answer["error"]), (&json!([note]), &Value::Null), "{request}");
        request["strict"] = json!(true);
        assert_eq!(ask(&request)["error"]["message"], note, "{request}");
    }
    for (request, words) in [
        (json!({"op": "form", "form": [2, 1, 0, 1, 2, 0, 0, 0, -3]}), "symmetric 3 by 3"),
        (json!({"op": "represents", "q": 3, "form": [1, 1], "element": 3}), "zero vector"),
        (json!({"element": 7, "order": "Z[√2 √3]"}), "product"),
        (json!({"op": "quaternion", "ramified": "15"}), "prime factors"),
        (json!({"op": "quaternion", "ramified": "inf", "field": "x^2 - 3"}), "real places"),
    ] {
        let notes = ask(&request)["notes"].clone();
        assert!(notes[0].as_str().is_some_and(|note| note.contains(words)) && notes[1].is_null(), "{request}: {notes}");
    }
}

#[test]
fn a_long_text_has_few_notes() -> Result<()> {
    let text: String = (2..500).map(|number| format!("+x({number})")).collect();
    assert_eq!(NumberField::new("x^2 - 2")?.read_element(&text)?.assumptions.len(), 9);
    Ok(())
}

#[test]
fn spellings_with_one_meaning_are_read() -> Result<()> {
    let field = NumberField::new("Q(sqrt 3)")?;
    assert_eq!((&NumberField::new("Q(sqrt{3})")?, field.element("3+sqrt 3")?), (&field, field.element("3 + √3")?));
    assert_refused(field.element("sqrt 3x"), "syntax", "under the root");
    assert_eq!(QuadraticForm::parse(&field, "<1 sqrt 3>")?.dimension(), 2);

    let field = NumberField::new("F<a> := QuadraticField(5);")?;
    assert_eq!(field.element("1/F(a + 1)^2")?, field.element("1/(a + 1)^2")?);
    assert_eq!(QuadraticEquation::read(&field, "x^2 + y^2 = F(-1)")?.strict()?.variables(), ["x", "y"]);
    assert_refused(field.element("K(3)"), "syntax", "unknown name 'K'");
    for text in ["2 2\n2 1\n1 3", ",u,v\nu,2,1\nv,1,3", "\"\",\"u\",\"v\"\n\"u\",2,1\n\"v\",1,3"] {
        assert_eq!(QuadraticForm::parse(&field, text)?.to_string(), "[[2, 1], [1, 3]]");
    }
    for text in ["3 3\n2 1\n1 3", ",u,v\nv,2,1\nu,1,3"] {
        assert!(QuadraticForm::parse(&field, text).is_err(), "{text}");
    }

    let ramified = |names: &str| ask(&json!({"op": "quaternion", "ramified": names}));
    assert_eq!(ramified("15")["ramified"], ramified("3, 5")["ramified"]);
    assert_eq!(ramified("12")["error"]["message"], "12 is not a prime");
    Ok(())
}

#[test]
fn a_list_of_primes_has_a_limit() {
    for (op, key, separator) in [("primes", "prime", ","), ("quaternion", "ramified", ";")] {
        let list = vec!["2"; limits::LISTED_PRIMES + 1].join(separator);
        assert_eq!(ask(&json!({"op": op, key: list}))["error"]["kind"], "limit");
    }
}

#[test]
fn splitting_a_form_heeds_the_deadline() -> Result<()> {
    // Only the splitter sees this text, as it refuses it.
    let (field, text) = (NumberField::rationals()?, "(1, 3, -4)");
    assert_refused(QuadraticForm::parse(&field, text), "invalid_argument", "coefficients");
    let deadline = Deadline::never();
    deadline.cancel();
    let late = deadline.run(|| QuadraticForm::parse(&field, text));
    assert_eq!(late.unwrap_err().kind(), "undecided");
    Ok(())
}
