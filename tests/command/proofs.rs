//! Decompositions, explanations and certificates.

use crate::support::{ask, run, shell, sumsq, sumsq_reading};
use serde_json::{Value, json};

/// Of lengths 1, 2, 3, 4 and infinity in Q(√17), where 2 splits.
const ELEMENTS: [&str; 5] = ["17", "5", "6", "7", "x"];

fn for_each_length(subcommand: &str, options: &[&str]) -> String {
    sumsq(&[&[subcommand, "--field", "x^2 - 17"], &ELEMENTS[..], options].concat()).success()
}

fn lengths(answers: &[Value]) -> Value {
    answers.iter().map(|answer| answer["length"].clone()).collect()
}

#[test]
fn a_printed_decomposition_is_an_identity() {
    let output = for_each_length("decompose", &[]);
    let lines: Vec<&str> = output.lines().collect();
    for (index, line) in lines[..4].iter().enumerate() {
        let (element, squares) = line.split_once(" = ").unwrap();
        assert_eq!((element, squares.matches("^2").count()), (ELEMENTS[index], index + 1));
        assert_eq!(
            ask(json!({"field": "x^2 - 17", "element": format!("{squares} - {element}")}))["error"]["kind"],
            "zero"
        );
    }
    assert_eq!(lines[4..], ["x: length inf (not a sum of squares)"]);
    assert_eq!(ask(json!({"op": "decompose", "element": -1})), json!({"length": "inf"}));
}

#[test]
fn an_unsupported_decomposition_still_gives_the_length() {
    let answer = ask(
        json!({"op": "decompose", "q": 10007, "field": "y^3 + x*y + x^7 + 1", "element": "(y + x^2 + 500)^2 + (x*y^2 + 7)^2"}),
    );
    assert_eq!((&answer["length"], &answer["error"]["kind"]), (&json!(2), &json!("unsupported")), "{answer}");
}

#[test]
fn explanations_come_as_words_or_as_json() {
    let words = for_each_length("length", &["--explain"]);
    for element in ELEMENTS {
        let answer = ask(json!({"field": "x^2 - 17", "element": element, "explain": true}));
        // People get x/2 where programs get 1/2*x.
        assert!(words.contains(&answer["explanation"]["reason"].as_str().unwrap().replace("1/2*x", "x/2")), "{answer}");
        assert!(answer["explanation"]["places"].as_array().unwrap().len() >= 4);
    }
    let reasons = &ask(json!({"op": "field", "field": "x^2 + 7", "explain": true}))["explanation"];
    let table =
        |format| sumsq_reading(&["field", "--table", "-", "--explain", "--format", format], "x^2 + 7").success();
    for output in [sumsq(&["field", "--field", "x^2 + 7", "--explain"]).success(), table("table"), table("csv")] {
        assert!(
            ["level", "pythagoras_number"]
                .iter()
                .all(|key| output.replace("x/2", "1/2*x").contains(reasons[key].as_str().unwrap()))
        );
    }
}

#[test]
fn certificates_verify_in_every_form() {
    let bare = for_each_length("length", &["--certificate"]);
    assert_eq!(for_each_length("decompose", &["--certificate"]), bare);
    let pretty = bare.lines().map(|line| format!("{:#}\n", line.parse::<Value>().unwrap())).collect();
    for certificates in [bare, pretty, for_each_length("decompose", &["--certificate", "--json"])] {
        let outcome = sumsq_reading(&["verify", "--json"], certificates);
        assert_eq!((outcome.status, lengths(&outcome.answers())), (0, json!([1, 2, 3, 4, "inf"])), "{outcome:?}");
    }
    let over_f3 = sumsq(&["length", "--q", "3", "--certificate", "t"]).success();
    let claim = "verified: t has length 3 in the rational function field over F_3\n";
    assert_eq!(sumsq_reading(&["verify"], over_f3).success(), claim);
}

#[test]
fn a_false_or_broken_certificate_fails_alone() {
    let good = sumsq(&["length", "--certificate", "7"]).success();
    let false_answer = format!("{{\"length\": 3, \"certificate\": {}}}\n", good.trim());
    let file = [&good.replace("\"7\"", "\"6\""), &good[..40], "\n", &good, &false_answer, "words\n"].concat();
    let outcome = sumsq_reading(&["verify"], file);
    assert_eq!((outcome.status, outcome.stdout.as_str()), (1, "verified: 7 has length 4 in Q\n"));
    let lines: Vec<&str> = outcome.stderr.lines().map(|line| line.split([',', ':']).nth(2).unwrap()).collect();
    assert_eq!(lines, [" line 1", " line 2", " line 4", " line 5"]);
    assert_eq!(sumsq_reading(&["verify"], "\n").status, 2);
}

#[test]
fn what_stands_around_a_certificate_cannot_borrow_its_proof() {
    let of_length = ask(json!({"element": 7, "certificate": true}))["certificate"].take();
    let missed =
        ask(json!({"op": "represents", "form": [1, -2], "element": 3, "certificate": true}))["certificate"].take();
    let mut forged = of_length.clone();
    (forged["element"], forged["certificate"]) = (json!("6"), of_length.clone());
    let lines = [
        forged,
        json!({"isotropic": true, "certificate": of_length}),
        json!({"isotropic": false, "certificate": missed}),
        json!({"represents": false, "solvable": true, "certificate": missed}),
        json!({"represents": false, "certificate": missed}),
    ];
    let verdicts = sumsq_reading(&["verify", "--json"], lines.map(|line| format!("{line}\n")).concat()).answers();
    let kinds: Vec<_> = verdicts.iter().map(|verdict| verdict["error"]["kind"].as_str()).collect();
    assert_eq!(kinds, [[Some("invalid_certificate"); 4].as_slice(), &[None]].concat());
}

#[test]
fn gp_checks_the_scripts() {
    let script = for_each_length("length", &["--emit", "gp"]);
    let certificates = for_each_length("length", &["--certificate"]);
    assert_eq!(sumsq_reading(&["verify", "--emit", "gp"], certificates).success(), script);
    let verdicts = run(&mut shell("gp -q -f"), script).success();
    assert_eq!(verdicts.lines().filter(|line| line.starts_with("verified")).count(), 5, "{verdicts}");
}

#[test]
fn verify_holds_whatever_stands_beside_a_certificate() {
    let verify = |answer: &Value| sumsq_reading(&["verify"], answer.to_string());
    for (mut request, pointers) in [
        (json!({"op": "decompose", "element": 30}), &["/terms/0"][..]),
        (json!({"op": "decompose", "field": "Q(√2, √3)", "element": "7 + √6"}), &["/terms/1"]),
        (json!({"op": "decompose", "q": 9, "element": "t"}), &["/terms/0", "/modulus"]),
        (json!({"op": "solve", "equation": "x^2 + y^2 - 2*z^2"}), &["/vector/0"]),
        (json!({"op": "solve", "field": "3*a^2 - 2", "form": [1, "a"], "element": "4 + 9*a"}), &["/vector/1"]),
        (json!({"op": "solve", "field": "Q(√5)", "equation": "u^2 + √5*u + v^2 = 7/4 + 2"}), &["/vector/0"]),
        (json!({"op": "isometric", "form": [1, 1], "other": [5, 5], "map": true}), &["/matrix/0/1", "/factor"]),
        (json!({"op": "isometric", "form": [1, 1], "other": [3, 3], "map": true}), &["/matrix/1/1", "/factor"]),
        (json!({"op": "parametrise", "q": 7, "form": [1, "x", "-x - 1"]}), &["/parametrisation/2/0"]),
        (json!({"op": "parametrise", "field": "Q(√2)", "equation": "u^2 + v^2 = 3"}), &["/point/0", "/parameter"]),
    ] {
        request["certificate"] = true.into();
        let answer = ask(&request);
        assert_eq!(verify(&answer).status, 0, "{answer}");
        for pointer in pointers {
            let mut altered = answer.clone();
            let text = altered.pointer_mut(pointer).unwrap_or_else(|| panic!("{answer}"));
            *text = format!("{} + 1", text.as_str().unwrap()).into();
            let outcome = verify(&altered);
            assert!(outcome.status == 1 && outcome.stderr.contains("the answer around it"), "{altered}: {outcome:?}");
        }
    }
    for (mut request, key, value) in [
        (json!({"op": "solve", "form": [1, 1], "element": 3}), "vector", json!(["1", "1"])),
        (json!({"op": "solve", "form": [1, 1], "element": 2}), "vector", json!(["1", "1", "0"])),
        (json!({"op": "solve", "form": [1, 1], "element": 2}), "vector", json!(7)),
        (json!({"op": "length", "element": 2}), "terms", json!(["1", "1", "0"])),
        (json!({"op": "length", "element": -2}), "terms", json!(["1"])),
        (json!({"op": "form", "form": [1, 1]}), "witt_index", json!(1)),
        (json!({"op": "form", "form": [1, -1]}), "dimension", json!(3)),
        (json!({"op": "isometric", "form": [1, 1], "other": [3, 3]}), "witt_equivalent", json!(true)),
    ] {
        request["certificate"] = true.into();
        let mut answer = ask(&request);
        answer[key] = value;
        assert_eq!(verify(&answer).status, 1, "{answer}");
    }
}

#[test]
fn verify_names_the_verdicts_that_a_certificate_leaves_open() {
    let notes = |mut request: Value| {
        request["certificate"] = true.into();
        let [verdict] = sumsq_reading(&["verify", "--json"], ask(request).to_string()).answers().try_into().unwrap();
        assert_eq!(verdict["verified"], true);
        verdict["notes"][0].as_str().unwrap_or_default().to_owned()
    };
    let between =
        |other: Value, map: bool| notes(json!({"op": "isometric", "form": [1, 1], "other": other, "map": map}));
    assert!(between(json!([1, 2]), false).contains(r#"does not prove "similar": false of"#));
    assert!(between(json!([3, 3]), false).contains(r#"does not prove "similar": true of"#));
    assert!(between(json!([3, 3]), true).contains(r#""isometric": false, "witt_equivalent": false of"#));
    assert_eq!(between(json!([5, 5]), true), "");
    assert!(notes(json!({"op": "form", "form": [1, -1]})).contains(r#""witt_index": 1"#));
    assert!(notes(json!({"op": "solve", "equation": "u^2 + 2*u + v^2 = 4"})).contains(r#""vector""#));
    assert_eq!(notes(json!({"op": "decompose", "element": 7})), "");
}
