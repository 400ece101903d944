//! The generators of a field that is not given by one polynomial, and its elements in them.

use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::limits;
use crate::number_field::{Element, NumberField};
use crate::pari::{QPoly, Rat, Span};
use crate::syntax::{Terms, as_base, power_of, root_of, same_name};

/// A number in which elements are written.
#[derive(Clone)]
pub struct Generator {
    /// The number itself, or its radicand if the index is not 1.
    pub(super) spelling: String,
    pub(super) index: u64,
    pub value: QPoly,
    /// Over the field of the generators before it.
    pub(super) degree: usize,
}

impl Generator {
    pub(super) fn new(spelling: String, value: QPoly) -> Self {
        Self { spelling, index: 1, value, degree: 1 }
    }

    pub fn name(&self) -> String {
        if self.index == 1 { self.spelling.clone() } else { self.power(1) }
    }

    fn power(&self, exponent: usize) -> String {
        match self.index {
            1 => power_of(&as_base(&self.spelling), exponent),
            index => root_of(&self.spelling, exponent as u64, index),
        }
    }
}

pub fn value_of(list: &[Generator], name: &str) -> Option<QPoly> {
    list.iter().find(|generator| same_name(&generator.spelling, name)).map(|generator| generator.value.clone())
}

pub fn past_the_limit() -> Error {
    Error::Limit(format!(
        "the degree of the field, or of its radicals together, could be past the limit of {}",
        limits::FIELD_DEGREE
    ))
}

/// How a field is written, if not by one polynomial.
pub struct Generators {
    /// Plain text that builds the same field again.
    pub description: String,
    pub list: Vec<Generator>,
    /// The values of those that the user named, of which `list` may hold only the radicals.
    given: Vec<QPoly>,
    /// The products of powers of `list`, with the first exponent running fastest. It is absent if
    /// those are the powers of the polynomial's own root.
    basis: Option<Span>,
}

impl Generators {
    pub(super) fn new(
        field: &NumberField,
        description: String,
        mut list: Vec<Generator>,
        given: Vec<QPoly>,
    ) -> Result<Self> {
        if list[0].value == *field.generator()?.value() {
            list[0].degree = field.degree();
            return Ok(Self { description, list, given, basis: None });
        }
        let (basis, degrees) =
            monomials(field, &list.iter().map(|generator| generator.value.clone()).collect::<Vec<_>>())?;
        if basis.len() < field.degree() {
            return Err(Error::internal("a field's generators do not generate it"));
        }
        list.iter_mut().zip(degrees).for_each(|(generator, degree)| generator.degree = degree);
        Ok(Self { description, list, given, basis: Some(Span::new(&basis, field.degree())?) })
    }

    pub fn print(&self, field: &NumberField, value: &QPoly) -> Result<String> {
        Ok(self.print_coordinates(&self.coordinates(field, value)?))
    }

    /// The coefficients of the products of powers.
    pub fn coordinates(&self, field: &NumberField, value: &QPoly) -> Result<Vec<Rat>> {
        Ok(match &self.basis {
            Some(basis) if value.degree() > Some(0) => basis.coordinates(value)?.unwrap_or_default(),
            _ => field.in_users_variable(value)?.coefficients().collect(),
        })
    }

    pub fn print_coordinates(&self, coordinates: &[Rat]) -> String {
        let mut terms = Terms::default();
        for (mut position, coordinate) in coordinates.iter().enumerate().rev() {
            let mut factors = Vec::new();
            for generator in &self.list {
                let exponent = position % generator.degree;
                factors.extend((exponent > 0).then(|| generator.power(exponent)));
                position /= generator.degree;
            }
            terms.push(&coordinate.to_string(), &factors.join("*"));
        }
        terms.to_string()
    }
}

/// A basis of products of powers for the field that some values generate, and the degree of each
/// value over those before it.
pub fn monomials(field: &NumberField, values: &[QPoly]) -> Result<(Vec<QPoly>, Vec<usize>)> {
    let (mut basis, mut degrees) = (vec![QPoly::constant(1)?], Vec::new());
    for value in values {
        let (width, mut degree) = (basis.len(), 1);
        let most = field.degree() / width;
        while degree < most {
            let times_value = |index: usize| basis[basis.len() - width + index].mul_mod(value, field.monic());
            let block = (0..width).map(times_value).collect::<Result<Vec<_>, _>>()?;
            basis.extend(block);
            // The degree divides that of the whole field.
            if most.is_multiple_of(degree) && !Span::are_independent(&basis[..=degree * width], field.degree())? {
                basis.truncate(degree * width);
                break;
            }
            degree += 1;
        }
        degrees.push(degree);
    }
    Ok((basis, degrees))
}

impl NumberField {
    /// The generators that the field was given by, in their order. Q has none.
    ///
    /// ```
    /// let field = sumsq::NumberField::new("Q(√2, √3)")?;
    /// let [root_2, root_3] = &field.generators()?[..] else { unreachable!() };
    /// assert_eq!((root_2 * root_3)?, field.element("sqrt(6)")?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn generators(&self) -> Result<Vec<Element>> {
        match &self.model.generators {
            Some(generators) => Ok(generators.given.iter().map(|value| self.wrap(value.clone())).collect()),
            None => self.variable().map(|_| self.generator()).into_iter().try_vec(),
        }
    }

    /// Whether it is written by its generators, and not by one polynomial.
    pub(crate) fn is_named(&self) -> bool {
        self.model.generators.is_some()
    }

    /// The names and values of the generators that occur in printed elements.
    pub(crate) fn printed_generators(&self) -> Result<Vec<(String, QPoly)>> {
        match (&self.model.generators, self.variable()) {
            (Some(generators), _) => {
                let needed = generators.list.iter().filter(|generator| generator.degree > 1);
                Ok(needed.map(|generator| (generator.name(), generator.value.clone())).collect())
            }
            (None, Some(name)) => Ok(vec![(name.into(), self.generator()?.value().clone())]),
            (None, None) => Ok(Vec::new()),
        }
    }

    /// Their names, for a message.
    pub(super) fn list_generators(&self) -> String {
        let names = match &self.model.generators {
            Some(generators) => generators.list.iter().map(Generator::name).collect::<Vec<_>>().join(", "),
            None => self.variable().unwrap_or_default().into(),
        };
        crate::error::abbreviate(&names)
    }

    /// The first powers of a value, from 1 on.
    pub(crate) fn powers(&self, value: &QPoly, count: usize) -> Result<Vec<QPoly>> {
        let mut powers = vec![QPoly::constant(1)?];
        for last in 0..count - 1 {
            powers.push(powers[last].mul_mod(value, self.monic())?);
        }
        Ok(powers)
    }
}
