//! Families of fields, each aimed at some way to go wrong. A draw may be reducible.

use crate::pari::Random;
use crate::{FunctionField, Result};

/// Sizes q with their characteristic and modulus. Most are 3 mod 4, where length 3 occurs.
const CONSTANT_FIELDS: [(u64, u64, Option<&str>); 14] = [
    (3, 3, None),
    (3, 3, None),
    (3, 3, None),
    (3, 3, None),
    (7, 7, None),
    (7, 7, None),
    (11, 11, None),
    (10007, 10007, None),
    ((1 << 61) - 1, (1 << 61) - 1, None),
    (27, 3, Some("g^3 + 2*g + 1")),
    (5, 5, None),
    (13, 13, None),
    (9, 3, Some("g^2 + 1")),
    (25, 5, Some("g^2 + 2")),
];

/// The sum of `coefficient(i) * variable^i` for `i` below `count`.
fn polynomial(variable: &str, count: usize, mut coefficient: impl FnMut(usize) -> String) -> String {
    let terms: Vec<_> = (0..count).map(|power| format!("({})*{variable}^{power}", coefficient(power))).collect();
    if terms.is_empty() { "0".into() } else { format!("({})", terms.join(" + ")) }
}

/// A polynomial in x with `count` integer coefficients.
fn integral(random: &mut Random, count: usize, bound: i64) -> String {
    polynomial("x", count, |_| random.within(bound).to_string())
}

/// The a and b of a constant a + b·g.
pub fn constant(random: &mut Random, has_g: bool) -> (i64, i64) {
    if has_g { (random.within(2), random.within(1)) } else { (random.within(6), 0) }
}

/// A polynomial in x over F_q with `count` coefficients.
fn over_constants(random: &mut Random, count: usize, has_g: bool) -> String {
    polynomial("x", count, |_| match constant(random, has_g) {
        (a, 0) => a.to_string(),
        (a, b) => format!("{a} + ({b})*g"),
    })
}

/// The name of a family, and a polynomial of degree n from it.
pub fn number_field(random: &mut Random, n: usize) -> (&'static str, String) {
    let monic = |random: &mut Random, degree, bound| format!("(x^{degree} + {})", integral(random, degree, bound));
    match random.below(12) {
        0..8 if n == 1 => ("the rationals", "Q".into()),
        0 => ("ramified over 2", format!("x^{n} + 2*x*{} + {}", integral(random, n - 1, 3), 4 * random.within(5) + 2)),
        1 => ("pure", format!("x^{n} - ({})", random.within(100))),
        2 => {
            let factors: Vec<_> =
                (0..n as i64).map(|i| format!("(x - ({}))", 3 * i - n as i64 + random.within(1))).collect();
            ("near a split polynomial", format!("{} + ({})", factors.join("*"), random.choose(&[-2, -1, 1, 2])))
        }
        3 => {
            let scale = random.choose(&[2, 3, 4, 6, 7]);
            let rest = polynomial("x", n, |power| format!("({})*{scale}^{}", random.within(3), n - power));
            ("index divisible by small primes", format!("x^{n} + {rest}"))
        }
        4..7 if n.is_multiple_of(2) => {
            // Level 1, 2 or 4, as the subfield Q(√-d) decides.
            let d = random.choose(&[1, 1, 2, 3, 5, 7, 7, 15]);
            let text = format!("{}^2 + {d}*{}^2", monic(random, n / 2, 3), integral(random, n / 2, 2));
            ("an imaginary quadratic subfield", text)
        }
        7 if n.is_multiple_of(4) => {
            let (a, b) = (monic(random, n / 4, 2), integral(random, n / 4, 2));
            ("8th or 12th roots of unity", format!("{a}^4 - {}*({a}*{b})^2 + {b}^4", random.choose(&[0, 0, 1])))
        }
        8 => ("non-monic", format!("{}*x^{n} + {}", random.choose(&[2, 3, 4, 7, 12]), integral(random, n, 9))),
        9 => ("rational coefficients", with_fractions(random, n)),
        _ => ("small coefficients", monic(random, n, 6)),
    }
}

fn with_fractions(random: &mut Random, degree: usize) -> String {
    let mut text = String::new();
    for power in (0..=degree).rev() {
        text += if power == degree { random.choose(&["", "-"]) } else { random.choose(&[" + ", " - "]) };
        text += random.choose(&["1/2", "3/2", "1/3", "2/3", "5/4", "7/6", "3/7", "9/8", "2", "5"]);
        text += &match power {
            0 => String::new(),
            1 => "*x".into(),
            _ => format!("*x^{power}"),
        };
    }
    text
}

pub fn function_field(random: &mut Random, degree: usize) -> Result<(&'static str, FunctionField)> {
    let (q, characteristic, modulus) = random.choose(&CONSTANT_FIELDS);
    let builder = modulus.into_iter().fold(FunctionField::builder(q), |builder, modulus| builder.modulus(modulus));
    if degree == 1 && random.below(4) > 0 {
        return Ok(("rational function field", builder.build()?));
    }
    let (family, text) = curve(random, degree, characteristic as usize, modulus.is_some());
    Ok((family, builder.equation(&text).build()?))
}

fn curve(random: &mut Random, n: usize, p: usize, has_g: bool) -> (&'static str, String) {
    let in_x = |random: &mut Random, most: u64| {
        let count = 1 + random.below(most + 1) as usize;
        over_constants(random, count, has_g)
    };
    let below = |random: &mut Random, variable, count, most| polynomial(variable, count, |_| in_x(random, most));
    match random.below(10) {
        0 | 1 => ("superelliptic", format!("y^{n} - x*{} - {}", in_x(random, 5), in_x(random, 0))),
        2 => ("non-monic", format!("(x*{} + 1)*x*y^{n} + {}", in_x(random, 1), below(random, "y", n, 2))),
        3 => {
            let rest =
                polynomial("y", n, |power| format!("x^{}*{}", n - power + random.below(3) as usize, in_x(random, 1)));
            ("singular at the origin", format!("y^{n} + {rest}"))
        }
        4 if n.is_multiple_of(p) => ("wildly ramified", format!("y^{n} - y - x*{}", in_x(random, 3))),
        5 if n.is_multiple_of(p) => {
            ("inseparable in y", format!("y^{n} + x + x*{}", below(random, &format!("(y^{p})"), n / p, 2)))
        }
        4..7 if n.is_multiple_of(2) => {
            let (a, b) = (below(random, "y", n / 2, 2), below(random, "y", n / 2, 1));
            ("a norm from larger constants", format!("(y^{} + {a})^2 + {}*{b}^2", n / 2, random.choose(&[1, 1, 2])))
        }
        7 if n > 1 => {
            let shifted = format!("(y + {})", in_x(random, 1));
            ("an extension of the constants", format!("{shifted}^{n} + {}", below(random, &shifted, n, 0)))
        }
        _ => ("small coefficients", format!("y^{n} + {}", below(random, "y", n, 3))),
    }
}
