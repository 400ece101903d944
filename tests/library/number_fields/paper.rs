//! The paper's examples and theorems, and the corrections that `docs/mathematics.md` lists.

use super::{checked, invariants, length};
use crate::support::assert_refused;
use sumsq::Length::{self, Four, Infinite, One, Three, Two};
use sumsq::{NumberField, Result, algorithms};

#[test]
fn seven_and_fifteen_are_pythagoras_elements_of_q() -> Result<()> {
    assert_eq!(invariants(&checked("Q")?)?, (Infinite, Four, 7));
    assert_eq!((length("Q", "7")?, length("Q", "15")?), (Four, Four));
    Ok(())
}

#[test]
fn lengths_of_integers_are_those_that_a_search_finds() -> Result<()> {
    const LARGEST: usize = 2000;
    let mut fewest = vec![0; LARGEST + 1];
    let rationals = checked("Q")?;
    for number in 1..=LARGEST {
        fewest[number] = (1..=number.isqrt()).map(|root| fewest[number - root * root] + 1).min().unwrap();
        assert_eq!(rationals.element(number)?.length()?, Length::from_count(fewest[number]).unwrap(), "{number}");
    }
    Ok(())
}

fn squarefree_up_to(bound: i64) -> impl Iterator<Item = i64> {
    (-bound..=bound).filter(move |&d| d != 0 && d != 1 && (2..=bound.isqrt()).all(|root| d % (root * root) != 0))
}

#[test]
fn quadratic_fields_have_their_known_invariants() -> Result<()> {
    let mut count = 0;
    for d in squarefree_up_to(200) {
        let field = checked(&format!("x^2 - ({d})"))?;
        let (level, number, element) = invariants(&field)?;
        let expected = match (d, d.rem_euclid(8)) {
            (-1, _) => (One, Two),
            (..0, 1) => (Four, Four),
            (..0, _) => (Two, Three),
            (_, 1) => (Infinite, Four),
            _ => (Infinite, Three),
        };
        assert_eq!((level, number), expected, "{d}");
        assert_eq!((field.element(-1)?.length()?, field.element(element)?.length()?), expected, "{d}");
        count += 1;
    }
    assert_eq!(count, 243);
    Ok(())
}

/// The level is 2 or 4 as the order of 2 modulo p is even or odd.
#[test]
fn cyclotomic_fields_have_their_known_levels() -> Result<()> {
    for (prime, level) in [(3, Two), (5, Two), (7, Four), (11, Two), (17, Two), (23, Four), (31, Four), (73, Four)] {
        assert_eq!(NumberField::new(&format!("(x^{prime} - 1)/(x - 1)"))?.level()?, level, "{prime}");
    }
    Ok(())
}

#[test]
fn algorithm_5_needs_an_odd_residue_degree_too() -> Result<()> {
    assert_eq!(length("x^2 - 2", "3")?, Two);
    assert_eq!(invariants(&checked("x^2 - 2")?)?, (Infinite, Three, 7));

    let (mut fields, mut misprinted) = (0, 0);
    for d in squarefree_up_to(1000) {
        let field = NumberField::from_coefficients([-d, 0, 1])?;
        if field.pythagoras_number()? == Three {
            // As printed: the first prime that is 3 mod 4 and has a place of odd e.
            let prime = [3, 7, 11, 19].into_iter().find(|prime| d % prime != 0).unwrap();
            fields += 1;
            misprinted += usize::from(field.element(prime)?.length()? != Three);
            assert_eq!(field.pythagoras_element()?.length()?, Three, "{d}");
        }
    }
    assert_eq!((fields, misprinted), (1014, 505));
    Ok(())
}

#[test]
fn the_last_loop_of_algorithm_3_tests_the_odd_place() -> Result<()> {
    // 21 is 1 mod 4, so only the odd places give 3.
    let field = checked("Q")?;
    let a = field.element(21)?;
    assert_eq!(algorithms::dyadic_local_length(&field.places_above(2)?[0], &a)?, Two);
    assert_eq!(algorithms::odd_local_length(&field.places_above(3)?[0], &a)?, Three);
    assert_eq!(a.length()?, Three);
    Ok(())
}

#[test]
fn poles_and_primes_that_cancel_in_the_norm_count() -> Result<()> {
    assert_eq!(length("Q", "1/21")?, Three);
    let a = checked("x^2 - 2")?.element("(3 + x)/(3 - x)")?;
    assert_eq!((a.norm()?, a.length()?), (1.into(), Three));
    Ok(())
}

#[test]
fn a_non_square_needs_a_search() -> Result<()> {
    assert_eq!((length("x^4 + 1", "2")?, length("x^4 - x^2 + 1", "3")?), (One, One));
    assert_eq!(invariants(&checked("x^4 + 1")?)?, (One, Two, 3));
    assert_eq!(invariants(&checked("x^4 - x^2 + 1")?)?, (One, Two, 2));
    assert_eq!(invariants(&checked("x^8 - x^4 + 1")?)?, (One, Two, 5));
    Ok(())
}

#[test]
fn each_local_algorithm_refuses_the_places_of_the_other() -> Result<()> {
    let field = checked("x^2 - 2")?;
    let a = field.element(3)?;
    assert_refused(algorithms::odd_local_length(&field.places_above(2)?[0], &a), "invalid_argument", "Algorithm 1");
    assert_refused(algorithms::dyadic_local_length(&field.places_above(3)?[0], &a), "invalid_argument", "Algorithm 2");
    Ok(())
}
