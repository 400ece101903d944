//! The shrinker, as proptest drives one: it calls `simplify` when the current value fails the test, and
//! `complicate` when it passes.

use super::case::Case;
use super::shrink::{Shrinker, size};
use crate::prelude::*;
use proptest::strategy::ValueTree;
use std::fmt::Debug;
use std::sync::Arc;

/// The value that a case describes, if it is valid, and the case as that value prints.
pub type Reader<V> = Arc<dyn Fn(&Case) -> Option<(Case, V)> + Send + Sync>;

/// Moves to the smallest neighbour that fails too, until none does.
pub struct Descent<V> {
    read: Reader<V>,
    shrinker: Option<Shrinker>,
    smallest: (Case, V),
    on_trial: Option<(Case, V)>,
}

impl<V> Descent<V> {
    pub fn new(start: (Case, V), read: Reader<V>) -> Self {
        Self { read, shrinker: None, smallest: start, on_trial: None }
    }

    /// Whether another value is on trial.
    fn advance(&mut self) -> bool {
        let shrinker = self.shrinker.get_or_insert_with(|| Shrinker::new(&self.smallest.0));
        let limit = size(&self.smallest.0);
        self.on_trial = shrinker.filter_map(|case| (self.read)(&case)).find(|(case, _)| size(case) < limit);
        self.on_trial.is_some()
    }
}

impl<V: Clone + Debug> ValueTree for Descent<V> {
    type Value = V;

    fn current(&self) -> V {
        self.on_trial.as_ref().unwrap_or(&self.smallest).1.clone()
    }

    fn simplify(&mut self) -> bool {
        if let (Some(failed), Some(shrinker)) = (self.on_trial.take(), &mut self.shrinker) {
            shrinker.descend_to(&failed.0);
            self.smallest = failed;
        }
        self.advance()
    }

    /// After the last trial it returns to the smallest failure, which counts as a change.
    fn complicate(&mut self) -> bool {
        let was_on_trial = self.on_trial.is_some();
        if was_on_trial {
            self.advance();
        }
        was_on_trial
    }
}

/// Shrinks an element, then its field, then the element again. Only the field's own tree changes the
/// field, so any filter on it holds.
pub struct ElementTree<T: ValueTree<Value: GlobalField>> {
    fields: T,
    element: Descent<<T::Value as GlobalField>::Element>,
    stage: Stage<<T::Value as GlobalField>::Element>,
}

enum Stage<E> {
    Element,
    /// With the element in the field that is on trial.
    Field(E),
    ElementAgain,
}

fn descent_from<E: FieldElement>(a: E) -> Descent<E> {
    let (field, described) = (a.field().clone(), |a: E| (Case::default().with("element", &a), a));
    let read = move |case: &Case| {
        let text = case.text("element").filter(|_| case.text("field").is_none())?;
        field.element(text).ok().filter(|a| !a.is_zero()).map(described)
    };
    Descent::new(described(a), Arc::new(read))
}

impl<T: ValueTree<Value: GlobalField>> ElementTree<T> {
    pub fn new(fields: T, element: <T::Value as GlobalField>::Element) -> Self {
        Self { fields, element: descent_from(element), stage: Stage::Element }
    }

    /// Puts on trial the next field in which the element's text means something.
    fn try_field(&mut self, mut has_moved: bool) -> bool {
        let text = self.element.current().to_string();
        while has_moved {
            if let Some(a) = self.fields.current().element(&text).ok().filter(|a| !a.is_zero()) {
                self.stage = Stage::Field(a);
                return true;
            }
            has_moved = self.fields.complicate();
        }
        self.stage = Stage::ElementAgain;
        self.element.simplify()
    }
}

impl<T: ValueTree<Value: GlobalField>> ValueTree for ElementTree<T> {
    type Value = <T::Value as GlobalField>::Element;

    fn current(&self) -> Self::Value {
        if let Stage::Field(a) = &self.stage { a.clone() } else { self.element.current() }
    }

    fn simplify(&mut self) -> bool {
        match &self.stage {
            Stage::ElementAgain => return self.element.simplify(),
            Stage::Element if self.element.simplify() => return true,
            Stage::Element => {}
            Stage::Field(failed) => self.element = descent_from(failed.clone()),
        }
        let has_moved = self.fields.simplify();
        self.try_field(has_moved)
    }

    fn complicate(&mut self) -> bool {
        if !matches!(self.stage, Stage::Field(_)) {
            return self.element.complicate();
        }
        let has_moved = self.fields.complicate();
        self.try_field(has_moved);
        true
    }
}
