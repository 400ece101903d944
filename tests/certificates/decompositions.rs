use crate::{FUNCTION_CASES, NUMBER_CASES, function, number};
use sumsq::num_bigint::BigInt;
use sumsq::{Error, Length, NumberField};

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
fn terms_stay_small_when_units_are_huge() {
    // The fundamental unit of this field has about 270 digits.
    for element in ["x + 400", "3*x + 1000", "x + 1001"] {
        let terms = number("x^2 - 48799", element).decompose().unwrap().terms;
        assert!(terms.iter().all(|term| term.to_string().len() < 70), "{terms:?}");
    }
}

#[test]
fn the_hard_function_field_case_still_gives_the_length() {
    let a = function("19", "y^3 = x^7 + x + 3", "(x^3*y + 5*y^2 + 1)^2 + (x^2 + 7*x*y + 11)^2");
    assert!(matches!(a.decompose(), Err(Error::Unsupported { length: Some(Length::Two), .. })));
    assert_eq!(a.explain().unwrap().length, Length::Two);
}

#[test]
fn a_field_out_of_reach_is_undecided_with_the_length_known() {
    let a = number("x^3 - 10^9*x - 7", "x^2 + 3*x + 1234");
    let length = a.length().unwrap();
    assert!(
        matches!(a.decompose(), Err(Error::Undecided(known)) if (known.at_least, known.at_most) == (length, length))
    );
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
