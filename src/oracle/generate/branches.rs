//! Which branches of the six algorithms, and of the questions on forms, a case reaches. They are worked out from the library's public answers.

use super::specimen::Specimen;
use crate::Length::{self, Four, Infinite, One, Three, Two};
use crate::gather::TryVec;
use crate::oracle::case::Case;
use crate::prelude::*;
use crate::protocol::internals::{Answer, PlaceAnswer};
use crate::{Element, Error, FunctionField, NumberField, Result, function_field};
use std::collections::BTreeSet;
use std::fmt;

macro_rules! branches {
    ($($name:ident: $description:literal,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Branch {
            $($name,)*
        }

        impl Branch {
            pub const ALL: &[Self] = &[$(Self::$name,)*];
        }

        impl fmt::Display for Branch {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str([$($description,)*][*self as usize])
            }
        }
    };
}

branches! {
    OddSquare: "Algorithm 1: even valuation, a square",
    OddNonSquare: "Algorithm 1: even valuation, not a square",
    OddValuationTwo: "Algorithm 1: odd valuation, -1 a square",
    OddValuationThree: "Algorithm 1: odd valuation, -1 not a square",
    DyadicSquare: "Algorithm 2: a square",
    DyadicTwo: "Algorithm 2: (-1, a) = 1",
    DyadicEvenDegree: "Algorithm 2: length 3, as (-1, -1) = 1",
    DyadicOddDegree: "Algorithm 2: length 3, as -a is not a square",
    DyadicFour: "Algorithm 2: length 4",
    NumberNegative: "Algorithm 3: negative at a real place",
    NumberSquare: "Algorithm 3: a square",
    NumberFour: "Algorithm 3: length 4 over 2",
    NumberDyadicThree: "Algorithm 3: length 3 over 2",
    NumberOddThree: "Algorithm 3: length 3 at an odd place only",
    NumberTwo: "Algorithm 3: length 2",
    FunctionSquare: "Algorithm 4: a square",
    FunctionFiniteThree: "Algorithm 4: length 3 at a finite place",
    FunctionInfiniteThree: "Algorithm 4: length 3 at infinity only",
    FunctionTwo: "Algorithm 4: length 2",
    NumberLevelOne: "Algorithm 5: P = 2, and 2 is not a square",
    NumberLevelOneSearch: "Algorithm 5: P = 2, and 2 is a square",
    NumberSeven: "Algorithm 5: P = 4",
    NumberFirstPrime: "Algorithm 5: P = 3, at the first prime with an odd e",
    NumberLaterPrime: "Algorithm 5: P = 3, past a prime with odd e but even f",
    FunctionLevelOne: "Algorithm 6: P = 2, as q = 1 mod 4",
    FunctionLevelOneByConstants: "Algorithm 6: P = 2, by larger constants",
    FunctionFirstPrime: "Algorithm 6: P = 3, at the prime x",
    FunctionLaterPrime: "Algorithm 6: P = 3, at a later prime",
    Denominator: "corner: an element with a denominator",
    HiddenFromNorm: "corner: the odd places of length 3 cancel in the norm",
    RamifiedDyadic: "corner: a ramified place over 2",
    Wild: "corner: wild ramification in a function field",
    EvenDivisor: "corner: a non-square function with even valuations",
    LargerConstants: "corner: a constant field larger than F_q",
    Hyperbolic: "form: anisotropic dimension 0",
    DimensionOne: "form: anisotropic dimension 1",
    DimensionTwo: "form: anisotropic dimension 2",
    DimensionThree: "form: anisotropic dimension 3",
    DimensionFour: "form: anisotropic dimension 4",
    Definite: "form: anisotropic dimension 5 or more",
    LocalLow: "form at a finite place: anisotropic dimension up to 2",
    LocalThree: "form at a finite place: anisotropic dimension 3",
    LocalFour: "form at a finite place: anisotropic dimension 4",
    LocalReal: "form at a real place",
    Represented: "represents: yes",
    NotRepresented: "represents: no",
    Isometric: "isometric: yes",
    OnlySimilar: "isometric: no, but similar",
    Dissimilar: "isometric: not even similar",
    Split: "quaternion: split",
    TwoRamified: "quaternion: ramified at two places",
    MoreRamified: "quaternion: ramified at four or more",
    Degenerate: "corner: a degenerate form",
    NoPivot: "corner: a Gram matrix with only zeros on its diagonal",
    OnlyGoodPlaces: "corner: not hyperbolic, though it is at every bad place",
    SameDeterminant: "corner: one determinant, but not isometric",
}

use Branch::*;

impl Branch {
    pub fn is_about_forms(self) -> bool {
        self >= Hyperbolic
    }
}

/// Each branch once.
pub fn of_forms<K: Specimen>(field: &K, case: &Case, answer: &Answer) -> Result<Vec<Branch>> {
    let mut branches = BTreeSet::new();
    for place in answer.places.iter().flatten().filter(|place| place.hasse.is_some()) {
        branches.insert(match (place.signature, place.anisotropic_dimension) {
            (Some(_), _) => LocalReal,
            (_, Some(3)) => LocalThree,
            (_, Some(4)) => LocalFour,
            _ => LocalLow,
        });
    }
    let is_hollow = |gram: Vec<Vec<String>>| gram.iter().enumerate().all(|(index, row)| row[index] == "0");
    branches.extend(case.matrix("gram").is_some_and(is_hollow).then_some(NoPivot));
    let Some(known) = &answer.form else { return Ok(branches.into_iter().collect()) };
    let by_dimension = [Hyperbolic, DimensionOne, DimensionTwo, DimensionThree, DimensionFour, Definite];
    branches.extend(known.anisotropic_dimension.map(|dimension| by_dimension[dimension.min(5)]));
    branches.extend((known.radical_dimension > Some(0)).then_some(Degenerate));
    branches.extend(
        known.represents.or(known.solvable).map(|represents| if represents { Represented } else { NotRepresented }),
    );
    branches.extend(known.ramified_count.map(|count| [Split, TwoRamified, MoreRamified][(count / 2).min(2)]));
    branches.extend(known.isometric.zip(known.similar).map(|verdicts| match verdicts {
        (true, _) => Isometric,
        (_, true) => OnlySimilar,
        _ => Dissimilar,
    }));

    let diagonal = |key| case.list(key).map(|texts| texts.iter().map(|text| field.element(text)).try_vec());
    let regular =
        |key| Ok::<_, Error>(diagonal(key).transpose()?.filter(|entries| !entries.iter().any(|a| a.is_zero())));
    match (regular("form")?, regular("other")?) {
        (Some(first), Some(second)) if known.isometric == Some(false) && first.len() == second.len() => {
            branches.extend((field.product(first)? == field.product(second)?).then_some(SameDeterminant));
        }
        (Some(entries), None) if known.anisotropic_dimension == Some(2) && entries.len() == 2 => {
            let signed_determinant = field.product(&entries)?.negated()?;
            // Its norm may not factor, and then the corner is not counted.
            let places = field.bad_places(&entries).unwrap_or_default();
            let is_square_at = |place: &K::Place| place.is_square(&signed_determinant) == Ok(true);
            branches.extend((!places.is_empty() && places.iter().all(is_square_at)).then_some(OnlyGoodPlaces));
        }
        _ => {}
    }
    Ok(branches.into_iter().collect())
}

/// Each branch once.
pub fn reached_by(field: &impl Specimen, case: &Case, answer: &Answer) -> Result<Vec<Branch>> {
    let mut branches = field.branches(case, answer)?;
    branches.extend(case.text("element").is_some_and(|element| element.contains('/')).then_some(Denominator));
    branches.sort();
    branches.dedup();
    Ok(branches)
}

pub fn in_number_field(field: &NumberField, case: &Case, answer: &Answer) -> Result<Vec<Branch>> {
    let places = answer.places.as_deref().unwrap_or_default();
    if let (Some(length), Some(element)) = (answer.length, case.text("element")) {
        algorithm_3(&field.element(element)?, length)
    } else if let Some(number) = answer.pythagoras_number {
        Ok(vec![algorithm_5(field, number)?])
    } else if case.text("prime").is_some_and(|prime| prime == "2") {
        let lengths = places.iter().filter_map(|place| Some(algorithm_2(place.e * place.f, place.length?)));
        Ok(lengths.chain(places.iter().any(|place| place.e > 1).then_some(RamifiedDyadic)).collect())
    } else {
        Ok(places.iter().filter_map(algorithm_1).collect())
    }
}

pub fn in_function_field(field: &FunctionField, case: &Case, answer: &Answer) -> Result<Vec<Branch>> {
    let places = answer.places.as_deref().unwrap_or_default();
    let mut branches: Vec<_> = places.iter().filter_map(algorithm_1).collect();
    if let (Some(length), Some(element)) = (answer.length, case.text("element")) {
        branches = algorithm_4(&field.element(element)?, length, case.text("modulus").as_deref())?;
    } else if let Some(number) = answer.pythagoras_number {
        branches.push(algorithm_6(field, number)?);
    }
    branches.extend(places.iter().any(|place| place.e % field.characteristic() == 0.into()).then_some(Wild));
    branches.extend((field.constant_field_degree() > 1).then_some(LargerConstants));
    Ok(branches)
}

fn algorithm_1(place: &PlaceAnswer) -> Option<Branch> {
    Some(match (place.valuation? % 2 == 0, place.length?) {
        (true, One) => OddSquare,
        (true, _) => OddNonSquare,
        (false, Two) => OddValuationTwo,
        (false, _) => OddValuationThree,
    })
}

fn algorithm_2(local_degree: usize, length: Length) -> Branch {
    match length {
        One => DyadicSquare,
        Two => DyadicTwo,
        Three if local_degree.is_multiple_of(2) => DyadicEvenDegree,
        Three => DyadicOddDegree,
        _ => DyadicFour,
    }
}

/// With the branches of Algorithm 2, which it calls.
fn algorithm_3(a: &Element, length: Length) -> Result<Vec<Branch>> {
    match length {
        Infinite => return Ok(vec![NumberNegative]),
        One => return Ok(vec![NumberSquare]),
        _ => {}
    }
    let (mut branches, mut over_two) = (Vec::new(), Two);
    for place in a.field().completions_above(2)? {
        let local_length = place.length(a)?;
        over_two = over_two.max(local_length);
        branches.push(algorithm_2(place.ramification_index() * place.residue_degree(), local_length));
        branches.extend((place.ramification_index() > 1).then_some(RamifiedDyadic));
    }
    branches.push(match (length, over_two) {
        (Four, _) => NumberFour,
        (Three, Three) => NumberDyadicThree,
        (Three, _) => NumberOddThree,
        _ => NumberTwo,
    });
    if length > over_two && NumberField::rationals()?.element(a.norm()?)?.length()? <= Two {
        branches.push(HiddenFromNorm);
    }
    Ok(branches)
}

/// A whole divisor is slow to find, so it is asked for only when the norm and infinity leave a doubt.
fn algorithm_4(a: &function_field::Element, length: Length, modulus: Option<&str>) -> Result<Vec<Branch>> {
    if length == One {
        return Ok(vec![FunctionSquare]);
    }
    let constants = FunctionField::builder(a.field().q());
    let base = modulus.into_iter().fold(constants, function_field::Builder::modulus).build()?;
    let norm = base.element(a.norm()?.to_string())?;
    if length == Two {
        let is_even =
            |b: &function_field::Element| Ok::<_, Error>(b.divisor()?.iter().all(|(_, valuation)| valuation % 2 == 0));
        return Ok(if is_even(&norm)? && is_even(a)? { vec![FunctionTwo, EvenDivisor] } else { vec![FunctionTwo] });
    }
    let count_threes = |places: Vec<function_field::Place>| -> Result<usize> {
        places.iter().map(|place| Ok(usize::from(place.length(a)? == Three))).sum()
    };
    // By reciprocity, the number of places of length 3 is even.
    let at_infinity = count_threes(a.field().places_at_infinity()?)?;
    let is_all = at_infinity > 0
        && at_infinity % 2 == 0
        && at_infinity == count_threes(a.divisor()?.into_iter().map(|(place, _)| place).collect())?;
    let mut branches = vec![if is_all { FunctionInfiniteThree } else { FunctionFiniteThree }];
    branches.extend((norm.length()? <= Two).then_some(HiddenFromNorm));
    Ok(branches)
}

fn algorithm_5(field: &NumberField, pythagoras_number: Length) -> Result<Branch> {
    match pythagoras_number {
        Two if field.element(2)?.is_square()? => return Ok(NumberLevelOneSearch),
        Two => return Ok(NumberLevelOne),
        Four => return Ok(NumberSeven),
        _ => {}
    }
    let is_prime = |&number: &u64| (2..=number.isqrt()).all(|divisor| number % divisor != 0);
    for prime in (3..u64::try_from(&field.pythagoras_element()?)?).step_by(4).filter(is_prime) {
        if field.completions_above(prime)?.iter().any(|place| place.ramification_index() % 2 == 1) {
            return Ok(NumberLaterPrime);
        }
    }
    Ok(NumberFirstPrime)
}

fn algorithm_6(field: &FunctionField, pythagoras_number: Length) -> Result<Branch> {
    Ok(match pythagoras_number {
        Two if field.q() % 4 == 1.into() => FunctionLevelOne,
        Two => FunctionLevelOneByConstants,
        _ if field.element("x")? == field.pythagoras_element()? => FunctionFirstPrime,
        _ => FunctionLaterPrime,
    })
}
