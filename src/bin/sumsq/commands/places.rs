//! `sumsq primes`, `sumsq local` and `sumsq hilbert`.

use super::elements::answer_elements;
use super::output::{Output, answer_once};
use crate::arguments::{ElementArguments, HilbertArguments, LocalArguments, PrimesArguments, pair};
use crate::protocol::{Op, Request};
use crate::render;
use anyhow::{Result, ensure};
use std::process::ExitCode;

pub fn primes(PrimesArguments { mut primes, options }: PrimesArguments) -> Result<ExitCode> {
    let (output, mut request) = (Output::of(&options), options.request(Op::Primes));
    primes.extend(request.prime.map(Into::into));
    request.prime = Some(primes.join("; ").into());
    answer_once(&request, output, render::places_above_a_prime)
}

pub fn local(arguments: LocalArguments) -> Result<ExitCode> {
    match arguments.elements {
        ElementArguments { source, options } if source.elements.is_empty() && source.file.is_none() => {
            let (output, mut request) = (Output::of(&options), options.request(Op::Primes));
            request.notes.extend(source.unused_flags());
            answer_once(&request, output, render::places_above_a_prime)
        }
        elements => answer_elements(Op::Local, elements),
    }
}

pub fn hilbert(HilbertArguments { a, b, options }: HilbertArguments) -> Result<ExitCode> {
    let ((a, b), output) = (pair(a, b)?, Output::of(&options));
    ensure!(!a.is_empty() && !b.is_empty(), "the Hilbert symbol needs two elements");
    let request = Request { a: Some(a.clone().into()), b: Some(b.clone().into()), ..options.request(Op::Hilbert) };
    answer_once(&request, output, |answer| render::symbols(&a, &b, answer))
}
