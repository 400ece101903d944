//! Random curves of every kind, over small, prime-power and huge constant fields.

use crate::support::{Case, polynomial};
use sumsq::function_field::Element;
use sumsq::{Error, FunctionField, Result};

/// F_q: the text of q, the modulus of `g` if q is not prime, and the characteristic if it is small.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Constants(&'static str, Option<&'static str>, pub Option<usize>);

const SMALL: [Constants; 10] = [
    Constants("3", None, Some(3)),
    Constants("3", None, Some(3)),
    Constants("3", None, Some(3)),
    Constants("5", None, Some(5)),
    Constants("7", None, Some(7)),
    Constants("11", None, None),
    Constants("9", Some("g^2 + 1"), Some(3)),
    Constants("27", Some("g^3 + 2*g + 1"), Some(3)),
    Constants("25", Some("g^2 + 2"), Some(5)),
    Constants("10007", None, None),
];

const HUGE: [Constants; 4] = [
    Constants("2^64 - 59", None, None),
    Constants("2^127 - 1", None, None),
    Constants("2^255 - 19", None, None),
    Constants("(2^89 - 1)^2", Some("g^2 + 1"), None),
];

impl Constants {
    pub fn field(self, equation: Option<&str>) -> Result<FunctionField> {
        let mut builder = FunctionField::builder(self.0);
        if let Some(modulus) = self.1 {
            builder = builder.modulus(modulus);
        }
        if let Some(equation) = equation {
            builder = builder.equation(equation);
        }
        builder.build()
    }

    /// A polynomial with at most this degree, in brackets.
    pub fn polynomial(self, case: &mut Case, variable: &str, degree: usize) -> String {
        let coefficient = |_| match self.1 {
            Some(_) if case.one_in(2) => format!("{} + ({})*g", case.within(3), case.within(3)),
            _ => case.within(6).to_string(),
        };
        format!("({})", polynomial(variable, (0..=degree).map(coefficient)))
    }

    /// A polynomial in `generator` of at most this degree, with coefficients of degree up to 2 in x.
    fn bivariate(self, case: &mut Case, generator: &str, degree: usize) -> String {
        let coefficient = |_| {
            let degree = case.between(0..=2);
            self.polynomial(case, "x", degree)
        };
        format!("({})", polynomial(generator, (0..=degree).map(coefficient)))
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    Rational,
    Hyperelliptic,
    NonMonic,
    WithDenominators,
    Singular,
    SingularAtInfinity,
    Wild,
    Inseparable,
    LargerConstantField,
}
use Kind::*;

pub const KINDS: [Kind; 9] = [
    Rational,
    Hyperelliptic,
    NonMonic,
    WithDenominators,
    Singular,
    SingularAtInfinity,
    Wild,
    Inseparable,
    LargerConstantField,
];

pub struct Curve {
    pub kind: Kind,
    pub constants: Constants,
    /// A polynomial in x and y. F_q(x) has none.
    pub equation: Option<String>,
    pub field: FunctionField,
}

impl Curve {
    pub fn new(case: &mut Case) -> Result<Self> {
        let kind = case.choose(&KINDS);
        Self::of_kind(case, kind)
    }

    pub fn of_kind(case: &mut Case, kind: Kind) -> Result<Self> {
        loop {
            let constants = if case.one_in(12) { case.choose(&HUGE) } else { case.choose(&SMALL) };
            if matches!(kind, Wild | Inseparable) && constants.2.is_none() {
                continue;
            }
            let equation = draw(case, kind, constants);
            case.record("q", constants.0);
            case.record("equation", equation.as_deref().unwrap_or("none"));
            match constants.field(equation.as_deref()) {
                Err(Error::Reducible { .. } | Error::InvalidField(_)) => case.forget(),
                // Factoring over a huge field is most of the tests' time.
                Ok(field) if field.q().bits() >= 64 && field.degree() > 2 + usize::from(field.q().bits() < 128) => {
                    case.forget()
                }
                field => return Ok(Self { kind, constants, equation, field: field? }),
            }
        }
    }

    /// A nonzero element, often with poles, and with places that cancel in the norm.
    pub fn element(&self, case: &mut Case) -> Result<Element> {
        let mut small = || loop {
            let degree = case.between(0..=(self.field.degree() - 1).min(2));
            let text = match self.kind {
                Rational => self.constants.polynomial(case, "x", 3),
                _ => self.constants.bivariate(case, "y", degree),
            };
            match self.field.element(text) {
                Ok(element) if element.is_zero() => {}
                element => return element,
            }
        };
        let (a, b) = (small()?, small()?);
        let element = match case.between(0..=5) {
            0 => (a / b)?,
            1 => (a.pow(2)? * case.choose(&[1, -1, 2]))?,
            2 => Some((a.pow(2)? + b.pow(2))?).filter(|sum| !sum.is_zero()).unwrap_or(a),
            3 => (a * self.field.element("x")?.pow(case.within(3)))?,
            _ => a,
        };
        Ok(case.record("element", element))
    }
}

fn draw(case: &mut Case, kind: Kind, constants: Constants) -> Option<String> {
    let (degree, p) = (case.between(2..=4), constants.2.unwrap_or(0));
    let in_x = |case: &mut Case, degree| constants.polynomial(case, "x", degree);
    Some(match kind {
        Rational => return None,
        Hyperelliptic => format!("y^2 - {}", in_x(case, degree + 3)),
        NonMonic => constants.bivariate(case, "y", degree),
        WithDenominators => {
            format!("y^{degree}/(x^2 + {}) + {}/x", case.within(3), constants.bivariate(case, "y", degree - 1))
        }
        // Branches that are tangent to high order, over a prime of degree 1 or 2.
        Singular => {
            let prime = case.choose(&["x", "(x + 1)", "(x^2 + 1)"]);
            let mut text = format!("(y^{} + {})", case.between(1..=2), in_x(case, 1));
            for (power, order) in [(case.between(1..=3), case.between(1..=4)), (2, case.between(3..=9))] {
                text = format!("({text}^{power} + {prime}^{order} * {})", constants.bivariate(case, "y", 1));
            }
            text
        }
        SingularAtInfinity => {
            format!("(y + {})^{degree} + {}", in_x(case, 4), constants.bivariate(case, "y", degree - 2))
        }
        Wild => format!("x^{} * (y^{p} + {}*y) + {}", case.between(0..=p + 1), in_x(case, 1), in_x(case, degree + 1)),
        Inseparable => {
            let (power, degree) = if p == 3 { case.choose(&[(3, 1), (3, 2), (9, 1)]) } else { (p, 1) };
            constants.bivariate(case, &format!("(y^{power})"), degree)
        }
        // The norm of a curve from F_q(√c), if c is not a square, or from a cubic Kummer extension.
        LargerConstantField => {
            let first = format!("(y^{} + {})", case.between(1..=2), in_x(case, 3));
            let (power, constant) = (case.choose(&[2, 2, 3]), constants.polynomial(case, "x", 0));
            format!("{first}^{power} - {constant} * {}^{power}", in_x(case, 1))
        }
    })
}
