//! Taking a line of another program apart, by its brackets and punctuation alone.

use std::borrow::Cow;

/// How gp, Sage, Magma, Oscar and papers write the rationals, longest first where one starts another.
const NAMES_OF_Q: [&str; 13] = [
    "Rationals()",
    "RationalField()",
    "QQ",
    "Q",
    "ℚ",
    "𝐐",
    "\\QQ",
    "\\Q",
    "\\mathbb{Q}",
    "\\mathbbQ",
    "\\mathbf{Q}",
    "\\mathbfQ",
    "\\Bbb{Q}",
];
const NAMES_OF_F: [&str; 8] = ["F", "𝔽", "𝐅", "\\FF", "\\F", "\\mathbb{F}", "\\mathbbF", "\\mathbf{F}"];
const FINITE_FIELDS: [&str; 4] = ["GF", "FiniteField", "GaloisField", "finite_field"];
const PROMPTS: [&str; 8] = ["sage:", "gp:", "magma:", "oscar:", "julia>", "gp >", "?", ">"];

/// The characters outside all brackets and quotes, and the outermost brackets themselves.
fn outer_characters(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut resume) = (0_usize, 0);
    text.char_indices().filter(move |&(index, character)| {
        match character {
            _ if index < resume => return false,
            // LaTeX's `\,` and `\;` are spaces, and Magma breaks lines with a backslash.
            '\\' if text[index + 1..].starts_with([',', ';', '\n']) => resume = index + 2,
            '"' | '\'' => {
                let after = text[index + 1..].trim_start_matches(|next| is_name_character(next) || ", ".contains(next));
                resume = if after.starts_with(character) { text.len() - after.len() + 1 } else { 0 };
            }
            '(' | '[' | '{' => {
                depth += 1;
                return depth == 1;
            }
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0
    })
}

/// The trimmed parts between separators that are outside brackets.
pub fn split<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (index, separator) in outer_characters(text).filter(|(_, character)| separators.contains(character)) {
        parts.push(text[start..index].trim());
        start = index + separator.len_utf8();
    }
    parts.push(text[start..].trim());
    parts
}

/// What is inside the bracket with which the text starts, and what follows it.
pub fn group<'a>(text: &'a str, openings: &str) -> Option<(&'a str, &'a str)> {
    let text = ["\\left", "\\bigl", "\\big"].iter().find_map(|size| after(text, size)).unwrap_or(text).trim_start();
    let mut characters = outer_characters(text);
    let (opening, (end, closing)) =
        (characters.next().filter(|&(_, first)| openings.contains(first))?.1, characters.next()?);
    matches!((opening, closing), ('(', ')') | ('[', ']') | ('{', '}'))
        .then(|| (text[1..end].trim(), text[end + 1..].trim()))
}

/// What is inside the brackets, if they hold the whole text.
pub fn enclosed<'a>(text: &'a str, openings: &str) -> Option<&'a str> {
    group(text, openings).filter(|(_, rest)| rest.is_empty()).map(|(inside, _)| inside)
}

/// What follows a prefix, in which spaces do not count.
pub fn after<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    prefix.chars().try_fold(text, |rest, next| rest.trim_start().strip_prefix(next)).map(str::trim_start)
}

fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_numeric()) && text.chars().all(is_name_character)
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character| !is_name_character(character)).filter(|word| is_name(word))
}

/// The function and the arguments of `f(a, b)`, `K.f(a)`, or Magma's `R![a]` and `ext<K | a>`.
pub fn call(text: &str) -> Option<(&str, Vec<&str>)> {
    let rest = text.trim_start_matches(|character| is_name_character(character) || character == '.');
    let function = &text[..text.len() - rest.len()];
    let arguments = match (after(rest, "!"), after(rest, "<").and_then(|inside| inside.strip_suffix('>'))) {
        (Some(list), _) => vec![list],
        (_, Some(inside)) => split(inside, &['|']),
        _ => split(enclosed(rest, "(")?, &[',']),
    };
    (!function.is_empty()).then_some((function, arguments))
}

/// Without LaTeX's delimiters and a final semicolon.
pub fn bare(text: &str) -> &str {
    let text = text.trim_start_matches('\u{feff}').trim().trim_end_matches(';').trim_end();
    let between = |(open, close): &(&str, &str)| text.strip_prefix(open)?.strip_suffix(close);
    [("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]")].iter().find_map(between).unwrap_or(text).trim()
}

/// What follows a name of Q at the start.
pub fn after_rationals(text: &str) -> Option<&str> {
    NAMES_OF_Q.iter().find_map(|name| after(text, name))
}

/// The size of the finite field with which the text starts, and what follows. The size of `F_q` is `q`.
pub fn finite_field(text: &str) -> Option<(Cow<'_, str>, &str)> {
    if let Some((inside, rest)) = FINITE_FIELDS.iter().find_map(|name| group(after(text, name)?, "(")) {
        return Some(match split(inside, &[','])[..] {
            [prime, degree] if degree.bytes().all(|byte| byte.is_ascii_digit()) => {
                (format!("({prime})^{degree}").into(), rest)
            }
            _ => (inside.into(), rest),
        });
    }
    let index = NAMES_OF_F.iter().find_map(|name| after(text, name))?;
    let index = index.strip_prefix('_').unwrap_or(index);
    if let Some((size, rest)) = group(index, "{") {
        return Some((size.into(), rest));
    }
    let digit = |character: char| match character {
        '₀'..='₉' => char::from_digit(character as u32 - '₀' as u32, 10),
        _ => Some(character).filter(char::is_ascii_digit),
    };
    match index.trim_start_matches(|character| digit(character).is_some()) {
        rest if rest.len() < index.len() => {
            Some((index.chars().map_while(digit).collect::<String>().into(), rest.trim()))
        }
        _ => Some(("q".into(), index.strip_prefix('q')?.trim())),
    }
}

/// `K.<a> = value`, `K<a> := value`, `K, a = value`, or a value alone.
pub struct Statement<'a> {
    pub text: &'a str,
    /// The names on the left, outside angle brackets.
    pub targets: Vec<&'a str>,
    /// The names in angle brackets.
    pub generators: Vec<&'a str>,
    pub is_magma: bool,
    pub value: &'a str,
}

impl<'a> Statement<'a> {
    /// The statements of some lines, without their prompts and comments.
    pub fn all(source: &'a str) -> Vec<Self> {
        let is_comment = |line: &str| ["#", "//", "\\\\"].iter().any(|mark| line.starts_with(mark));
        let without_prompt =
            |line: &'a str| PROMPTS.iter().find_map(|prompt| line.strip_prefix(prompt)).unwrap_or(line);
        let mut statements: Vec<&str> = Vec::new();
        let mut rest = source.trim();
        while !rest.is_empty() {
            // A comment's brackets and quotes need not match.
            let is_skipped = is_comment(rest) || rest.starts_with("/*");
            let end = match is_skipped {
                true if rest.starts_with("/*") => rest.find("*/").map(|index| index + 2),
                true => rest.find('\n'),
                false => outer_characters(rest).find(|(_, next)| ";\n#".contains(*next)).map(|(index, _)| index),
            };
            let (statement, following) = rest.split_at(end.unwrap_or(rest.len()));
            statements.extend((!is_skipped).then(|| without_prompt(statement).trim()));
            rest = following.trim_start_matches(|next: char| next == ';' || next.is_whitespace());
        }
        statements.into_iter().filter(|text| !text.is_empty()).map(Self::new).collect()
    }

    pub fn new(text: &'a str) -> Self {
        let assignment = || {
            let (left, value) = text.split_once('=').filter(|(_, value)| !value.starts_with('='))?;
            let (is_magma, left) = (left.ends_with(':'), left.trim_end_matches(':').trim());
            let (names, generators) = match left.strip_suffix('>').and_then(|left| left.split_once('<')) {
                Some((name, generators)) => (name.trim().trim_end_matches('.'), split(generators, &[','])),
                None => (left, Vec::new()),
            };
            let is_list = names.chars().all(|next| is_name_character(next) || " ,()[]%".contains(next));
            let targets: Vec<&str> = if names.starts_with('%') { vec![names] } else { words(names).collect() };
            (is_list && !targets.is_empty()).then(|| Self { text, targets, generators, is_magma, value: bare(value) })
        };
        assignment().unwrap_or_else(|| Self::value(text))
    }

    pub fn value(text: &'a str) -> Self {
        Self { text, targets: Vec::new(), generators: Vec::new(), is_magma: false, value: bare(text) }
    }
}
