//! Easy questions on which a search or a power could run away. Each takes well under a second.

use std::time::Duration;
use sumsq::{Deadline, FunctionField, Length, NumberField, Route};

fn function_field(q: &str, equation: &str) -> FunctionField {
    let builder = FunctionField::builder(q);
    if equation.is_empty() { builder } else { builder.equation(equation) }.build().unwrap()
}

#[test]
fn a_witness_is_found_when_every_prime_of_low_degree_gives_a_square() {
    for (q, equation, element) in [
        ("1000003", "y^2 + 1", "x"),
        ("1000003^2", "", "x"),
        ("(2^61 - 1)^4", "", "x^3 + x + 1"),
        ("1000033", "y^4 - 5", "x + y^2"),
        // 5 is not a cube here. The element is a product of two conjugates, so its norm is a square.
        ("1000033", "y^3 - 5", "x^2 + x*y + y^2"),
        ("1000033^2", "y^2 = x^3 + 1", "y"),
    ] {
        let a = function_field(q, equation).element(element).unwrap();
        assert_eq!(a.explain().unwrap().length, Length::Two, "{a:?}");
        assert_eq!(a.certificate().unwrap().verify().unwrap(), Length::Two, "{a:?}");
    }
}

#[test]
fn an_element_may_vanish_at_every_prime_of_degree_one() {
    let field = function_field("10007", "");
    assert!(field.element("(x^10007 - x)^2").unwrap().is_square().unwrap());
}

#[test]
fn a_pythagoras_element_is_found_when_no_prime_of_degree_one_will_do() {
    // F_(q³)(x)(y), with y² = -(x² + c·x + c²) and c³ = 2: over x in F_q, minus that norm is no square.
    let field = function_field("1000003", "y^6 + 3*x^2*y^4 + (3*x^4 - 6*x)*y^2 + (x^3 - 2)^2");
    assert_eq!(field.pythagoras_element().unwrap().length().unwrap(), Length::Three);
}

#[test]
fn a_certificate_keeps_the_names_of_both_variables() {
    for (equation, element) in
        [("y^2 + 3*t + 1", "t"), ("u^2 + 0*t + 1", "t + u"), ("Y^2 + 1", "X"), ("z^2 + 3*x + 1", "x")]
    {
        let certificate = function_field("3", equation).element(element).unwrap().certificate().unwrap();
        assert_eq!(certificate.verify().unwrap(), Length::Two, "{equation}");
    }
}

#[test]
fn large_powers_in_number_fields_have_their_roots() {
    for (field, base, n) in [
        ("x^2 - 5", "(1 + x)/3", 2003),
        ("x^2 - 5", "(1 + x)/6", 3 * 5 * 64),
        ("x^2 + 3", "(1 + 2*x)/7", 729),
        ("x^2 + 27", "(9 + x)/14", 243),
        ("x^2 + 1", "(2 + x)/(3 - 2*x)", 1024),
        ("x^3 - 2", "(x^2 + 1)/5", 243),
        ("x^4 + x^3 + x^2 + x + 1", "(x + 3)/2", 625),
        ("x^6 + x^3 + 1", "(x^2 + 2)/5", 81),
        ("x^12 - x^6 + 1", "(x + 2)/5", 27),
    ] {
        for route in [Route::LocalNorms, Route::Direct] {
            let field = NumberField::new(field).unwrap().with_route(route);
            let power = field.element(base).unwrap().pow(n.into()).unwrap();
            assert_eq!(power.nth_root(n).unwrap().unwrap().pow(n.into()).unwrap(), power, "{base}");
            assert_eq!((&power * 2).unwrap().nth_root(n).unwrap(), None, "{base}");
            assert_eq!(power.nth_root(u32::MAX).unwrap(), None, "{base}");
        }
    }
}

#[test]
fn the_cube_root_that_is_a_cube_need_not_be_the_rational_one() {
    // x³ is 2 times a primitive cube root of unity.
    let field = NumberField::new("x^6 + 2*x^3 + 4").unwrap();
    assert_eq!(field.element(8).unwrap().nth_root(9).unwrap().unwrap().pow(9).unwrap(), field.element(8).unwrap());
}

#[test]
fn large_exponents_in_function_fields_are_decided() {
    for (q, equation, element, n, is_power) in [
        ("3", "", "x^6 + x + 1", 200_017, false),
        ("3", "", "(x^6 + x + 1)/(x^2 + 1)", u32::MAX - 4, false),
        ("3", "", "(x + 1)^5000 + x^40", 5003, false),
        ("5", "y^2 = x^3 + x + 1", "y + x^2", 1_000_003, false),
        ("5", "y^2 = x^3 + x + 1", "((y + 1)/x)^101", 101, true),
        ("3", "", "2", 200_017, true),
        ("10007", "", "(x/(x + 1))^10007", 10007, true),
        ("1009", "y^2 = x^3 + 1", "((x + 2)/y)^1009", 1009, true),
        ("101", "x*y^3 + y = x^2 + 3", "(y^2 + x)^101", 101, true),
    ] {
        let a = function_field(q, equation).element(element).unwrap();
        let power = a.nth_root(n).unwrap().map(|root| root.pow(n.into()).unwrap());
        assert_eq!(power, is_power.then_some(a), "{element}");
    }
}

#[test]
fn squares_are_found_where_every_prime_has_many_factors() {
    // The minimal polynomial of i + √2 + √3 + √5 + √7, by one resultant after another.
    let mut coefficients = vec![1_i128, 0, 1];
    for radicand in [2, 3, 5, 7] {
        // f(x + √r) = u + v·√r, by Horner's rule.
        let (mut u, mut v) = (vec![0; coefficients.len()], vec![0; coefficients.len()]);
        for &coefficient in coefficients.iter().rev() {
            let shifted = |part: &[i128], index: usize| index.checked_sub(1).map_or(0, |below| part[below]);
            let next_u = (0..u.len()).map(|index| shifted(&u, index) + radicand * v[index]).collect();
            v = (0..u.len()).map(|index| shifted(&v, index) + u[index]).collect();
            u = next_u;
            u[0] += coefficient;
        }
        coefficients = vec![0; 2 * u.len() - 1];
        for (i, j) in (0..u.len()).flat_map(|i| (0..u.len()).map(move |j| (i, j))) {
            coefficients[i + j] += u[i] * u[j] - radicand * v[i] * v[j];
        }
    }
    let field = NumberField::from_coefficients(coefficients).unwrap();
    assert_eq!((field.degree(), field.level().unwrap()), (32, Length::One));
    for element in ["-210/9", "(x^3 - x/7 + 1)^2"] {
        let a = field.element(element).unwrap();
        assert_eq!(a.nth_root(2).unwrap().unwrap().pow(2).unwrap(), a);
    }
}

#[test]
fn powers_of_thousands_of_digits_are_powers() {
    // PARI 2.15.2 denies each.
    for (base, exponent, n) in [(10, 19760, 13), (29, 19874, 19), (23, 25737, 23)] {
        let (power, root) = (format!("{base}^{exponent}"), format!("{base}^{}", exponent / n));
        for polynomial in ["Q", "x^2 - 2"] {
            let field = NumberField::new(polynomial).unwrap().with_route(Route::CrossCheck);
            let root_of = |text: String| field.element(text).unwrap().nth_root(n).unwrap();
            assert_eq!(root_of(format!("-1/{power}")), field.element(format!("-1/{root}")).ok());
            assert_eq!(root_of(format!("{power} + 1")), None);
        }
        assert_eq!(NumberField::new(&format!("Q(({power})^(1/{n}))")).unwrap().degree(), 1);
    }
    let field = NumberField::new("x^2 - 2").unwrap().with_route(Route::Direct);
    assert!(field.element("(1 + x)^13/10^9880").unwrap().nth_root(13).unwrap().is_some());
}

#[test]
fn a_square_factor_with_many_small_primes_is_taken_out() {
    // PARI 2.15 finds no second generator for its ideal.
    let field = NumberField::new("x^3 - x^2 - 383270*x + 54978000").unwrap();
    let a = field.element("(x + 723)*(8749007/22*x^2 - 1376179449/22*x + 70178797248000)^2").unwrap();
    assert_eq!(a.decompose().unwrap().length, Length::Three);
}

#[test]
fn a_constant_field_of_degree_66_exists() {
    // PARI 2.15's polynomial for it is reducible.
    assert!(function_field("3^66", "").element(-1).unwrap().is_square().unwrap());
}

#[test]
fn a_class_group_keeps_a_deadline_that_cannot_interrupt() {
    let within = |milliseconds| Deadline::after(Duration::from_millis(milliseconds));
    let slow = NumberField::new("x^2 + 10^25 + 7").unwrap();
    slow.discriminant().unwrap();
    // PARI's call would give its result, long after the deadline.
    assert_eq!(within(100).run(|| slow.class_group()).unwrap_err().kind(), "undecided");
    let quick = || NumberField::new("x^2 - 1000000007").unwrap();
    let ask = |field: NumberField| (field.class_group().unwrap(), field.fundamental_units().unwrap());
    assert_eq!(within(600_000).run(|| ask(quick())), ask(quick()));
}

#[test]
#[cfg(all(feature = "cli", target_os = "linux"))]
fn too_little_address_space_is_an_error() {
    let run = |kilobytes: u32, arguments: &str| {
        let script = format!("ulimit -v {kilobytes} && exec \"$0\" {arguments}");
        std::process::Command::new("sh").args(["-c", &script, env!("CARGO_BIN_EXE_sumsq")]).output().unwrap()
    };
    let too_little =
        (0..=256_000_u32).rev().step_by(4000).find(|&kilobytes| !run(kilobytes, "length 7").status.success());
    let (mut kilobytes, mut refusals) = (too_little.unwrap() + 4000, 0);
    let last = loop {
        let outcome = run(kilobytes, "length 7");
        refusals += usize::from(String::from_utf8_lossy(&outcome.stderr).contains("out of memory"));
        match outcome.status.code() {
            Some(0 | 1) => kilobytes -= 250,
            _ => break outcome.status,
        }
    };
    // In the end the program cannot even read its arguments.
    let is_before_pari = !run(kilobytes - 1000, "--version").status.success();
    assert!(refusals > 0 && is_before_pari, "{last} at {kilobytes} kB");
}
