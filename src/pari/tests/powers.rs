//! Roots of integers, against powers that are planted.

use crate::Result;
use crate::pari::{Error, Int};

#[test]
fn small_numbers_have_the_roots_that_a_table_of_powers_shows() -> Result<()> {
    for number in 2..=2200_u64 {
        let base = |n: u32| (2..=47).find(|base: &u64| base.checked_pow(n) == Some(number)).map(Int::from);
        let highest = (2..12).rev().find_map(|n| Some((base(n)?, n.into())));
        assert_eq!(Int::from(number).as_power()?, highest.unwrap_or((number.into(), 1)));
        for n in (2..9).filter(|_| number < 300) {
            assert_eq!(Int::from(number).root(n.into())?, base(n));
        }
    }
    let root = |number: i64, n| Int::from(number).root(n).map(|root| root?.to_i64());
    assert_eq!([root(0, 5)?, root(-1, 5)?, root(-32, 5)?, root(-4, 2)?], [Some(0), Some(-1), Some(-2), None]);
    assert_eq!([root(1, u32::MAX.into())?, root(i64::MAX, u32::MAX.into())?], [Some(1), None]);
    Ok(())
}

#[test]
fn planted_powers_are_found_and_their_neighbours_are_none() -> Result<()> {
    // On both sides of `TELLING_BITS` and `QUICK_ROOT_BITS`. No base is a power, as it is 3 or 6 modulo 9.
    for bits in [2, 43, 44, 45, 64, 200] {
        let odd = Int::from(9).shift(bits)?.add(&3.into())?;
        for base in [odd.shift(1)?, odd] {
            for n in [2, 3, 5, 12, 23, 49] {
                let power = base.pow(n)?;
                assert_eq!((power.as_power()?, power.root(n)?), ((base.clone(), n), Some(base.clone())));
                for neighbour in [power.add(&1.into())?, power.sub(&1.into())?] {
                    assert_eq!((neighbour.as_power()?.1, neighbour.root(n)?), (1, None));
                }
            }
        }
    }
    Ok(())
}

#[test]
fn a_power_that_pari_denies_is_found() -> Result<()> {
    let root = Int::from(10).pow(1520)?;
    assert_eq!(root.pow(13)?.root(13)?, Some(root));
    let prime = Int::from(1_000_003);
    assert_eq!(prime.pow(13 * 251)?.as_power()?, (prime, 13 * 251));
    Ok(())
}

#[test]
fn a_false_integer_part_of_a_root_is_caught() {
    let decide = |number: i32, floor: i32| Int::from(number).root_from_floor(3, floor.into());
    assert_eq!((decide(125, 5), decide(124, 4)), (Ok(Some(5.into())), Ok(None)));
    for (number, floor) in [(125, 4), (124, 5), (125, 6), (126, 4)] {
        assert!(matches!(decide(number, floor), Err(Error::Pari(_))));
    }
}
