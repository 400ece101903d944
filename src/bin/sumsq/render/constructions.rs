//! Solutions, parametrisations and maps, in words.

use super::forms::unless_integral;
use super::{fact, or_blank, remark};
use crate::protocol::{FormAnswer, Images, Question, Terms};

/// Of an equation, with each variable by its name.
pub fn solution(known: &FormAnswer, question: &Question) -> String {
    let verdict = known.solvable.map(|is_so| match is_so {
        true => format!("yes, in the field: the values may be fractions{}", unless_integral(question)),
        false => "no, not even in the field, with fractions".into(),
    });
    fact("solvable", or_blank(verdict)) + &values(known)
}

/// A line for each variable that has a name.
pub fn values(known: &FormAnswer) -> String {
    let values = known.variables.iter().flatten().zip(known.vector.iter().flatten());
    values.map(|(name, value)| remark(&format!("{name} = {value}"))).collect()
}

pub fn parametrisation(known: &FormAnswer, field: &str) -> String {
    if let (Some(parameter), Some(point)) = (&known.parameter, &known.point) {
        let lines =
            known.variables.iter().flatten().zip(point).map(|(name, value)| remark(&format!("{name} = {value}")));
        return format!("all solutions, for {parameter} in the field or at infinity:\n") + &lines.collect::<String>();
    }
    let Some(rows) = &known.parametrisation else { return String::new() };
    let texts = rows.iter().flatten().chain(known.variables.iter().flatten());
    let [s, t] = unused(&[["s", "t"], ["u", "v"], ["m", "n"]], texts, field);
    let monomials = [format!("{s}^2"), format!("{s}*{t}"), format!("{t}^2")];
    let line = |(index, row): (usize, &Vec<String>)| {
        let name = known.variables.as_ref().map_or_else(|| format!("X{}", index + 1), |names| names[index].clone());
        remark(&format!("{name} = {}", combination(row, &monomials)))
    };
    format!("all points, up to a factor, for ({s} : {t}) over the field:\n")
        + &rows.iter().enumerate().map(line).collect::<String>()
}

/// The matrix is on one line, as gp and this program read it.
pub fn map(known: &FormAnswer) -> String {
    let (Some(factor), Some(rows)) = (&known.factor, &known.matrix) else { return String::new() };
    let matrix = format!("[{}]", rows.iter().map(|row| row.join(", ")).collect::<Vec<_>>().join("; "));
    let (factor, meaning) = match factor == "1" {
        true => (String::new(), "the form in the basis of these columns is the other form"),
        false => (factor.clone(), "the form in the basis of these columns is the factor times the other form"),
    };
    fact("factor", factor) + &fact("matrix", matrix) + &remark(meaning)
}

pub fn images(known: &FormAnswer, field: &str) -> String {
    let Some(Images { i: first, j: second }) = &known.images else { return String::new() };
    let [i, j, k] = unused(&[["i", "j", "k"], ["I", "J", "K"]], first.iter().chain(second), field);
    let basis = [&i, &j, &k].map(|name| format!("{name}'"));
    format!("map to the other algebra, where {k}' = {i}'*{j}':\n")
        + &remark(&format!("{i} -> {}", combination(first, &basis)))
        + &remark(&format!("{j} -> {}", combination(second, &basis)))
}

fn combination(coefficients: &[String], monomials: &[String]) -> String {
    let mut terms = Terms::default();
    coefficients.iter().zip(monomials).for_each(|(coefficient, monomial)| terms.push(coefficient, monomial));
    terms.to_string()
}

/// The first choice of names that neither the texts nor the field use, with an index if need be.
fn unused<'a, const N: usize>(
    choices: &[[&str; N]],
    texts: impl Iterator<Item = &'a String>,
    field: &'a str,
) -> [String; N] {
    let words =
        texts.map(String::as_str).chain([field]).flat_map(|text| text.split(|next: char| !next.is_alphanumeric()));
    let used: std::collections::HashSet<&str> = words.collect();
    let plain = choices.iter().map(|names| names.map(String::from));
    let indexed = (0_u64..).map(|index| choices[0].map(|name| format!("{name}{index}")));
    let free = plain.chain(indexed).find(|names| names.iter().all(|name| !used.contains(name.as_str())));
    free.expect("only so many names are used")
}
