//! Which names of a polynomial are its variables, and which are products such as `ay` and `xz`.

use crate::error::{Error, Result, abbreviate};
use crate::field::GlobalField;
use crate::pari::deadline;
use crate::syntax::{
    Algebra, AssumptionKind, Assumptions, Text, is_letter_name, names_number, spelled_out, split_index,
};
use std::collections::{HashMap, HashSet};

/// A name is cut into at most this many factors, each of at most this many letters.
const MAX_FACTORS: usize = 8;
const MAX_LETTERS: usize = 12;

const MAX_REMEMBERED: usize = 4096;

/// Whether the field has a value for a name.
pub fn has_value<K: GlobalField>(field: &K, name: &str) -> Result<bool> {
    match Text::new(name).and_then(|text| field.evaluate(&text, &text.expression()?)) {
        Err(Error::Syntax(_)) => Ok(false),
        other => other.map(|_| true),
    }
}

/// How the names of one polynomial can be read.
pub struct Names<'a, K> {
    field: &'a K,
    scalars: HashMap<String, bool>,
    /// The names that are surely products, with their factors.
    products: HashMap<String, Vec<String>>,
    /// Those such as `xz`, which are products if the polynomial is not quadratic otherwise.
    pairs: HashMap<String, Vec<String>>,
    /// Each distinct name, in the order of the text.
    names: Vec<String>,
}

/// A polynomial's variables, in their order.
pub struct Variables {
    pub names: Vec<String>,
    /// By each spelling that occurs.
    pub indices: HashMap<String, usize>,
    /// The other names.
    pub scalars: Vec<String>,
}

impl<'a, K: GlobalField> Names<'a, K> {
    /// `names` are distinct, and come with the bytes at which they stand.
    pub fn new(field: &'a K, text: &Text, names: &[(&str, usize)]) -> Result<Self> {
        let alone: HashSet<&str> = names.iter().map(|&(name, _)| name).collect();
        let (products, pairs, scalars) = Default::default();
        let mut known =
            Self { field, scalars, products, pairs, names: names.iter().map(|&(name, _)| name.into()).collect() };
        for &(name, offset) in names {
            deadline::check()?;
            let factors = if known.is_scalar(name)? { Vec::new() } else { known.factors(name)? };
            if factors.len() < 2 {
                continue;
            }
            let variables = factors.iter().filter(|(_, is_scalar)| !is_scalar).count();
            let spelled = factors.iter().map(|&(factor, _)| factor.into()).collect();
            if variables <= 2 && variables < factors.len() || factors.iter().all(|(factor, _)| alone.contains(factor)) {
                known.products.insert(name.into(), spelled);
            } else if let (first, true) = factors[0] {
                let (name, rest) = (abbreviate(name), abbreviate(&name[first.len()..]));
                let message =
                    format!("{name} may be a variable, or {first}*{rest}: write the *, or rename the variable");
                return Err(text.error_at(offset, message));
            } else if factors.len() == 2 {
                known.pairs.insert(name.into(), spelled);
            }
        }
        Ok(known)
    }

    /// Whether it is the field's, or a number that the field is left to read or refuse.
    fn is_scalar(&mut self, name: &str) -> Result<bool> {
        if let Some(&is_scalar) = self.scalars.get(name) {
            return Ok(is_scalar);
        }
        let is_scalar = names_number(name) || has_value(self.field, name)?;
        if self.scalars.len() < MAX_REMEMBERED {
            self.scalars.insert(name.into(), is_scalar);
        }
        Ok(is_scalar)
    }

    /// The longest names of the field and the letters that a name consists of, with `true` for the former.
    fn factors<'n>(&mut self, name: &'n str) -> Result<Vec<(&'n str, bool)>> {
        let (mut factors, mut rest) = (Vec::new(), name);
        while !rest.is_empty() {
            let starts_letter =
                |&(index, next): &(usize, char)| index > 0 && next.is_alphabetic() && !rest[..index].ends_with('_');
            let ends = rest.char_indices().filter(starts_letter).map(|(index, _)| index).chain([rest.len()]);
            let mut factor = None;
            for start in ends.take(MAX_LETTERS).map(|end| &rest[..end]) {
                let is_scalar = self.is_scalar(start)? || self.field.algebra().reserves(start);
                // Beside the field's i, `xi` is no Greek letter.
                let is_letter = is_letter_name(start) && !(matches!(start, "xi" | "pi") && self.is_scalar("i")?);
                if is_scalar || is_letter || factor.is_none() {
                    factor = Some((start, is_scalar));
                }
            }
            let factor = factor.filter(|_| factors.len() + 1 < MAX_FACTORS).unwrap_or((rest, false));
            factors.push(factor);
            rest = &rest[factor.0.len()..];
        }
        Ok(factors)
    }

    pub fn has_pairs(&self) -> bool {
        !self.pairs.is_empty()
    }

    pub fn factors_of(&self, name: &str, with_pairs: bool) -> Option<Vec<String>> {
        self.products.get(name).or_else(|| self.pairs.get(name).filter(|_| with_pairs)).cloned()
    }

    /// Notes each name that is read as a product, unless all its variables also stand alone, as in `x^2 + xy + y^2`.
    pub fn judge_products(&self, with_pairs: bool, variables: &Variables, assumptions: &Assumptions) {
        let alone: HashSet<&String> = self.names.iter().collect();
        for name in self.names.iter().rev() {
            if let Some(factors) = self.factors_of(name, with_pairs)
                && factors.iter().any(|factor| variables.indices.contains_key(factor) && !alone.contains(factor))
            {
                let (name, product) = (abbreviate(name), abbreviate(&factors.join("*")));
                assumptions.add(AssumptionKind::SplitName, format!("{name} was read as the product {product}"));
            }
        }
    }

    /// They are in the order of the alphabet, and then of their indices.
    pub fn variables(&mut self, with_pairs: bool) -> Result<Variables> {
        let factors = |name: &String| self.factors_of(name, with_pairs).unwrap_or_else(|| vec![name.clone()]);
        let mut spellings: Vec<String> = self.names.iter().flat_map(factors).collect();
        spellings.sort_by_cached_key(|name| {
            let (stem, index) = split_index(name);
            (stem.to_owned(), index.len(), index.to_owned(), name.clone())
        });
        spellings.dedup();
        let mut variables = Variables { names: Vec::new(), indices: HashMap::new(), scalars: Vec::new() };
        let mut known = HashMap::new();
        for name in spellings {
            if self.is_scalar(&name)? {
                variables.scalars.push(name);
                continue;
            }
            let index = *known.entry(spelled_out(&name).collect::<String>()).or_insert(variables.names.len());
            variables.names.extend((index == variables.names.len()).then(|| name.clone()));
            crate::forms::form::require_dimension(variables.names.len())?;
            variables.indices.insert(name, index);
        }
        Ok(variables)
    }
}
