//! Seeded cases with our answers. No clock has a say in which cases come out.

mod branches;
mod elements;
mod fields;
#[path = "../../../../pari/random.rs"]
mod random;

use super::case::Case;
use crate::protocol::{Answer, Field, Op, Settings, Solver};
use anyhow::{Result, bail};
use branches::Branch;
use clap::{Args, ValueEnum};
use elements::Elements;
use random::Random;
use std::collections::HashSet;
use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::RangeInclusive;
use std::time::Duration;
use sumsq::{Error, Length, Route};

const HIGHEST_DEGREE: usize = 32;

/// Of this many candidates, the one that reaches the rarest branch becomes a case.
const CANDIDATES: usize = 4;

/// Reducible polynomials, zero elements and hard norms are drawn again, but not for ever.
const MOST_DRAWS: usize = 10_000;

/// The direct route is tried for this long on each case, in fields up to this degree.
const CROSS_CHECK_TIME: Duration = Duration::from_secs(1);
const CROSS_CHECK_DEGREE: usize = 12;

/// The ops when none is named, each as often as it should come up.
const USUAL_OPS: [Op; 12] = {
    use Op::{Field, Hilbert, Length, Local, Power, Primes};
    [Length, Field, Local, Length, Hilbert, Length, Power, Local, Length, Field, Primes, Length]
};

#[derive(Args)]
#[command(next_help_heading = "Generated cases")]
pub struct Selection {
    /// The same seed gives the same cases
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How many cases
    #[arg(long, value_name = "N", default_value_t = 1000)]
    count: u64,
    /// Only this kind of field
    #[arg(long)]
    kind: Option<Kind>,
    /// The degree over Q or F_q(x): one number, or a range
    #[arg(long, value_name = "N[-M]", default_value = "1-6", value_parser = degrees)]
    degree: RangeInclusive<usize>,
    /// Only these ops, separated by commas [default: all but decompose]
    #[arg(long, value_delimiter = ',')]
    op: Vec<Op>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Kind {
    Number,
    Function,
}

/// The other ops have no branches to aim at.
fn runs_an_algorithm(op: Op) -> bool {
    !matches!(op, Op::Primes | Op::Hilbert | Op::Power)
}

fn degrees(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (least, most) = text.split_once('-').unwrap_or((text, text));
    match (least.trim().parse(), most.trim().parse()) {
        (Ok(least @ 1..), Ok(most @ ..=HIGHEST_DEGREE)) if least <= most => Ok(least..=most),
        _ => Err(format!("write a degree from 1 to {HIGHEST_DEGREE}, or a range such as 2-4")),
    }
}

/// A case with our answer.
pub struct Vector {
    pub case: Case,
    pub answer: Answer,
    /// How the field and the element were made.
    pub note: String,
    field: Field,
    branches: Vec<Branch>,
}

pub struct Generator {
    selection: Selection,
    random: Random,
    solver: Solver,
    made: u64,
    cross_checked: u64,
    /// By [`Branch`].
    reached: [u64; Branch::ALL.len()],
    fingerprints: HashSet<u64>,
}

impl Iterator for Generator {
    type Item = Result<Vector>;

    fn next(&mut self) -> Option<Result<Vector>> {
        (self.made < self.selection.count).then(|| self.best_candidate().and_then(|vector| self.accept(vector)))
    }
}

impl Generator {
    pub fn new(selection: Selection) -> Self {
        Self {
            random: Random::new(selection.seed),
            selection,
            solver: Solver::default(),
            made: 0,
            cross_checked: 0,
            reached: [0; Branch::ALL.len()],
            fingerprints: HashSet::new(),
        }
    }

    /// How many of the cases so far reach each branch.
    pub fn coverage(&self) -> String {
        let mut table = format!("{} cases, {} of them checked by both routes", self.made, self.cross_checked);
        for (count, branch) in self.reached.iter().zip(Branch::ALL) {
            let _ = write!(table, "\n{count:>7}  {branch}");
        }
        table
    }

    fn best_candidate(&mut self) -> Result<Vector> {
        let ops = if self.selection.op.is_empty() { &USUAL_OPS[..] } else { &self.selection.op };
        let op = ops[(self.made % ops.len() as u64) as usize];
        let kind = self.selection.kind.unwrap_or_else(|| self.random.choose(&[Kind::Number, Kind::Function]));
        let mut candidates = Vec::new();
        for _ in 0..MOST_DRAWS {
            match self.draw(kind, op) {
                Ok(candidate) => candidates.extend(candidate),
                Err(error) if is_bad_luck(&error) => {}
                Err(error) => return Err(error),
            }
            let is_new = candidates.last().is_some_and(|last| !self.has_made(last));
            if candidates.len() == CANDIDATES || (is_new && !runs_an_algorithm(op)) {
                break;
            }
        }
        let staleness = |vector: &Vector| {
            let rarest = vector.branches.iter().map(|&branch| self.reached[branch as usize]).min();
            (self.has_made(vector), rarest)
        };
        let Some(best) = candidates.into_iter().min_by_key(staleness) else {
            bail!("found no case of this kind that can be decided: try a lower degree");
        };
        Ok(best)
    }

    fn has_made(&self, vector: &Vector) -> bool {
        self.fingerprints.contains(&fingerprint(&vector.case))
    }

    fn draw(&mut self, kind: Kind, op: Op) -> Result<Option<Vector>> {
        let degrees = &self.selection.degree;
        let degree = degrees.start() + self.random.below((degrees.end() - degrees.start() + 1) as u64) as usize;
        let (case, field, family) = match kind {
            Kind::Number => fields::number_field(&mut self.random, degree)?,
            Kind::Function => fields::function_field(&mut self.random, degree)?,
        };
        if in_either!(&field, |field| field.degree()) != degree {
            return Ok(None);
        }
        let has_g = case.text("modulus").is_some();
        let (case, recipe) = Elements { random: &mut self.random, field: &field, has_g }.complete(case, op)?;
        if let (Field::Number(field), Op::Length | Op::Decompose) = (&field, op) {
            // Outside a deadline the library gives up on a hard norm after a fixed effort, on every run alike.
            let element = case.text("element").unwrap_or_default();
            let length = field.element(&element)?.length()?;
            if op == Op::Decompose && length == Length::Infinite {
                return Ok(None);
            }
        }
        let answer = case.answer(&mut self.solver, &Settings { timeout: Duration::ZERO, ..Settings::default() });
        if let Some(failure) = &answer.error {
            bail!("cannot answer {case}: {}", failure.message);
        }
        let branches = branches::reached_by(&case, &field, &answer)?;
        let note = recipe.map_or(family.into(), |recipe| format!("{family}; {recipe}"));
        Ok(Some(Vector { case, answer, note, field, branches }))
    }

    fn accept(&mut self, vector: Vector) -> Result<Vector> {
        if matches!(&vector.field, Field::Number(field) if field.degree() <= CROSS_CHECK_DEGREE) {
            let settings = Settings { route: Route::CrossCheck, timeout: CROSS_CHECK_TIME, ..Settings::default() };
            match vector.case.answer(&mut self.solver, &settings).error {
                None => self.cross_checked += u64::from(vector.answer.is_power.is_none()),
                Some(failure) if failure.kind == "undecided" => {}
                Some(failure) => bail!("cannot answer {}: {}", vector.case, failure.message),
            }
        }
        self.made += 1;
        self.fingerprints.insert(fingerprint(&vector.case));
        vector.branches.iter().for_each(|&branch| self.reached[branch as usize] += 1);
        Ok(vector)
    }
}

/// Whether a random draw can meet this error with no bug to blame.
fn is_bad_luck(error: &anyhow::Error) -> bool {
    use Error::{NotPrime, Reducible, Undecided, Zero};
    matches!(error.downcast_ref(), Some(Reducible { .. } | NotPrime(_) | Zero | Undecided(_)))
}

fn fingerprint(case: &Case) -> u64 {
    let mut hasher = DefaultHasher::new();
    case.to_string().hash(&mut hasher);
    hasher.finish()
}
