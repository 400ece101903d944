//! Random number fields and elements, aimed at the corners.

use crate::support::{Case, polynomial};
use sumsq::{Element, Error, NumberField, Result};

/// Fields with roots of unity, many subfields, or a prime that divides every index.
const SPECIAL: [&str; 12] = [
    "x^2 + 1",
    "x^2 + x + 1",
    "x^2 + 7",
    "x^4 + 1",
    "x^4 - x^2 + 1",
    "x^4 + x^3 + x^2 + x + 1",
    "x^4 - 10*x^2 + 1",
    "x^3 - x^2 - 2*x - 8",
    "x^6 + x^3 + 1",
    "x^6 + 108",
    "x^4 + 13*x^2 + 25",
    "x^6 + x^5 + x^4 + x^3 + x^2 + x + 1",
];

fn integers(case: &mut Case, count: usize, bound: i64) -> Vec<i64> {
    (0..count).map(|_| case.within(bound)).collect()
}

/// Draws polynomials until one is irreducible.
fn irreducible(case: &mut Case, draw: impl Fn(&mut Case) -> String) -> Result<NumberField> {
    loop {
        match NumberField::new(&draw(case)) {
            Err(Error::Reducible { .. }) => {}
            field => return Ok(case.record("field", field?)),
        }
    }
}

fn monic(case: &mut Case, variable: &str, degree: usize, bound: i64) -> String {
    polynomial(variable, integers(case, degree, bound).into_iter().chain([1]))
}

/// A field of degree at most 6, in which norms are small enough to factor.
pub fn field(case: &mut Case) -> Result<NumberField> {
    irreducible(case, |case| {
        let degree = case.between(1..=6);
        match case.between(0..=6) {
            0 => case.choose(&SPECIAL).into(),
            1 => format!("{}/{}*x^{degree} + {}", case.between(2..=12), case.between(1..=9), {
                polynomial("x", integers(case, degree, 9))
            }),
            2 => {
                let scaled = format!("(x/{})", case.choose(&[2, 3, 4, 6, 7]));
                monic(case, &scaled, degree.min(4), 5)
            }
            3 => {
                let inner = format!("({})", monic(case, "x", 2, 3));
                monic(case, &inner, degree.div_ceil(2), 5)
            }
            // Totally complex, and with a square root of -d.
            4 => format!("({})^2 + {}", monic(case, "x", degree.div_ceil(2), 3), case.choose(&[1, 2, 3, 7, 15])),
            _ => monic(case, "x", degree, 12),
        }
    })
}

/// A nonzero element, often with denominators, and with primes that cancel in the norm.
pub fn element(case: &mut Case, field: &NumberField) -> Result<Element> {
    let mut small = || loop {
        let count = case.between(1..=field.degree());
        match field.element_from_coefficients(integers(case, count, 5)) {
            Ok(element) if element.is_zero() => {}
            element => return element,
        }
    };
    let (a, b) = (small()?, small()?);
    let element = match case.between(0..=5) {
        0 => (a / b)?,
        1 => ((a * case.nonzero(30))? / case.nonzero(30))?,
        2 => (a.pow(2)? * case.choose(&[1, -1, 2, 3, 7]))?,
        3 => Some((a.pow(2)? + b.pow(2)? * case.between(1..=7) as i64)?).filter(|sum| !sum.is_zero()).unwrap_or(a),
        _ => a,
    };
    Ok(case.record("element", element))
}

/// A field that is hard at one prime, and elements of high valuation there.
pub struct HardField {
    pub field: NumberField,
    pub prime: i64,
    /// Approximations to the factors over Q_p, at each depth.
    keys: Vec<String>,
}

impl HardField {
    /// Builds each local factor as a chain of MacLane's key polynomials, every one a power of the
    /// last plus small terms. Factors share the start of their chains, so they lie close together:
    /// this gives wild ramification, towers of residue fields and large indices.
    pub fn new(case: &mut Case, prime: i64, largest_degree: usize) -> Result<Self> {
        loop {
            let (keys, text) = Self::draw(case, prime, largest_degree);
            match NumberField::new(&text) {
                Err(Error::Reducible { .. }) => {}
                field => {
                    case.record("field", text);
                    return Ok(Self { field: field?, prime: case.record("prime", prime), keys });
                }
            }
        }
    }

    fn draw(case: &mut Case, prime: i64, largest_degree: usize) -> (Vec<String>, String) {
        let degree = case.choose(&[1, 1, 1, 2, 2, 3]).min(largest_degree);
        // Each key with its degree, and roughly its valuation.
        let mut chain = vec![("x".to_owned(), 1, 0), (format!("({})", monic(case, "x", degree, 2)), degree, 0)];
        let (mut keys, mut factors, mut room) = (Vec::new(), Vec::new(), largest_degree);
        while chain[1].1 <= room && (factors.is_empty() || case.one_in(2)) {
            chain.truncate(case.between(2..=chain.len()));
            chain.retain(|key| key.1 <= room);
            for _ in 0..case.between(1..=5) {
                let (key, degree, height) = chain[chain.len() - 1].clone();
                let power = case.choose(&[1, 2, 2, 3, 4, prime.min(7) as usize]).min(room / degree);
                let step = height + case.between(0..=2);
                let mut next = format!("({key}^{power}");
                for lower in (0..power).filter(|&lower| lower == 0 || case.one_in(2)).collect::<Vec<_>>() {
                    let earlier = &chain[case.between(0..=chain.len() - 1)];
                    let factor = if earlier.1 < degree { &earlier.0 } else { "1" };
                    let exponent = (step * (power - lower) + case.between(0..=1)).max(1);
                    next += &format!(" + ({})*{prime}^{exponent}*{factor}*{key}^{lower}", case.nonzero(3));
                }
                chain.push((next + ")", degree * power, step * power));
                keys.push(key);
            }
            let (factor, degree, _) = &chain[chain.len() - 1];
            room -= degree;
            factors.push(factor.clone());
        }
        keys.extend(factors.iter().cloned());
        (keys, format!("{} + {prime}^{}", factors.join("*"), case.between(3..=60)))
    }

    pub fn element(&self, case: &mut Case) -> Result<Element> {
        let prime = self.prime;
        let key = |case: &mut Case| &self.keys[case.between(0..=self.keys.len() - 1)];
        loop {
            let dense = format!("({})", polynomial("x", integers(case, self.field.degree(), 4)));
            let text = match case.between(0..=6) {
                0 => format!("{} * {prime}^({})", key(case), case.within(3)),
                1 => format!("{} * {} + ({})*{prime}^{}", key(case), key(case), case.nonzero(3), case.between(0..=12)),
                2 => format!("1 + {} * {prime}^({})", key(case), case.within(4)),
                // Close to a square, which is where a dyadic test has most to do.
                3 => format!("({dense} * {})^2 * (1 + {prime}^{} * {})", key(case), case.between(0..=3), key(case)),
                4 => format!("{dense}^2 * ({})", case.nonzero(10)),
                5 => format!("{}^2 + {prime}^{} * {dense}", key(case), case.between(1..=20)),
                _ => dense,
            };
            let element = self.field.element(&text)?;
            if !element.is_zero() {
                case.record("element", text);
                return Ok(element);
            }
        }
    }
}
