//! The type of a quadratic form, and the ways to build one.

use super::regular::Regular;
use super::{Diagonalisation, Written, elimination};
use crate::error::{Error, Result, abbreviate};
use crate::field::{FieldElement, GlobalField, require_same};
use crate::gather::TryVec;
use crate::input::Input;
use crate::limits;
use crate::linear::matrix::{diagonal_matrix, scaled};
use crate::syntax::{Terms, power_of};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// A quadratic form over a global field. It may be degenerate. Cheap to clone.
///
/// ⟨a₁, …, aₙ⟩ is Σ aᵢxᵢ², and a Gram matrix G is the form vᵀGv. Two forms are equal when their
/// matrices are. Its questions take its field's [`Route`](crate::Route), and fail with
/// [`Error::Undecided`] if they need a norm that will not factor.
///
/// ```
/// use sumsq::{NumberField, QuadraticForm};
///
/// let rationals = NumberField::rationals()?;
/// assert!(!QuadraticForm::parse(&rationals, "x^2 + y^2 - 3*z^2")?.is_isotropic()?);
///
/// let field = NumberField::new("t^2 - 2")?;
/// assert!(QuadraticForm::parse(&field, "x^2 + y^2 - 3*z^2")?.is_isotropic()?);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone)]
pub struct QuadraticForm<K: GlobalField>(Arc<Parts<K>>);

struct Parts<K: GlobalField> {
    matrix: Matrix<K::Element>,
    variables: Vec<String>,
    regular: Regular<K>,
}

#[derive(PartialEq, Eq, Hash)]
enum Matrix<E> {
    Diagonal(Vec<E>),
    /// By rows. Some entry off the diagonal is not zero.
    Full(Vec<Vec<E>>),
}

impl<E> Matrix<E> {
    fn print<Failure>(&self, text: impl Fn(&E) -> Result<String, Failure>) -> Result<String, Failure> {
        let listed = |entries: &[E]| Ok(entries.iter().map(&text).collect::<Result<Vec<_>, _>>()?.join(", "));
        Ok(match self {
            Self::Diagonal(entries) => format!("<{}>", listed(entries)?),
            Self::Full(rows) => {
                format!("[[{}]]", rows.iter().map(|row| listed(row)).collect::<Result<Vec<_>, _>>()?.join("], ["))
            }
        })
    }
}

impl<K: GlobalField> QuadraticForm<K> {
    /// The form with this diagonal.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`], or [`Error::Limit`] past [`limits::FORM_DIMENSION`].
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let field = NumberField::new("x^2 - 2")?;
    /// assert_eq!(QuadraticForm::diagonal(&field, [field.element(1)?, field.generator()?])?.to_string(), "<1, x>");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn diagonal(field: &K, entries: impl IntoIterator<Item = K::Element>) -> Result<Self> {
        let entries = admit(field, entries)?;
        let regular = Regular::diagonal(field, entries.iter().filter(|entry| !entry.is_zero()).cloned().collect());
        Ok(Self::new(Matrix::Diagonal(entries), regular))
    }

    /// The form with this Gram matrix, given by rows.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if it is not square or not symmetric; else as [`diagonal`](Self::diagonal).
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let field = NumberField::rationals()?;
    /// let (zero, one) = (field.element(0)?, field.element(1)?);
    /// assert_eq!(QuadraticForm::from_gram(&field, [[zero.clone(), one.clone()], [one, zero]])?.witt_index()?, 1);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn from_gram(field: &K, rows: impl IntoIterator<Item = impl IntoIterator<Item = K::Element>>) -> Result<Self> {
        let rows = rows.into_iter().take(limits::FORM_DIMENSION + 1).map(|row| admit(field, row));
        let rows = rows.try_vec()?;
        require_dimension(rows.len())?;
        require_symmetric(&rows)?;
        if rows.iter().enumerate().all(|(index, row)| row[..index].iter().all(FieldElement::is_zero)) {
            return Self::diagonal(field, rows.iter().enumerate().map(|(index, row)| row[index].clone()));
        }
        let regular = elimination::regular_part(field, &rows)?;
        Ok(Self::new(Matrix::Full(rows), regular))
    }

    /// As [`diagonal`](Self::diagonal), from numbers or texts.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let field = NumberField::new("x^2 - 2")?;
    /// assert_eq!(QuadraticForm::with_diagonal(&field, [1, 2])?, QuadraticForm::with_diagonal(&field, ["1", "x^2"])?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn with_diagonal<'a>(field: &K, entries: impl IntoIterator<Item = impl Into<Input<'a>>>) -> Result<Self> {
        Self::diagonal(field, read(field, entries)?)
    }

    /// As [`from_gram`](Self::from_gram), from numbers or texts.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let form = QuadraticForm::with_gram(&NumberField::rationals()?, [[2, 1], [1, 2]])?;
    /// assert_eq!(form.determinant()?.to_string(), "3");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn with_gram<'a>(
        field: &K,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Input<'a>>>>,
    ) -> Result<Self> {
        let rows = rows.into_iter().take(limits::FORM_DIMENSION + 1).map(|row| read(field, row));
        Self::from_gram(field, rows.try_vec()?)
    }

    /// Reads a diagonal as `<1, x>` or `[1, x]`, a Gram matrix as `[[1, 2], [2, 3]]` or `[1, 2; 2, 3]`,
    /// or a homogeneous quadratic polynomial in names that are not the field's.
    ///
    /// # Errors
    /// [`Error::Syntax`]; else as [`from_gram`](Self::from_gram).
    ///
    /// ```
    /// # use sumsq::{FunctionField, QuadraticForm};
    /// let field = FunctionField::rational(5)?;
    /// assert_eq!(QuadraticForm::parse(&field, "u^2 + 2*x*u*v")?, QuadraticForm::parse(&field, "[1, x; x, 0]")?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn parse(field: &K, text: &str) -> Result<Self> {
        Written::split(text)?.read(field)
    }

    fn new(matrix: Matrix<K::Element>, regular: Regular<K>) -> Self {
        Self(Arc::new(Parts { matrix, variables: Vec::new(), regular }))
    }

    /// Names the coordinates of a form that was just built.
    pub(super) fn with_variables(mut self, variables: Vec<String>) -> Self {
        if let Some(parts) = Arc::get_mut(&mut self.0) {
            parts.variables = variables;
        }
        self
    }

    pub(crate) fn regular(&self) -> &Regular<K> {
        &self.0.regular
    }

    /// The field that it is over.
    pub fn field(&self) -> &K {
        &self.regular().field
    }

    /// The number of its coordinates.
    pub fn dimension(&self) -> usize {
        match &self.0.matrix {
            Matrix::Diagonal(entries) => entries.len(),
            Matrix::Full(rows) => rows.len(),
        }
    }

    /// The rank of its matrix: the dimension of the part that is not degenerate.
    ///
    /// ```
    /// let form = sumsq::QuadraticForm::parse(&sumsq::NumberField::rationals()?, "(x + y)^2 + z^2")?;
    /// assert_eq!((form.dimension(), form.rank(), form.radical_dimension()), (3, 2, 1));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn rank(&self) -> usize {
        self.regular().rank()
    }

    /// The dimension of the space that is orthogonal to everything.
    pub fn radical_dimension(&self) -> usize {
        self.dimension() - self.rank()
    }

    /// If it was read from a polynomial, the names of its coordinates: by the alphabet, then by index.
    pub fn variables(&self) -> &[String] {
        &self.0.variables
    }

    /// Its polynomial in those names, as far as the first term that passes so many bytes.
    pub(crate) fn terms(&self, most_bytes: usize) -> Result<Terms> {
        let (gram, names, mut terms) = (self.gram()?, self.variables(), Terms::default());
        for (i, name) in names.iter().enumerate() {
            for (j, entry) in gram[i].iter().enumerate().skip(i).filter(|(_, entry)| !entry.is_zero()) {
                match i == j {
                    _ if terms.bytes() > most_bytes => return Ok(terms),
                    true => terms.push(&entry.to_string(), &power_of(name, 2)),
                    false => terms.push(&entry.plus(entry)?.to_string(), &format!("{name}*{}", names[j])),
                }
            }
        }
        Ok(terms)
    }

    /// Its diagonal, if its matrix is zero elsewhere.
    pub fn as_diagonal(&self) -> Option<&[K::Element]> {
        if let Matrix::Diagonal(entries) = &self.0.matrix { Some(entries) } else { None }
    }

    /// Its Gram matrix, by rows.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// assert_eq!(QuadraticForm::parse(&NumberField::rationals()?, "x*y")?.gram()?[0][1].to_string(), "1/2");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn gram(&self) -> Result<Vec<Vec<K::Element>>> {
        match &self.0.matrix {
            Matrix::Diagonal(entries) => diagonal_matrix(self.field(), entries),
            Matrix::Full(rows) => Ok(rows.clone()),
        }
    }

    /// Its value vᵀGv on a vector.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the vector has the wrong length.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let field = NumberField::rationals()?;
    /// let vector = [field.element(3)?, field.element(4)?];
    /// assert_eq!(QuadraticForm::parse(&field, "<1, 1>")?.evaluate(&vector)?, field.element(25)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn evaluate(&self, vector: &[K::Element]) -> Result<K::Element> {
        self.pairing(vector, vector)
    }

    /// The value uᵀGv of its bilinear form.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let form = QuadraticForm::parse(&NumberField::rationals()?, "x^2 + 3*x*y")?;
    /// let basis = form.diagonalisation()?.basis;
    /// assert!(form.pairing(&basis[0], &basis[1])?.is_zero());
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn pairing(&self, u: &[K::Element], v: &[K::Element]) -> Result<K::Element> {
        self.require_vector(u)?;
        self.field().dot(u, &self.image(v)?)
    }

    fn require_vector(&self, vector: &[K::Element]) -> Result<()> {
        let (length, dimension) = (vector.len(), self.dimension());
        if length == dimension {
            return Ok(());
        }
        Err(Error::InvalidArgument(format!("the vector has {length} entries, and the form {dimension}")))
    }

    /// Gv.
    fn image(&self, v: &[K::Element]) -> Result<Vec<K::Element>> {
        self.require_vector(v)?;
        match &self.0.matrix {
            Matrix::Diagonal(entries) => {
                entries.iter().zip(v).map(|(entry, coordinate)| entry.times(coordinate)).try_vec()
            }
            Matrix::Full(rows) => rows.iter().map(|row| self.field().dot(row, v)).try_vec(),
        }
    }

    /// The form whose Gram matrix holds the pairings of these vectors. They need not be independent.
    ///
    /// This takes a list of vectors, such as [`Diagonalisation::basis`]. [`in_basis`](Self::in_basis) takes the rows of
    /// a matrix whose *columns* are the vectors.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if a vector has the wrong length; else as [`diagonal`](Self::diagonal).
    ///
    /// ```
    /// let form = sumsq::QuadraticForm::parse(&sumsq::NumberField::rationals()?, "x^2 + 2*x*y + 3*y^2")?;
    /// assert_eq!(form.on_vectors(&form.diagonalisation()?.basis)?.to_string(), "<1, 2>");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "restrict", alias = "subform")]
    pub fn on_vectors(&self, vectors: &[impl AsRef<[K::Element]>]) -> Result<Self> {
        require_dimension(vectors.len())?;
        let images = vectors.iter().map(|v| self.image(v.as_ref())).try_vec()?;
        let row = |u: &[K::Element]| images.iter().map(|image| self.field().dot(u, image)).try_vec();
        Self::from_gram(self.field(), vectors.iter().map(|u| row(u.as_ref())).try_vec()?)
    }

    /// An orthogonal basis, with the form's values on it. The change of basis has determinant ±1.
    /// [`on_vectors`](Self::on_vectors) gives the form in that basis.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let form = QuadraticForm::parse(&NumberField::rationals()?, "(x + y)^2")?;
    /// assert!(form.diagonalisation()?.entries[1].is_zero());
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn diagonalisation(&self) -> Result<Diagonalisation<K::Element>> {
        elimination::diagonalise(self.field(), &self.gram()?)
    }

    /// The orthogonal sum, with this form's coordinates first.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let form = QuadraticForm::parse(&NumberField::rationals()?, "<1, 2>")?;
    /// assert_eq!(form.orthogonal_sum(&form)?.to_string(), "<1, 2, 1, 2>");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn orthogonal_sum(&self, other: &Self) -> Result<Self> {
        require_same(self.field(), other.field())?;
        require_dimension(self.dimension() + other.dimension())?;
        let matrix = match (&self.0.matrix, &other.0.matrix) {
            (Matrix::Diagonal(first), Matrix::Diagonal(second)) => Matrix::Diagonal([&first[..], second].concat()),
            _ => {
                let zeros = |form: &Self| Ok::<_, Error>(vec![form.field().element(0)?; form.dimension()]);
                let (left, right) = (zeros(self)?, zeros(other)?);
                let upper = self.gram()?.into_iter().map(|row| [&row[..], &right].concat());
                Matrix::Full(upper.chain(other.gram()?.into_iter().map(|row| [&left[..], &row].concat())).collect())
            }
        };
        Ok(Self::new(matrix, self.regular().plus(other.regular())))
    }

    /// The form times an element.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let field = NumberField::rationals()?;
    /// assert_eq!(QuadraticForm::parse(&field, "<1, 2>")?.scaled(&field.element(-3)?)?.to_string(), "<-3, -6>");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn scaled(&self, factor: &K::Element) -> Result<Self> {
        require_same(self.field(), factor.field())?;
        let matrix = match &self.0.matrix {
            _ if factor.is_zero() => return Self::diagonal(self.field(), vec![factor.clone(); self.dimension()]),
            Matrix::Diagonal(entries) => Matrix::Diagonal(scaled(entries, factor)?),
            Matrix::Full(rows) => Matrix::Full(rows.iter().map(|row| scaled(row, factor)).try_vec()?),
        };
        Ok(Self::new(matrix, self.regular().scaled(factor)?).with_variables(self.variables().to_vec()))
    }
}

pub(super) fn require_dimension(dimension: usize) -> Result<()> {
    if dimension <= limits::FORM_DIMENSION {
        return Ok(());
    }
    Err(Error::Limit(format!("the form's dimension is past the limit of {}", limits::FORM_DIMENSION)))
}

fn read<'a, K: GlobalField>(
    field: &K,
    entries: impl IntoIterator<Item = impl Into<Input<'a>>>,
) -> Result<Vec<K::Element>> {
    entries.into_iter().take(limits::FORM_DIMENSION + 1).map(|entry| field.element(entry)).try_vec()
}

fn admit<K: GlobalField>(field: &K, entries: impl IntoIterator<Item = K::Element>) -> Result<Vec<K::Element>> {
    let entries: Vec<_> = entries.into_iter().take(limits::FORM_DIMENSION + 1).collect();
    require_dimension(entries.len())?;
    entries.iter().try_for_each(|entry| require_same(field, entry.field()))?;
    Ok(entries)
}

fn require_symmetric<E: FieldElement>(rows: &[Vec<E>]) -> Result<()> {
    if let Some(index) = rows.iter().position(|row| row.len() != rows.len()) {
        let (count, row, length) = (rows.len(), index + 1, rows[index].len());
        return Err(Error::InvalidArgument(format!(
            "the Gram matrix is not square: its height is {count}, and the length of row {row} is {length}"
        )));
    }
    let mut pairs = (0..rows.len()).flat_map(|i| (i + 1..rows.len()).map(move |j| (i, j)));
    let Some((i, j)) = pairs.find(|&(i, j)| rows[i][j] != rows[j][i]) else { return Ok(()) };
    let entry = |i: usize, j: usize| format!("entry ({}, {}) is {}", i + 1, j + 1, abbreviate(&rows[i][j].to_string()));
    Err(Error::InvalidArgument(format!("the Gram matrix is not symmetric: {}, and {}", entry(i, j), entry(j, i))))
}

impl<K: GlobalField> PartialEq for QuadraticForm<K> {
    fn eq(&self, other: &Self) -> bool {
        self.field() == other.field() && self.0.matrix == other.0.matrix
    }
}

impl<K: GlobalField> Eq for QuadraticForm<K> {}

impl<K: GlobalField> Hash for QuadraticForm<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.matrix.hash(state);
    }
}

/// `<1, x>` or `[[1, 2], [2, 3]]`, which [`QuadraticForm::parse`] reads back.
impl<K: GlobalField> fmt::Display for QuadraticForm<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.0.matrix.print(|entry| Ok::<_, fmt::Error>(entry.to_string()))?)
    }
}

impl<K: GlobalField> fmt::Debug for QuadraticForm<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self} over {}", self.field())
    }
}

/// As its text.
impl<K: GlobalField> serde::Serialize for QuadraticForm<K> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.0.matrix.print(K::element_text).map_err(serde::ser::Error::custom)?)
    }
}
