//! Factoring integers a piece at a time, cheapest methods first, so that callers can stop early.

use crate::cache::lock;
use crate::error::{Cause, Error, Result, abbreviate};
use crate::gather::TryVec;
use crate::pari::{Int, Prime, deadline};
use crate::{limits, words};
use std::cell::Cell;
use std::sync::{Arc, Mutex};

/// What the user has said about primes.
#[derive(Clone, Default)]
pub struct Factoring {
    /// Tried as divisors first. Nothing is assumed about them.
    pub known_primes: Vec<Int>,
    pub proves_primality: bool,
    pub memory: Option<Arc<Mutex<Memory>>>,
}

/// What one task has learnt, so that it searches for no factor twice.
#[derive(Default)]
pub struct Memory {
    /// Its inputs, and every divisor that a search has found. Nothing is assumed about them.
    numbers: Vec<Int>,
    proven: Vec<Prime>,
}

/// Smaller divisors are found again sooner than a long list is tried. The list has a bound for the same reason.
const LEAST_REMEMBERED_BITS: u64 = 20;
const MAX_REMEMBERED: usize = 4000;

/// A word is factored in a millisecond.
const WORD_BITS: u64 = 64;

impl Factoring {
    /// For one task that meets the same primes again and again. A part of such a task shares its memory.
    pub fn remembering(&self) -> Self {
        Self { memory: Some(self.memory.clone().unwrap_or_default()), ..self.clone() }
    }

    /// For work that is cached. What a task remembers must not depend on whether that work was done before.
    pub fn forgetful(&self) -> Self {
        Self { memory: None, ..self.clone() }
    }

    /// Keeps a nonzero number, whose common divisors with others may spare a search.
    pub fn remember(&self, number: &Int) {
        if let Some(mut memory) = self.memory.as_deref().filter(|_| number.bits() >= LEAST_REMEMBERED_BITS).map(lock)
            && memory.numbers.len() < MAX_REMEMBERED
            && !memory.numbers.contains(number)
        {
            memory.numbers.push(number.clone());
        }
    }

    /// A proper divisor of a number above 1, if a coprime base of it and all that is remembered has one.
    fn remembered_divisor(&self, value: &Int) -> Result<Option<Int>> {
        for number in self.memory.as_deref().map(|memory| lock(memory).numbers.clone()).unwrap_or_default() {
            let divisor = number.remove(value)?.1.gcd(value)?;
            if !divisor.is_one() {
                return Ok(Some(divisor));
            }
        }
        Ok(None)
    }

    /// The test that the user chose.
    pub fn test(&self, number: &Int) -> Result<Option<Prime>> {
        Prime::test(number)?.map_or(Ok(None), |prime| self.confirm(prime))
    }

    fn confirm(&self, prime: Prime) -> Result<Option<Prime>> {
        let memory = self.memory.as_deref().filter(|_| prime.bits() > WORD_BITS);
        if self.proves_primality && !memory.is_some_and(|memory| lock(memory).proven.contains(&prime)) {
            if !prime.is_proven()? {
                return Ok(None);
            }
            memory.inspect(|memory| lock(memory).proven.push(prime.clone()));
        }
        Ok(Some(prime))
    }

    /// Checks a number that the user gave as a prime.
    pub fn require_prime(&self, number: &Int) -> Result<Prime> {
        if number.bits() > limits::PRIME_BITS {
            return Err(Error::Limit(format!("the prime is past the limit of {} bits", limits::PRIME_BITS)));
        }
        self.test(number)?.ok_or_else(|| Error::NotPrime(format!("{} is not a prime", abbreviate(&number.to_string()))))
    }

    /// The primes that divide any of some nonzero numbers, in increasing order.
    pub fn primes_of(&self, numbers: &[Int]) -> Result<Vec<Prime>> {
        let mut primes = Splitter::new(self, numbers)?.primes().try_vec()?;
        primes.sort();
        Ok(primes)
    }

    /// The same, if they take no search: all but the known and the small ones make one prime, or one word.
    pub fn primes_at_hand(&self, numbers: &[Int]) -> Result<Option<Vec<Prime>>> {
        self.primes_within(numbers, WORD_BITS)
    }

    /// The same, if no composite of more than so many bits has to be searched.
    pub fn primes_within(&self, numbers: &[Int], bits: u64) -> Result<Option<Vec<Prime>>> {
        // Most numbers that are only tried are never met again.
        let (mut splitter, mut primes) = (Splitter { learns: false, ..Splitter::new(self, numbers)? }, Vec::new());
        while let Some(piece) = splitter.next_piece()? {
            match piece.prime {
                Some(prime) => primes.push(prime),
                None if piece.stage == Stage::TrialDivision || piece.value.bits() <= bits => splitter.hand_back(piece),
                None => match self.test(&piece.value)? {
                    Some(prime) => primes.push(prime),
                    None if self.remembered_divisor(&piece.value)?.is_some() => splitter.hand_back(piece),
                    None => return Ok(None),
                },
            }
        }
        primes.iter().for_each(|prime| self.remember(prime));
        primes.sort();
        Ok(Some(primes))
    }

    /// The primes for the direct route, one at a time and in any order. It shares as little with the other as it can
    /// afford to: each number within easy reach goes to PARI's `factor` whole, and each prime has a second test.
    pub fn primes_directly(&self, numbers: &[Int]) -> Result<impl Iterator<Item = Result<Prime>> + use<'_>> {
        /// At this size `factor` takes some hundredths of a second.
        const EASY_BITS: u64 = 150;
        let (easy, hard): (Vec<Int>, Vec<Int>) = numbers.iter().cloned().partition(|number| number.bits() <= EASY_BITS);
        let factor = |number: Int| -> Result<Vec<Prime>> {
            let confirm = |(prime, _)| self.confirm(prime)?.ok_or_else(|| Error::Disagreement(COMPOSITE.into()));
            number.abs()?.factor()?.into_iter().map(confirm).try_vec()
        };
        let easy = easy.into_iter().map(factor).try_vec()?.into_iter().flatten();
        let mut seen = std::collections::HashSet::new();
        let all = easy.map(Ok).chain(Splitter::new(self, &hard)?.primes());
        Ok(all.filter(move |prime| prime.as_ref().map_or(true, |prime| seen.insert(prime.clone()))).map(|prime| {
            let prime = prime?;
            if prime.passes_miller_rabin()? { Ok(prime) } else { Err(Error::Disagreement(COMPOSITE.into())) }
        }))
    }
}

const COMPOSITE: &str = "a number passes the Baillie-PSW test and fails another";

/// The larger the number, the more a primality test costs compared with a division.
fn trial_division_bound(number: &Int) -> u64 {
    (number.bits() * number.bits() / 16).clamp(1 << 9, 1 << 20)
}

/// Whether a nonzero number is a small one, or a probable prime, times small primes.
pub fn is_easy_to_factor(number: &Int) -> Result<bool> {
    if number.bits() <= 64 {
        return Ok(true);
    }
    let rest = number.abs()?.factor_up_to(trial_division_bound(number).max(1 << 10))?.rest;
    rest.map_or(Ok(true), |(rest, _)| Ok(rest.bits() <= 64 || Prime::test(&rest)?.is_some()))
}

/// A divisor that is coprime to every other piece. Each number being split is a product of powers
/// of the pieces.
pub struct Piece {
    pub value: Int,
    /// The same number, once it has passed the test that the user chose.
    pub prime: Option<Prime>,
    /// The next method to try on it.
    stage: Stage,
}

impl Piece {
    fn new(value: Int, stage: Stage) -> Self {
        Self { value, prime: None, stage }
    }

    fn of_prime(prime: Prime) -> Self {
        Self { value: prime.clone().into(), prime: Some(prime), stage: Stage::PrimalityTest }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    TrialDivision,
    PrimalityTest,
    Rho,
    Curves(usize),
}

/// For each round of elliptic curves: the smoothness bound, and the size in bits below which the
/// quadratic sieve is cheaper than that round. The last round repeats.
const CURVE_ROUNDS: [(u64, u64); 12] = [
    (300, 140),
    (1_000, 155),
    (2_000, 170),
    (5_000, 190),
    (11_000, 205),
    (11_000, 220),
    (50_000, 230),
    (50_000, 245),
    (50_000, 260),
    (250_000, 280),
    (250_000, 300),
    (250_000, 330),
];

/// About as long as the quadratic sieve takes on 25 digits.
const RHO_STEPS: u32 = 1 << 16;

/// The rounds that are tried with no deadline in force.
const DEFAULT_ROUNDS: usize = 7;

/// Above this size the sieve takes many seconds, so it runs only where a deadline can stop it.
const QUICK_SIEVE_BITS: u64 = 210;

/// In haste, so many rounds are tried on a number of at most so many bits. That takes some hundredths of a second.
const HASTY_ROUNDS: usize = 2;
const HASTY_BITS: u64 = 400;

thread_local! {
    /// While this thread is in haste: how often a long search for a factor was refused.
    static HASTE: Cell<Option<u64>> = const { Cell::new(None) };
}

/// The outcome of work in which long searches for factors give up at once, and whether that is why it failed.
fn hurried<T>(work: impl FnOnce() -> Result<T>) -> (Result<T>, bool) {
    struct Leave(Option<u64>);
    impl Drop for Leave {
        fn drop(&mut self) {
            HASTE.set(self.0.and(HASTE.get()));
        }
    }
    let outer = Leave(HASTE.get());
    let before = outer.0.or(Some(0));
    HASTE.set(before);
    let outcome = work();
    let gave_up = matches!(&outcome, Err(Error::Undecided(known)) if known.cause == Cause::GaveUp);
    (outcome, gave_up && HASTE.get() != before)
}

/// The result of some work, unless it needs a long search for factors.
pub fn in_haste<T>(work: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    match hurried(work) {
        (_, true) => Ok(None),
        (outcome, false) => outcome.map(Some),
    }
}

/// The result of some work. Before it starts on a long search for factors, another way to that result is tried.
pub fn sparing<T>(work: impl Fn() -> Result<T>, other_way: impl FnOnce() -> Result<Option<T>>) -> Result<T> {
    let mut known = match hurried(&work) {
        (Err(Error::Undecided(known)), true) => known,
        (outcome, _) => return outcome,
    };
    match other_way() {
        Ok(Some(result)) => return Ok(result),
        Ok(None) if HASTE.get().is_none() => return work(),
        Ok(None) => {}
        // The bounds that the work has proved still hold.
        Err(Error::Undecided(stop)) => known.cause = stop.cause,
        Err(error) => return Err(error),
    }
    Err(Error::Undecided(known))
}

/// Hands out the pieces of some numbers. A composite piece is split only if it is handed back.
pub struct Splitter<'a> {
    factoring: &'a Factoring,
    /// Not yet handed out; the last comes first.
    fresh: Vec<Piece>,
    returned: Vec<Piece>,
    /// Whether what it finds is remembered.
    learns: bool,
}

impl<'a> Splitter<'a> {
    pub fn new(factoring: &'a Factoring, numbers: &[Int]) -> Result<Self> {
        let mut parts = numbers.iter().map(Int::abs).collect::<Result<Vec<_>, _>>()?;
        for number in numbers.iter().filter(|number| !number.is_one()) {
            for known in &factoring.known_primes {
                parts.extend(Some(number.gcd(known)?).filter(|divisor| !divisor.is_one()));
            }
        }
        let fresh = Int::coprime_base(&parts)?.into_iter().map(|value| Piece::new(value, Stage::TrialDivision));
        Ok(Self { factoring, fresh: fresh.collect(), returned: Vec::new(), learns: true })
    }

    /// Asks for a piece that is not known to be prime to be split further.
    pub fn hand_back(&mut self, piece: Piece) {
        self.returned.push(piece);
    }

    /// The next piece, or `None` when all that were handed back are split.
    pub fn next_piece(&mut self) -> Result<Option<Piece>> {
        loop {
            if let Some(piece) = self.fresh.pop() {
                return Ok(Some(piece));
            }
            let cheapest = (0..self.returned.len())
                .min_by_key(|&index| (self.returned[index].stage, self.returned[index].value.bits()));
            let Some(piece) = cheapest.map(|index| self.returned.swap_remove(index)) else { return Ok(None) };
            let value = piece.value.clone();
            self.work_on(piece).map_err(|error| error.while_factoring(|| value.to_bigint()))?;
            self.fresh.sort_by(|first, second| second.value.cmp(&first.value));
        }
    }

    /// The primes, found one at a time by splitting every piece.
    pub fn primes(mut self) -> impl Iterator<Item = Result<Prime>> + use<'a> {
        std::iter::from_fn(move || {
            loop {
                match self.next_piece().transpose()? {
                    Ok(Piece { prime: Some(prime), .. }) => return Some(Ok(prime)),
                    Ok(piece) => self.hand_back(piece),
                    Err(error) => return Some(Err(error)),
                }
            }
        })
    }

    fn remember(&self, divisor: &Int) {
        if self.learns {
            self.factoring.remember(divisor);
        }
    }

    fn work_on(&mut self, Piece { value, stage, .. }: Piece) -> Result<()> {
        let (divisor, next) = match stage {
            Stage::TrialDivision => return self.divide_by_small_primes(&value),
            Stage::PrimalityTest if let Some(prime) = self.factoring.test(&value)? => {
                self.remember(&prime);
                self.fresh.push(Piece::of_prime(prime));
                return Ok(());
            }
            Stage::PrimalityTest => (self.factoring.remembered_divisor(&value)?, Stage::Rho),
            Stage::Rho if let Some(small) = value.to_u128().filter(|small| small % 2 == 1 && small >> 124 == 0) => {
                (words::split_by_rho(small, RHO_STEPS).map(|divisor| Int::from(divisor as i128)), Stage::Curves(0))
            }
            Stage::Rho => (value.split_by_rho(256)?, Stage::Curves(0)),
            Stage::Curves(round) => {
                let (smoothness, sieve_below) = CURVE_ROUNDS[round.min(CURVE_ROUNDS.len() - 1)];
                let is_long = value.bits() > if round < HASTY_ROUNDS { HASTY_BITS } else { sieve_below };
                if is_long && let Some(refusals) = HASTE.get() {
                    HASTE.set(Some(refusals + 1));
                    return Err(Error::undecided(Cause::GaveUp));
                }
                let may_sieve =
                    value.bits() <= QUICK_SIEVE_BITS || !deadline::is_in_force() || deadline::can_stop_a_running_call();
                deadline::give_up_if(round >= DEFAULT_ROUNDS || (round >= 2 && value.bits() > 2000))?;
                if value.bits() <= sieve_below && may_sieve {
                    return self.factor_completely(&value);
                }
                // A round of curves is one call, so it stays short if nothing can interrupt it.
                let smoothness = if may_sieve { smoothness } else { smoothness.min(2_000) };
                (value.split_by_curves(1 + 1000 * round as i64, smoothness)?, Stage::Curves(round + 1))
            }
        };
        // The gcd is a divisor, whatever the method has returned.
        let divisor = divisor.map(|divisor| divisor.gcd(&value)).transpose()?;
        match divisor.filter(|divisor| !divisor.is_one() && *divisor != value) {
            None => self.returned.push(Piece::new(value, next)),
            Some(divisor) => {
                for part in Int::coprime_base(&[value.div(&divisor)?, divisor])? {
                    self.remember(&part);
                    self.fresh.push(Piece::new(part.as_power()?.0, Stage::PrimalityTest));
                }
            }
        }
        Ok(())
    }

    fn divide_by_small_primes(&mut self, value: &Int) -> Result<()> {
        let found = value.factor_up_to(trial_division_bound(value))?;
        self.fresh.extend(found.primes.into_iter().map(|(prime, _)| Piece::of_prime(prime)));
        self.fresh.extend(found.rest.map(|(rest, _)| Piece::new(rest, Stage::PrimalityTest)));
        Ok(())
    }

    fn factor_completely(&mut self, value: &Int) -> Result<()> {
        for (prime, _) in value.factor()? {
            self.remember(&prime);
            // A proof waits until the piece is handed back.
            self.fresh.push(match prime.bits() > 64 && self.factoring.proves_primality {
                true => Piece::new(prime.into(), Stage::PrimalityTest),
                false => Piece::of_prime(prime),
            });
        }
        Ok(())
    }
}

#[test]
fn what_is_remembered_splits_all_that_a_coprime_base_would() -> Result<()> {
    let mersenne = |exponent| Int::from(1).shift(exponent)?.sub(&1.into());
    let (p, q, r) = (mersenne(521)?, mersenne(607)?, mersenne(127)?);
    let (product, factoring) = ([p.mul(&q)?], Factoring::default().remembering());
    factoring.remember(&product[0].mul(&r)?);
    assert_eq!(factoring.primes_at_hand(&product)?, None);
    factoring.remembering().remember(&product[0].mul(&p)?.neg()?);
    assert_eq!(factoring.forgetful().primes_at_hand(&product)?, None);
    assert!(factoring.primes_of(&product)?.iter().map(|prime| &**prime).eq([&p, &q]));
    Ok(())
}
