//! A differential test that catches Algorithm 5 as the paper prints it, and passes the corrected one.
//!
//!     cargo run --features proptest --example differential_test

use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};
use sumsq::oracle::{assert_pythagoras_element, number_fields};
use sumsq::{Element, Length, NumberField, Place, Result, Sign};

/// The paper asks only that the prime have odd valuation.
fn as_printed(place: &Place) -> bool {
    place.ramification_index() % 2 == 1
}

/// If the residue degree is even, -1 is a square at the place, and two squares are enough there.
fn corrected(place: &Place) -> bool {
    as_printed(place) && place.residue_degree() % 2 == 1
}

/// The code under test: Algorithm 5, which ends at the first prime with a suitable place.
fn algorithm_5(field: &NumberField, is_suitable: fn(&Place) -> bool) -> Result<Element> {
    let (minus_one, has_level_one) = (field.element(-1)?, field.level()? == Length::One);
    for place in field.places_above(2)? {
        if place.hilbert_symbol(&minus_one, &minus_one)? == Sign::Minus {
            return field.element(7);
        }
    }
    for prime in (2_u64..).filter(|&number| (2..=number.isqrt()).all(|divisor| number % divisor != 0)) {
        let element = field.element(prime)?;
        let will_do = match has_level_one {
            true => !element.is_square()?,
            false => prime % 4 == 3 && field.places_above(prime)?.iter().any(is_suitable),
        };
        if will_do {
            return Ok(element);
        }
    }
    unreachable!("by Chebotarev's theorem some prime will do")
}

/// The smallest field found in which the algorithm is wrong, and the assertion's message there.
fn counterexample(is_suitable: fn(&Place) -> bool) -> Option<(NumberField, String)> {
    let config = Config { rng_seed: RngSeed::Fixed(0), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&number_fields(1..=4), |field| {
        assert_pythagoras_element(&algorithm_5(&field, is_suitable)?);
        Ok(())
    });
    match outcome {
        Ok(()) => None,
        Err(TestError::Fail(message, field)) => Some((field, message.to_string())),
        Err(aborted) => panic!("{aborted}"),
    }
}

fn main() {
    // proptest meets a failed assertion at each step of shrinking. Only the last is worth reading.
    let usual_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(|_| {}));
    let outcomes = [("as printed", counterexample(as_printed)), ("corrected", counterexample(corrected))];
    std::panic::set_hook(usual_hook);

    for (name, outcome) in outcomes {
        match outcome {
            None => println!("Algorithm 5, {name}, passes."),
            Some((field, message)) => println!("Algorithm 5, {name}, fails for {field}: {message}"),
        }
    }
}

#[test]
fn the_printed_algorithm_is_caught_in_a_quadratic_field() {
    let (field, message) = counterexample(as_printed).unwrap();
    assert_eq!(field.degree(), 2);
    assert!(message.starts_with("not a Pythagoras element") && message.contains("true length     2"), "{message}");
}

#[test]
fn the_corrected_algorithm_passes() {
    assert_eq!(counterexample(corrected), None);
}
