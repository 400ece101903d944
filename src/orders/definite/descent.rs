//! The search for a value of any size. Where words or floats do not suffice, the last coordinate is chosen exactly, and
//! what is left is a smaller question of the same kind.

use super::chart::{Chart, picture, quotients, words_in};
use super::part::{Part, group_of_values};
use super::search::{Memory, Search, too_many};
use crate::error::{Cause, Error, Result};
use crate::factoring::is_easy_to_factor;
use crate::gather::TryVec;
use crate::linear::rows::Rows;
use crate::linear::short_vectors::{Body, Step};
use crate::orders::Order;
use crate::pari::{Int, QPoly};
use crate::solve::integral::Effort;
use crate::solve::integral::ring::{Ring, lattice};
use crate::{Element, limits};

/// An exact step takes about as long as so many trials in floats.
const TRIALS_OF_A_STEP: usize = 1 << 12;

/// A layer whose vectors are shorter than this, beside the box, has too many points to list.
const LEAST_HEIGHT: f64 = 1e-11;

/// Below this, the few choices that patience allows would all lie in the margin around the box.
const LEAST_HEIGHT_BEFORE_GREED: f64 = 1e-5;

/// The box is enlarged until its centre has at most this exponent, so that the margin covers its rounding.
const MAX_CENTRE_EXPONENT: i64 = 4;

/// Over Z, an integer near the bound leaves only a square root of it. That pays if three coordinates are still free.
const LEVELS_FOR_GREED: usize = 4;

/// A search for a larger value of a binary form over Z takes longer than factoring it, which up to the second size takes
/// some hundredths of a second.
const BITS_FOR_FACTORING: u64 = 44;
const QUICKLY_FACTORED_BITS: u64 = 140;

pub struct Descent<'a> {
    order: &'a Order,
    is_counting: bool,
    /// What one search in floats may try before it is left unfinished.
    patience: Option<u64>,
    pub trials: u64,
    pub count: u128,
    /// The parts with every coordinate chosen, for the first vector.
    pub found: Option<Vec<Part>>,
    /// Whether some choices were passed over, so that finding nothing proves nothing. More patience may help.
    pub is_unfinished: bool,
}

/// The value that is left for the open coordinates, less theirs at the shifts.
pub fn beyond_shifts(parts: &[Part], rest: &Element) -> Result<Element> {
    let mut shifted = parts.iter().filter(|part| part.is_shifted());
    shifted.try_fold(rest.clone(), |rest, part| rest - part.pairing(&part.shift, &part.shift)?)
}

impl<'a> Descent<'a> {
    pub fn new(order: &'a Order, is_counting: bool, patience: Option<u64>, trials: u64) -> Self {
        Self { order, is_counting, patience, trials, count: 0, found: None, is_unfinished: false }
    }

    /// Looks for the choices of the open coordinates that give the value `rest`.
    pub fn search(&mut self, parts: &[Part], rest: &Element) -> Result<()> {
        Effort::UntilTheDeadline.spend(&mut self.trials, TRIALS_OF_A_STEP)?;
        let levels: usize = parts.iter().map(|part| part.layers.len()).sum();
        let Some(last) = parts.iter().rposition(|part| !part.layers.is_empty()) else {
            self.record(rest.is_zero().into(), || Ok(parts.to_vec()))?;
            return Ok(());
        };
        if !rest.is_zero() && rest.has_negative_sign()? {
            return Ok(());
        }
        if levels == 1 || rest.is_zero() {
            return self.take_root(parts, last, rest);
        }
        let group = group_of_values(self.order.field(), parts)?;
        let Some(target) = group.coordinates(beyond_shifts(parts, rest)?.value())? else { return Ok(()) };
        if let [target] = &target[..]
            && levels == 2
            && target.bits() > BITS_FOR_FACTORING
            && self.patience.is_some()
            && !self.is_counting
            && !parts.iter().any(Part::is_shifted)
        {
            return self.by_factoring(parts, last, &group, target, rest);
        }
        let is_greedy = self.order.field().degree() == 1 && self.patience.is_some() && levels >= LEVELS_FOR_GREED;
        match Chart::new(self.order, parts, &group, &rest.real_values()?, rest)? {
            Some(chart) if self.in_floats(&chart, parts, &group, rest)? => Ok(()),
            Some(_) if !is_greedy => {
                self.is_unfinished = true;
                Ok(())
            }
            _ => self.choose_last(parts, last, rest),
        }
    }

    fn is_done(&self) -> bool {
        !self.is_counting && self.found.is_some()
    }

    fn record(&mut self, count: u128, parts: impl FnOnce() -> Result<Vec<Part>>) -> Result<()> {
        self.count = self.count.checked_add(count).ok_or_else(too_many)?;
        if count > 0 && self.found.is_none() {
            self.found = Some(parts()?);
        }
        Ok(())
    }

    /// False if patience ran out.
    fn in_floats(&mut self, chart: &Chart, parts: &[Part], group: &Ring, rest: &Element) -> Result<bool> {
        let reduced: Vec<Part> = chart.pictures.iter().map(|picture| picture.part.clone()).collect();
        let (words, mut memory) =
            (words_in(group, &beyond_shifts(&reduced, rest)?)?, Memory::new(chart, limits::SURVEY_BYTES / 4));
        let choose = |coordinates: &Rows<i64>| {
            let mut chosen = reduced.clone();
            for (level, coordinates) in chart.levels.iter().zip(coordinates.iter()).rev() {
                chosen[level.part] = chosen[level.part].chosen(&integers(coordinates))?;
            }
            Ok::<_, Error>(chosen)
        };
        let confirm = |coordinates: &Rows<i64>| {
            let mut pairs = reduced.iter().zip(choose(coordinates)?);
            Ok(pairs
                .try_fold(rest.clone(), |rest, (open, chosen)| rest - open.pairing(&chosen.shift, &chosen.shift)?)?
                .is_zero())
        };
        let effort = self.patience.map_or(Effort::UntilTheDeadline, Effort::Trials);
        let mut search = Search::new(chart, &mut memory, &confirm, self.is_counting, effort);
        let outcome = search.run(&words, &vec![1.0; words.len()]);
        self.trials += search.trials;
        let count = match outcome {
            Err(Error::Undecided(_)) if self.patience.is_some_and(|most| search.trials > most) => return Ok(false),
            other => other?,
        };
        let chosen = || {
            let mut chosen = choose(search.found.as_ref().ok_or_else(|| Error::internal("a vector was lost"))?)?;
            chosen.extend(parts.iter().filter(|part| part.layers.is_empty()).cloned());
            Ok(chosen)
        };
        self.record(count, chosen).map(|()| true)
    }

    /// Goes on with these coordinates in the last open layer.
    fn go_on(&mut self, parts: &[Part], (last, part): (usize, &Part), multiples: &[Int], rest: &Element) -> Result<()> {
        let mut parts = parts.to_vec();
        parts[last] = part.chosen(multiples)?;
        let (y, weight) = (&parts[last].shift[part.layers.len() - 1], &part.weights[part.layers.len() - 1]);
        let rest = (rest - ((y * y)? * weight)?)?;
        stacker::maybe_grow(1 << 17, 1 << 21, || self.search(&parts, &rest))
    }

    /// Over Z, a binary form's values are found from their factors. This only proposes the last coordinate.
    fn by_factoring(&mut self, parts: &[Part], last: usize, group: &Ring, target: &Int, rest: &Element) -> Result<()> {
        self.is_unfinished = true;
        if target.bits() > QUICKLY_FACTORED_BITS && !is_easy_to_factor(target)? {
            return Ok(());
        }
        let (first, part) = (parts.iter().find(|part| !part.layers.is_empty()).unwrap_or(&parts[last]), &parts[last]);
        let coefficients = match part.layers.len() {
            2 => [part.coefficient(0, 0)?, part.coefficient(1, 0)?, part.coefficient(1, 1)?],
            _ => [first.coefficient(0, 0)?, rest.field().constant(0)?, part.coefficient(0, 0)?],
        };
        let integers =
            coefficients.iter().map(|x| Ok(group.rational_coordinates(x.value())?[0].numerator())).try_vec()?;
        match target.suggested_representation([&integers[0], &integers[1], &integers[2]])?.get(1..) {
            Some(y) => self.go_on(parts, (last, part), y, rest),
            None => Ok(()),
        }
    }

    fn take_root(&mut self, parts: &[Part], last: usize, rest: &Element) -> Result<()> {
        let (part, depth) = (&parts[last], parts[last].layers.len() - 1);
        let Some(root) = (rest / &part.weights[depth])?.nth_root(2)? else { return Ok(()) };
        let heads = Ring::new(part.layers[depth].iter().map(|vector| vector[depth].value().clone()).collect())?;
        for y in [root.clone(), (-&root)?].into_iter().take(if root.is_zero() { 1 } else { 2 }) {
            if let Some(multiples) = heads.coordinates((y - &part.shift[depth])?.value())? {
                self.go_on(parts, (last, part), &multiples, rest)?;
            }
        }
        Ok(())
    }

    fn choose_last(&mut self, parts: &[Part], last: usize, rest: &Element) -> Result<()> {
        let (part, degree) = (&parts[last].reduced(rest)?, self.order.field().degree());
        let depth = part.layers.len() - 1;
        let (shift, mut scale) = (&part.shift[depth], quotients(&rest.real_values()?, &part.weights[depth])?);
        let mut centre = vec![0.0; degree];
        if !shift.is_zero() {
            let excess = picture(shift, &scale)?.iter().map(|x| x.exponent - MAX_CENTRE_EXPONENT).fold(0, i64::max);
            scale.iter_mut().for_each(|quotient| quotient.exponent += 2 * excess);
            centre = picture(shift, &scale)?.iter().map(|x| -x.to_f64(0)).collect();
        }
        let heads = part.layers[depth].iter().map(|vector| picture(&vector[depth], &scale)).try_vec()?;
        let least = if degree == 1 && self.patience.is_some() { LEAST_HEIGHT_BEFORE_GREED } else { LEAST_HEIGHT };
        let Some(lattice) = lattice(&heads).filter(|lattice| lattice.heights.iter().all(|&x| x > least)) else {
            return self.choose_greedily(parts, (last, part), rest);
        };
        let mut choices = self.choices();
        let body = Body::Box { centre: Some(&centre), half_widths: &vec![1.0; degree] };
        // The walk ends early with `None` if nothing is amiss.
        let outcome = lattice.visit(body, &mut |step| {
            Effort::UntilTheDeadline.spend(&mut self.trials, 1)?;
            let Step::Point { coordinates, .. } = step else { return Ok(()) };
            self.is_unfinished |= choices == 0;
            choices = choices.checked_sub(1).ok_or(None)?;
            self.go_on(parts, (last, part), &integers(coordinates), rest)?;
            if self.is_done() { Err(None) } else { Ok(()) }
        });
        outcome.err().flatten().map_or(Ok(()), Err)
    }

    /// Over Z, tries the largest integers that fit.
    fn choose_greedily(&mut self, parts: &[Part], (last, part): (usize, &Part), rest: &Element) -> Result<()> {
        let depth = part.layers.len() - 1;
        if self.order.field().degree() > 1 || self.patience.is_none() {
            return Err(Error::undecided(Cause::GaveUp));
        }
        let head = &part.layers[depth][0][depth];
        let square = QPoly::coefficient((rest / ((head * head)? * &part.weights[depth])?)?.value(), 0);
        let mut multiple = square.numerator().div(&square.denominator())?.floor_sqrt()?.add(&1.into())?;
        self.is_unfinished = true;
        for _ in 0..self.choices() {
            self.go_on(parts, (last, part), std::slice::from_ref(&multiple), rest)?;
            if self.is_done() {
                break;
            }
            multiple = multiple.sub(&1.into())?;
        }
        Ok(())
    }

    /// How many choices of one coordinate are tried.
    fn choices(&self) -> u64 {
        self.patience.map_or(u64::MAX, |trials| trials.isqrt() / 32)
    }
}

fn integers(words: &[i64]) -> Vec<Int> {
    words.iter().map(|&word| word.into()).collect()
}
