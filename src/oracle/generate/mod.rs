//! Seeded cases with our answers. No clock has a say in which cases come out.

mod branches;
mod cone;
mod constructions;
pub(super) mod elements;
mod fields;
pub(super) mod forms;
pub(super) mod orders;
pub(super) mod specimen;

use super::case::{Case, expectation};
use crate::error::{Error, Result};
use crate::pari::Random;
use crate::protocol::answer_with_no_deadline;
use crate::protocol::internals::{Answer, Failure, Op, Request, Settings, Solver};
use crate::{FunctionField, Length, NumberField, Route};
use branches::Branch;
use specimen::{Made, Specimen};
use std::collections::HashSet;
use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::RangeInclusive;
use std::time::Duration;

pub const HIGHEST_DEGREE: usize = 32;

/// Of this many candidates, the one that reaches the rarest branch becomes a case.
const CANDIDATES: usize = 4;

/// Reducible polynomials, zero elements and hard norms are drawn again, but not for ever.
const MAX_DRAWS: usize = 10_000;

/// One form in this many, in even degree, is over a field that was built to have a false square.
const FALSE_SQUARE_ODDS: u64 = 8;

/// The direct route is tried for this long on each case, in fields up to this degree.
const CROSS_CHECK_TIME: Duration = Duration::from_secs(1);
const CROSS_CHECK_DEGREE: usize = 12;

/// The ops when none is named, each as often as it should come up. A program need know no forms to pass them.
const USUAL_OPS: [Op; 12] = {
    use Op::{Field, Hilbert, Length, Local, Power, Primes};
    [Length, Field, Local, Length, Hilbert, Length, Power, Local, Length, Field, Primes, Length]
};

#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum FieldKind {
    Number,
    Function,
    /// An order of a totally real number field
    Order,
    /// Such an order, by norm: its indecomposables, surveys and definite forms
    Cone,
}

impl FieldKind {
    fn is_of_orders(self) -> bool {
        matches!(self, Self::Order | Self::Cone)
    }
}

pub(super) fn is_about_forms(op: Op) -> bool {
    matches!(op, Op::Form | Op::Represents | Op::Isometric | Op::Quaternion | Op::Solve | Op::Parametrise)
}

/// The other ops have no branches to aim at.
fn runs_an_algorithm(op: Op) -> bool {
    !matches!(op, Op::Primes | Op::Hilbert | Op::Power)
}

/// A case with our answer.
pub struct Vector {
    pub case: Case,
    pub answer: Answer,
    /// How the field and the element were made.
    note: String,
    /// Whether the direct route has something of its own to say, in reasonable time.
    has_second_route: bool,
    branches: Vec<Branch>,
}

impl Vector {
    /// Its line in a file of vectors.
    pub fn to_json(&self) -> String {
        self.case.clone().with("expect", expectation(&self.case, &self.answer)).with("note", &self.note).to_string()
    }
}

/// An endless sequence of cases.
pub struct Generator {
    kind: Option<FieldKind>,
    degrees: RangeInclusive<usize>,
    ops: Vec<Op>,
    asks_for_more: bool,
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
        Some(self.best_candidate().and_then(|vector| self.accept(vector)))
    }
}

impl Generator {
    /// With no kind, both come up; with no ops, the usual ones.
    pub fn new(seed: u64, kind: Option<FieldKind>, degrees: RangeInclusive<usize>, ops: &[Op]) -> Self {
        Self {
            kind,
            degrees,
            ops: match ops {
                [] if kind == Some(FieldKind::Order) => vec![Op::Length, Op::Decompose, Op::Order],
                [] if kind == Some(FieldKind::Cone) => cone::OPS.into(),
                [] => USUAL_OPS.into(),
                _ => ops.into(),
            },
            asks_for_more: false,
            random: Random::new(seed),
            solver: Solver::default(),
            made: 0,
            cross_checked: 0,
            reached: [0; Branch::ALL.len()],
            fingerprints: HashSet::new(),
        }
    }

    /// Whether cases also have the keys that ask for a map, an algebra, an equation, a place or a Witt class.
    pub fn with_constructions(self, asks_for_more: bool) -> Self {
        Self { asks_for_more, ..self }
    }

    /// Whether [`Self::with_constructions`] would change any case.
    pub fn has_constructions(&self) -> bool {
        !self.kind.is_some_and(FieldKind::is_of_orders) && self.ops.iter().any(|op| constructions::OPS.contains(op))
    }

    /// How many of the cases so far reach each branch.
    pub fn coverage(&self) -> String {
        let mut table = format!("{} cases, {} of them checked by both routes", self.made, self.cross_checked);
        let in_fields =
            self.ops.iter().filter(|&&op| !op.needs_order() && !self.kind.is_some_and(FieldKind::is_of_orders));
        let is_aimed_at = |branch: Branch| in_fields.clone().any(|&op| is_about_forms(op) == branch.is_about_forms());
        for (count, branch) in self.reached.iter().zip(Branch::ALL).filter(|(_, branch)| is_aimed_at(**branch)) {
            let _ = write!(table, "\n{count:>7}  {branch}");
        }
        table
    }

    fn best_candidate(&mut self) -> Result<Vector> {
        let op = self.ops[(self.made % self.ops.len() as u64) as usize];
        let kind = self.kind.unwrap_or_else(|| self.random.choose(&[FieldKind::Number, FieldKind::Function]));
        let kind = match kind {
            FieldKind::Number | FieldKind::Function if !op.needs_order() || self.kind == Some(FieldKind::Function) => {
                kind
            }
            FieldKind::Cone if op == Op::Order => kind,
            _ if op != Op::Order && cone::OPS.contains(&op) => FieldKind::Cone,
            _ => FieldKind::Order,
        };
        let mut candidates = Vec::new();
        for _ in 0..MAX_DRAWS {
            let drawn = match kind {
                FieldKind::Order => self.draw_in_order(op, orders::request),
                FieldKind::Cone => self.draw_in_order(op, cone::request),
                FieldKind::Number => self.draw::<NumberField>(op),
                FieldKind::Function => self.draw::<FunctionField>(op),
            };
            match drawn {
                Ok(candidate) => candidates.extend(candidate),
                Err(error) if is_bad_luck(&error) => {}
                Err(error) => return Err(error),
            }
            let is_new = candidates.last().is_some_and(|last| !self.has_made(last));
            if candidates.len() == CANDIDATES || (is_new && (kind == FieldKind::Cone || !runs_an_algorithm(op))) {
                break;
            }
        }
        let staleness = |vector: &Vector| {
            let rarest = vector.branches.iter().map(|&branch| self.reached[branch as usize]).min();
            (self.has_made(vector), rarest)
        };
        let refusal = "found no case of this kind that can be decided: try a lower degree";
        candidates.into_iter().min_by_key(staleness).ok_or_else(|| Error::InvalidArgument(refusal.into()))
    }

    fn has_made(&self, vector: &Vector) -> bool {
        self.fingerprints.contains(&fingerprint(&vector.case))
    }

    fn draw<K: Specimen>(&mut self, op: Op) -> Result<Option<Vector>> {
        let Some((family, (case, field))) = field::<K>(&mut self.random, &self.degrees)? else { return Ok(None) };
        let (family, case, field, false_square) =
            if is_about_forms(op) && field.degree() % 2 == 0 && self.random.below(FALSE_SQUARE_ODDS) == 0 {
                let (field, false_square) = K::with_false_square(&mut self.random, field.degree())?;
                ("an unramified quadratic extension", field.to_case(), field, Some(false_square))
            } else {
                (family, case, field, None)
            };
        let (case, recipe) = elements::request(&field, &mut self.random, case, op, false_square)?;
        let case = if self.asks_for_more { constructions::extend(&field, &mut self.random, case, op)? } else { case };
        let is_number_field = case.text("q").is_none();
        if is_number_field && !is_worth_asking(&field, &case, op) {
            return Ok(None);
        }
        let Some(answer) = self.answer_if_plain(&case)? else { return Ok(None) };
        let branches = if is_about_forms(op) {
            branches::of_forms(&field, &case, &answer)?
        } else {
            branches::reached_by(&field, &case, &answer)?
        };
        let note = recipe.map_or(family.into(), |recipe| format!("{family}; {recipe}"));
        let has_second_route = (is_number_field || is_about_forms(op)) && field.degree() <= CROSS_CHECK_DEGREE;
        Ok(Some(Vector { case, answer, note, has_second_route, branches }))
    }

    fn draw_in_order(&mut self, op: Op, request: orders::Draw) -> Result<Option<Vector>> {
        let Some((case, note)) = request(&mut self.random, &self.degrees, op)? else { return Ok(None) };
        let answer = self.answer_if_plain(&case)?;
        Ok(answer.map(|answer| Vector { case, answer, note, has_second_route: true, branches: Vec::new() }))
    }

    /// A draw may by chance have two readings, and then another program could rightly take the other.
    fn answer_if_plain(&mut self, case: &Case) -> Result<Option<Answer>> {
        let settings = Settings { timeout: Duration::ZERO, strict: true, ..Settings::default() };
        let answer = case.answer(&mut self.solver, &settings);
        match &answer.error {
            None => Ok(Some(answer)),
            Some(failure) if failure.kind == Failure::STRICT => Ok(None),
            Some(failure) => Err(Error::Internal(format!("cannot answer {case}: {}", failure.message))),
        }
    }

    fn accept(&mut self, vector: Vector) -> Result<Vector> {
        if vector.has_second_route {
            let settings = Settings { route: Route::CrossCheck, timeout: CROSS_CHECK_TIME, ..Settings::default() };
            match vector.case.answer(&mut self.solver, &settings).error {
                None => self.cross_checked += 1,
                Some(failure) if failure.kind == "undecided" => {}
                Some(failure) => {
                    return Err(Error::Internal(format!("cannot answer {}: {}", vector.case, failure.message)));
                }
            }
        }
        self.made += 1;
        self.fingerprints.insert(fingerprint(&vector.case));
        vector.branches.iter().for_each(|&branch| self.reached[branch as usize] += 1);
        Ok(vector)
    }
}

/// A field with a degree in a range that is not empty, unless the draw's leading term vanished.
pub(super) fn field<K: Specimen>(
    random: &mut Random,
    degrees: &RangeInclusive<usize>,
) -> Result<Option<Made<(Case, K)>>> {
    let degree = degrees.start() + random.below((degrees.end() - degrees.start() + 1) as u64) as usize;
    Ok(Some(K::draw(random, degree)?).filter(|(_, (_, field))| field.degree() == degree))
}

/// Outside a deadline the library gives up on a hard norm after a fixed effort, on every run alike.
fn is_worth_asking(field: &impl Specimen, case: &Case, op: Op) -> bool {
    let line = if op == Op::Decompose { case.clone().with("op", Op::Length) } else { case.clone() }.to_string();
    let request = Request::from_json(&line, &Settings { decisions_only: true, ..Settings::default() }).1;
    let answer = request.and_then(|request| answer_with_no_deadline(field, &request)).unwrap_or_else(Answer::from);
    let has_no_squares = op == Op::Decompose && answer.length == Some(Length::Infinite);
    !has_no_squares && answer.error.is_none_or(|failure| failure.kind != "undecided")
}

/// Whether a random draw can meet this error with no bug to blame.
fn is_bad_luck(error: &Error) -> bool {
    use Error::{DivisionByZero, NotPrime, Reducible, Undecided, Zero};
    matches!(error, Reducible { .. } | NotPrime(_) | Zero | DivisionByZero | Undecided(_))
}

fn fingerprint(case: &Case) -> u64 {
    let mut hasher = DefaultHasher::new();
    case.to_string().hash(&mut hasher);
    hasher.finish()
}
