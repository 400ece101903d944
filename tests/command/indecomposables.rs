//! Indecomposables and surveys by norm, through the command and the protocol.

use crate::support::{ask, run, shell, sumsq, sumsq_reading};
use serde_json::{Value, json};

fn in_integers(field: &str, mut request: Value) -> Value {
    (request["field"], request["order"]) = (json!(field), json!("maximal"));
    ask(request)
}

#[test]
fn each_listed_element_passes_the_test_of_one_and_a_sum_of_two_fails_it() {
    let field = "x^3 - x^2 - 3*x + 1";
    let all = in_integers(field, json!({"op": "indecomposables", "cross_check": true}));
    assert_eq!((&all["count"], &all["norms"]), (&json!(7), &json!([1, 2, 4, 5, 10, 13, 23])));
    assert_eq!((&all["discriminant"], all["units"].as_array().unwrap().len()), (&json!("148"), 2));
    let test = |element: &Value| in_integers(field, json!({"op": "indecomposables", "element": element}));
    for element in all["elements"].as_array().unwrap() {
        assert_eq!(test(element), json!({"indecomposable": true, "degree": 3}));
    }
    let sum = test(&json!("x + 3"));
    let [first, second] = [0, 1].map(|index| sum["summands"][index].as_str().unwrap());
    assert_eq!(sum["indecomposable"], false);
    assert_eq!(test(&json!(format!("{first} + {second} - x - 3")))["error"]["kind"], "zero");
}

#[test]
fn an_unfinished_list_is_never_shown() {
    let list = |limit| in_integers("x^2 - 341078", json!({"op": "indecomposables", "memory_limit": limit}));
    let (counted, unfinished) = (list(800_000), list(20_000));
    assert_eq!((&counted["count"], counted["norms"].as_array().unwrap().len()), (&json!(1502), 1502));
    assert!(counted["error"]["kind"] == "limit" && counted["elements"].is_null() && counted["units"].is_array());
    assert_eq!(unfinished["error"]["kind"], "limit");
    assert!(["count", "norms", "elements", "units"].iter().all(|key| unfinished[key].is_null()), "{unfinished}");
    let row = sumsq(&["indecomposables", "x^2 - 341078", "--format", "table", "--memory-limit", "800K"]).success();
    assert!(row.contains(" 1502 "), "{row}");
}

#[test]
fn a_survey_by_norm_lists_a_length_or_the_exceptions() {
    let survey = |list| in_integers("x^3 - x^2 - 3*x + 1", json!({"op": "order", "norm": 1000, "list": list}));
    let (exceptions, longest) = (survey(json!("exceptions")), survey(json!(4)));
    assert_eq!((&exceptions["exceptions"], &exceptions["norms"]), (&json!(4), &json!([23, 31, 92, 95])));
    assert_eq!(json!(longest["elements"].as_array().unwrap().len()), longest["counts"][3]);
    assert_eq!(longest["norms"][0], longest["element_norm"]);
    for (found, length) in [(&exceptions, json!("inf")), (&longest, json!(4))] {
        assert_eq!(in_integers("x^3 - x^2 - 3*x + 1", json!({"element": found["elements"][0]}))["length"], length);
    }
}

#[test]
fn until_stops_at_the_length_or_at_the_bound() {
    // The least element of length 5 is 12 + 2√13.
    for (key, least) in [("norm", 92), ("trace", 24)] {
        let until = |bound: u64| in_integers("x^2 - 13", json!({"op": "order", "until": 5, key: bound}));
        let (short, exact, long) = (until(least - 1), until(least), until(1_000_000_000));
        assert_eq!((&short["reached"], &short[key]), (&json!(false), &json!(least - 1)));
        assert_eq!((&exact["reached"], &long["reached"]), (&json!(true), &json!(true)));
        assert!(long[key].as_u64() < Some(1000) && long["pythagoras_number"] == 5, "{long}");
    }
    assert_eq!(in_integers("x^2 - 13", json!({"op": "order", "until": 5}))["element_norm"], 92);
    assert_eq!(in_integers("x^2 - 13", json!({"op": "order", "until": 6}))["error"]["kind"], "invalid_argument");
}

#[test]
fn out_of_time_a_survey_gives_what_it_completed() {
    for key in ["norm", "trace"] {
        let stopped = ask(json!({"op": "order", "order": "Z[√5]", "until": 5, key: 1_000_000_000, "timeout": 1}));
        let message = stopped["error"]["message"].as_str().unwrap();
        assert!(message.ends_with(&format!("complete up to {key} {}", stopped[key])), "{stopped}");
        let whole = ask(json!({"op": "order", "order": "Z[√5]", key: stopped[key]}));
        assert!(stopped["reached"].is_null() && whole["counts"].is_array() && whole["counts"] == stopped["counts"]);
    }
}

#[test]
fn what_is_not_served_is_refused_with_its_cause() {
    for (request, kind, cause) in [
        (json!({"op": "indecomposables", "field": "x^3 - 2", "order": "maximal"}), "unsupported", "1 is real"),
        (json!({"op": "indecomposables", "q": 3, "order": "maximal"}), "unsupported", "function field"),
        (json!({"op": "indecomposables", "field": "x^2 - 2"}), "invalid_request", "no \"order\""),
        (json!({"op": "indecomposables", "order": "Z[√2]", "element": "√2"}), "invalid_argument", "negative"),
        (json!({"op": "order", "field": "x^3 - 2", "order": "maximal", "norm": 9}), "unsupported", "1 is real"),
        (json!({"op": "order", "order": "Z", "norm": 1e6}), "invalid_request", "positive integer"),
        (json!({"op": "order", "order": "Z", "until": 0}), "invalid_request", "positive integer"),
        (json!({"op": "order", "order": "Z", "norm": "99999999999999999999999"}), "limit", "past norm"),
        (json!({"op": "order", "order": "Z", "trace": 9, "list": "exceptions"}), "invalid_request", "by norm"),
        (json!({"order": "Z", "norm": 9}), "invalid_request", "name the op"),
    ] {
        let error = &ask(&request)["error"];
        assert!(error["kind"] == kind && error["message"].as_str().unwrap().contains(cause), "{request}: {error}");
    }
    for slip in
        ["--norm 9 --trace 9", "--norm 1e6", "--norm 0", "--until 0", "--norm 9 --list all", "--norm 9 --plot a.svg"]
    {
        let outcome = sumsq(&["order", "x^2 - 5"].into_iter().chain(slip.split(' ')).collect::<Vec<_>>());
        assert_eq!((outcome.status, &*outcome.stdout), (2, ""), "{slip}");
    }
}

#[test]
fn a_table_has_a_row_for_each_order_in_each_format() {
    let file = "polynomial,order\nx^2 - 5,Z[x]\nx^2 + 1,\nx^2 - 19,\n";
    for (words, last) in
        [("indecomposables", ",x^2 - 19,2,76,3,7,9,"), ("order --norm 50 --until 4", ",x^2 - 19,2,76,50,")]
    {
        let table =
            |more: &str| sumsq_reading(&format!("{words} --table - {more}").split(' ').collect::<Vec<_>>(), file);
        let (whole, csv) = (table("--json").answers(), table("--format csv").stdout);
        assert_eq!((&whole[0]["discriminant"], &whole[1]["error"]["kind"]), (&json!("20"), &json!("unsupported")));
        assert_eq!(table("--json --shard 1/2").answers(), [whole[0].clone(), whole[2].clone()]);
        assert_eq!(csv::Reader::from_reader(csv.as_bytes()).records().map(Result::unwrap).count(), 3);
        assert!(csv.lines().last().unwrap().starts_with(last), "{csv}");
        assert!(table("--jobs 2").stdout.lines().nth(2).unwrap().ends_with('?'));
    }
}

#[test]
fn the_manual_shows_the_sail_that_is_drawn() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sail.svg");
    let plot = |order: &str| sumsq(&["indecomposables", order, "--plot", path.to_str().unwrap()]);
    assert!(plot("Z[√2, √3]").stderr.contains("degree 4") && !path.exists());
    plot("x^3 - x^2 - 3*x + 1").success();
    let picture = std::fs::read_to_string(&path).unwrap();
    // Each indecomposable is in two panels, and the legend has two more dots.
    assert!(picture.matches("<circle").count() == 2 * 7 + 2 && !picture.contains("NaN"));
    plot("Z[√19]").success();
    assert!(std::fs::read_to_string(path).unwrap() == include_str!("../../docs/sail.svg"));
}

#[test]
#[cfg(target_os = "linux")]
fn ctrl_c_leaves_the_norm_that_was_completed() {
    for words in ["order 'Z[√5]' --until 5", "universal --field 'Q(√2)' 1 1 2+√2 --norm 100000000"] {
        // The signal comes after a second of the command's own processor time, however busy the machine is.
        let script = format!(
            "sumsq {words} --json --timeout 0 &
            while (($(cut -d' ' -f14 /proc/$!/stat) < 100)); do sleep 0.05; done; kill -INT $!; wait $!"
        );
        let stopped = run(&mut shell(&script), "");
        let [answer] = stopped.answers().try_into().unwrap();
        assert_eq!((stopped.status, &answer["error"]["kind"]), (130, &json!("undecided")));
        assert!(answer["norm"].as_u64() > Some(0) && answer["classes"].as_u64() > Some(0), "{answer}");
    }
}
