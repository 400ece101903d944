//! Orders, through the command and the protocol.

use crate::support::{SUMSQ, ask, run, shell, sumsq, sumsq_reading};
use serde_json::json;

#[test]
fn an_order_is_never_passed_over() {
    for (request, kind) in [
        (json!({"op": "field", "field": "x^2 - 2", "order": "maximal"}), "invalid_request"),
        (json!({"op": "form", "form": [1, 1], "order": "maximal"}), "invalid_request"),
        (json!({"field": "x^2 - 6", "element": "10 + 2*x", "integral": true}), "invalid_request"),
        (json!({"field": "x^2 - 6", "element": "10 + 2*x", "Order": "maximal"}), "invalid_request"),
        (json!({"field": "x^2 - 6", "element": "10 + 2*x", "ring": "Z[x]"}), "invalid_request"),
        (json!({"element": 7, "order": true}), "invalid_request"),
        (json!({"element": 7, "order": "maximum"}), "invalid_argument"),
        (json!({"order": "maximal", "trace": 10}), "invalid_request"),
        (json!({"op": "order", "trace": 10}), "invalid_request"),
        (json!({"op": "order", "order": "maximal"}), "invalid_request"),
        (json!({"op": "order", "order": "maximal", "trace": -5}), "invalid_request"),
        (json!({"op": "order", "order": "maximal", "trace": 2.5}), "invalid_request"),
        (json!({"op": "order", "order": "maximal", "trace": "99999999999999999999999"}), "limit"),
        (json!({"op": "order", "order": "Z[√2]", "trace": 9000, "memory_limit": 100_000}), "limit"),
        (json!({"q": 3, "element": "x", "order": "maximal"}), "unsupported"),
        (json!({"field": "x^2 + 1", "element": "x", "order": "maximal"}), "unsupported"),
        (json!({"field": "x^2 - 2", "element": 3, "order": []}), "invalid_argument"),
    ] {
        let answer = ask(&request);
        assert!(answer["error"]["kind"] == kind && answer["length"].is_null(), "{request}: {answer}");
    }
    assert!(ask(json!({"element": 7, "order": "Z", "trace": 7}))["notes"].is_array());
    let certified = ask(json!({"order": "Z[√6]", "element": "10 + 2√6", "certificate": true}));
    assert!(
        certified["length"] == 4 && certified["certificate"].is_null() && certified["error"]["kind"] == "unsupported"
    );
}

#[test]
fn a_batch_takes_its_order_from_the_command_line() {
    let requests = "{\"element\": \"9 + 2√5\"}\n{\"element\": \"9 + 2√5\", \"order\": \"maximal\"}";
    let answers = sumsq_reading(&["batch", "--order", "Z[√5]"], requests).success();
    assert_eq!(answers, "{\"length\":4}\n{\"length\":2}\n");
}

#[test]
fn what_is_known_stands_beside_an_undecided() {
    let answer = ask(json!({"order": "Z[√6]", "element": "(10 + 2√6)*10^40"}));
    assert_eq!((&answer["error"]["at_least"], &answer["error"]["at_most"]), (&json!(3), &json!("inf")));
    let answer = ask(json!({"op": "order", "order": "Z[√19]", "trace": 100_000, "timeout": 0.5}));
    assert_eq!((&answer["error"]["kind"], &answer["error"]["at_least"]), (&json!("undecided"), &json!(null)));
    if let Some(trace) = answer["trace"].as_u64() {
        assert_eq!(answer["counts"], ask(json!({"op": "order", "order": "Z[√19]", "trace": trace}))["counts"]);
    }
}

#[test]
fn gp_repeats_each_kind_of_proof_and_refuses_a_wrong_one() {
    let gp = |script: &str| run(&mut shell("gp -q -f -D colors=no"), script).stdout;
    let script = |options: &[&str]| sumsq(&[&["length", "--emit", "gp"], options].concat()).success();
    for (options, length) in [
        (&["--order", "Z[√5]", "9 + 2√5"][..], "4"),
        (&["--integral", "--field", "Q(√13)", "(12 + 2√13)*((3 + √13)/2)^40"], "5"),
        (&["--integral", "--field", "9*x^2 - 6", "10 + 6*x"], "4"),
        (&["--integral", "--field", "x^3 - 4*x - 1", "x^2 + 2"], "3"),
        (&["--integral", "--field", "x^2 - 2", "x^2"], "1"),
        (&["--integral", "4^30*7"], "4"),
        (&["--order", "Z[√6]", "2√6"], "inf"),
        (&["--order", "Z[√6]", "3 + √6"], "inf"),
        (&["--order", "Z[√1000003]", "1000000 + 2√1000003"], "inf"),
        (&["--order", "Z[√6]", "8 + 2√6 - 2"], "inf"),
    ] {
        assert_eq!(gp(&script(options)), format!("verified: length {length} in the order\n"), "{options:?}");
    }
    let honest = script(&["--order", "Z[x]", "--field", "x^2 - 5", "9 + 2*x"]);
    let in_larger_order = honest.replace("generators = [x]", "generators = [(1 + x)/2]");
    assert!(gp(&in_larger_order).contains("a complete search finds no shorter sum"));
}

#[test]
fn shards_of_a_table_make_up_the_whole() {
    let table = "polynomial\nx^2 - 6\nx^2 + 1\nx^3 - 3*x - 1\nx^2 - 13\nx^2 - 4\n";
    let survey =
        |more: &[&str]| sumsq_reading(&[&["order", "--table", "-", "--trace", "50", "--json"], more].concat(), table);
    let (whole, parts) = (survey(&["--jobs", "1"]), ["1/2", "2/2"].map(|shard| survey(&["--shard", shard]).answers()));
    assert_eq!((whole.status, &whole.answers()[3]["pythagoras_number"]), (1, &json!(5)));
    assert_eq!(whole.answers(), (0..5).map(|index| parts[index % 2][index / 2].clone()).collect::<Vec<_>>());
}

#[test]
fn the_manual_shows_the_picture_that_is_drawn() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lengths.svg");
    let plot = |options: &[&str]| sumsq(&[&["order", "--plot", path.to_str().unwrap()], options].concat());
    assert!(plot(&["x^3 - 3*x - 1", "--trace", "20"]).status == 1 && !path.exists());
    assert!(plot(&["x^2 - 2", "--trace", "5000"]).stderr.contains("would fit"));
    plot(&["--order", "Z[√6]", "--trace", "100"]).success();
    assert!(std::fs::read_to_string(path).unwrap() == include_str!("../../docs/lengths.svg"));
}

#[test]
fn the_oracle_kit_finds_each_kind_of_fault_in_an_order() {
    let compare = |edit: &str| {
        let options = "--kind order --degree 2-3 --count 30 --stop-after 1 --shrink-time 0";
        run(&mut shell(&format!("sumsq compare {options} -- bash -c \"'{SUMSQ}' batch | sed -u '{edit}'\"")), "").stdout
    };
    assert!(compare("").contains("30 agreed, 0 disagreed"));
    for (edit, fault) in [
        (r"s/counts\(...\)/counts\11/", "\"counts\" should be"),
        (r"s/element\(...\)/element\11 + /", "the least trace is"),
        (r"s/terms\(....\)/terms\11\/2 + /", "is not in the order"),
        (r"s/length\(..\)4/length\13/", "reason"),
    ] {
        assert!(compare(edit).contains(fault), "{edit}: {}", compare(edit));
    }
}

#[test]
fn a_list_counts_towards_the_memory_limit() {
    let list = |limit| ask(json!({"op": "order", "order": "Z", "trace": 6000, "list": 4, "memory_limit": limit}));
    let (roomy, tight) = (list(200_000), list(80_000));
    assert_eq!(json!(roomy["elements"].as_array().unwrap().len()), roomy["counts"][3]);
    assert_eq!((&tight["error"]["kind"], &tight["counts"]), (&json!("limit"), &roomy["counts"]), "{tight}");
    assert!(tight["elements"].is_null());
}

#[test]
fn the_plot_and_the_printed_answer_do_not_depend_on_each_other() {
    let folder = tempfile::tempdir().unwrap();
    let survey =
        |rest: &str| run(shell(&format!("sumsq order 'x^2 - 6' --trace 100 --list 3 {rest}")).current_dir(&folder), "");
    survey("--plot piped.svg | true").success();
    assert_eq!(survey("--plot unlisted.svg --memory-limit 20K").status, 1);
    assert!(["piped.svg", "unlisted.svg"].iter().all(|name| folder.path().join(name).exists()));
    let unwritten = survey("--plot missing/plot.svg");
    assert!(unwritten.status == 2 && unwritten.stdout.contains("exactly 4"), "{unwritten:?}");
}

#[test]
#[cfg(target_os = "linux")]
fn ctrl_c_leaves_the_finished_part_of_a_survey() {
    // The signal comes after two seconds of the survey's own processor time, however busy the machine is.
    let script = "sumsq order 'x^2 - 19' --trace 120000 --json --jobs 1 --timeout 0 &
        while (($(cut -d' ' -f14 /proc/$!/stat) < 200)); do sleep 0.05; done; kill -INT $!; wait $!";
    let stopped = run(&mut shell(script), "");
    let [answer] = stopped.answers().try_into().unwrap();
    assert_eq!((stopped.status, &answer["error"]["kind"]), (130, &json!("undecided")));
    let whole = ask(json!({"op": "order", "field": "x^2 - 19", "order": "maximal", "trace": answer["trace"]}));
    assert!(whole["counts"].is_array() && whole["counts"] == answer["counts"], "{answer}");
}
