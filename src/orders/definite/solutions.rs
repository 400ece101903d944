//! Whether a definite form takes a value on an order, at which vector, and how often.

use super::descent::{Descent, beyond_shifts};
use super::part::{Vector, group_of_values, parts_of};
use super::trace_lattice::count_plainly;
use crate::construct::Completed;
use crate::error::{Cause, Error, Result};
use crate::factoring::is_easy_to_factor;
use crate::field::sealed::Structure;
use crate::gather::TryVec;
use crate::linear::matrix::{combination, scaled};
use crate::orders::Order;
use crate::pari::Int;
use crate::{Element, GlobalField, IntegralLength, NumberField, QuadraticEquation, QuadraticForm, Route, Sign};
use std::fmt;

/// The trials of the first search, which comes before anything is factored, and how they grow from round to round.
const FIRST_PATIENCE: u64 = 1 << 16;
const PATIENCE_GROWTH: u64 = 16;

/// The solutions of an equation in an [`Order`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct IntegralSolutions {
    /// One of them, which has been multiplied out, or why there is none.
    pub vector: std::result::Result<Vec<Element>, Obstacle>,
    /// Their number, if it was asked for.
    pub count: Option<u128>,
    /// Whether a cross-check was asked for, and would have taken too long.
    pub(crate) lacks_cross_check: bool,
}

/// Why an equation has no solution in an [`Order`]. It prints as a sentence.
#[derive(Debug, Clone, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(tag = "by", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Obstacle {
    /// At a real place, the form's values all have the other sign.
    #[non_exhaustive]
    Sign {
        /// The name of that place.
        place: String,
    },
    /// There is no solution in a completion, and so none in the field.
    #[non_exhaustive]
    Place {
        /// The name of its place.
        place: String,
    },
    /// The value is no sum or difference of the form's values.
    Congruence,
    /// The form is a sum of squares, and the value needs more of them.
    #[non_exhaustive]
    Length {
        /// The value's length in the order.
        length: IntegralLength,
    },
    /// A complete search found nothing.
    #[non_exhaustive]
    Search {
        /// A measure of its size.
        trials: u64,
    },
}

impl fmt::Display for Obstacle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sign { place } => {
                write!(formatter, "At the real place {place}, the form takes no value of that sign.")
            }
            Self::Place { place } => write!(formatter, "There is no solution even in the completion at {place}."),
            Self::Congruence => formatter.write_str("The value is not even a sum or difference of the form's values."),
            Self::Length { length } => {
                write!(formatter, "The form is a sum of squares, and the value has length {length}.")
            }
            Self::Search { trials } => write!(formatter, "A complete search found no solution. Trials: {trials}."),
        }
    }
}

type Form = QuadraticForm<NumberField>;

impl Order {
    /// A nonzero vector over the order at which a form has the value `a`, or why there is none.
    ///
    /// The form must be definite at every real place. Its entries need not lie in the order. Under
    /// [`Route::CrossCheck`], a "no" or a count is held to plain enumeration in the trace lattice, if that is small enough.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if the form is indefinite at some place and takes the value in the field;
    /// [`Error::InvalidArgument`] if it is degenerate; [`Error::Undecided`] if the search is out of reach;
    /// [`Error::FieldMismatch`].
    ///
    /// ```
    /// use sumsq::{NumberField, Order, QuadraticForm};
    ///
    /// let field = NumberField::rationals()?;
    /// let (integers, form) = (Order::maximal(&field)?, QuadraticForm::parse(&field, "<1, 1, 10>")?);
    /// assert!(integers.solve(&form, &field.element(2718)?)?.vector.is_ok());
    /// assert!(integers.solve(&form, &field.element(2719)?)?.vector.is_err());
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn solve(&self, form: &Form, a: &Element) -> Result<IntegralSolutions> {
        Question { order: self, form, centre: None, value: a.clone(), is_counting: false }.answer()
    }

    /// Whether a form has the value `a` at a nonzero vector over the order.
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    ///
    /// ```
    /// let order: sumsq::Order = "Z[√2]".parse()?;
    /// let form = sumsq::QuadraticForm::parse(order.field(), "<1, 1, 1, 1>")?;
    /// assert!(!order.represents(&form, &order.field().element("2 + √2")?)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn represents(&self, form: &Form, a: &Element) -> Result<bool> {
        Ok(self.solve(form, a)?.vector.is_ok())
    }

    /// As [`solve`](Self::solve), with the number of such vectors.
    ///
    /// # Errors
    /// As [`solve`](Self::solve); [`Error::Limit`] if there are 2^128 or more.
    ///
    /// ```
    /// let order: sumsq::Order = "Z[√2]".parse()?;
    /// let form = sumsq::QuadraticForm::parse(order.field(), "<1, 1>")?;
    /// assert_eq!(order.count_representations(&form, &order.field().element(2)?)?.count, Some(8));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn count_representations(&self, form: &Form, a: &Element) -> Result<IntegralSolutions> {
        Question { order: self, form, centre: None, value: a.clone(), is_counting: true }.answer()
    }

    /// Values in the order for the variables of an equation whose terms of degree 2 are a definite form. They are not
    /// all zero if it [is homogeneous](QuadraticEquation::is_homogeneous).
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    pub fn solve_equation(&self, equation: &QuadraticEquation<NumberField>) -> Result<IntegralSolutions> {
        self.solutions_of(equation, false)
    }

    /// The same, with the number of solutions.
    ///
    /// # Errors
    /// As [`count_representations`](Self::count_representations).
    ///
    /// ```
    /// let integers: sumsq::Order = "Z".parse()?;
    /// let circle = sumsq::QuadraticEquation::parse(integers.field(), "x^2 + y^2 = 25")?;
    /// assert_eq!(integers.count_solutions(&circle)?.count, Some(12));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn count_solutions(&self, equation: &QuadraticEquation<NumberField>) -> Result<IntegralSolutions> {
        self.solutions_of(equation, true)
    }

    fn solutions_of(&self, equation: &QuadraticEquation<NumberField>, is_counting: bool) -> Result<IntegralSolutions> {
        require_regular(self, equation.form())?;
        let Completed::Centred { centre, value } = equation.completed()? else {
            return Err(Error::internal("a regular form has a radical"));
        };
        let centre = (!equation.is_homogeneous()).then_some(centre);
        Question { order: self, form: equation.form(), centre, value, is_counting }.answer()
    }
}

impl Order {
    /// So many terms whose squares sum to a totally positive element, if a short search finds them. Some may be zero.
    pub(in crate::orders) fn squares_in_haste(&self, a: &Element, count: usize) -> Result<Option<Vector>> {
        let (field, patience) = (self.field(), Some(FIRST_PATIENCE * PATIENCE_GROWTH));
        let form = QuadraticForm::diagonal(field, vec![field.one()?; count])?;
        let (mut vector, mut descent) = (vec![field.zero()?; count], Descent::new(self, false, patience, 0));
        match descent.search(&parts_of(self, &form.gram()?, &vector, a)?, a) {
            Err(Error::Undecided(known)) if known.cause == Cause::GaveUp => return Ok(None),
            other => other?,
        }
        let Some(chosen) = descent.found else { return Ok(None) };
        chosen.iter().try_for_each(|part| part.add_shift_to(&mut vector))?;
        let question = Question { order: self, form: &form, centre: None, value: a.clone(), is_counting: false };
        Ok(question.checked(vector, None)?.vector.ok())
    }
}

pub(super) fn require_regular(order: &Order, form: &Form) -> Result<()> {
    crate::field::require_same(order.field(), form.field())?;
    match (form.dimension(), form.rank()) {
        (0, _) => Err(Error::InvalidArgument("the form has no variable".into())),
        (dimension, rank) if rank < dimension => Err(Error::InvalidArgument(format!(
            "the terms of degree 2 are degenerate, of rank {rank} in {dimension} variables: \
             over an order, only a definite form is served"
        ))),
        _ => Ok(()),
    }
}

/// The form's sign at each real place, or the refusal of one that has both.
pub(super) fn signs_of(form: &Form) -> Result<Vec<Sign>> {
    let sign = |(index, signature): (usize, i64)| match signature.unsigned_abs() as usize == form.dimension() {
        true => Ok(if signature > 0 { Sign::Plus } else { Sign::Minus }),
        false => Err(Error::Unsupported {
            message: format!(
                "the form is indefinite at the real place {}, and over an order only a definite form is served",
                form.field().real_places()?[index].name()?
            ),
            length: None,
        }),
    };
    form.signatures()?.into_iter().enumerate().map(sign).try_vec()
}

/// Whether the form has the value at a vector less the centre. With no centre, the vector is not to be zero.
struct Question<'a> {
    order: &'a Order,
    form: &'a Form,
    centre: Option<Vector>,
    value: Element,
    is_counting: bool,
}

impl Question<'_> {
    fn answer(&self) -> Result<IntegralSolutions> {
        require_regular(self.order, self.form)?;
        crate::field::require_same(self.order.field(), self.value.field())?;
        let field = self.order.field();
        let signs = match signs_of(self.form) {
            Err(refusal @ Error::Unsupported { .. }) => return self.none(self.obstacle_in_field()?.ok_or(refusal)?),
            other => other?,
        };
        let wrong_sign = match self.value.is_zero() {
            true => self.centre.is_none().then_some(0),
            false => self.value.signs()?.iter().zip(&signs).position(|(own, sign)| own != sign),
        };
        if let Some(index) = wrong_sign {
            return self.none(Obstacle::Sign { place: field.real_places()?[index].name()? });
        }
        let (mut gram, mut value) = (self.form.gram()?, field.wrap(self.value.value().clone()));
        if signs.contains(&Sign::Minus) {
            let factor = gram[0][0].clone();
            (gram, value) = (gram.iter().map(|row| scaled(row, &factor)).try_vec()?, (value * &factor)?);
        }
        let mut found = self.search(&gram, &value)?;
        if field.route() == Route::CrossCheck && !value.is_zero() && (self.is_counting || found.vector.is_err()) {
            match count_plainly(self.order, &gram, self.centre.as_deref(), &value)? {
                Some(count) if count != found.count.unwrap_or(0) => {
                    let own = found.count.unwrap_or(0);
                    return Err(Error::Disagreement(format!(
                        "{own} vectors by completing squares, {count} in the trace lattice"
                    )));
                }
                count => found.lacks_cross_check = count.is_none(),
            }
        }
        Ok(found)
    }

    /// For a totally positive form and value.
    fn search(&self, gram: &[Vector], value: &Element) -> Result<IntegralSolutions> {
        let (order, field, is_counting) = (self.order, self.order.field(), self.is_counting);
        let centre = self.centre.clone().unwrap_or(vec![field.zero()?; gram.len()]);
        let parts = parts_of(order, gram, &centre, &if value.is_zero() { field.one()? } else { value.clone() })?;
        if group_of_values(field, &parts)?.coordinates(beyond_shifts(&parts, value)?.value())?.is_none() {
            return self.none(Obstacle::Congruence);
        }
        let (mut patience, mut trials) = (Some(FIRST_PATIENCE), 0);
        loop {
            let mut descent = Descent::new(order, is_counting, patience, trials);
            let outcome = descent.search(&parts, value);
            let is_finished = outcome.is_ok() && !descent.is_unfinished;
            if let Some(chosen) = descent.found.as_ref().filter(|_| is_finished || !is_counting) {
                let mut vector = centre;
                chosen.iter().try_for_each(|part| part.add_shift_to(&mut vector))?;
                return self.checked(vector, is_counting.then_some(descent.count));
            }
            if patience == Some(FIRST_PATIENCE) && descent.found.is_none() {
                let is_easy = |x: &Element| is_easy_to_factor(&Int::from(x.norm()?.numerator()));
                let is_cheap = value.is_zero() || is_easy(&self.value)? && is_easy(&self.form.determinant()?)?;
                if is_cheap && let Some(obstacle) = self.obstacle_in_field()? {
                    return self.none(obstacle);
                }
            }
            if is_finished {
                return self.none(Obstacle::Search { trials: descent.trials - trials });
            }
            if (outcome.is_err() || patience == Some(FIRST_PATIENCE * PATIENCE_GROWTH))
                && let Some(answer) = self.as_sum_of_squares(gram, value)?
            {
                return Ok(answer);
            }
            match outcome {
                Err(Error::Undecided(known)) if known.cause == Cause::GaveUp => {
                    return self.none(self.obstacle_in_field()?.ok_or(Error::Undecided(known))?);
                }
                other => other?,
            }
            (patience, trials) =
                (patience.filter(|_| !is_counting).and_then(|x| x.checked_mul(PATIENCE_GROWTH)), descent.trials);
        }
    }

    /// A length in the order can be known from the field, with no search.
    fn as_sum_of_squares(&self, gram: &[Vector], value: &Element) -> Result<Option<IntegralSolutions>> {
        let (field, a) = (self.order.field(), (value / &gram[0][0])?);
        let is_scalar = self.form.as_diagonal().is_some_and(|entries| entries.iter().all(|entry| *entry == entries[0]));
        if self.is_counting
            || self.centre.iter().flatten().any(|x| !x.is_zero())
            || !is_scalar
            || !self.order.contains(&a)?
        {
            return Ok(None);
        }
        match self.order.decompose(&a) {
            Ok(found) if found.length > IntegralLength::Finite(gram.len()) => {
                self.none(Obstacle::Length { length: found.length })
            }
            Ok(mut found) => {
                found.terms.resize(gram.len(), field.zero()?);
                self.checked(found.terms, None)
            }
            Err(Error::Undecided(known)) if known.cause == Cause::GaveUp => return Ok(None),
            Err(error) => Err(error),
        }
        .map(Some)
    }

    fn obstacle_in_field(&self) -> Result<Option<Obstacle>> {
        if self.value.is_zero() && self.centre.is_some() || self.form.represents(&self.value)? {
            return Ok(None);
        }
        let regular = self.form.regular();
        let regular = if self.value.is_zero() { regular.clone() } else { regular.minus_value(&self.value)? };
        let place =
            regular.place_reaching(regular.rank())?.ok_or_else(|| Error::internal("no place decides a form"))?;
        Ok(Some(Obstacle::Place { place: NumberField::name_of(&place)? }))
    }

    fn none(&self, obstacle: Obstacle) -> Result<IntegralSolutions> {
        Ok(IntegralSolutions { vector: Err(obstacle), count: self.is_counting.then_some(0), lacks_cross_check: false })
    }

    fn checked(&self, vector: Vector, count: Option<u128>) -> Result<IntegralSolutions> {
        let one = self.order.field().one()?;
        let moved = self.centre.as_ref().map(|centre| combination([&one, &(-&one)?], [&vector, centre])).transpose()?;
        let is_integral = vector.iter().map(|x| self.order.contains(x)).try_vec()?.into_iter().all(|is| is);
        match is_integral && self.form.evaluate(moved.as_ref().unwrap_or(&vector))? == self.value {
            true => Ok(IntegralSolutions { vector: Ok(vector), count, lacks_cross_check: false }),
            false => Err(Error::internal("an integral vector does not multiply out")),
        }
    }
}
