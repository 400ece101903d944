//! What the text of a field says beside the field, and what was assumed in reading it.

use crate::error::{Result, abbreviate};
use crate::syntax::{Assumption, AssumptionKind, Assumptions, Text};
use std::fmt::Display;

/// It is empty for a field that was given plainly, and not as code.
#[derive(Debug, Default, Clone, PartialEq)]
pub struct Origin {
    /// What the code calls the field.
    pub name: Option<String>,
    /// The statements that are not known to be harmless.
    pub passed_over: Vec<String>,
    /// Whether gp would go on with another polynomial.
    pub is_replaced_in_gp: bool,
    /// Whether it is a list that may have the leading coefficient first. That gives the same field, but inverts the generator.
    pub may_be_reversed: bool,
    /// What was assumed in its formulas and comments.
    pub assumed: Vec<Assumption>,
}

impl Origin {
    pub fn assumptions(&self, field: &impl Display) -> Vec<Assumption> {
        let assumptions = Assumptions::default();
        if !self.passed_over.is_empty() || self.is_replaced_in_gp {
            let taken = format!("the field was taken to be {}", abbreviate(&field.to_string()));
            for line in &self.passed_over {
                let doubt = "it may mean another field, or an order";
                assumptions
                    .add(AssumptionKind::Skipped, format!("{taken}, and the line `{line}` was passed over: {doubt}"));
            }
            if self.is_replaced_in_gp {
                let sentence = format!(
                    "{taken}, with a root of the polynomial as written for its generator: \
                     gp replaces a polynomial that is not monic, so elements from gp may be in another generator"
                );
                assumptions.add(AssumptionKind::Dialect, sentence);
            }
        }
        assumptions.extend(self.assumed.iter().cloned());
        assumptions.to_vec()
    }

    pub fn notes(&self, field: &impl Display) -> Vec<String> {
        self.assumptions(field).iter().map(ToString::to_string).collect()
    }

    /// Reads `K(3)` as 3 if the code calls the field `K`, unless that name has a value too.
    pub fn drop_conversions(&self, text: &mut Text, has_value: &dyn Fn(&str) -> bool) {
        if let Some(field) = &self.name
            && text.all_names().any(|(name, _)| name == field)
            && !has_value(field)
        {
            text.drop_conversions(field);
        }
    }

    /// Refuses Magma's `O.1` unless `O` is the field. If the field has no name, only the usual names of
    /// orders and unit groups are known to be something else.
    pub fn check_owner(&self, text: &Text) -> Result<()> {
        let Some((owner, offset)) = text.owner().filter(|&(owner, _)| owner != "$") else { return Ok(()) };
        if self.name.as_deref() == Some(owner) {
            return Ok(());
        }
        let owner = abbreviate(owner);
        if self.name.is_none() && !owner.starts_with(['O', 'Z', 'U']) {
            let sentence = format!("{owner}.1 was read as the field's generator, though nothing says what {owner} is");
            text.assumptions.add(AssumptionKind::Alias, sentence);
            return Ok(());
        }
        Err(text
            .error_at(offset, format!("{owner} is not the field, so {owner}.1 may not be its generator: write it out")))
    }
}
