//! Quaternion algebras.

use crate::Sign;
use crate::error::{Error, Result, abbreviate};
use crate::field::{FieldElement, FieldPlace, GlobalField, PlaceKind, require_same};
use crate::forms::QuadraticForm;
use crate::forms::symbols::{Condition, element_with_symbols};
use crate::linear::matrix::transposed;
use crate::syntax::cells;
use std::fmt;

/// So many small elements are tried for an a, before one is built.
const SMALL_TRIALS: usize = 32;

/// The algebra (a, b), with the basis 1, i, j, k = i·j, where i² = a, j² = b and i·j = -j·i. Two are equal when
/// their a and b are. It serialises with the keys `a` and `b`.
///
/// ```
/// use sumsq::{NumberField, QuaternionAlgebra, prelude::*};
///
/// let field = NumberField::rationals()?;
/// let places = [field.places_over(11)?.remove(0), field.infinite_places()?.remove(0)];
/// let algebra = QuaternionAlgebra::with_ramification(&field, &places)?;
/// assert_eq!(algebra.to_string(), "(-1, -11)");
/// assert!(algebra.is_isomorphic(&QuaternionAlgebra::new(field.element(-3)?, field.element(-11)?)?)?);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash, serde::Serialize)]
pub struct QuaternionAlgebra<K: GlobalField> {
    a: K::Element,
    b: K::Element,
}

impl<K: GlobalField> QuaternionAlgebra<K> {
    /// The algebra (a, b). [`of`](Self::of) takes references.
    ///
    /// # Errors
    /// [`Error::Zero`] or [`Error::FieldMismatch`].
    pub fn new<E>(a: E, b: E) -> Result<Self>
    where
        E: FieldElement<Field = K>,
        K: GlobalField<Element = E>,
    {
        require_same(a.field(), b.field())?;
        if a.is_zero() || b.is_zero() { Err(Error::Zero) } else { Ok(Self { a, b }) }
    }

    /// As [`new`](Self::new), from references.
    ///
    /// ```
    /// let a = sumsq::NumberField::rationals()?.element(-1)?;
    /// let hamilton = sumsq::QuaternionAlgebra::of(&a, &a)?;
    /// assert_eq!((hamilton.is_split()?, hamilton.ramified_places()?.len()), (false, 2));
    /// assert_eq!(hamilton.pure_form()?.to_string(), "<-1, -1, -1>");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    // If `new` took both, the type of an argument such as `"3".parse()?` could no longer be inferred.
    pub fn of<E>(a: &E, b: &E) -> Result<Self>
    where
        E: FieldElement<Field = K>,
        K: GlobalField<Element = E>,
    {
        Self::new(a.clone(), b.clone())
    }

    /// Reads `(a, b)`, as it prints.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the text is no such pair; else as [`GlobalField::element`] and [`new`](Self::new).
    ///
    /// ```
    /// let algebra = sumsq::QuaternionAlgebra::parse(&sumsq::NumberField::new("x^2 - 2")?, "(x^2, -1)")?;
    /// assert!(algebra.is_split()?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn parse(field: &K, text: &str) -> Result<Self> {
        let inside = text.trim().strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        match inside.map(|inside| cells::values(inside, ',')).as_deref() {
            Some([a, b]) => Self::new(field.element(&**a)?, field.element(&**b)?),
            _ => Err(Error::InvalidArgument(format!("\"{}\" is no algebra: write (a, b)", abbreviate(text)))),
        }
    }

    /// An algebra with small a and b that ramifies at just these places.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for an odd number of places, a complex one or a repeated one, as there is then no
    /// such algebra; [`Error::FieldMismatch`]; [`Error::Undecided`] if the field's discriminant will not factor.
    #[doc(alias = "alginit", alias = "hilbert_conductor_inverse")]
    pub fn with_ramification(field: &K, places: &[K::Place]) -> Result<Self> {
        places.iter().try_for_each(|place| require_same(field, place.field()))?;
        let mut ramified = places.to_vec();
        ramified.sort();
        require_possible(&ramified)?;
        if ramified.is_empty() {
            return Self::new(field.one()?, field.one()?);
        }
        let a = non_square_at(field, &ramified)?;
        let mut elements = vec![a.clone()];
        // A function that serves one place may have poles at the others over its prime.
        for place in ramified.iter().filter(|_| is_curve(field)) {
            elements.push(place.prime()?.map_or_else(|| place.uniformiser(), Ok)?);
        }
        let mut places = [field.bad_places(&elements)?, ramified.clone()].concat();
        places.sort();
        places.dedup();
        let mut conditions = Vec::new();
        for place in &places {
            let symbol = Sign::minus_if(ramified.contains(place));
            conditions.extend((!place.is_square(&a)?).then(|| Condition { place, partner: a.clone(), symbol }));
        }
        let b = element_with_symbols(field, &conditions, &places, std::slice::from_ref(&a))?;
        let algebra = Self::new(a, b)?;
        if algebra.ramified_places()? == ramified {
            Ok(algebra)
        } else {
            Err(Error::internal("an algebra ramifies elsewhere"))
        }
    }

    /// The square of i.
    pub fn a(&self) -> &K::Element {
        &self.a
    }

    /// The square of j.
    pub fn b(&self) -> &K::Element {
        &self.b
    }

    /// The places where it is a division algebra, in order.
    ///
    /// # Errors
    /// As [`GlobalField::bad_places`].
    pub fn ramified_places(&self) -> Result<Vec<K::Place>> {
        let mut places = self.a.ramified_places(&self.b)?;
        places.sort();
        Ok(places)
    }

    /// Whether it is the algebra of matrices.
    pub fn is_split(&self) -> Result<bool> {
        Ok(self.a.hilbert_symbol(&self.b)? == Sign::Plus)
    }

    /// Whether it is so over a completion.
    pub fn is_split_at(&self, place: &K::Place) -> Result<bool> {
        Ok(place.hilbert_symbol(&self.a, &self.b)? == Sign::Plus)
    }

    /// ⟨a, b, -a·b⟩, whose value at (x, y, z) is the square of x·i + y·j + z·k.
    pub fn pure_form(&self) -> Result<QuadraticForm<K>> {
        QuadraticForm::diagonal(self.a.field(), [self.a.clone(), self.b.clone(), self.a.times(&self.b)?.negated()?])
    }

    /// Whether the two ramify at the same places.
    pub fn is_isomorphic(&self, other: &Self) -> Result<bool> {
        self.pure_form()?.is_isometric(&other.pure_form()?)
    }

    /// The images in the other algebra of this one's i and j, if the two are isomorphic. Each is given by its
    /// coordinates on the other's i, j and k.
    ///
    /// # Errors
    /// As [`QuadraticForm::solve`].
    ///
    /// ```
    /// # use sumsq::{NumberField, QuaternionAlgebra};
    /// let field = NumberField::rationals()?;
    /// let algebra = |a, b| QuaternionAlgebra::new(field.element(a)?, field.element(b)?);
    /// let [i, j] = algebra(-2, -3)?.isomorphism(&algebra(-1, -1)?)?.unwrap();
    /// let squares = algebra(-1, -1)?.pure_form()?;
    /// assert_eq!((squares.evaluate(&i)?, squares.evaluate(&j)?), (field.element(-2)?, field.element(-3)?));
    /// assert!(squares.pairing(&i, &j)?.is_zero());
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn isomorphism(&self, other: &Self) -> Result<Option<[Vec<K::Element>; 2]>> {
        self.is_isomorphic(other)?.then(|| self.images_in(other)).transpose()
    }

    /// For algebras that are isomorphic. Orthogonal pure quaternions anticommute.
    pub(crate) fn images_in(&self, other: &Self) -> Result<[Vec<K::Element>; 2]> {
        let columns = transposed(&other.pure_form()?.matrix_to(&self.pure_form()?)?);
        Ok([columns[0].clone(), columns[1].clone()])
    }
}

/// For places in order.
fn require_possible<P: FieldPlace>(places: &[P]) -> Result<()> {
    let name = |place: &P| abbreviate(&place.to_string());
    let fault = if let Some(place) = places.iter().find(|place| place.kind() == PlaceKind::Complex) {
        format!("the place {} is complex, and no algebra ramifies at such a place", name(place))
    } else if let Some(pair) = places.windows(2).find(|pair| pair[0] == pair[1]) {
        format!("the place {} is given twice", name(&pair[0]))
    } else if places.len() % 2 == 1 {
        format!(
            "an algebra ramifies at an even number of places, the infinite ones included, and {} is odd",
            places.len()
        )
    } else {
        return Ok(());
    };
    Err(Error::InvalidArgument(fault))
}

/// A small element that is a square at none of these places.
fn non_square_at<K: GlobalField>(field: &K, places: &[K::Place]) -> Result<K::Element> {
    let with_both_signs = |small: Result<K::Element>| [small.clone().and_then(|a| a.negated()), small];
    for a in [Ok(field.one()?)]
        .into_iter()
        .chain(field.small_multiples(Vec::new()).take(SMALL_TRIALS))
        .flat_map(with_both_signs)
    {
        let a = a?;
        if places.iter().try_fold(true, |all, place| Ok::<_, Error>(all && !place.is_square(&a)?))?
            && leaves_slack(field, &a)?
        {
            return Ok(a);
        }
    }
    // A square has the symbol 1 with everything.
    let mut conditions = Vec::new();
    for place in places {
        for partner in [field.element(-1)].into_iter().chain(field.local_representatives(place)) {
            let partner = partner?;
            if !place.is_square(&partner)? {
                conditions.push(Condition { place, partner, symbol: Sign::Minus });
                break;
            }
        }
    }
    element_with_symbols(field, &conditions, places, &[])
}

/// Whether it is a function field other than F_q(x).
fn is_curve<K: GlobalField>(field: &K) -> bool {
    field.degree() > 1 && field.dyadic_places().next().is_none()
}

/// On a curve, b is a product of functions that each serve one place. By reciprocity such a function has the
/// symbol -1 at a second place too, and only a place where a has odd valuation can always be that one.
fn leaves_slack<K: GlobalField>(field: &K, a: &K::Element) -> Result<bool> {
    if !is_curve(field) {
        return Ok(true);
    }
    let places = field.bad_places(std::slice::from_ref(a))?;
    places.iter().try_fold(false, |any, place| Ok(any || place.valuation(a)? % 2 != 0))
}

/// `(a, b)`.
impl<K: GlobalField> fmt::Display for QuaternionAlgebra<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&format!("({}, {})", self.a, self.b))
    }
}
