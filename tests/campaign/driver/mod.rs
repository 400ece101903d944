//! Runs cases through a `sumsq` binary, and counts what comes of them.

pub mod judge;
mod process;

use crate::cases::{Case, Family, merged};
use fastrand::Rng;
use judge::{Outcome, judge};
use process::Process;
use serde_json::{Value, json};
use std::io;
use std::path::Path;
use std::time::{Duration, Instant};

#[derive(Default)]
pub struct Tally {
    pub cases: u64,
    pub undecided: u64,
    pub failed: u64,
    pub time: Duration,
}

pub struct Campaign {
    batch: Process,
    verify: Process,
    /// Each family has random numbers of its own, so that it gives the same cases with or without the others.
    pub families: Vec<(&'static Family, Rng, Tally)>,
}

/// A request that `sumsq batch` can replay, with its `expect`, the `answer` that it got, and a `note`.
pub struct Finding {
    pub is_failure: bool,
    pub line: Value,
}

impl Campaign {
    pub fn new(binary: &Path, families: Vec<&'static Family>, seed: u64, timeout: u32) -> io::Result<Self> {
        let rng = |name: &str| {
            Rng::with_seed(name.bytes().fold(seed, |seed, byte| Rng::with_seed(seed).u64(..) ^ u64::from(byte)))
        };
        Ok(Self {
            batch: Process::start(binary, &["batch"], timeout)?,
            verify: Process::start(binary, &["verify", "--json"], timeout)?,
            families: families.into_iter().map(|family| (family, rng(family.name), Tally::default())).collect(),
        })
    }

    pub fn cases(&self) -> u64 {
        self.families.iter().map(|(.., tally)| tally.cases).sum()
    }

    /// Draws once from the family that is furthest behind its share.
    pub fn step(&mut self) -> io::Result<Vec<Finding>> {
        let progress = |(family, _, tally): &(&Family, Rng, Tally)| (tally.cases << 20) / u64::from(family.share);
        let index = (0..self.families.len()).min_by_key(|&index| progress(&self.families[index])).expect("a family");
        let (start, earlier, (family, rng, _)) = (Instant::now(), self.cases(), &mut self.families[index]);
        let (name, cases) = (family.name, (family.draw)(rng));
        let answers = self.batch.answers(&cases.iter().map(|case| &case.request).collect::<Vec<_>>())?;
        let mut findings = Vec::new();
        for (number, (case, answer)) in (earlier + 1..).zip(cases.iter().zip(answers)) {
            let (is_failure, fault) = match self.examine(case, &answer)? {
                Outcome::Right => continue,
                Outcome::Undecided => (false, "undecided".into()),
                Outcome::Wrong(fault) => (true, fault),
            };
            let note = format!("case {number}, {name}: {fault}");
            let keys = json!({"expect": case.expect, "answer": answer.ok(), "note": note});
            findings.push(Finding { is_failure, line: merged(case.request.clone(), keys) });
        }
        let (tally, failed) = (&mut self.families[index].2, findings.iter().filter(|found| found.is_failure).count());
        tally.cases += cases.len() as u64;
        tally.undecided += (findings.len() - failed) as u64;
        tally.failed += failed as u64;
        tally.time += start.elapsed();
        Ok(findings)
    }

    /// Judges an answer, then its certificate, then the cases that follow from it.
    fn examine(&mut self, case: &Case, answer: &Result<Value, String>) -> io::Result<Outcome> {
        let (answer, outcome) = match answer {
            Ok(answer) => (answer, judge(&case.expect, answer)),
            Err(fault) => return Ok(Outcome::Wrong(fault.clone())),
        };
        let mut checks = Vec::new();
        if !answer["certificate"].is_null() || (outcome == Outcome::Right && case.request["certificate"] == true) {
            // `verify` also holds the certificate to the answer around it.
            checks.push(("verify".into(), json!({"verified": true}), self.verify.answers(&[answer])?.remove(0)));
        }
        if let (Outcome::Right, Some(sequel)) = (&outcome, &case.sequel) {
            let cases = match sequel(answer) {
                Ok(cases) => cases,
                Err(fault) => return Ok(Outcome::Wrong(fault)),
            };
            for Case { mut request, expect, .. } in cases {
                let has_own_field = request.get("field").is_some();
                for (source, key) in
                    [(&case.request, "field"), (&case.request, "q"), (&case.request, "modulus"), (answer, "modulus")]
                {
                    if let Some(value) = source.get(key).filter(|_| !has_own_field) {
                        request[key] = value.clone();
                    }
                }
                checks.push((request.to_string(), expect, self.batch.answers(&[&request])?.remove(0)));
            }
        }
        Ok(checks.into_iter().fold(outcome, |outcome, (question, expect, reply): (String, _, _)| {
            match (outcome, reply.map(|reply| (judge(&expect, &reply), reply))) {
                (wrong @ Outcome::Wrong(_), _) => wrong,
                (_, Ok((Outcome::Wrong(_), reply))) => Outcome::Wrong(format!("{question} gave {reply}")),
                (_, Err(fault)) => Outcome::Wrong(format!("on {question} {fault}")),
                (Outcome::Right, Ok((Outcome::Right, _))) => Outcome::Right,
                _ => Outcome::Undecided,
            }
        }))
    }
}
