//! From the whole text of a form, with its comments, titles and code, to its shape.

use super::constructors::Dialect;
use super::rows::{self, bracketed_rows};
use super::{Shape, Written, judge_list, layouts, refusal, whole_numbers};
use crate::error::{Error, Result, abbreviate};
use crate::gather::TryVec;
use crate::limits;
use crate::pari::deadline;
use crate::syntax::cells::{DELIMITERS, is_filler};
use crate::syntax::definition::{builds_field, ring_base};
use crate::syntax::scanner::{comments, enclosed, split, uncommented};
use crate::syntax::statement::{Statement, bare, call, is_name, without_prompt, words};
use crate::syntax::{AssumptionKind, Assumptions, is_letter_name, shape};
use std::collections::HashMap;

/// Each level scans its text again.
const NESTING: usize = 16;

const TUPLE: &str = "(a, b, c) may be a diagonal or a polynomial's coefficients: write <a, b, c>, or the polynomial";

/// Other spellings of a form's punctuation. Where one starts another, the longer comes first.
const SPELLINGS: [(&str, &str); 22] = [
    ("\\left", ""),
    ("\\right", ""),
    ("\\bigl", ""),
    ("\\bigr", ""),
    ("\\langle", "⟨"),
    ("\\rangle", "⟩"),
    ("\u{2329}", "⟨"),
    ("\u{232a}", "⟩"),
    ("\u{3008}", "⟨"),
    ("\u{3009}", "⟩"),
    ("⟪", "⟨⟨"),
    ("⟫", "⟩⟩"),
    ("\\perp", "⊥"),
    ("\\bot", "⊥"),
    ("\\oplus", "⊥"),
    ("⟂", "⊥"),
    ("⊕", "⊥"),
    ("\\otimes", "⊗"),
    ("\\hline", ""),
    ("\\cr", ";"),
    ("\\\\", ";"),
    ("\u{feff}", ""),
];

/// LaTeX's matrices. A `vmatrix` is a determinant.
const ENVIRONMENTS: [&str; 8] =
    ["matrix", "pmatrix", "bmatrix", "Bmatrix", "smallmatrix", "psmallmatrix", "bsmallmatrix", "array"];

#[derive(Default)]
pub struct Splitter<'a> {
    pub dialect: Dialect,
    pub assumptions: Assumptions,
    /// Whether a function says what the list at hand is.
    pub is_marked: bool,
    pub rings: Vec<String>,
    variables: Option<usize>,
    /// What earlier statements gave to names, and whether that has been used.
    values: HashMap<&'a str, (&'a str, bool)>,
    depth: usize,
    entries: usize,
}

pub fn split_form(source: &str) -> Result<Written<'static>> {
    if source.len() > limits::TEXT_BYTES {
        return Err(Error::Limit(format!("the form is past the limit of {} bytes", limits::TEXT_BYTES)));
    }
    let (text, assumptions) = (plain(source)?, Assumptions::default());
    assumptions.judge_comments(source);
    let written = split_plain(&text, &assumptions);
    // A reading that ran out of time may have been taken for one that does not fit.
    deadline::check()?;
    let written = written?;
    assumptions.extend(written.assumptions);
    Ok(Written { assumptions: assumptions.to_vec(), ..written })
}

fn split_plain(text: &str, skipped: &Assumptions) -> Result<Written<'static>> {
    let read = |text| {
        deadline::check()?;
        let mut splitter = Splitter { dialect: Dialect::of(text), ..Splitter::default() };
        let shape = splitter.program(text)?;
        let Splitter { assumptions, rings, variables, .. } = splitter;
        Ok(Written { shape, name: None, assumptions: assumptions.to_vec(), rings, variables })
    };
    deadline::check()?;
    if let Some((matrix, frame)) = layouts::framed_matrix(text) {
        skipped.extend([frame]);
        return Ok(matrix.into());
    }
    let (titles, rest) = text
        .split_at(text.split_inclusive('\n').take_while(|line| is_title(line) && !is_import(line)).map(str::len).sum());
    // Names alone may be a row, so what is left must be plainly a whole form.
    if !titles.is_empty()
        && let Ok(written) = read(rest)
        && (written.shape.is_matrix() && written.shape.entries().len() != 1
            || rest.trim_start().starts_with(['<', '⟨']))
    {
        let titles = abbreviate(&titles.trim().replace('\n', " "));
        skipped.add(AssumptionKind::Skipped, format!("`{titles}` was skipped as a title"));
        return Ok(written);
    }
    read(text)
}

/// The text without comments and empty rows, and with one spelling for its punctuation.
fn plain(source: &str) -> Result<String> {
    let source = source.replace("\r\n", "\n").replace('\r', "\n");
    for (range, _) in comments(&source) {
        deadline::check()?;
        let (before, comment) = (source[..range.start].trim_end_matches([' ', '\t']), &source[range]);
        let has_word =
            || comment.split(|next: char| !next.is_alphabetic()).any(|word| word.len() > 1 && !is_letter_name(word));
        if ["//", "\\\\"].iter().any(|mark| comment.starts_with(mark))
            && !before.is_empty()
            && !before.ends_with(['\n', ';', ','])
            && comment.contains(char::is_alphanumeric)
            && !has_word()
        {
            return refusal(format!(
                "`{}` may be a comment or a part of the form: put # before a comment",
                abbreviate(comment)
            ));
        }
    }
    deadline::check()?;
    let mut text = String::new();
    for line in uncommented(&source)?.lines().filter(|line| !is_filler(line.trim())) {
        text.extend([line, "\n"]);
    }
    if text.contains("\\begin{") {
        // The columns of an array, such as {rrr}, say nothing.
        let mut parts = text.split("\\begin{array}");
        let start = parts.next().unwrap_or_default().to_owned();
        text = parts.fold(start, |text, part| {
            let is_format = |format: &str| format.chars().all(|next| "lcr| ".contains(next));
            let columns = part.trim_start().strip_prefix('{').and_then(|rest| rest.split_once('}'));
            text + "\\begin{array}" + columns.filter(|(format, _)| is_format(format)).map_or(part, |(_, rows)| rows)
        });
        for name in ENVIRONMENTS {
            text = text.replace(&format!("\\begin{{{name}}}"), "[").replace(&format!("\\end{{{name}}}"), ";]");
        }
    }
    for (spelling, plain) in SPELLINGS {
        deadline::check()?;
        if text.contains(spelling) {
            text = text.replace(spelling, plain);
        }
    }
    Ok(whole_numbers(&text).into_owned())
}

fn is_import(line: &str) -> bool {
    ["import ", "from ", "using "].iter().any(|word| line.starts_with(word))
}

/// Words, or the headings of columns.
fn is_title(line: &str) -> bool {
    let line = line.trim().trim_end_matches(DELIMITERS);
    let mut cells = line.split(|next: char| DELIMITERS.contains(&next) || " \"".contains(next));
    line.ends_with(':') && !line.ends_with("coefficients:")
        || !line.contains(['[', '<', '{', '=']) && shape::is_prose(line)
        || cells.all(|cell| cell.is_empty() || is_name(cell))
}

impl<'a> Splitter<'a> {
    /// One statement, perhaps after others that prepare it.
    fn program(&mut self, text: &'a str) -> Result<Shape<'static>> {
        let declares = |statement: &Statement| is_import(statement.text) || ring_base(statement).is_some();
        let assigns = |statement: &Statement| !statement.targets.is_empty() && !statement.value.is_empty();
        let statements = if text.contains('=') || is_import(text) { Statement::all(text) } else { Vec::new() };
        let Some((last, earlier)) = statements.split_last().filter(|(last, earlier)| {
            !earlier.is_empty()
                && earlier.iter().all(|statement| declares(statement) || assigns(statement))
                && (assigns(last) || is_name(last.value) || call(last.value).is_some() || earlier.iter().all(declares))
        }) else {
            return self.statement(without_prompt(text.trim_start_matches(' ')));
        };
        for statement in earlier.iter().filter(|statement| !is_import(statement.text)) {
            deadline::check()?;
            if let Some(base) = ring_base(statement) {
                self.ring(base);
                self.variables = Some(statement.generators.len()).filter(|&count| count > 1);
            } else if builds_field(statement.text) {
                return refusal(format!(
                    "`{}` defines a field: give that as the field, and not in the form",
                    abbreviate(statement.text)
                ));
            } else if !is_name(statement.left) || self.values.insert(statement.left, (statement.value, false)).is_some()
            {
                return Err(unused(statement));
            }
        }
        let shape = self.statement(last.text)?;
        match earlier.iter().find(|statement| self.values.get(statement.left).is_some_and(|(_, is_used)| !is_used)) {
            Some(statement) => Err(unused(statement)),
            None => Ok(shape),
        }
    }

    /// The value that a name was given, or else the text itself.
    pub fn resolve(&mut self, text: &'a str) -> &'a str {
        self.values.get_mut(text).map_or(text, |(value, is_used)| {
            *is_used = true;
            *value
        })
    }

    /// A form, perhaps with a name before it. `xz = y^2` is an equation.
    fn statement(&mut self, text: &'a str) -> Result<Shape<'static>> {
        let statement = Statement::new(bare(text));
        // A displayed formula ends its sentence.
        let unpunctuated = statement
            .value
            .strip_suffix(['.', ','])
            .map(str::trim_end)
            .filter(|value| value.ends_with([']', '>', '⟩']));
        let (left, value) = (statement.left, self.resolve(unpunctuated.unwrap_or(statement.value)));
        if statement.targets.is_empty() {
            // A tab at the start is an empty cell.
            return self.shape(if text.starts_with('\t') { text } else { value });
        }
        let is_usual_name = match is_letter_name(left) {
            true => left.starts_with(|first: char| first.is_ascii_uppercase() || "fghq".contains(first)),
            false => is_name(left) && left.matches(char::is_alphabetic).count() > 3,
        };
        match self.shape(value)? {
            shape @ Shape::Formula { .. } if statement.surely_assigns() || shape.is_matrix() => Ok(shape),
            Shape::Formula { text, otherwise, .. } if is_usual_name && words(value).all(|word| word != left) => {
                Ok(Shape::Formula { text, target: Some(left.into()), otherwise })
            }
            Shape::Formula { .. } => self.shape(bare(text)),
            shape => {
                if statement.targets.len() > 1 && !statement.surely_assigns() {
                    self.assumptions
                        .add(AssumptionKind::Label, format!("`{} =` was skipped as a label", abbreviate(left)));
                }
                Ok(shape)
            }
        }
    }

    pub fn shape(&mut self, text: &'a str) -> Result<Shape<'static>> {
        deadline::check()?;
        self.depth += 1;
        if self.depth > NESTING {
            return Err(Error::Limit(format!("the form is nested deeper than the limit of {NESTING}")));
        }
        let shape = self.combination(text)?;
        self.depth -= 1;
        self.entries += match &shape {
            Shape::Diagonal(entries) => 1 + entries.len(),
            Shape::Gram(rows) | Shape::Coefficients(rows) => 1 + rows.len().pow(2),
            Shape::Formula { text, .. } => 1 + text.len().min(limits::FORM_DIMENSION.pow(2)),
            _ => 1,
        };
        if self.entries > limits::TOKENS {
            return Err(Error::Limit(format!("the form is past the limit of {} tokens", limits::TOKENS)));
        }
        Ok(shape)
    }

    /// ⊗ binds more tightly than ⊥.
    fn combination(&mut self, text: &'a str) -> Result<Shape<'static>> {
        for operator in ['⊥', '⊗'].into_iter().filter(|&operator| text.contains(operator)) {
            let operands = split(text, &[operator]);
            if operands.len() == 1 {
                continue;
            }
            rows::require_dimension(operands.len())?;
            if let Some(operand) = operands.iter().find(|operand| {
                !operand.contains('⊗') && enclosed(operand, "<⟨[({").is_none() && call(operand).is_none()
            }) {
                return refusal(format!(
                    "`{}` beside {operator} must be a form in brackets, as in <1, 2> {operator} <3>",
                    abbreviate(operand)
                ));
            }
            let parts = operands.into_iter().map(|operand| self.shape(operand)).try_vec()?;
            return Ok(if operator == '⊥' { Shape::Sum(parts) } else { Shape::Product(parts) });
        }
        self.single(text)
    }

    fn single(&mut self, untrimmed: &'a str) -> Result<Shape<'static>> {
        let text = untrimmed.trim();
        let is_group = |digits: &str| digits.len() == 3 && digits.bytes().all(|byte| byte.is_ascii_digit());
        if text.split_once(',').is_some_and(|(first, rest)| shape::is_number(first) && rest.split(',').all(is_group)) {
            return refusal("this may be one number or several: drop the commas, or write <1, 234>");
        }
        deadline::check()?;
        if let Some(inside) = enclosed(text, "<⟨") {
            return match inside.starts_with(['<', '⟨']) {
                true => refusal("write a Pfister form out, as <1, a> ⊗ <1, b>: its signs vary"),
                false if split(inside, &[';']).len() > 1 => {
                    refusal("angle brackets hold a diagonal: write a matrix as [1, 2; 2, 3]")
                }
                false => rows::diagonal(inside).inspect(|shape| judge_list(&self.assumptions, inside, shape, true)),
            };
        }
        if let Some(inside) = enclosed(text, "[({") {
            deadline::check()?;
            return match bracketed_rows(inside) {
                // A matrix between LaTeX's brackets, or gp's braces.
                Some(rows) if rows.len() == 1 && split(rows[0], &[';']).len() > 1 => self.shape(inside),
                Some(_) => rows::list(inside),
                None if text.starts_with('[') || text.starts_with('{') && split(inside, &[',', ';']).len() > 1 => {
                    rows::list(inside).inspect(|shape| judge_list(&self.assumptions, inside, shape, self.is_marked))
                }
                None if split(inside, &[';', '\n']).len() == 1 && split(inside, &[',']).len() > 1 => refusal(TUPLE),
                None => match self.shape(inside)? {
                    Shape::Formula { text, target, otherwise: Ok(shape) } if matches!(&*shape, Shape::Diagonal(row) if row.len() > 1) => {
                        Ok(Shape::Formula { text, target, otherwise: refusal(TUPLE) })
                    }
                    shape => Ok(shape),
                },
            };
        }
        deadline::check()?;
        if let Some(rows) = bracketed_rows(text) {
            return match text.contains('\n') || split(text, &[',']).len() == 1 {
                true => rows::matrix(&rows),
                false => refusal("these lists may be rows or entries: write [[1, 2], [2, 3]] or <[1, 2], [2, 3]>"),
            };
        }
        deadline::check()?;
        if let Some(shape) = self.constructor(text)? {
            return Ok(shape);
        }
        if text.contains(['<', '⟨', '>', '⟩']) {
            return refusal(
                "write a diagonal as <1, 2>, with nothing beside it: <1> ⊥ <2> is a sum, and <3> ⊗ <1, 2> a multiple",
            );
        }
        deadline::check()?;
        if split(text, &[',', ';', '&', '|']).len() == 1 {
            return Ok(formula(untrimmed));
        }
        rows::table(untrimmed).inspect(|shape| judge_list(&self.assumptions, text, shape, self.is_marked))
    }
}

fn formula(text: &str) -> Shape<'static> {
    let otherwise = match text.contains('[') && text.contains([',', ';', '&']) && !text.trim().contains('\n') {
        true => refusal("a list or a matrix must stand alone: write <3> ⊗ [1, 2; 2, 3] for a multiple"),
        false => rows::table(text).map(Box::new),
    };
    Shape::Formula { text: text.into(), target: None, otherwise }
}

fn unused(statement: &Statement) -> Error {
    Error::InvalidArgument(format!(
        "`{}` is not a whole argument of the form that comes last: keep one form, with its values written out",
        abbreviate(statement.text)
    ))
}
