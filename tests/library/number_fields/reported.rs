//! Inputs on which PARI, Sage, Hecke or the paper went wrong. Stated values are from PARI 2.17.

use super::{checked, invariants, length, local_row};
use sumsq::Length::{Four, Infinite, One, Three, Two};
use sumsq::{NumberField, Result, Sign};

#[test]
fn signs_are_exact() -> Result<()> {
    // PARI 2.15.2 gives the wrong sign for this one.
    let cubic = "x^3 + 5*x^2 + 1240*x - 2992";
    let tiny = "114304969395075358172568956118107958797088205582487/8*x^2 \
        + 1941762517087769652774338691007805097338043062848183/8*x \
        - 1316729173405932760915446743314396469951509506994957/2";
    assert_eq!((length(cubic, tiny)?, length(cubic, &format!("-({tiny})"))?), (Two, Infinite));
    assert_eq!(length("x^2 - 2", "x + 30122754096401/21300003689580")?, Three);
    // Totally positive, though its characteristic polynomial has a negative root.
    assert_eq!(length("x^4 - 2", "3*x^2")?, Two);
    Ok(())
}

#[test]
fn the_field_on_which_round_4_stalls() -> Result<()> {
    let octic = "x^8 - 56*x^6 + 840*x^4 - 3136*x^2 + 3136";
    // The stall depends on the state of PARI's random generator.
    for _ in 0..30 {
        assert_eq!(invariants(&checked(octic)?)?, (Infinite, Three, 11));
    }
    assert_eq!((length(octic, "7")?, length(octic, "x^2 + 3")?), (Two, Two));
    Ok(())
}

#[test]
fn squares_in_fields_that_are_not_monic() -> Result<()> {
    assert_eq!(length("1/4*x^3 + 3*x^2 + 2*x - 1", "17/25*x^2 + 21/25*x + 1/5")?, One);
    assert_eq!(length("8*x^3 + 4*x^2 - 4*x - 1", "1")?, One);
    Ok(())
}

#[test]
fn negative_valuations_units_and_cancelling_primes() -> Result<()> {
    assert_eq!(length("x^2 - 2", "9278908160780559301/4*x + 6561375391013480455/2")?, Two);
    assert_eq!(length("x^2 - 34", "6*x + 35")?, Two);
    assert_eq!(length("x^2 - 2", "6/7*x + 11/7")?, Three);
    Ok(())
}

#[test]
fn the_first_prime_with_odd_e_may_have_length_two() -> Result<()> {
    for (d, level, element) in [(2, Infinite, 7), (5, Infinite, 11), (-10, Two, 7), (3, Infinite, 11)] {
        assert_eq!(invariants(&checked(&format!("x^2 - ({d})"))?)?, (level, Three, element));
    }
    Ok(())
}

#[test]
fn denominators_on_which_nfislocalpower_fails() -> Result<()> {
    let field = NumberField::new("x^2 - 12*x + 5")?;
    let (a, places) = (field.element("-16/25*x + 1/25")?, field.places_above(5)?);
    assert_eq!(places.len(), 2);
    for place in places {
        assert_eq!(local_row(place.clone(), &a)?, (1, 1, -2, true, One));
        assert_eq!(local_row(place.completion()?, &a)?, (1, 1, -2, true, One));
        assert_eq!(place.hilbert_symbol(&a, &field.element(-1)?)?, Sign::Plus);
    }
    Ok(())
}

#[test]
fn a_fraction_on_which_nfhilbert_is_wrong() -> Result<()> {
    for route in [sumsq::Route::LocalNorms, sumsq::Route::Direct] {
        let field = NumberField::rationals()?.with_route(route);
        let a = field.element("3/2")?;
        assert_eq!(field.element(-1)?.hilbert_symbol(&a)?, Sign::Minus);
        assert_eq!(a.length()?, sumsq::Length::Three);
    }
    Ok(())
}

#[test]
fn valuations_on_which_nfhilbert_stalls() -> Result<()> {
    let field = NumberField::new("x^2 - x - 1")?;
    let (a, b) = (field.element("2^80 * (x + 2)")?, field.element("2^80 * (3*x + 1)")?);
    let place = &field.places_above(2)?[0];
    assert_eq!(local_row(place.clone(), &a)?, (1, 2, 80, false, Two));
    assert_eq!(local_row(place.completion()?, &a)?, (1, 2, 80, false, Two));
    assert_eq!(
        (place.hilbert_symbol(&a, &b)?, place.completion()?.hilbert_symbol(&a, &b)?),
        (Sign::Minus, Sign::Minus)
    );
    Ok(())
}

#[test]
fn a_discriminant_too_hard_to_factor() -> Result<()> {
    let quintic = "-10200*x^5 + 3394506606*x^4 + 1499062700037543*x^3 - 399446093061413660294*x^2 \
        - 54234952557577515347321243*x + 2514415152433747751031436303788";
    assert_eq!(invariants(&checked(quintic)?)?, (Infinite, Four, 7));
    Ok(())
}

#[test]
fn rational_numbers() -> Result<()> {
    let numbers = ["389", "21", "15393162788864", "30786325577728", "100000000000000000129", "7/4", "1/3", "-1"];
    for (number, expected) in numbers.into_iter().zip([Two, Three, Three, Four, Two, Four, Three, Infinite]) {
        assert_eq!(length("Q", number)?, expected, "{number}");
    }
    Ok(())
}

#[test]
fn an_index_with_a_huge_power_of_two() -> Result<()> {
    let field = NumberField::new("x^12 - 3*x^5 + 2^40*x^2 - 2^2000")?;
    assert_eq!(field.places_above(3)?.len(), field.completions_above(3)?.len());
    Ok(())
}
