//! A value's type, and conversions for the common ones.

use super::nesting::{depth_of, with_room_for};
use super::{GEN, Gen};
use crate::error::{Error, Result};
use crate::pari::runtime::scope::{Attempt, scope};
use crate::pari::{Int, ffi};
use num_bigint::BigInt;

macro_rules! types {
    ($($name:ident = $code:ident),*) => {
        /// PARI's types, but for the two that cannot leave their thread.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Type {
            $(#[doc = concat!("`", stringify!($code), "`.")] $name,)*
            /// One that a later PARI has added.
            Other,
        }

        impl Gen {
            /// Its type.
            ///
            /// ```
            /// # use sumsq::raw::{Gen, Type};
            /// assert_eq!(Gen::from(7).kind(), Type::Integer);
            /// ```
            #[doc(alias = "typ", alias = "type")]
            pub fn kind(&self) -> Type {
                $(if self.0.has_type(ffi::$code) { Type::$name } else)* { Type::Other }
            }
        }
    };
}
types!(
    Integer = t_INT,
    Real = t_REAL,
    IntegerMod = t_INTMOD,
    Fraction = t_FRAC,
    FiniteFieldElement = t_FFELT,
    Complex = t_COMPLEX,
    Padic = t_PADIC,
    Quadratic = t_QUAD,
    PolynomialMod = t_POLMOD,
    Polynomial = t_POL,
    Series = t_SER,
    RationalFunction = t_RFRAC,
    BinaryForm = t_QFB,
    Vector = t_VEC,
    Column = t_COL,
    Matrix = t_MAT,
    String = t_STR,
    SmallVector = t_VECSMALL,
    Error = t_ERROR,
    Infinity = t_INFINITY
);

impl From<i64> for Gen {
    fn from(number: i64) -> Self {
        Self(Int::from(number).0)
    }
}

impl From<&BigInt> for Gen {
    fn from(number: &BigInt) -> Self {
        Self(Int::from(number).0)
    }
}

impl Gen {
    /// The value of a `t_INT`.
    ///
    /// ```
    /// assert_eq!(sumsq::raw::Gen::from(-7).to_integer(), Some((-7).into()));
    /// ```
    pub fn to_integer(&self) -> Option<BigInt> {
        Some(self.as_rat()?.as_integer()?.to_bigint())
    }

    /// The value of a `t_INT` that fits.
    pub fn to_i64(&self) -> Option<i64> {
        self.to_integer()?.try_into().ok()
    }

    /// A `t_REAL`, of one word's precision.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for an infinity or a NaN.
    ///
    /// ```
    /// assert_eq!(sumsq::raw::Gen::real(-0.375)?.to_f64()?, Some(-0.375));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "dbltor")]
    pub fn real(number: f64) -> Result<Self> {
        if !number.is_finite() {
            return Err(Error::InvalidArgument(format!("{number} is not a real number")));
        }
        // SAFETY: the bits of a finite double.
        Ok(unsafe { call!(sumsq_real(number.to_bits())) }.map(Self)?)
    }

    /// A `t_POL`, constant term first. Variable 0 is `x`, and 1 is `y`, which a field's `nf` uses.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a variable above 9; [`Error::Pari`] for a coefficient that is no scalar, nor
    /// in a later variable.
    ///
    /// ```
    /// # use sumsq::raw::Gen;
    /// let coefficients = [-2, 0, 1].map(Gen::from);
    /// let polynomial = Gen::polynomial(&coefficients, 1)?;
    /// assert_eq!((polynomial.to_string(), polynomial.variable()), ("y^2 - 2".into(), Some(1)));
    /// assert_eq!(polynomial.coefficients().unwrap(), coefficients);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "Polrev")]
    pub fn polynomial(coefficients: &[Self], variable: usize) -> Result<Self> {
        if variable > 9 {
            return Err(Error::InvalidArgument("the variables that every thread has are 0 to 9".into()));
        }
        let is_container = |entry: &Self| entry.entries().is_some();
        if coefficients
            .iter()
            .any(|entry| is_container(entry) || matches!(entry.kind(), Type::String | Type::Error | Type::Infinity))
        {
            return Err(Error::InvalidArgument("a coefficient is not a number or a polynomial".into()));
        }
        let coefficients = Self::vector(coefficients)?;
        // SAFETY: `gtopolyrev` checks the variables of a vector's entries.
        let build = || unsafe { call!(gtopolyrev(&coefficients.0, variable as i64)) };
        Ok(with_room_for(coefficients.depth(), build).map(Self)?)
    }

    /// The coefficients of a `t_POL`, constant term first.
    #[doc(alias = "Vecrev")]
    pub fn coefficients(&self) -> Option<Vec<Self>> {
        // SAFETY: the coefficients follow the two header words.
        let coefficient = |index| Self(unsafe { self.0.part(index) });
        (self.kind() == Type::Polynomial).then(|| (2..self.0.words()).map(coefficient).collect())
    }

    /// The number of a `t_POL`'s variable.
    #[doc(alias = "varn")]
    pub fn variable(&self) -> Option<usize> {
        // SAFETY: a t_POL.
        (self.kind() == Type::Polynomial).then(|| unsafe { ffi::sumsq_variable(self.as_ptr()) } as usize)
    }

    /// A `t_VEC`.
    ///
    /// ```
    /// # use sumsq::raw::Gen;
    /// assert_eq!(Gen::vector(&[Gen::number(1)?])?.to_text()?, "[1]");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn vector(entries: &[Self]) -> Result<Self> {
        Self::container(ffi::t_VEC, entries)
    }

    /// A `t_COL`.
    pub fn column(entries: &[Self]) -> Result<Self> {
        Self::container(ffi::t_COL, entries)
    }

    fn container(kind: u32, entries: &[Self]) -> Result<Self> {
        // SAFETY: a container of valid values.
        let build =
            || scope(|scope| unsafe { scope.keep(scope.container(kind, entries.iter().map(|entry| &entry.0))?) });
        Ok(with_room_for(depth_of(entries), build).map(Self)?)
    }

    /// A `t_VECSMALL`.
    ///
    /// ```
    /// assert_eq!(sumsq::raw::Gen::small_vector(&[3, -1])?.to_string(), "Vecsmall([3, -1])");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn small_vector(entries: &[i64]) -> Result<Self> {
        let entries = Self::vector(&entries.iter().copied().map(Self::from).collect::<Vec<_>>())?;
        // SAFETY: a vector of t_INT of one word.
        Ok(unsafe { call!(gtovecsmall(&entries.0)) }.map(Self)?)
    }

    /// A `t_MAT`, from its rows.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if their lengths differ.
    ///
    /// ```
    /// # use sumsq::raw::Gen;
    /// let rows = [[1, 2, 3].map(Gen::from), [4, 5, 6].map(Gen::from)];
    /// let matrix = Gen::matrix(&rows)?;
    /// assert_eq!(matrix.to_string(), "[1, 2, 3; 4, 5, 6]");
    /// assert_eq!(matrix.rows().unwrap(), rows);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn matrix(rows: &[impl AsRef<[Self]>]) -> Result<Self> {
        let rows: Vec<&[Self]> = rows.iter().map(AsRef::as_ref).collect();
        let width = rows.first().map_or(0, |row| row.len());
        if rows.iter().any(|row| row.len() != width) {
            return Err(Error::InvalidArgument("the rows of a matrix have different lengths".into()));
        }
        let build = || {
            // SAFETY: columns of one length.
            scope(|scope| unsafe {
                let column = |index: usize| scope.container(ffi::t_COL, rows.iter().map(|row| &row[index].0));
                let columns = (0..width).map(column).collect::<Attempt<Vec<GEN>>>()?;
                scope.keep(scope.container(ffi::t_MAT, columns.into_iter())?)
            })
        };
        Ok(with_room_for(depth_of(rows.iter().copied().flatten()), build).map(Self)?)
    }

    /// The rows of a `t_MAT`.
    pub fn rows(&self) -> Option<Vec<Vec<Self>>> {
        let columns = self.entries().filter(|_| self.kind() == Type::Matrix)?;
        let columns = columns.iter().map(Self::entries).collect::<Option<Vec<_>>>()?;
        let row = |index: usize| columns.iter().map(|column| column.get(index).cloned()).collect();
        (0..columns.first().map_or(0, Vec::len)).map(row).collect()
    }

    /// The entries of a `t_VEC`, `t_COL` or `t_VECSMALL`, or the columns of a `t_MAT`.
    ///
    /// ```
    /// assert_eq!(sumsq::NumberField::new("x^2 + 1")?.to_gen()?.entries().unwrap()[2].to_text()?, "-4");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn entries(&self) -> Option<Vec<Self>> {
        let indices = 1..self.0.words();
        // SAFETY: the words after the header are plain integers in a t_VECSMALL, and pointers in the others.
        unsafe {
            match self.kind() {
                Type::SmallVector => Some(indices.map(|index| self.as_ptr().add(index).read().into()).collect()),
                Type::Vector | Type::Column | Type::Matrix => {
                    Some(indices.map(|index| Self(self.0.part(index))).collect())
                }
                _ => None,
            }
        }
    }
}
