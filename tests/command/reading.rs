//! What an answer says of its question: the form as it was read, notes, primes, and tables of forms.

use crate::support::{ask, sumsq, sumsq_reading};
use serde_json::{Value, json};

fn column(rows: &[Value], key: &str) -> Value {
    rows.iter().map(|row| row[key].clone()).collect()
}

#[test]
fn an_answer_about_a_form_opens_with_the_question() {
    let output = sumsq(&["isometric", "--field", "a^2-2", "x^2+a*y^2", "<1 1>"]).success();
    assert!(
        output.starts_with(
            "form: x^2 + a*y^2\nother form: <1, 1>\nfield: a^2 - 2\nisometric: no, not even over the field"
        ),
        "{output}"
    );
    assert!(
        sumsq(&["represents", "x^2 + y^2 + 10z^2", "3"])
            .success()
            .contains("value: 3\nrepresented: yes, over the field")
    );
    assert!(sumsq(&["form", "--field", "a^2-2", "1", "1", "a"]).success().contains("signature at a ≈ -1.414: 1 ("));
    assert!(sumsq(&["solve", "--field", "Q(√2, √3)", "<1>", "3/2"]).success().ends_with("vector: (√6/2)\n"));
    assert!(sumsq(&["solve", "5", "-83", "-2"]).success().starts_with("form: <5, -83, -2>\nfield: Q\nvalue: 0\n"));
    assert_eq!(sumsq(&["quaternion", "(-1,-1)"]), sumsq(&["quaternion", "-1", "-1"]));
    assert!(sumsq(&["form", "--q", "3", "u^2 - t*v^2"]).success().starts_with("form: u^2 + 2*t*v^2\nfield: F_3(t)\n"));
    let long = sumsq(&["form", &vec!["1"; 300].join(" ")]).success();
    assert!(long.len() < 500 && long.contains("… (dimension 300)"), "{long}");
}

#[test]
fn code_that_is_passed_over_is_noted() {
    let notes = |field: &str| ask(json!({"field": field, "element": -1}))["notes"].clone();
    for (start, line) in [
        ("K.<a> = NumberField(x^4 + 1)", "L = K.subfields(2)[0][0]"),
        ("K.<a> = QuadraticField(5)", "L = K[I]"),
        ("K.<a> = QuadraticField(5)", "K.absolute_field('b')"),
        ("K.<a> = QuadraticField(5)", "L = QQbar"),
        ("K.<a> = QuadraticField(5); F = K", "L = F[I]"),
        ("K<a> := QuadraticField(2)", "L := RadicalExtension(K, 2, -1)"),
        ("K = nfinit(y^4 + 1); L = nfsubfields(K)", "M = L[2]"),
        ("K = nfinit(y^2 - 2)", "f = x^2 + 1"),
        ("K.<t> = FunctionField(GF(3))", "L = K.extension_constant_field(GF(9))"),
    ] {
        let field = sumsq(&["form", "1", "--field", start]).success().lines().nth(1).unwrap().replace("field: ", "");
        let notes = notes(&format!("{start}; {line}"));
        assert!(notes[0].as_str().is_some_and(|note| note.contains(line) && note.contains(&field)), "{line}: {notes}");
    }
    assert!(notes("K = bnfinit(2*x^2 - 1)")[0].as_str().unwrap().contains("not monic"));
    for harmless in [
        "f = x^2 + 7; K = bnfinit(f, 1); K.tu[2]; p = 7; pfac = idealprimedec(K, p); L = nfsubfields(K); L[2..#L]",
        "K = nfinit(y^2 - 2); f = x^2 - y; L = rnfinit(K, f)",
        "K.<a> = QuadraticField(5); O = K.ring_of_integers(); u = a^2 + 1; r1, r2 = K.signature()",
        "Q := Rationals(); K<a> := QuadraticField(5); C, m := ClassGroup(K); h := #C;",
    ] {
        assert_eq!(notes(harmless), Value::Null, "{harmless}");
    }
    let outcome = sumsq(&["length", "--field", "K.<a> = QuadraticField(5); L = K[I]", "1", "2"]);
    assert_eq!((outcome.status, outcome.stderr.matches("note: ").count()), (0, 1));
    let table = sumsq_reading(&["field", "--table", "-"], "x^2 + 1\nK.<a> = QuadraticField(5)\nL = K[I]\n");
    assert!(table.stderr.contains("line 2: note: ") && table.stderr.contains("L = K[I]"), "{table:?}");
}

#[test]
fn what_is_assumed_or_unused_is_noted() {
    for (request, words) in [
        (json!({"op": "quaternion", "a": 1, "b": 2, "certificate": true}), "\"certificate\""),
        (json!({"op": "length", "element": 7, "prime": 2}), "\"prime\""),
        (json!({"op": "form", "form": "x^2 + by^2"}), "by was read as one variable"),
        (json!({"op": "form", "form": "matrix(K, [[2, 1], [1, 2]])"}), "ring K"),
        (json!({"op": "form", "form": "Conic([1, 2, 3, 4, 5, 6])"}), "Sage"),
        (json!({"op": "form", "form": "R.<x, y, z> = QQ[]; x*y"}), "3 variables"),
    ] {
        let answer = ask(&request);
        assert!(
            answer["error"].is_null() && answer["notes"][0].as_str().is_some_and(|note| note.contains(words)),
            "{answer}"
        );
    }
    assert!(ask(json!({"op": "form", "field": "K.<a> = QuadraticField(2)", "form": "K[1 a; a 3]"}))["notes"].is_null());
}

#[test]
fn several_primes_and_the_bad_ones_give_one_table() {
    let places = |request: Value| ask(request)["places"].as_array().unwrap().clone();
    let bad = places(json!({"op": "form", "form": [1, 1, -21], "prime": "bad"}));
    assert_eq!(column(&bad, "prime"), json!(["inf", "2", "3", "7"]));
    assert_eq!(column(&bad, "kind"), json!(["real", "dyadic", "odd", "odd"]));
    assert_eq!(places(json!({"op": "form", "form": [1, 1, -21], "prime": ["inf", 2, 3, 7, 3]})), bad);
    let answers = sumsq(&["form", "1", "1", "-21", "--prime", "inf,2", "--prime", "3, 7", "--json"]).answers();
    assert_eq!(answers[0]["places"], json!(bad));
    assert_eq!(sumsq(&["form", "1", "1", "--prime", "2", "3"]).status, 2);

    let good_decides = places(json!({"op": "form", "field": "x^2 - 34", "form": [1, "-35 - 6*x"], "prime": "bad"}));
    assert_eq!(column(&good_decides, "isotropic"), json!([true, true, true, false]));
    assert_eq!(column(&places(json!({"op": "primes", "q": 3, "prime": ["t", "inf"]})), "prime"), json!(["t", "inf"]));
    assert_eq!(column(&places(json!({"op": "primes", "q": 3, "prime": [1, 0, 1]})), "prime"), json!(["x^2 + 1"]));
    let named =
        places(json!({"op": "primes", "field": "a^2 - 2, b^2 - a", "prime": "a = 1.4, b = 1.2, a = 1.4, b = -1.2, 2"}));
    assert_eq!(column(&named, "kind"), json!(["real", "real", "dyadic"]));
}

#[test]
fn only_a_length_has_bounds_on_a_length() {
    for op in ["primes", "power"] {
        let request =
            json!({"op": op, "field": "x^900 - 3", "prime": 7, "element": "(x + 7^99)^999", "n": 3, "timeout": 1e-6});
        let error = &ask(request)["error"];
        assert_eq!(
            (&error["kind"], &error["at_least"], &error["key"]),
            (&json!("undecided"), &Value::Null, &Value::Null)
        );
    }
}

#[test]
fn a_table_has_one_form_a_line() {
    let table = |file: &str| sumsq_reading(&["form", "--table", "-", "--json"], file);
    let loose = table(
        "My forms\n<1, 1, -3> # no\nq1: xy - 5z^2\n1 2 3\nA2,[2, 1; 1, 2]\nG = [0, 1; 1, 0];\nNA\n<1, b>\nx^2 + y^2\n + z^2\n\
         {\"label\": \"j\", \"gram\": [[1, \"1/2\"], [\"1/2\", 1]]}\n",
    );
    assert_eq!(column(&loose.answers(), "determinant"), json!(["-3", "5/4", "6", "3", "-1", null, null, "1", "3/4"]));
    assert_eq!(column(&loose.answers(), "label"), json!([null, "q1", null, "A2", "G", null, null, null, "j"]));
    assert!(loose.status == 1 && loose.stderr.contains("line 8: entry 2: unknown name 'b'"), "{loose:?}");
    assert_eq!(column(&table("name;form\nu;\"1,-1\"\nv;[2, 1; 1, 2]").answers(), "determinant"), json!(["-1", "3"]));
    for misleading in ["id,a,b\n1,2,3", "field,form\nx^2 + 1,<1>"] {
        assert_eq!(column(&table(misleading).answers(), "dimension"), json!([null]), "{misleading}");
    }
    let csv = sumsq_reading(&["form", "--table", "-", "--format", "csv"], "label,form\n=a,-1 2").success();
    assert!(csv.ends_with("\n'=a,'-1 2,2,no,0,2,-2,\n"), "{csv}");
}

#[test]
fn a_fault_in_a_file_has_its_name_and_an_endless_line_is_refused() {
    let outcome = sumsq_reading(&["isometric", "<1>", "@-"], "2,1\n1,b\n");
    assert!(outcome.stderr.starts_with("sumsq: standard input: row 2, column 2: unknown name 'b'"), "{outcome:?}");
    assert!(!outcome.stderr.contains("column 1"), "{outcome:?}");
    assert!(sumsq(&["form", "@/dev/zero"]).stderr.contains("longer than the limit"));
}

#[test]
fn a_request_that_is_too_large_costs_only_itself() {
    let half = vec!["x^99999"; 50];
    let requests = [
        json!({"op": "form", "q": 3, "gram": vec![vec!["x^99999"; 40]; 40]}),
        json!({"op": "isometric", "q": 3, "form": half, "other": half}),
        json!({"element": 7, "known_primes": vec!["2^4000000"; 140]}),
        json!({"element": 7}),
    ];
    let answers = sumsq_reading(&["batch"], requests.map(|request| request.to_string()).join("\n")).answers();
    assert!(
        answers[..3].iter().all(|answer| answer["error"]["message"].as_str().unwrap().contains("together")),
        "{answers:?}"
    );
    assert_eq!(answers[3], json!({"length": 4}));
}
