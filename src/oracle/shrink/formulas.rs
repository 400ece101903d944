//! Simpler formulas, by edits of their text.

/// Deeper brackets are not opened, and only so many terms of a sum are edited one by one.
const DEEPEST: usize = 12;
const MAX_PIECES: usize = 24;

/// The formula with a term, a factor, a power or brackets left out, or with one number lowered.
pub fn simpler(formula: &str) -> Vec<String> {
    simpler_within(formula.trim(), DEEPEST)
}

fn simpler_within(formula: &str, depth: usize) -> Vec<String> {
    let Some(depth) = depth.checked_sub(1) else { return Vec::new() };
    for operators in ["=", ",", "+-", "*/", "^"] {
        let pieces = cut_before(operators, formula);
        if pieces.len() > 1 {
            return simpler_chain(&pieces, operators, depth);
        }
    }
    if let Some(rest) = formula.strip_prefix('-') {
        return simpler_within(rest, depth).iter().map(|rest| format!("-{rest}")).chain([rest.into()]).collect();
    }
    for (open, close) in [('(', ')'), ('[', ']')] {
        if let Some(inside) = formula.strip_prefix(open).and_then(|rest| rest.strip_suffix(close)) {
            let kept = simpler_within(inside.trim(), depth).into_iter().map(|inside| format!("{open}{inside}{close}"));
            return kept.chain((!inside.starts_with('-')).then(|| inside.into())).collect();
        }
    }
    smaller_numbers(formula)
}

/// Every piece but the first starts with one of the operators.
fn simpler_chain(pieces: &[&str], operators: &str, depth: usize) -> Vec<String> {
    let is_operator = |character: char| character.is_whitespace() || operators.contains(character);
    let join = |parts: &[&[&str]]| {
        let text = parts.concat().concat();
        let sign = if text.trim_start().starts_with('-') { "-" } else { "" };
        format!("{sign}{}", text.trim_start_matches(|character| is_operator(character) || character == '-'))
    };
    let (front, back) = pieces.split_at(pieces.len() / 2);
    let mut formulas = vec![join(&[front]), join(&[back])];
    for (index, piece) in pieces.iter().enumerate().take(MAX_PIECES) {
        let (before, after) = (&pieces[..index], &pieces[index + 1..]);
        formulas.push(join(&[before, after]));
        let operand = piece.trim_start_matches(is_operator);
        let operator = &piece[..piece.len() - operand.len()];
        formulas
            .extend(simpler_within(operand, depth).iter().map(|operand| join(&[before, &[operator, operand], after])));
    }
    formulas
}

/// Cuts before each of these binary operators that is outside all brackets, and before its spaces.
fn cut_before<'a>(operators: &str, formula: &'a str) -> Vec<&'a str> {
    let (mut pieces, mut start, mut nesting) = (Vec::new(), 0, 0_isize);
    for (offset, character) in formula.char_indices() {
        nesting += isize::from("([{".contains(character)) - isize::from(")]}".contains(character));
        if nesting == 0 && operators.contains(character) {
            let before = formula[..offset].trim_end();
            if before.ends_with(|last: char| last.is_alphanumeric() || ")]}".contains(last)) {
                pieces.push(&formula[start..before.len()]);
                start = before.len();
            }
        }
    }
    pieces.push(&formula[start..]);
    pieces
}

fn smaller_numbers(digits: &str) -> Vec<String> {
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Vec::new();
    }
    let Ok(number) = digits.parse::<u64>() else {
        return vec!["1".into(), digits[..digits.len() / 2].into(), digits[..digits.len() - 1].into()];
    };
    // Steps of 4 and 8 keep the residues on which lengths depend.
    let nearby = [1, 2, 4, 8].map(|step| number.saturating_sub(step));
    let numbers = [1, 2, 3, number % 8, number / 10, number / 4, number / 2].into_iter().chain(nearby);
    numbers.filter(|smaller| (1..number).contains(smaller)).map(|smaller| smaller.to_string()).collect()
}
