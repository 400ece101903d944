use crate::{FUNCTION_CASES, NUMBER_CASES, function, number};
use fastrand::Rng;
use std::time::Duration;
use sumsq::num_bigint::BigInt;
use sumsq::{Cause, Deadline, Element, Error, GlobalField, Length, NumberField};

#[test]
fn number_field_terms_multiply_out_and_repeat() {
    for (field, element, count) in NUMBER_CASES {
        let a = number(field, element);
        let found = a.decompose().unwrap();
        assert_eq!((found.length.finite().unwrap_or(0), found.terms.len()), (count, count), "{a:?}");
        let rest = found.terms.iter().fold(a.clone(), |rest, term| (rest - term * term).unwrap());
        assert_eq!(rest.is_zero(), count > 0, "{a:?}");
        assert_eq!(number(field, element).decompose().unwrap(), found);
    }
}

#[test]
fn function_field_terms_multiply_out_and_repeat() {
    for (q, equation, element, count) in FUNCTION_CASES {
        let a = function(q, equation, element);
        let found = a.decompose().unwrap();
        assert_eq!(found.terms.len(), count, "{a:?}");
        assert!(found.terms.iter().fold(a.clone(), |rest, term| (rest - term * term).unwrap()).is_zero());
        assert_eq!(function(q, equation, element).decompose().unwrap(), found);
    }
}

#[test]
fn a_function_field_term_has_the_sign_with_the_smaller_constant() {
    let terms = function("7", "y^2 = x^3 + 2", "(6*y + x)^2").decompose().unwrap().terms;
    assert_eq!(terms, [function("7", "y^2 = x^3 + 2", "y - x")]);
    let terms = function("3", "y^2 = x^3 + 2*x + 2", "x^2 + 1").decompose().unwrap().terms;
    assert_eq!(terms.iter().map(ToString::to_string).collect::<Vec<_>>(), ["1", "x"]);
}

fn integer_terms(number: &BigInt) -> Vec<BigInt> {
    let terms = NumberField::rationals().unwrap().element(number).unwrap().decompose().unwrap().terms;
    let terms: Vec<BigInt> = terms.iter().map(|term| term.try_into().unwrap()).collect();
    assert_eq!(terms.iter().map(|term| term * term).sum::<BigInt>(), *number);
    terms
}

#[test]
fn small_integers_get_the_fewest_integer_terms() {
    let mut fewest = vec![0_usize];
    for number in 1..1500_usize {
        fewest.push(1 + (1..=number.isqrt()).map(|root| fewest[number - root * root]).min().unwrap());
        assert_eq!(integer_terms(&number.into()).len(), fewest[number], "{number}");
    }
}

#[test]
fn huge_integers_of_length_three_and_four_need_no_factoring() {
    assert_eq!(integer_terms(&(BigInt::from(10).pow(600) + 7)).len(), 4);
    assert_eq!(integer_terms(&(BigInt::from(10).pow(600) + 3)).len(), 3);
}

#[test]
fn small_elements_get_the_terms_that_a_person_would_write() {
    for (field, element, expected) in [
        ("x^2 - 2", "7", vec!["2", "x", "1"]),
        ("x^2 - 2", "7/4", vec!["1", "x/2", "1/2"]),
        ("x^2 - 2", "13", vec!["3", "2"]),
        ("x^2 + 2", "-1", vec!["x", "1"]),
        ("x^2 - 5", "(5 + x)/2", vec!["(x + 1)/2", "1"]),
    ] {
        let terms = number(field, element).decompose().unwrap().terms;
        assert!(
            terms.len() == expected.len() && expected.iter().all(|term| terms.contains(&number(field, term))),
            "{terms:?}"
        );
    }
}

/// Sums of `count` squares of polynomials with coefficients up to `bound`, which have that length.
fn sums_of_small_squares(field: &NumberField, count: usize, bound: i64, random: &mut Rng) -> Vec<Element> {
    let mut sum = || {
        let mut term = || field.element_from_coefficients((0..field.degree()).map(|_| random.i64(-bound..=bound)));
        let terms: Vec<Element> = (0..count).map(|_| term().unwrap()).collect();
        field.dot(&terms, &terms).unwrap()
    };
    (0..24).map(|_| sum()).filter(|a| !a.is_zero() && a.length().unwrap().finite() == Some(count)).take(4).collect()
}

#[test]
fn sums_of_small_integral_squares_get_integral_terms() {
    let totally_real = [
        "x^2 - 2",
        "x^2 - 17",
        "x^2 - 9*x + 19",
        "x^3 - 3*x - 1",
        "x^3 - x^2 - 6*x + 2",
        "x^3 - 4*x^2 - 4*x + 5",
        "x^4 - 10*x^2 + 1",
        "x^4 - 4*x^2 + 2",
        "x^4 - x^3 - 3*x^2 + x + 1",
        "x^4 - 2*x^3 - 7*x^2 + 3*x + 8",
    ];
    let others = ["x^2 + 5", "x^2 + 7", "x^3 - 2", "x^4 + x + 1"];
    let (mut random, mut counts) = (Rng::with_seed(12), [0; 5]);
    for (polynomial, bound) in totally_real.map(|f| (f, 3)).into_iter().chain(others.map(|f| (f, 1))) {
        let field = NumberField::new(polynomial).unwrap();
        for (count, seen) in counts.iter_mut().enumerate().take(if bound == 3 { 5 } else { 4 }).skip(2) {
            for a in sums_of_small_squares(&field, count, bound, &mut random) {
                let terms = a.decompose().unwrap().terms;
                assert!(terms.iter().all(|term| !term.to_string().contains('/')), "{a:?}: {terms:?}");
                *seen += 1;
            }
        }
    }
    assert!(counts[2] >= 50 && counts[3] >= 40 && counts[4] >= 5, "{counts:?}");
}

#[test]
fn terms_stay_small_when_units_are_huge() {
    // The fundamental unit of this field has about 270 digits.
    for element in ["x + 400", "3*x + 1000", "x + 1001"] {
        let terms = number("x^2 - 48799", element).decompose().unwrap().terms;
        assert!(terms.iter().all(|term| term.to_string().len() < 70), "{terms:?}");
    }
}

fn assert_certified(a: &Element, length: Length) {
    assert_eq!(a.certificate().unwrap().verify().unwrap(), length, "{a:?}");
}

#[test]
fn fields_with_large_discriminants_are_decomposed() {
    for field in [
        "x^2 - 100000000000031",
        // Many ramified primes, so the class group has a large rank at 2.
        "x^2 + 3*5*7*11*13*17*19*23*29*31*37*41",
        "x^3 - 1234577",
        "x^3 - 10^9*x - 7",
        // Cyclic.
        "x^3 - 20001*x^2 - 20004*x - 1",
        // It has a quadratic subfield.
        "x^4 + 1234*x^2 + 617^2 - 2*901^2",
        "x^4 - 4084206*x^3 - 4084542*x^2 - 4074840*x - 4862025",
        "91*x^4 - 1000*x^3 + 77*x + 3003",
        "x^5 + 46686*x^4 - 46548*x^3 - 46872*x^2 - 1296*x - 23328",
    ] {
        let field = NumberField::new(field).unwrap();
        assert_certified(&field.element("((7*x^2 - 5)^2 + (4*x + 9)^2)/18").unwrap(), Length::Two);
        let a = field.element("(7*x^2 - 5)^2 + (4*x + 9)^2 + (5*x - 6)^2").unwrap();
        assert_certified(&a, a.length().unwrap());
    }
}

#[test]
fn a_quotient_is_decomposed_without_clearing_its_denominator() {
    let field = NumberField::new("x^5 + 85767003*x^3 - 85803165*x^2 + 777924*x + 106186626").unwrap();
    let a = field.element("((x^2 + 3)^2 + (2*x - 5)^2 + 9)/((x^2 - x)^2 + 49)").unwrap();
    assert_certified(&a, Length::Three);
}

#[test]
fn poles_over_two_do_not_inflate_the_terms() {
    let field = "-5/7*x^5 + 4/5*x^4 + 7*x^3 - x^2/4 + x/2 - 2";
    let numerator = "(2*x^4 - x^3 + 3*x^2 - x + 1)^2 + (2*x^4 + 3*x^2 + x - 1)^2 + (3*x^4 + 2*x^3 + 2*x^2 + x + 1)^2";
    let denominator = "(2*x^4 + 2*x^3 + 2*x + 2)^2 + (x^4 - x^3 - x^2 + 2*x - 2)^2 + 1";
    let terms = number(field, &format!("({numerator})/({denominator})")).decompose().unwrap().terms;
    assert!(terms.len() == 3 && terms.iter().all(|term| term.to_string().len() < 1500), "{terms:?}");
}

#[test]
fn the_primes_of_the_sieves_characters_may_divide_anything() {
    // Here 5563 divides the norm of the reduced ideal. The other primes divide the element.
    let field = NumberField::new("x^3 - 23176*x^2 - 23179*x - 1").unwrap();
    for factor in ["1", "(4099*4111*4127*4139*4159)^2"] {
        let a = field.element(format!("((x^2 + 3*x + 2)^2 + (3*x^2 - 2)^2)/25 * {factor}")).unwrap();
        assert_certified(&a, Length::Two);
    }
}

#[test]
fn the_prime_of_the_sieves_last_step_may_divide_the_index() {
    let y = "(x/(2^61 + 15))";
    let a = number("x^3 - 1234577*(2^61 + 15)^3", &format!("(7*{y}^2 - 5)^2 + (4*{y} + 9)^2"));
    assert_eq!(a.decompose().unwrap().terms.len(), 2);
}

#[test]
fn sieved_terms_are_small_and_do_not_depend_on_earlier_requests() {
    let (polynomial, element) = ("x^3 - 194439*x^2 - 196686*x + 175959", "(5*x + 8)^2 + (7*x - 9)^2");
    let first = number(polynomial, element).decompose().unwrap();
    assert!(first.terms.iter().all(|term| term.to_string().len() < 200), "{first:?}");
    let field = NumberField::new(polynomial).unwrap();
    field.element("(6*x + 1)^2 + 13^2").unwrap().decompose().unwrap();
    assert_eq!(field.element(element).unwrap().decompose().unwrap(), first);
}

#[test]
fn a_field_out_of_reach_is_undecided_with_the_length_known() {
    let a = number("x^6 - 10^9*x^5 + 10^9*x - 7", "(5*x + 8)^2 + 11^2");
    assert!(matches!(a.decompose(), Err(Error::Undecided(known))
        if (known.at_least, known.at_most, known.cause) == (Length::Two, Length::Two, Cause::GaveUp)));
}

#[test]
fn a_deadline_stops_the_sieve() {
    let a = number("x^6 - 85766123*x^5 - 4084104*x^4 - 194482*x^3 - 9265*x^2 - 442*x - 25", "(5*x + 8)^2 + 11^2");
    assert_eq!(a.length().unwrap(), Length::Two);
    assert!(matches!(Deadline::after(Duration::from_millis(700)).run(|| a.decompose()), Err(Error::Undecided(known))
        if (known.at_least, known.at_most, known.cause) == (Length::Two, Length::Two, Cause::Timeout)));
}

#[test]
fn explanations_show_a_place_that_reaches_the_length() {
    for (field, element, _) in NUMBER_CASES {
        let explanation = number(field, element).explain().unwrap();
        let largest = explanation.places.iter().map(|place| place.length).max().unwrap();
        assert!(largest == explanation.length || explanation.reason.contains("divisor"), "{explanation:?}");
    }
    for (q, equation, element, count) in FUNCTION_CASES {
        let explanation = function(q, equation, element).explain().unwrap();
        assert_eq!(explanation.places.iter().any(|place| place.length == Length::Three), count == 3);
    }
}

#[test]
fn levels_and_pythagoras_numbers_have_reasons() {
    for (field, level, pythagoras) in [
        ("x^2 - 2", "negative at the real place", "7 needs three"),
        ("x^4 + 1", "is the square of x^2", "sum of two squares"),
        ("x^2 + 2", "not a square at the place over 3", "3 needs three"),
        ("x^2 + 7", "needs four squares", "7 needs four"),
    ] {
        let reasons = NumberField::new(field).unwrap().explain().unwrap();
        assert!(reasons.level.contains(level) && reasons.pythagoras_number.contains(pythagoras), "{reasons:?}");
    }
    assert!(function("3", "y^2 + 1", "1").field().explain().unwrap().level.contains("9 elements"));
}
