//! The functions of other programs that give a matrix, a form or a conic, and how they print them. None is ever run.

use super::rows::{self, bracketed_rows, owned};
use super::splitter::Splitter;
use super::{RowText, Shape, refusal};
use crate::error::{Result, abbreviate};
use crate::gather::TryVec;
use crate::syntax::AssumptionKind;
use crate::syntax::definition::{is_rational_ring, ring_base};
use crate::syntax::scanner::{after, enclosed, split};
use crate::syntax::statement::{Statement, call, is_name, words};

/// What a function makes of its last argument. A ring and the size may come before that.
#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    /// Rows, or all the entries in one list if the size is given.
    Matrix,
    Diagonal,
    /// The entries on and below the diagonal, by rows.
    LowerTriangle,
    /// a, b and c, for ax² + bxy + cy².
    Binary,
    /// A polynomial or its coefficients; or a matrix, which in Sage is twice the Gram matrix.
    Form,
    /// A polynomial, a matrix, a diagonal, or six coefficients.
    Conic,
}

use Meaning::{Binary, Conic, Diagonal, Form, LowerTriangle, Matrix};

const CONSTRUCTORS: [(&str, Meaning); 21] = [
    // gp
    ("Mat", Matrix),
    ("matdiagonal", Diagonal),
    ("Qfb", Binary),
    // Sage, and some of them Magma and Oscar too
    ("matrix", Matrix),
    ("Matrix", Matrix),
    ("diagonal_matrix", Diagonal),
    ("DiagonalQuadraticForm", Diagonal),
    ("BinaryQF", Binary),
    ("QuadraticForm", Form),
    ("Conic", Conic),
    // Magma
    ("DiagonalMatrix", Diagonal),
    ("SymmetricMatrix", LowerTriangle),
    ("LatticeWithGram", Matrix),
    // Oscar
    ("quadratic_space", Matrix),
    // numpy
    ("array", Matrix),
    ("np.array", Matrix),
    ("np.matrix", Matrix),
    ("np.diag", Diagonal),
    ("numpy.array", Matrix),
    ("numpy.diag", Diagonal),
    // Mathematica
    ("MatrixForm", Matrix),
];

/// Keyword arguments that change no entry.
const HARMLESS_KEYWORDS: [&str; 5] = ["dtype", "sparse", "immutable", "check", "cached"];

/// Whose meaning a function has, where Sage and Magma differ.
#[derive(Default, Clone, Copy, PartialEq)]
pub enum Dialect {
    Sage,
    Magma,
    #[default]
    Unknown,
}

impl Dialect {
    pub fn of(text: &str) -> Self {
        if [":=", "Rationals()", "RationalField()", "Integers()"].iter().any(|sign| text.contains(sign)) {
            Self::Magma
        } else if text.contains('=') || words(text).any(|word| matches!(word, "QQ" | "ZZ" | "matrix")) {
            Self::Sage
        } else {
            Self::Unknown
        }
    }
}

fn look_up(function: &str) -> Option<Meaning> {
    CONSTRUCTORS.iter().find(|(known, _)| *known == function).map(|&(_, meaning)| meaning)
}

/// The entries of a list that has no rows.
fn flat_list(text: &str) -> Option<Vec<&str>> {
    let inside =
        enclosed(text, "[({").filter(|inside| bracketed_rows(inside).is_none() && split(inside, &[';']).len() == 1)?;
    let entries = split(inside, &[',']);
    (entries.len() > 1).then_some(entries)
}

/// Cuts a list into rows of these lengths.
fn cut(mut entries: &[&str], lengths: impl Iterator<Item = usize> + Clone) -> Result<Vec<RowText<'static>>> {
    let needed: usize = lengths.clone().sum();
    if entries.len() != needed {
        return refusal(format!("the list has {} entries, but this size needs {needed}", entries.len()));
    }
    lengths.map(|length| owned(entries.split_off(..length).unwrap_or_default())).try_vec()
}

fn coefficients(entries: &[&str], size: usize) -> Result<Shape<'static>> {
    cut(entries, (1..=size).rev()).map(Shape::Coefficients)
}

impl<'a> Splitter<'a> {
    pub fn ring(&mut self, ring: &'a str) {
        let ring = self.resolve(ring.trim());
        let is_plain = ["Rational Field", "Integer Ring", "Int", "Int64", "BigInt"].contains(&ring);
        self.rings.extend((!is_plain && !is_rational_ring(ring)).then(|| ring.into()));
    }

    /// The form of a call, of Oscar's `QQ[1 2; 2 3]`, or of a program's sentence, if the text is one of those.
    pub fn constructor(&mut self, text: &'a str) -> Result<Option<Shape<'static>>> {
        if let Some(rest) = after(text, "ProjectiveConicCurveover").or_else(|| after(text, "Conicover"))
            && let Some((ring, polynomial)) = rest.split_once("defined by")
        {
            self.ring(ring);
            return Ok(Some(Shape::Conic(Box::new(self.shape(polynomial.trim())?))));
        }
        if let Some((size, rest)) = after(text, "Quadraticformin").and_then(|rest| rest.split_once(" variables over"))
            && let Some((ring, rest)) = rest.split_once("with coefficients:")
            && let Some(rows) = bracketed_rows(rest.trim()).filter(|rows| size.parse() == Ok(rows.len()))
        {
            self.ring(ring);
            let entries: Vec<_> =
                rows.iter().flat_map(|row| rows::entries(row.trim_start_matches(['*', ' ']))).collect();
            return coefficients(&entries, rows.len()).map(Some);
        }
        let indexed = text.find('[').map(|bracket| text.split_at(bracket)).filter(|(name, _)| is_name(name));
        let (function, arguments) = match indexed.and_then(|(name, list)| Some((name, enclosed(list, "[")?))) {
            Some((name, inside)) if look_up(name).is_some() => (name, split(inside, &[','])),
            Some((ring, inside)) => {
                self.ring(ring);
                return Ok(Some(rows::list(inside)?).filter(|shape| matches!(shape, Shape::Gram(_))));
            }
            None => call(text).unwrap_or_default(),
        };
        look_up(function).map(|meaning| self.apply(function, meaning, arguments)).transpose()
    }

    fn apply(&mut self, function: &str, meaning: Meaning, mut arguments: Vec<&'a str>) -> Result<Shape<'static>> {
        arguments.retain(|argument| !HARMLESS_KEYWORDS.contains(&Statement::new(argument).left));
        if meaning == Binary && arguments.len() == 3 {
            return coefficients(&arguments, 2);
        }
        let misread =
            || refusal(format!("sumsq does not read these arguments of {function}: write <1, 2> or [1, 2; 2, 3]"));
        let Some((&data, mut sizes)) = arguments.split_last() else { return misread() };
        if let [ring, rest @ ..] = sizes
            && !ring.starts_with(|first: char| first.is_ascii_digit())
        {
            // Magma's conic names its plane, which has been declared or says nothing.
            match ring_base(&Statement::new(ring)) {
                _ if meaning == Conic && ring.starts_with('P') && is_name(ring) => {}
                base => self.ring(base.unwrap_or(ring)),
            }
            sizes = rest;
        }
        let size = match sizes.iter().map(|size| size.parse().ok()).collect::<Vec<Option<usize>>>()[..] {
            [] => None,
            [Some(size)] => Some(size),
            [Some(height), Some(width)] if meaning == Matrix && height == width => Some(height),
            [Some(height), Some(width)] if meaning == Matrix => {
                return refusal(format!("the Gram matrix is not square: it is {height} by {width}"));
            }
            _ => return misread(),
        };
        rows::require_dimension(size.unwrap_or(0))?;
        let data = self.resolve(data);
        let shape = match (meaning, size, flat_list(data)) {
            (Matrix, Some(size), Some(entries)) => Shape::Gram(cut(&entries, std::iter::repeat_n(size, size))?),
            (Binary, None, Some(entries)) => return coefficients(&entries, 2),
            (Form, Some(size), Some(entries)) => return coefficients(&entries, size),
            (LowerTriangle, _, Some(entries)) => {
                let size = size.unwrap_or((2 * entries.len()).isqrt());
                let lower = cut(&entries, 1..=size)?;
                Shape::Gram((0..size).map(|i| (0..size).map(|j| lower[i.max(j)][i.min(j)].clone()).collect()).collect())
            }
            (Conic, None, Some(entries)) if entries.len() == 6 => {
                if !self.is_sage("the coefficients are those of x^2, x*y, x*z, y^2, y*z and z^2") {
                    return refusal("programs differ on the order of a conic's six coefficients: give its polynomial");
                }
                return coefficients(&entries, 3);
            }
            _ => {
                let was_marked = std::mem::replace(&mut self.is_marked, true);
                let shape = self.shape(data)?;
                self.is_marked = was_marked;
                shape
            }
        };
        // gp prints a matrix of one entry as Mat(5).
        let shape = match shape {
            Shape::Formula { otherwise: Ok(entries), .. } if function == "Mat" => *entries,
            shape => shape,
        };
        let has_size = |count: usize| size.is_none_or(|size| size == count);
        match (meaning, &shape) {
            (Matrix | LowerTriangle, Shape::Gram(rows)) if has_size(rows.len()) => Ok(shape),
            (Matrix | LowerTriangle | Form, Shape::Diagonal(entries))
                if has_size(entries.len()) && entries.len() <= 1 && (meaning != Form || size.is_some()) =>
            {
                Ok(shape)
            }
            (Diagonal, Shape::Diagonal(entries)) if has_size(entries.len()) => Ok(shape),
            (Matrix, Shape::Diagonal(_)) if size.is_none() && call(data).is_some() => Ok(shape),
            (Matrix, Shape::Diagonal(_)) => refusal(format!(
                "the Gram matrix is not square: {} is one row, and a diagonal is written <1, 2>",
                abbreviate(data)
            )),
            (Form, Shape::Formula { .. }) if size.is_none() => Ok(shape),
            (Form, Shape::Gram(_) | Shape::Diagonal(_)) if size.is_none() && flat_list(data).is_none() => {
                let is_doubled = self.is_sage("the matrix is twice the Gram matrix");
                Ok(if is_doubled { Shape::Product(vec![Shape::Diagonal(vec!["1/2".into()]), shape]) } else { shape })
            }
            (Conic, _) if size.is_none() => Ok(Shape::Conic(Box::new(shape))),
            _ => misread(),
        }
    }

    /// Code that shows no sign of Magma is taken for Sage's.
    fn is_sage(&mut self, consequence: &str) -> bool {
        if self.dialect == Dialect::Unknown {
            let sentence = format!("the form was read as Sage reads it, and not as Magma does: {consequence}");
            self.assumptions.add(AssumptionKind::Dialect, sentence);
        }
        self.dialect != Dialect::Magma
    }
}
