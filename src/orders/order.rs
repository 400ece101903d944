//! The order itself.

use super::survey::Grid;
use crate::cache::Lazy;
use crate::error::{Error, Result, abbreviate};
use crate::gather::TryVec;
use crate::pari::QPoly;
use crate::solve::integral::ring::{Ring, term_of_square};
use crate::{Element, NumberField, Rational};
use num_bigint::BigInt;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub(super) const NAME_OF_MAXIMAL: &str = "the ring of integers";

/// An order of a totally real number field: its ring of integers, or a subring of full rank. Cheap to clone.
///
/// ```
/// use sumsq::{IntegralLength, Length, NumberField, Order};
///
/// let field = NumberField::new("Q(√6)")?;
/// let a = field.element("10 + 2√6")?;
/// assert_eq!(a.length()?, Length::Three);
/// assert_eq!(Order::maximal(&field)?.length(&a)?, IntegralLength::Finite(4));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone)]
pub struct Order {
    field: NumberField,
    generators: Option<Arc<[Element]>>,
    pub(super) parts: Arc<Parts>,
}

pub(super) struct Parts {
    /// Its basis is in Hermite form.
    pub ring: Ring,
    squares_modulo_two: Lazy<Ring>,
    pub grid: Lazy<Grid>,
}

/// The ring of integers, kept with its field.
#[derive(Default)]
struct Maximal(Lazy<Arc<Parts>>);

impl Parts {
    fn new(basis: Vec<QPoly>) -> Result<Arc<Self>> {
        Ok(Arc::new(Self { ring: Ring::new(basis)?, squares_modulo_two: Lazy::default(), grid: Lazy::default() }))
    }
}

impl Order {
    /// The ring of integers.
    ///
    /// # Errors
    /// [`Error::Unsupported`] unless the field is totally real; [`Error::Undecided`] if the polynomial's discriminant
    /// will not factor.
    ///
    /// ```
    /// let integers = sumsq::Order::maximal(&sumsq::NumberField::new("x^2 - 5")?)?;
    /// assert_eq!(integers.basis()[1].to_string(), "1/2*x + 1/2");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn maximal(field: &NumberField) -> Result<Self> {
        require_totally_real(field)?;
        let build = || Parts::new(hermite_basis(field, &field.maximal_order()?.basis()?)?);
        Ok(Self { field: field.clone(), generators: None, parts: field.attached::<Maximal>().0.get(build)?.clone() })
    }

    /// The ring that some algebraic integers generate. Nothing is factored.
    ///
    /// # Errors
    /// [`Error::Unsupported`] unless the field is totally real; [`Error::InvalidArgument`] if a generator is not
    /// integral, or if they all lie in a smaller field; [`Error::FieldMismatch`].
    ///
    /// ```
    /// let field = sumsq::NumberField::new("x^2 - 5")?;
    /// let order = sumsq::Order::generated_by(&field, &[field.generator()?])?;
    /// assert!(!order.contains(&field.element("(1 + x)/2")?)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn generated_by(field: &NumberField, generators: &[Element]) -> Result<Self> {
        require_totally_real(field)?;
        let mut basis = vec![QPoly::constant(1)?];
        for generator in generators {
            crate::field::require_same(field, generator.field())?;
            if !generator.minimal_polynomial()?.iter().all(Rational::is_integer) {
                let generator = abbreviate(&generator.to_string());
                let cause = format!("the generator {generator} is not an algebraic integer, so it lies in no order");
                return Err(Error::InvalidArgument(cause));
            }
            // Its powers span a ring as soon as one of them adds nothing.
            while !generator.is_zero() {
                let products = basis.iter().map(|element| element.mul_mod(generator.value(), field.monic()));
                let larger = hermite_basis(field, &[products.collect::<Result<_, _>>()?, basis.clone()].concat())?;
                if std::mem::replace(&mut basis, larger) == basis {
                    break;
                }
            }
        }
        if basis.len() < field.degree() {
            return Err(Error::InvalidArgument(format!(
                "the generators span a ring of rank {}, but an order of this field has rank {}: \
                 add generators, or give the smaller field",
                basis.len(),
                field.degree()
            )));
        }
        Ok(Self { field: field.clone(), generators: Some(generators.into()), parts: Parts::new(basis)? })
    }

    /// The field that it is an order of.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// The generators that it was given by. The ring of integers has none.
    pub(crate) fn generators(&self) -> Option<&[Element]> {
        self.generators.as_deref()
    }

    /// A basis over Z, in Hermite form: it starts with 1, and the degrees rise.
    pub fn basis(&self) -> Vec<Element> {
        self.parts.ring.basis.iter().map(|value| self.field.wrap(value.clone())).collect()
    }

    /// The determinant of the trace form.
    ///
    /// ```
    /// assert_eq!("Z[√5]".parse::<sumsq::Order>()?.discriminant()?, 20.into());
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn discriminant(&self) -> Result<BigInt> {
        let volume: Rational =
            self.parts.ring.basis.iter().map(|b| Rational::from_rat(&b.leading_coefficient())).product();
        Ok((&volume * &volume * Rational::from(self.field.monic().discriminant()?.to_bigint())).numerator().clone())
    }

    /// Whether an element of the field lies in it.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`].
    pub fn contains(&self, a: &Element) -> Result<bool> {
        crate::field::require_same(&self.field, a.field())?;
        Ok(self.parts.ring.coordinates(a.value())?.is_some())
    }

    /// The upper bound on the Pythagoras number, where sumsq knows a theorem that gives one.
    ///
    /// It is 4 for Z, d + 3 in degrees 2 to 5, and 10 in degree 6. For the integers of Q(√D) it is 3 if D is 2, 3 or 5, and 4 if D is
    /// 6 or 7.
    ///
    /// ```
    /// assert_eq!("Z[√2]".parse::<sumsq::Order>()?.pythagoras_at_most()?, Some(3));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn pythagoras_at_most(&self) -> Result<Option<usize>> {
        Ok(match self.field.degree() {
            // OEIS A387614. These discriminants are fundamental, so no smaller order has them.
            2 => Some(match u8::try_from(self.discriminant()?) {
                Ok(5 | 8 | 12) => 3,
                Ok(24 | 28) => 4,
                _ => 5,
            }),
            // Lagrange, and the introduction of Tinková, arXiv 2311.16660.
            degree @ ..=5 => Some(degree + 3),
            // A sum of squares of integral linear forms in six variables is a sum of ten (Kim and Oh).
            6 => Some(10),
            _ => None,
        })
    }

    pub(super) fn require_nonzero_member(&self, a: &Element) -> Result<()> {
        if !self.contains(a)? {
            let cause = match a.minimal_polynomial()?.iter().all(Rational::is_integer) {
                true => format!("the element is integral, but does not lie in {}", abbreviate(&self.to_string())),
                false => "the element is not an algebraic integer, so it does not lie in the order".into(),
            };
            return Err(Error::InvalidArgument(cause));
        }
        if a.is_zero() { Err(Error::Zero) } else { Ok(()) }
    }

    /// The group that the squares generate: the elements that are squares modulo twice the order.
    pub(super) fn squares_modulo_two(&self) -> Result<&Ring> {
        self.parts.squares_modulo_two.get(|| {
            let basis = &self.parts.ring.basis;
            // With b₀ = 1, these are the 2·bᵢ and the bᵢ².
            let terms = (0..basis.len()).flat_map(|i| [0, i].map(|j| term_of_square(&self.field, basis, i, j)));
            Ring::new(hermite_basis(&self.field, &terms.try_vec()?)?)
        })
    }
}

fn require_totally_real(field: &NumberField) -> Result<()> {
    let message = match field.signature()? {
        (_, 0) => return Ok(()),
        (real, _) => format!(
            "orders are served only in totally real fields, where every search is finite; \
             of this field's {} embeddings, {real} {} real",
            field.degree(),
            if real == 1 { "is" } else { "are" }
        ),
    };
    Err(Error::Unsupported { message, length: None })
}

/// The basis of the group that some nonzero elements generate.
pub(super) fn hermite_basis(field: &NumberField, generators: &[QPoly]) -> Result<Vec<QPoly>> {
    let basis = QPoly::hermite_basis(generators, field.degree())?;
    let span = crate::pari::Span::new(&basis, field.degree())?;
    for generator in generators {
        if !span.coordinates(generator)?.is_some_and(|all| all.iter().all(|entry| entry.as_integer().is_some())) {
            return Err(Error::internal("a Hermite form lost a generator"));
        }
    }
    Ok(basis)
}

/// Orders are equal if they have the same elements.
impl PartialEq for Order {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field && self.parts.ring.basis == other.parts.ring.basis
    }
}

impl Eq for Order {}

impl Hash for Order {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.field, &self.parts.ring.basis).hash(state);
    }
}

/// Compares and hashes the results that an order, and perhaps a bound, determine.
macro_rules! determined_by {
    ($($result:ident: $($part:ident),*;)*) => {$(
        /// Two are equal if they were made for the same order, and up to the same bound if there is one.
        impl PartialEq for super::$result {
            fn eq(&self, other: &Self) -> bool {
                $(self.$part() == other.$part())&&*
            }
        }

        impl Eq for super::$result {}

        impl Hash for super::$result {
            fn hash<H: Hasher>(&self, state: &mut H) {
                $(self.$part().hash(state);)*
            }
        }
    )*};
}
determined_by! {
    Survey: order, trace;
    NormSurvey: order, norm;
    PositiveClasses: order, norm;
    Indecomposables: order;
}

/// Such as `Z[sqrt(5)]`, or `the ring of integers`. [`Order::parse`] reads it back.
impl fmt::Display for Order {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&match self.generators.as_deref() {
            None => NAME_OF_MAXIMAL.into(),
            Some([]) => "Z".into(),
            Some(all) => format!("Z[{}]", all.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")),
        })
    }
}

impl fmt::Debug for Order {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self} in {:?}", self.field)
    }
}
