//! The commands that the README, the manual and `--help` show, and the manual's links.

use crate::support::{mixed_requests, run, shell, sumsq, sumsq_reading};
use std::fs;
use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn files_in(folder: &str) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(Path::new(ROOT).join(folder)).unwrap().map(|entry| entry.unwrap().path())
}

fn pages() -> impl Iterator<Item = PathBuf> {
    let is_page = |path: &PathBuf| path.extension().is_some_and(|extension| extension == "md");
    files_in("docs").filter(is_page).chain([Path::new(ROOT).join("README.md")])
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(Path::new(ROOT).join(path)).unwrap()
}

fn blocks(page: &Path, language: &str) -> Vec<String> {
    let text = read(page);
    text.split(&format!("```{language}\n")).skip(1).map(|rest| rest.split("```").next().unwrap().into()).collect()
}

/// Each command after `$ `, with the output below it. A command goes on after a backslash, and
/// through a here-document that ends in `END`.
fn commands(block: &str) -> Vec<(String, String)> {
    let mut commands: Vec<(String, String)> = Vec::new();
    for line in block.split_inclusive('\n') {
        let goes_on =
            |command: &str| command.ends_with("\\\n") || command.contains("<<") && !command.ends_with("\nEND\n");
        match (commands.last_mut(), line.strip_prefix("$ ")) {
            (Some((command, _)), _) if goes_on(command) => command.push_str(line),
            (_, Some(command)) => commands.push((command.into(), String::new())),
            (last, None) => last.expect("a block starts with a command").1.push_str(line),
        }
    }
    commands
}

/// In the manual, `...` stands for any text.
fn matches(shown: &str, actual: &str) -> bool {
    let Some((start, rest)) = shown.split_once("...") else { return shown == actual };
    actual
        .strip_prefix(start)
        .is_some_and(|tail| (0..=tail.len()).any(|skipped| tail.get(skipped..).is_some_and(|tail| matches(rest, tail))))
}

/// A command that fails says so in a comment: `# exit status 1`.
fn stated_status(command: &str) -> i32 {
    command.split_once("# exit status ").map_or(0, |(_, rest)| rest.lines().next().unwrap().parse().unwrap())
}

#[test]
fn console_blocks_show_what_happens() {
    let (mut count, mut failures) = (0, String::new());
    for page in pages() {
        let folder = tempfile::tempdir().unwrap();
        std::os::unix::fs::symlink(Path::new(ROOT).join("examples"), folder.path().join("examples")).unwrap();
        for (command, shown) in blocks(&page, "console").iter().flat_map(|block| commands(block)) {
            let command = command.replace("scripts/run ", "sumsq ");
            // Building, installing and benchmarking have their own checks.
            if ["cargo ", "git ", "scripts/", ".ci/", "benches/"].iter().any(|start| command.starts_with(start)) {
                continue;
            }
            // The manual shows a fault of one version of Sage.
            if command.contains("-- sage ") && run(&mut shell("sage --version"), "").stdout.trim() != "10.9" {
                continue;
            }
            let actual = run(shell(&format!("set -o pipefail; exec 2>&1\n{command}")).current_dir(&folder), "");
            if !matches(&shown, &actual.stdout) || actual.status != stated_status(&command) {
                failures +=
                    &format!("\n{}: $ {command}{}# exit status {}\n", page.display(), actual.stdout, actual.status);
            }
            count += 1;
        }
    }
    assert!(failures.is_empty(), "the manual shows something else for{failures}");
    assert!(count >= 10);
}

/// The names by which links reach a page's headings.
fn anchors(page: &Path) -> Vec<String> {
    let is_kept = |letter: char| letter.is_alphanumeric() || " -_".contains(letter);
    let anchor = |heading: &str| heading.replace(|letter| !is_kept(letter), "").trim().to_lowercase().replace(' ', "-");
    read(page).lines().filter(|line| line.starts_with('#')).map(anchor).collect()
}

#[test]
fn links_lead_somewhere() {
    let (mut count, mut dead) = (0, Vec::new());
    for page in pages() {
        // Every second piece between backticks is code.
        let prose: String = read(&page).split('`').step_by(2).collect();
        let links = prose.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("https://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            if !(target.exists() && (anchor.is_empty() || anchors(&target).iter().any(|name| name == anchor))) {
                dead.push(format!("{}: {link}", page.display()));
            }
            count += 1;
        }
    }
    assert!(dead.is_empty() && count > 50, "{dead:#?}");
}

#[test]
fn the_front_page_of_rustdoc_links_only_to_items() {
    let labels = |text: &str| -> Vec<String> {
        text.lines().filter_map(|line| line.split_once("`]: ")).map(|(label, _)| label.into()).collect()
    };
    let page = read("docs/library.md");
    assert_eq!(labels(&page), labels(&read("src/front_page_links.md")));
    assert!(!page.contains("]("), "rustdoc cannot follow a link to a file");
}

#[test]
fn every_example_is_mentioned() {
    let manual: String = pages().map(read).collect();
    for example in files_in("examples") {
        let name = example.strip_prefix(ROOT).unwrap().to_str().unwrap();
        assert!(manual.contains(name), "the manual does not mention {name}");
    }
}

#[test]
fn the_cluster_recipes_give_the_single_run() {
    let [array_task, merge, parallel] = blocks(Path::new("docs/command-line.md"), "sh").try_into().unwrap();
    let (folder, requests) = (tempfile::tempdir().unwrap(), mixed_requests(100));
    fs::write(folder.path().join("requests.jsonl"), &requests).unwrap();
    let expected = sumsq_reading(&["batch"], &requests).stdout;
    let tasks: u32 = array_task.split("--array=1-").nth(1).unwrap().lines().next().unwrap().parse().unwrap();
    for task in 1..=tasks {
        let slurm = [("SLURM_ARRAY_TASK_ID", task), ("SLURM_ARRAY_TASK_COUNT", tasks), ("SLURM_CPUS_PER_TASK", 2)];
        run(shell(&array_task).current_dir(&folder).envs(slurm.map(|(name, value)| (name, value.to_string()))), "");
    }
    for recipe in [merge, parallel] {
        let script = format!("{recipe}cat answers.jsonl; rm answers.jsonl");
        assert_eq!(run(shell(&script).current_dir(&folder).env("PARALLEL_HOME", folder.path()), "").stdout, expected);
    }
}

#[test]
fn the_examples_in_help_succeed() {
    let folder = tempfile::tempdir().unwrap();
    for subcommand in [
        "",
        "length",
        "field",
        "local",
        "decompose",
        "order",
        "indecomposables",
        "universal",
        "primes",
        "hilbert",
        "power",
        "form",
        "represents",
        "solve",
        "isometric",
        "quaternion",
        "batch",
        "verify",
        "vectors",
        "compare",
        "completions",
    ] {
        let help =
            sumsq(&["help", subcommand].into_iter().filter(|word| !word.is_empty()).collect::<Vec<_>>()).success();
        let examples: Vec<&str> =
            help.split("\nExample").nth(1).unwrap().lines().filter(|line| line.starts_with("  ")).collect();
        assert!(!examples.is_empty());
        for example in examples {
            let outcome = run(shell(&format!("set -o pipefail; {example}")).current_dir(&folder), "");
            assert_eq!(outcome.status, 0, "{example}: {outcome:?}");
        }
    }
}
