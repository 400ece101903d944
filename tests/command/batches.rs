//! Streaming, order, signals and clusters.

use crate::support::{CoProcess, HARD, mixed_requests, run, shell, sumsq_reading};
use serde_json::{Value, json};
use std::fs;
use std::io::Read;

fn single_run(requests: &str) -> String {
    sumsq_reading(&["batch", "--jobs", "1"], requests).stdout
}

#[test]
fn output_is_in_order_and_the_same_for_any_number_of_jobs() {
    let requests = mixed_requests(2000);
    let single = sumsq_reading(&["batch", "--jobs", "1"], &requests);
    let answers = single.answers();
    assert!(answers.iter().map(|answer| answer["id"].as_u64().unwrap()).eq(0..2000));
    assert!(answers.iter().filter(|answer| answer["error"].is_null()).count() > 1000);
    assert_eq!(single.stderr, "");
    for jobs in ["2", "7"] {
        assert!(sumsq_reading(&["batch", "--jobs", jobs], &requests) == single, "{jobs} jobs");
    }
}

#[test]
fn a_co_process_gets_each_answer_before_it_sends_more() {
    let mut batch = CoProcess::start(&["batch"]);
    // The second request arrives in two parts, and the first answer must not wait for it.
    batch.send("{\"element\": 7}\r\n\n{\"element\"");
    assert_eq!(batch.receive(), "{\"length\":4}\n");
    batch.send(": 2}\n");
    assert_eq!(batch.receive(), "{\"length\":2}\n");

    let mut length = CoProcess::start(&["length"]);
    length.send("7\n");
    assert_eq!(length.receive(), "7: length 4\n");
}

fn interrupt(batch: &mut CoProcess) -> String {
    run(&mut shell(&format!("kill -INT {}", batch.child.id())), "").success();
    assert_eq!(batch.child.wait().unwrap().code(), Some(130));
    let mut rest = String::new();
    batch.stdout.read_to_string(&mut rest).unwrap();
    rest
}

#[test]
fn an_endless_request_holds_back_no_earlier_answer_and_ctrl_c_ends_it() {
    let mut batch = CoProcess::start(&["batch", "--jobs", "1", "--timeout", "0"]);
    batch.send(&format!("{{\"element\": 7}}\n{{\"element\": \"{HARD}\"}}\n{{\"element\": 2}}\n"));
    assert_eq!(batch.receive(), "{\"length\":4}\n");
    assert_eq!(interrupt(&mut batch), "");
}

#[test]
fn ctrl_c_leaves_whole_lines_even_in_a_full_pipe() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, mixed_requests(20_000)).unwrap();
    let mut batch = CoProcess::start(&["batch", file.path().to_str().unwrap()]);
    let output = batch.receive() + &interrupt(&mut batch);
    assert!(output.ends_with('\n') && output.lines().all(|line| serde_json::from_str::<Value>(line).is_ok()));
}

#[test]
fn a_closed_pipe_ends_an_endless_batch_quietly() {
    let script = r#"yes '{"element": 7}' 2>/dev/null | sumsq batch | head -n 1; exit ${PIPESTATUS[1]}"#;
    assert_eq!(run(&mut shell(script), "").success(), "{\"length\":4}\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let outcome = run(&mut shell("sumsq batch > /dev/full"), "{\"element\": 7}");
    assert!(outcome.status == 2 && outcome.stderr.contains("No space"), "{outcome:?}");
}

#[test]
fn an_overlong_or_undecodable_line_costs_only_itself() {
    let long = vec![b' '; sumsq::limits::TEXT_BYTES + 1];
    let input = [b"\n".as_slice(), &long, b"\n{\"id\": 5, \"note\": \"caf\xe9\"}\n{\"element\": 7}"].concat();
    let [long, undecodable, last] = sumsq_reading(&["batch"], input).answers().try_into().unwrap();
    assert_eq!((&long["error"]["kind"], &long["error"]["line"]), (&json!("limit"), &json!(2)));
    assert_eq!((&undecodable["id"], &undecodable["error"]["line"]), (&json!(5), &json!(3)));
    assert_eq!(last, json!({"length": 4}));
}

#[test]
fn merged_shards_equal_the_single_run() {
    let requests = mixed_requests(301).replace("\n{\"id\": 7", "\n\nbad line\n{\"id\": 7");
    let script = "cat > all; for i in 1 2 3 4; do sumsq batch all --shard $i/4 > part-$i; done
                  paste -d '\\n' part-{1..4} | grep .";
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(run(shell(script).current_dir(&folder), &requests).success(), single_run(&requests));
}

#[test]
fn gnu_parallel_gives_the_single_run() {
    let (requests, home) = (mixed_requests(600), tempfile::tempdir().unwrap());
    let mut parallel = shell("parallel --pipe --keep-order --block 10k sumsq batch --jobs 1");
    let outcome = run(parallel.env("PARALLEL_HOME", home.path()), &requests);
    assert_eq!(outcome.stdout, single_run(&requests), "{}", outcome.stderr);
}

#[test]
#[cfg(target_os = "linux")]
fn it_works_under_a_limit_on_address_space() {
    let requests = mixed_requests(600) + "{\"element\": \"9^9^9^9\"}\n{\"field\": \"x^99999999999-2\", \"element\": 3}";
    let expected = single_run(&requests);
    for kilobytes in [1_000_000, 300_000, 100_000] {
        let outcome = run(&mut shell(&format!("ulimit -v {kilobytes}; sumsq batch --jobs 64")), &requests);
        assert!(outcome.stdout == expected, "{kilobytes} kB: {}", outcome.stderr);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_terminal_gets_a_summary() {
    let folder = tempfile::tempdir().unwrap();
    let script = "cat > requests; TERM=xterm script -qec 'sumsq batch requests > answers' /dev/null";
    let outcome = run(shell(script).current_dir(&folder), "{\"element\": 7}\n{\"element\": 0}\n");
    assert!(outcome.stdout.contains("1 answered, 0 undecided, 1 refused"), "{outcome:?}");
    assert_eq!(fs::read_to_string(folder.path().join("answers")).unwrap().lines().count(), 2);
}
