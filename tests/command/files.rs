//! Tables of fields and files of elements. The formats themselves are tested beside their reader.

use crate::support::{Outcome, sumsq_reading};
use serde_json::json;

fn table(options: &[&str], file: impl AsRef<[u8]>) -> Outcome {
    sumsq_reading(&[&["field", "--table", "-"], options].concat(), file)
}

#[test]
fn how_a_file_was_saved_changes_nothing() {
    let files: [(&[&str], &str); 3] = [
        (&["field", "--table", "-", "--json"], "label,polynomial\né,x^2 + 7\nb,x^3 - 2\n"),
        (&["length"], "7\n3/4\n"),
        (&["batch"], "{\"id\": \"é\", \"element\": 7}\n{\"element\": 2}\n"),
    ];
    for (arguments, clean) in files {
        let expected = sumsq_reading(arguments, clean).success();
        assert_eq!(expected.lines().count(), 2);
        let marked = format!("\u{feff}{clean}");
        let variants: [Vec<u8>; 7] = [
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            clean.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            clean.replace('\n', "\r\n").into(),
            clean.replace("l,p", "l;p").replace(",x", ";x").replace('\n', ";\n").into(),
            clean.trim_end().into(),
        ];
        for variant in variants {
            assert_eq!(sumsq_reading(arguments, &variant).success(), expected, "{}", variant.escape_ascii());
        }
    }
}

#[test]
fn a_title_is_mentioned_but_changes_nothing() {
    let (clean, titled) = (table(&[], "label,poly\na,x^2+1"), table(&[], "Our fields,\n\nlabel,poly\na,x^2+1"));
    assert_eq!((titled.status, titled.stdout), (0, clean.success()));
    assert_eq!(titled.stderr, "sumsq: standard input, line 1: skipped as a title\n");
    assert_eq!(table(&[], "Nothing but words").status, 2);
}

#[test]
fn both_orders_of_coefficients_give_the_same_answers() {
    let answers = table(&["--json"], "[-9747,[1,-1,1,-2,4,-3,1],1,[]]\n[-9747,[1,-3,4,-2,1,-1,1],1,[]]").answers();
    for key in ["label", "level", "pythagoras_number", "pythagoras_element"] {
        assert!(!answers[0][key].is_null() && answers[0][key] == answers[1][key], "{answers:?}");
    }
}

#[test]
fn a_bad_row_is_reported_by_line_in_every_format() {
    let file = "label,poly\na,x^2+1\n\nb,x^2-4\nc\nd,x^2+7\n";
    for (format, lines) in [("table", 10), ("csv", 5), ("jsonl", 4)] {
        let outcome = table(&["--format", format], file);
        assert_eq!((outcome.status, outcome.stdout.lines().count()), (1, lines), "{outcome:?}");
        assert!(outcome.stderr.contains("line 4: the polynomial is reducible") && outcome.stderr.contains("line 5: "));
    }
    let answers = table(&["--json"], file).answers();
    assert_eq!(
        (&answers[1]["label"], &answers[1]["error"]["line"], &answers[3]["level"]),
        (&json!("b"), &json!(4), &json!(4))
    );
    assert!(table(&[], file).stdout.ends_with("2 fields, 2 refused\n"));
}

#[test]
fn labels_in_csv_stay_text_and_read_back() {
    let risky = ["=1+1", "+A1", "-9747", "@SUM(A1)", "007", "1.10", "1E5", "3-4", "Mar 1", "TRUE", "'a"];
    let safe = ["2.0.4.1", "Q(i)", "k7", "a;=1+1", "a, \"b\""];
    let labels = [risky.as_slice(), &safe].concat();
    let file: String =
        labels.iter().map(|label| json!({"label": label, "poly": "-x^2+2"}).to_string() + "\n").collect();
    let written = table(&["--format", "csv"], file).success();
    let records: Vec<_> = csv::Reader::from_reader(written.as_bytes()).into_records().map(Result::unwrap).collect();
    let expected = risky.iter().map(|label| format!("'{label}")).chain(safe.map(String::from));
    assert_eq!(records.iter().map(|record| &record[0]).collect::<Vec<_>>(), expected.collect::<Vec<_>>());
    assert!(records.iter().all(|record| &record[1] == "'-x^2+2") && written.contains("\"a;=1+1\""));
    let read_back = table(&["--json"], written).answers();
    assert_eq!(read_back.iter().map(|answer| answer["label"].as_str().unwrap()).collect::<Vec<_>>(), labels);
}

#[test]
fn a_table_may_hold_function_fields() {
    let answers = table(&["--q", "3", "--json"], "y^2 + 1\ny^2 = x^3 + x\ny = x^2").answers();
    assert_eq!(answers.iter().map(|answer| answer["level"].as_u64()).collect::<Vec<_>>(), [1, 2, 2].map(Some));
}

#[test]
fn elements_keep_their_labels_and_their_line_numbers() {
    let outcome = sumsq_reading(&["length", "--field", "x^2 - 2"], "name,element\nu,3 + x\nv,0.5\nw,2\n");
    assert_eq!((outcome.status, outcome.stdout.as_str()), (1, "u: 3 + x: length 3\nw: 2: length 1\n"));
    assert!(outcome.stderr.starts_with("sumsq: standard input, line 3: "));
}
