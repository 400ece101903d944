//! Each folder uses only those below it, and the checker of certificates stays apart.
//!
//! This reads the paths that the source names, outside comments and tests. It does not see where a method was defined.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

/// The modules of `src`, from the top down. Those of one layer may use each other.
const LAYERS: [&[&str]; 22] = [
    &["bin"],
    &["oracle"],
    &["protocol"],
    &["prelude", "raw", "serial"],
    &["explain"],
    &["certificate"],
    &["orders"],
    &["construct"],
    &["solve"],
    &["squares"],
    &["forms"],
    &["function_field"],
    &["number_field"],
    &["linear"],
    &["field"],
    &["local"],
    &["rational", "input"],
    &["syntax"],
    &["factoring", "words"],
    &["pari/raw"],
    &["error", "length", "limits", "cache", "gather"],
    &["pari"],
];

/// The checker, and the reader of what it checks.
const CHECKER: [&str; 2] = ["certificate/check", "certificate/format"];

/// What it may use besides: the arithmetic of fields, and nothing that decides or searches.
const OPEN_TO_CHECKER: &str = "certificate/gp certificate/require certificate/Certificate certificate/Claim \
    certificate/Verdict certificate/Witness function_field number_field linear/matrix field rational input syntax \
    error length limits gather pari";

/// The methods of fields and elements that would decide for it.
const CLOSED_TO_CHECKER: &str = "length level decompose hilbert_symbol is_square nth_root valuation \
    bad_places infinite_places real_places places_at places_over completions_at signature maximal_order";

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).expect(path)
}

/// The words and signs of some Rust, without its comments and literals.
fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let after = |start: usize, end: &str| text[start..].find(end).map_or(text.len(), |at| start + at + end.len());
        let word = text.find(|next: char| !next.is_alphanumeric() && !"_$".contains(next)).unwrap_or(text.len());
        let (length, is_kept) = match first {
            '/' if text.starts_with("//") => (after(2, "\n"), false),
            '/' if text.starts_with("/*") => (after(2, "*/"), false),
            'r' if text.starts_with("r#\"") => (after(3, "\"#"), false),
            'r' if text.starts_with("r\"") => (after(2, "\""), false),
            '\'' if text.starts_with("'\\") => (after(3, "'"), false),
            '\'' if text.chars().nth(2) == Some('\'') => (after(1, "'"), false),
            '"' => {
                let mut end = 1;
                while text.as_bytes()[end] != b'"' {
                    end += if text.as_bytes()[end] == b'\\' { 2 } else { 1 };
                }
                (end + 1, false)
            }
            ':' if text.starts_with("::") => (2, true),
            _ => (word.max(first.len_utf8()), !first.is_whitespace()),
        };
        tokens.extend(is_kept.then(|| &text[..length]));
        text = &text[length..];
    }
    tokens
}

/// The same, without the items that only tests have.
fn code(text: &str) -> Vec<&str> {
    let (all, mut kept, mut depth_in_test) = (tokens(text), Vec::new(), None);
    for (index, &token) in all.iter().enumerate() {
        let marks: [&[&str]; 2] = [&["#", "[", "test", "]"], &["#", "[", "cfg", "(", "test", ")"]];
        match (depth_in_test, token) {
            (None, _) if marks.iter().any(|mark| all[index..].starts_with(mark)) => depth_in_test = Some(0),
            (None, _) => kept.push(token),
            (Some(0), ";") | (Some(1), "}") => depth_in_test = None,
            (Some(depth), "{" | "[" | "(") => depth_in_test = Some(depth + 1),
            (Some(depth), "}" | "]" | ")") => depth_in_test = Some(depth - 1),
            _ => {}
        }
    }
    kept
}

/// Adds the paths of the tree at the start of `code`, such as `a::{b, c::d}`, and gives what follows it.
fn tree<'a>(mut path: Vec<&'a str>, code: &'a [&'a str], paths: &mut Vec<String>) -> &'a [&'a str] {
    if let ["{", rest @ ..] = code {
        let mut rest = rest;
        while rest[0] != "}" {
            rest = tree(path.clone(), rest, paths);
            rest = &rest[rest.iter().position(|token| [",", "}"].contains(token)).unwrap()..];
            rest = rest.strip_prefix(&[","]).unwrap_or(rest);
        }
        return &rest[1..];
    }
    match code[0] {
        "crate" => path.clear(),
        "super" => drop(path.pop()),
        name => path.push(name),
    }
    if code[1] == "::" {
        return tree(path, &code[2..], paths);
    }
    paths.push(path.join("/"));
    &code[1..]
}

/// The paths from the crate's root that a module names, with the names of `lib.rs` traced to their homes.
fn uses(module: &str, text: &str) -> Vec<String> {
    static HOMES: std::sync::LazyLock<HashMap<String, String>> = std::sync::LazyLock::new(|| {
        let (text, mut paths) = (read("src/lib.rs"), Vec::new());
        let code = code(&text);
        for start in (1..code.len()).filter(|&start| code[start - 1] == "use") {
            tree(Vec::new(), &code[start..], &mut paths);
        }
        paths.into_iter().map(|path| (path.rsplit('/').next().unwrap().into(), path)).collect()
    });
    let (code, mut paths) = (code(text), Vec::new());
    // For each open brace, the module that it opens.
    let mut braces = Vec::new();
    for start in 1..code.len() {
        match code[start - 1..] {
            [name, "{", ..] => braces.push(code[..start - 1].ends_with(&["mod"]).then_some(name)),
            [_, "}", ..] => drop(braces.pop()),
            ["::" | "in", ..] => {}
            [_, "crate" | "super", "::", ..] => {
                tree(module.split('/').chain(braces.iter().flatten().copied()).collect(), &code[start..], &mut paths);
            }
            _ => {}
        }
    }
    // An exported macro has no path but at the root.
    paths.retain(|path| !path.starts_with("__"));
    paths.into_iter().map(|path| HOMES.get(path.split('/').next().unwrap()).cloned().unwrap_or(path)).collect()
}

/// The modules of the library in a folder of `src`, with their text.
fn modules(folder: &str) -> Vec<(String, String)> {
    let mut found = Vec::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(folder)).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        if path.is_dir() && !["bin", "tests"].contains(&name) {
            found.extend(modules(&format!("{folder}{name}/")));
        } else if let Some(stem) = name.strip_suffix(".rs").filter(|stem| !["lib", "tests"].contains(stem)) {
            found.push((format!("{folder}{stem}").trim_end_matches("/mod").into(), fs::read_to_string(&path).unwrap()));
        }
    }
    found
}

fn is_in(path: &str, folder: &str) -> bool {
    path.strip_prefix(folder).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}

fn layer(path: &str) -> usize {
    let layer = LAYERS.iter().position(|layer| layer.iter().any(|folder| is_in(path, folder)));
    layer.unwrap_or_else(|| panic!("{path} is in no layer"))
}

fn upward_uses(module: &str, text: &str) -> Vec<String> {
    let own = layer(module);
    uses(module, text).into_iter().filter(|path| layer(path) < own).collect()
}

fn forbidden_to_checker(module: &str, text: &str) -> Vec<String> {
    let mut found = uses(module, text);
    found.retain(|path| !OPEN_TO_CHECKER.split(' ').chain(CHECKER).any(|folder| is_in(path, folder)));
    for window in code(text).windows(3) {
        if let ["." | "::", name, "("] = window {
            found.extend(CLOSED_TO_CHECKER.split(' ').find(|closed| closed == name).map(String::from));
        }
    }
    found
}

fn assert_none(modules: &[(String, String)], find: fn(&str, &str) -> Vec<String>) {
    let found = modules.iter().map(|(module, text)| (module, find(module, text)));
    let faults: Vec<_> = found.filter(|(_, paths)| !paths.is_empty()).collect();
    assert!(!modules.is_empty() && faults.is_empty(), "{faults:#?}");
}

#[test]
fn each_folder_uses_only_those_below_it() {
    assert_none(&modules(""), upward_uses);
}

#[test]
fn the_checker_stays_apart() {
    for folder in CHECKER {
        assert_none(&modules(&format!("{folder}/")), forbidden_to_checker);
    }
}

#[test]
fn the_manual_lists_these_layers() {
    let page = read("docs/architecture.md");
    let cells = page.lines().filter(|line| line.starts_with("| `")).map(|row| row.split('|').nth(1).unwrap());
    let rows: Vec<Vec<_>> = cells
        .map(|cell| cell.split('`').skip(1).step_by(2).map(|path| path.trim_end_matches(".rs")).collect())
        .collect();
    assert_eq!(rows, LAYERS);
}

#[test]
fn planted_faults_are_found() {
    let text = r#"
        use crate::{error::{Error, Result}, Order as Ring}; // crate::oracle
        #[test]
        fn skipped() { let _: [char; 1] = ['}']; crate::protocol::ask("\"}"); }
        fn kept<'a>(a: &'a str) { super::super::solve::find("crate::explain"); a.is_square(); }
    "#;
    assert_eq!(upward_uses("forms/form", text), ["orders/Order", "solve/find"]);
    let text = text.replace("super::super::solve", "super::super");
    assert_eq!(
        forbidden_to_checker("certificate/check/maps", &text),
        ["orders/Order", "certificate/find", "is_square"]
    );
}
