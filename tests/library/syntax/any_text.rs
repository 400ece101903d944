//! Whatever the text, the parser returns a value that prints and reads back, or the user's error.

use crate::support::{Case, assert_covers, cases};
use sumsq::{Element, Error, FunctionField, NumberField, Result};

#[rustfmt::skip]
const PIECES: [&str; 84] = [
    "x", "x", "y", "g", "a", "xy", "θ", "\\zeta_", "𝑥", "₁", "_", "$.1", "$", "K.2", "Mod(", "Mod", "e", "é",
    "0", "1", "2", "3", "12", "18446744073709551616", "２", "½", "⅟", "²", "⁻", "⁰", "ⁿ", ".", ",", ";", "=",
    "+", "+", "-", "−", "*", "*", "·", "/", "/", "//", "÷", "^", "**", "\\div", "\\frac", "\\left", "\\", "\\\n",
    "(", "(", ")", ")", "[", "]", "{", "}", " ", "\u{feff}", "\0",
    "Q(", "Q[", "sqrt(", "√", "∛", "\\sqrt", "i", "ζ3", "^(1/3)", "F_3(", "GF(", "nfinit(", "Pol(", "ext<", "K.<a>", ":=", "\n", "'", "#", "|",
];

fn well_formed(case: &mut Case, depth: usize) -> String {
    if depth == 0 {
        return case.choose(&["x", "x", "y", "0", "1", "2", "3", "7"]).into();
    }
    let template =
        case.choose(&["#+@", "#-@", "#*@", "#/@", "(#)(@)", "-(#)^2", "(#)^-1", "\\frac{#}{@}", "[#,@]", "Mod(#,@)"]);
    let depths = [case.between(0..=depth - 1), case.between(0..=depth - 1)];
    template.replace('#', &well_formed(case, depths[0])).replace('@', &well_formed(case, depths[1]))
}

fn text(case: &mut Case) -> String {
    let count = case.between(0..=9);
    match case.between(0..=3) {
        0 => String::from_utf8_lossy(&(0..count).map(|_| case.between(0..=255) as u8).collect::<Vec<_>>()).into(),
        1 => (0..count).map(|_| case.choose(&PIECES)).collect(),
        _ => {
            let mut text = well_formed(case, 4);
            for _ in 0..count / 4 {
                let place = text.floor_char_boundary(case.between(0..=text.len()));
                let any_character = char::from_u32(case.between(0..=0x3400) as u32).unwrap().to_string();
                text.insert_str(place, if case.one_in(4) { &any_character } else { case.choose(&PIECES) });
            }
            text
        }
    }
}

/// The value, or `None` for an error that lays the fault on the text.
fn accepted<T>(text: &str, result: Result<T>) -> Result<Option<T>> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(Error::Syntax(error)) => {
            assert!((1..=text.chars().count() + 1).contains(&error.column) && error.excerpt.contains('▸'), "{error}");
            Ok(None)
        }
        Err(Error::Limit(_) | Error::Reducible { .. } | Error::InvalidField(_) | Error::NotPrime(_)) => Ok(None),
        Err(other) => Err(other),
    }
}

#[test]
fn any_text_as_an_element() -> Result<()> {
    let numbers = NumberField::new("3*x^3 - 2")?;
    let functions = FunctionField::builder(9).modulus("g^2 + 1").equation("x*y^2 = x + g").build()?;
    let outcomes = cases(20_000, |case| {
        let text = text(case);
        case.record("text", format!("{text:?}"));
        let (number, function) = (accepted(&text, numbers.element(&text))?, accepted(&text, functions.element(&text))?);
        if let Some(number) = &number {
            assert_eq!(&numbers.element(number.to_string())?, number);
        }
        if let Some(function) = &function {
            assert_eq!(&functions.element(function.to_string())?, function);
        }
        accepted(&text, text.parse::<Element>())?;
        Ok((number.is_some(), function.is_some()))
    });
    assert_covers(&outcomes, [(true, true), (false, true), (false, false)]);
    Ok(())
}

#[test]
fn any_radicals_as_generators_and_elements() -> Result<()> {
    let with_radicals = |case: &mut Case| {
        let text = text(case);
        let [x, y] = [(); 2]
            .map(|()| case.choose(&["√2", "i", "ζ3", "sqrt(-3)", "(-4)^(1/4)", "sqrt(1 - √2)", "∛2", "sqrt(i)"]));
        case.record("text", text.replace('x', x).replace('y', y))
    };
    let fields = [NumberField::new("Q(ζ24)")?, NumberField::new("Q(√6)")?, NumberField::new("QuadraticField(-3)")?];
    let outcomes = cases(1500, |case| {
        let text = with_radicals(case);
        let element = accepted(&text, fields[case.between(0..=2)].element(&text))?;
        if let Some(element) = &element {
            assert_eq!(&element.field().element(element.to_string())?, element);
        }
        let description = format!("Q({text})");
        let field = accepted(&description, NumberField::new(&description))?;
        if let Some(field) = &field {
            assert_eq!(&NumberField::new(&field.to_string())?, field);
            for generator in field.generators()? {
                assert_eq!(field.element(generator.to_string())?, generator);
            }
        }
        Ok((element.is_some(), field.is_some()))
    });
    assert_covers(&outcomes, [(true, true), (false, true), (false, false)]);
    Ok(())
}

#[test]
fn any_text_as_a_field() {
    let outcomes = cases(10_000, |case| {
        let text = text(case);
        case.record("text", format!("{text:?}"));
        let numbers = accepted(&text, NumberField::new(&text))?;
        if let Some(field) = &numbers {
            assert_eq!(&NumberField::new(&field.to_string())?, field);
        }
        accepted(&text, FunctionField::builder(9).modulus(&text).variable_from(&text).build())?;
        Ok((numbers.is_some(), accepted(&text, FunctionField::new(3, &text))?.is_some()))
    });
    assert_covers(&outcomes, [(true, false), (false, true), (false, false)]);
}
