//! Factoring integers a piece at a time, cheapest methods first, so that callers can stop early.

use crate::cache::lock;
use crate::error::{Error, Result, abbreviate};
use crate::limits;
use crate::pari::{Int, deadline};
use crate::words;
use std::sync::{Arc, Mutex};

/// What the user has said about primes.
#[derive(Clone, Default)]
pub struct Factoring {
    /// Tried as divisors first. Nothing is assumed about them.
    pub known_primes: Vec<Int>,
    pub proves_primality: bool,
    /// If they are kept, the large primes that have been found. They are tried like the known ones.
    pub remembered: Option<Arc<Mutex<Vec<Int>>>>,
}

/// Smaller primes are found again sooner than a long list is tried. The list has a bound for the same reason.
const LEAST_REMEMBERED_BITS: u64 = 24;
const MOST_REMEMBERED: usize = 1000;

impl Factoring {
    /// For one task that meets the same primes again and again.
    pub fn remembering(&self) -> Self {
        Self { remembered: Some(Arc::default()), ..self.clone() }
    }

    fn remember(&self, prime: &Int) {
        if let Some(mut primes) = self.remembered.as_deref().filter(|_| prime.bits() >= LEAST_REMEMBERED_BITS).map(lock)
            && primes.len() < MOST_REMEMBERED
            && !primes.contains(prime)
        {
            primes.push(prime.clone());
        }
    }

    pub fn is_prime(&self, number: &Int) -> Result<bool> {
        Ok(number.sign() > 0
            && number.is_probable_prime()?
            && (!self.proves_primality || number.bits() <= 64 || number.is_proven_prime()?))
    }

    /// Checks a number that the user gave as a prime.
    pub fn require_prime(&self, number: &Int) -> Result<()> {
        if number.bits() > limits::PRIME_BITS {
            return Err(Error::Limit(format!("the prime is past the limit of {} bits", limits::PRIME_BITS)));
        }
        if self.is_prime(number)? {
            Ok(())
        } else {
            Err(Error::NotPrime(format!("{} is not a prime", abbreviate(&number.to_string()))))
        }
    }

    /// The primes that divide any of some nonzero numbers, in increasing order.
    pub fn primes_of(&self, numbers: &[Int]) -> Result<Vec<Int>> {
        let mut splitter = Splitter::new(self, numbers)?;
        let mut primes = Vec::new();
        while let Some(prime) = splitter.next_prime()? {
            primes.push(prime);
        }
        primes.sort();
        Ok(primes)
    }
}

/// The larger the number, the more a primality test costs compared with a division.
fn trial_division_bound(number: &Int) -> u64 {
    (number.bits() * number.bits() / 16).clamp(1 << 9, 1 << 20)
}

/// Whether a nonzero number is a small one, or a probable prime, times small primes.
pub fn is_easy_to_factor(number: &Int) -> Result<bool> {
    if number.bits() <= 64 {
        return Ok(true);
    }
    let rest = number.abs()?.factor_up_to(trial_division_bound(number).max(1 << 10))?.1;
    rest.map_or(Ok(true), |(rest, _)| Ok(rest.bits() <= 64 || rest.is_probable_prime()?))
}

/// A divisor that is coprime to every other piece. Each number being split is a product of powers
/// of the pieces.
pub struct Piece {
    pub value: Int,
    pub is_prime: bool,
    /// The next method to try on it.
    stage: Stage,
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

/// Hands out the pieces of some numbers. A composite piece is split only if it is handed back.
pub struct Splitter<'a> {
    factoring: &'a Factoring,
    /// Not yet handed out; the last comes first.
    fresh: Vec<Piece>,
    returned: Vec<Piece>,
}

impl<'a> Splitter<'a> {
    pub fn new(factoring: &'a Factoring, numbers: &[Int]) -> Result<Self> {
        let mut parts = numbers.iter().map(Int::abs).collect::<Result<Vec<_>>>()?;
        let remembered = factoring.remembered.as_deref().map(|primes| lock(primes).clone()).unwrap_or_default();
        for number in numbers.iter().filter(|number| !number.is_one()) {
            for known in factoring.known_primes.iter().chain(&remembered) {
                parts.extend(Some(number.gcd(known)?).filter(|divisor| !divisor.is_one()));
            }
        }
        let fresh = Int::coprime_base(&parts)?.into_iter().map(|value| Piece {
            value,
            is_prime: false,
            stage: Stage::TrialDivision,
        });
        Ok(Self { factoring, fresh: fresh.collect(), returned: Vec::new() })
    }

    /// Asks for a piece that is not known to be prime to be split further.
    pub fn hand_back(&mut self, piece: Piece) {
        self.returned.push(piece);
    }

    /// The next piece, or `None` when all that were handed back are split.
    pub fn next_piece(&mut self) -> Result<Option<Piece>> {
        loop {
            if let Some(piece) = self.fresh.pop() {
                if piece.is_prime {
                    self.factoring.remember(&piece.value);
                }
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

    /// The next prime, splitting every piece.
    pub fn next_prime(&mut self) -> Result<Option<Int>> {
        while let Some(piece) = self.next_piece()? {
            if piece.is_prime {
                return Ok(Some(piece.value));
            }
            self.hand_back(piece);
        }
        Ok(None)
    }

    fn work_on(&mut self, Piece { value, stage, .. }: Piece) -> Result<()> {
        let (divisor, next) = match stage {
            Stage::TrialDivision => return self.divide_by_small_primes(&value),
            Stage::PrimalityTest if self.factoring.is_prime(&value)? => {
                self.fresh.push(Piece { value, is_prime: true, stage });
                return Ok(());
            }
            Stage::PrimalityTest => (None, Stage::Rho),
            Stage::Rho if let Some(small) = value.to_u128().filter(|small| small % 2 == 1 && small >> 124 == 0) => {
                (words::split_by_rho(small, RHO_STEPS).map(|divisor| Int::from(divisor as i128)), Stage::Curves(0))
            }
            Stage::Rho => (value.split_by_rho(256)?, Stage::Curves(0)),
            Stage::Curves(round) => {
                let (smoothness, sieve_below) = CURVE_ROUNDS[round.min(CURVE_ROUNDS.len() - 1)];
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
        match divisor.filter(|divisor| !divisor.is_one() && *divisor != value) {
            None => self.returned.push(Piece { value, is_prime: false, stage: next }),
            Some(divisor) => {
                for part in Int::coprime_base(&[value.div(&divisor)?, divisor])? {
                    self.fresh.push(Piece { value: part.as_power()?.0, is_prime: false, stage: Stage::PrimalityTest });
                }
            }
        }
        Ok(())
    }

    fn divide_by_small_primes(&mut self, value: &Int) -> Result<()> {
        let (found, rest) = value.factor_up_to(trial_division_bound(value))?;
        // PARI may add a large probable prime to what it found.
        let found = found.into_iter().map(|(value, _)| (value.bits() <= 64, value));
        for (is_prime, value) in found.chain(rest.map(|(value, _)| (false, value))) {
            self.fresh.push(Piece { value, is_prime, stage: Stage::PrimalityTest });
        }
        Ok(())
    }

    fn factor_completely(&mut self, value: &Int) -> Result<()> {
        for (prime, _) in value.factor()? {
            // Larger factors are only probable primes, and go through the test that the user chose.
            let is_prime = prime.bits() <= 64 || !self.factoring.proves_primality;
            self.fresh.push(Piece { value: prime, is_prime, stage: Stage::PrimalityTest });
        }
        Ok(())
    }
}
