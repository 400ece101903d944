//! Formulas as a person would write them. They still read back.

use crate::protocol::{Answer, Images, Question, Reasons};

/// The signs that the user chose for the field.
#[derive(Clone, Copy, Default)]
pub struct Style {
    has_root_sign: bool,
    has_greek_zeta: bool,
}

impl Style {
    pub fn of(field: Option<&str>) -> Self {
        let field = field.filter(|field| field.trim_start().starts_with(['Q', 'ℚ'])).unwrap_or_default();
        Self { has_root_sign: field.contains('√'), has_greek_zeta: field.contains('ζ') }
    }

    /// Rewrites every formula of an answer.
    pub fn apply(self, answer: &mut Answer) {
        let mut formulas: Vec<&mut String> = match answer.explanation.as_deref_mut() {
            Some(Reasons::Element(why)) => {
                why.places.iter_mut().map(|row| &mut row.place).chain([&mut why.reason]).collect()
            }
            Some(Reasons::Field(why)) => vec![&mut why.level, &mut why.pythagoras_number],
            Some(Reasons::Form(why)) => vec![&mut why.reason],
            None => Vec::new(),
        };
        formulas
            .extend(answer.terms.iter_mut().flatten().chain(&mut answer.root).chain(&mut answer.pythagoras_element));
        formulas.extend(answer.places.iter_mut().flatten().flat_map(|place| &mut place.place));
        if let Some(form) = answer.form.as_deref_mut() {
            let matrices = [&mut form.basis, &mut form.parametrisation, &mut form.matrix].into_iter().flatten();
            let images = form.images.iter_mut().flat_map(|Images { i, j }| [i, j]);
            let lists = [&mut form.diagonal, &mut form.vector, &mut form.point].into_iter().flatten();
            formulas.extend(lists.chain(matrices.flatten()).chain(images).flatten());
            formulas.extend([&mut form.determinant, &mut form.factor, &mut form.a, &mut form.b].into_iter().flatten());
            if let Some(parts) = &mut form.witt_decomposition {
                let vectors =
                    parts.planes.iter_mut().flatten().chain(&mut parts.anisotropic_basis).chain(&mut parts.radical);
                formulas.extend(vectors.chain([&mut parts.anisotropic_entries]).flatten());
            }
            formulas.extend(form.ramified.iter_mut().flatten().flat_map(|place| &mut place.place));
        }
        if let Some(Question { field, form, other, algebra, other_algebra, equation, value, real_places, .. }) =
            answer.question.as_deref_mut()
        {
            let parts = [form, other, algebra, other_algebra, equation, value];
            formulas.extend(parts.into_iter().flatten().chain(real_places).chain([field]));
        }
        if let Some(found) = answer.order.as_deref_mut() {
            let lists = [&mut found.elements, &mut found.units, &mut found.summands].into_iter().flatten().flatten();
            let elements = [&mut found.element, &mut found.truant, &mut found.counterexample].into_iter().flatten();
            formulas.extend(lists.chain(elements).chain([&mut found.name]));
            formulas.extend(found.explanation.as_mut().map(|why| &mut why.reason));
        }
        for formula in formulas {
            *formula = self.rewrite(formula);
        }
    }

    pub fn rewrite(self, formula: &str) -> String {
        let mut text = with_denominators_last(&with_square_roots_joined(formula));
        if self.has_greek_zeta {
            text = text.replace("zeta_", "ζ");
        }
        if self.has_root_sign {
            let mut parts = text.split("sqrt(");
            let start = parts.next().unwrap_or_default().to_owned();
            text = parts.fold(start, |text, part| match part.split_once(')') {
                Some((number, rest)) if number.parse::<i64>().is_ok() && !rest.starts_with('^') => {
                    format!("{text}√{number}{rest}")
                }
                _ => format!("{text}√({part}"),
            });
        }
        text
    }
}

/// `sqrt(6)` for `sqrt(2)*sqrt(3)`. It is the same number unless both radicands are negative.
fn with_square_roots_joined(formula: &str) -> String {
    fn root(text: &str) -> Option<(i64, &str)> {
        let (radicand, rest) = text.strip_prefix("sqrt(")?.split_once(')')?;
        Some((radicand.parse().ok()?, rest)).filter(|_| !rest.starts_with('^'))
    }
    let (mut text, mut rest) = (String::new(), formula);
    while let Some(start) = rest.find("sqrt(") {
        text += &rest[..start];
        let Some((mut product, mut after)) = root(&rest[start..]).filter(|_| !text.ends_with(['/', '^'])) else {
            (text, rest) = (text + "sqrt(", &rest[start + "sqrt(".len()..]);
            continue;
        };
        while let Some((next, following)) = after.strip_prefix('*').and_then(root)
            && let Some(larger) = product.checked_mul(next).filter(|_| product > 0 || next > 0)
        {
            (product, after) = (larger, following);
        }
        (text, rest) = (format!("{text}sqrt({product})"), after);
    }
    text + rest
}

/// `3*x/2` for `3/2*x`.
fn with_denominators_last(formula: &str) -> String {
    let (mut text, mut rest) = (String::new(), formula);
    while let Some(next) = rest.chars().next() {
        let starts_term =
            matches!(text.strip_suffix('-').unwrap_or(&text).chars().next_back(), None | Some(' ' | '(' | '<' | '['));
        match fraction_times_monomial(rest).filter(|_| starts_term) {
            Some([top, bottom, monomial, after]) => {
                text += &if top == "1" { format!("{monomial}/{bottom}") } else { format!("{top}*{monomial}/{bottom}") };
                rest = after;
            }
            None => {
                text.push(next);
                rest = &rest[next.len_utf8()..];
            }
        }
    }
    text
}

/// The parts of text that starts like `3/2*x^2`, and what follows them.
fn fraction_times_monomial(text: &str) -> Option<[&str; 4]> {
    fn number_before(text: &str, operator: char) -> Option<(&str, &str)> {
        let (digits, rest) = text.split_at(text.find(|next: char| !next.is_ascii_digit()).filter(|&end| end > 0)?);
        Some((digits, rest.strip_prefix(operator)?))
    }
    let (top, rest) = number_before(text, '/')?;
    let (bottom, rest) = number_before(rest, '*')?;
    let (mut depth, mut previous) = (0, '*');
    let end = rest.find(|next| {
        depth += i32::from(next == '(') - i32::from(next == ')');
        // The dot of Magma's `$.2` ends nothing.
        let is_in_name = std::mem::replace(&mut previous, next) == '$';
        depth < 0 || depth == 0 && " ,.;:>]…".contains(next) && !is_in_name
    });
    let (monomial, after) = rest.split_at(end.unwrap_or(rest.len()));
    Some([top, bottom, monomial, after])
}

#[test]
fn denominators_go_last_and_the_value_stays() -> sumsq::Result<()> {
    let field = sumsq::NumberField::new("Q(√2, 2^(1/3), ζ3)")?;
    for (printed, written) in [
        ("1/2*sqrt(2) - 3/2*zeta_3 + 1/2", "√2/2 - 3*ζ3/2 + 1/2"),
        ("-11/4*sqrt(2)*2^(2/3)", "-11*√2*2^(2/3)/4"),
        ("1/2*sqrt(2)*sqrt(-3) + sqrt(-3)*sqrt(-3)*1/sqrt(2)*sqrt(2)", "√-6/2 + √-3*√-3*1/√2*√2"),
        ("2^(1/3)*sqrt(2)", "2^(1/3)*√2"),
        ("(1/2*sqrt(-3))^2 + zeta_3^-1*2", "(√-3/2)^2 + ζ3^-1*2"),
        ("1/3*sqrt(3 + 2*sqrt(2))", "√(3 + 2*√2)/3"),
    ] {
        assert_eq!(Style::of(Some("Q(√2, ζ3)")).rewrite(printed), written);
        assert_eq!(field.element(printed)?, field.element(written)?);
    }
    assert_eq!(with_denominators_last("x^-1/2*y"), "x^-1/2*y");
    assert_eq!(with_denominators_last("5/6*$.2 + 1/2*$.2^2."), "5*$.2/6 + $.2^2/2.");
    Ok(())
}
