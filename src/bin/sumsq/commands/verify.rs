//! `sumsq verify`.

use crate::arguments::VerifyArguments;
use crate::protocol::{self, Answer, Failure};
use crate::render;
use crate::stream::{self, Fault, Input, ItemReader, Line, Printer, Report};
use anyhow::{Result, ensure};
use serde::Deserialize;
use serde_json::value::RawValue;
use std::process::ExitCode;
use sumsq::{Claim, Error, Proof};

pub fn verify(arguments: VerifyArguments) -> Result<ExitCode> {
    let (input, timeout) = (Input::open(arguments.file.as_deref())?, arguments.limits.apply());
    let (name, name_for_errors) = (input.name.clone(), input.name.clone());
    let (emits_gp, is_json, lengths_only) = (arguments.emit.is_some(), arguments.json, arguments.lengths_only);
    let mut printer = Printer::default();
    stream::answer_all(input, Documents::default(), arguments.jobs.count, &mut printer, move |_, document| {
        let mut text = String::new();
        let mut answer = protocol::answer_within(timeout, || {
            let (certificate, unproved) = read(document)?;
            let line = document.number;
            let note =
                || format!("the certificate does not prove {} of the answer in line {line}", unproved.join(", "));
            let notes = Vec::from_iter((!unproved.is_empty()).then(note));
            if lengths_only && !matches!(certificate.claim(), Claim::Length(_)) {
                return Err(Error::InvalidCertificate("it proves no length".into()).into());
            }
            if emits_gp {
                text = certificate.to_gp()?;
                return Ok(Answer { notes, ..Answer::default() });
            }
            let verdict = certificate.verify()?;
            let verified = Answer { verified: Some(true), notes, ..Answer::default() };
            let answer = match verdict.claim {
                Claim::Length(length) => Answer { length: Some(length), ..verified },
                Claim::LengthAtLeast(bound) => {
                    Answer { claim: Some("length_at_least"), at_least: Some(bound), ..verified }
                }
                Claim::NotRepresented => Answer { claim: Some("not_represented"), ..verified },
                Claim::Isometric => Answer { claim: Some("isometric"), ..verified },
                Claim::Similar => Answer { claim: Some("similar"), ..verified },
                Claim::NotIsometric => Answer { claim: Some("not_isometric"), ..verified },
                Claim::Parametrised => Answer { claim: Some("parametrisation"), ..verified },
                _ => Answer { claim: Some("solution"), ..verified },
            };
            text = render::verified(verdict);
            Ok(answer)
        });
        let complaint = answer.error.as_mut().map(|failure| failure.locate(&name_for_errors, document.number));
        Report { complaint, ..if is_json { Report::json(&answer) } else { Report::of(&answer, text) } }
    })?;
    let tally = printer.finish()?;
    // A script that tests our status must not take an empty file for a proof.
    ensure!(tally.total() > 0, "{name} holds no certificate");
    Ok(tally.exit_status())
}

/// A certificate, by itself or in an answer of the protocol; and the results in that answer which it does not prove.
fn read(document: &Line) -> Result<(Proof, Vec<String>), Box<Failure>> {
    #[derive(Deserialize)]
    struct Envelope<'a> {
        #[serde(borrow)]
        certificate: Option<&'a RawValue>,
        format: Option<&'a RawValue>,
        error: Option<&'a RawValue>,
    }
    if let Some(fault) = document.fault {
        return Err(Failure::new(Failure::UNREADABLE, fault.to_string()));
    }
    let invalid = |reason: &str| Err(Error::InvalidCertificate(reason.into()).into());
    match serde_json::from_str(&document.text) {
        // A false certificate must not pass for a true one that it holds.
        Ok(Envelope { certificate: Some(_), format: Some(_), .. }) => invalid("it holds another certificate"),
        Ok(Envelope { certificate: Some(json), .. }) => {
            let proof = Proof::from_json(json.get())?;
            let unproved = proof.unproved_in(&document.text)?;
            Ok((proof, unproved))
        }
        Ok(Envelope { error: Some(_), .. }) => invalid("this is an error answer, which has none"),
        _ => Ok((Proof::from_json(&document.text)?, Vec::new())),
    }
}

/// Joins the lines of a pretty-printed object.
#[derive(Default)]
struct Documents {
    unfinished: Option<Line>,
    open_braces: usize,
}

impl ItemReader for Documents {
    type Item = Line;

    fn read(&mut self, line: Line, documents: &mut Vec<Line>) {
        // A truncated certificate must not swallow the next.
        if line.text.starts_with('{') {
            self.finish(documents);
        }
        if line.fault.is_none() && line.text.trim().is_empty() {
            return;
        }
        self.count_braces(&line.text);
        match &mut self.unfinished {
            None => self.unfinished = Some(line),
            Some(start) if start.text.len() > sumsq::limits::TEXT_BYTES => start.fault = Some(Fault::TooLong),
            Some(start) => {
                start.text.extend(["\n", &line.text]);
                start.fault = start.fault.or(line.fault);
            }
        }
        if self.open_braces == 0 {
            self.finish(documents);
        }
    }

    fn finish(&mut self, documents: &mut Vec<Line>) {
        documents.extend(self.unfinished.take());
        self.open_braces = 0;
    }

    fn size(document: &Line) -> usize {
        document.text.len()
    }
}

impl Documents {
    fn count_braces(&mut self, line: &str) {
        let (mut bytes, mut is_in_string) = (line.bytes(), false);
        while let Some(byte) = bytes.next() {
            match byte {
                b'\\' => _ = bytes.next(),
                b'"' => is_in_string = !is_in_string,
                b'{' if !is_in_string => self.open_braces += 1,
                b'}' if !is_in_string => self.open_braces = self.open_braces.saturating_sub(1),
                _ => {}
            }
        }
    }
}
