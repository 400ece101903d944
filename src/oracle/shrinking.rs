//! A second stage of shrinking. Lowering one coefficient changes a length almost at random, so
//! proptest's own search soon gets stuck. Trying every very small value then does far better.

use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use std::fmt::{self, Debug, Display};
use std::sync::Arc;

/// Shrinks as `strategy` does, and then to the first of `small(value)` that fails too.
pub fn then_try<S: Strategy>(
    strategy: S,
    small: impl Fn(&S::Value) -> Vec<S::Value> + Send + Sync + 'static,
) -> ThenSmall<S> {
    ThenSmall { strategy, small: Arc::new(small) }
}

type Small<V> = Arc<dyn Fn(&V) -> Vec<V> + Send + Sync>;

#[derive(Clone)]
pub struct ThenSmall<S: Strategy> {
    strategy: S,
    small: Small<S::Value>,
}

impl<S: Strategy> Debug for ThenSmall<S> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.strategy.fmt(formatter)
    }
}

pub struct Tree<T: ValueTree> {
    inner: T,
    small: Small<T::Value>,
    last_failure: T::Value,
    stage: Stage<T::Value>,
}

enum Stage<V> {
    Inner,
    /// The last is on trial.
    Small(Vec<V>),
    Done,
}

impl<S: Strategy<Value: Clone + Debug + Display>> Strategy for ThenSmall<S> {
    type Tree = Tree<S::Tree>;
    type Value = S::Value;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let inner = self.strategy.new_tree(runner)?;
        Ok(Tree { last_failure: inner.current(), inner, small: self.small.clone(), stage: Stage::Inner })
    }
}

impl<T: ValueTree<Value: Display>> Tree<T> {
    /// Whether there is any small value to try.
    fn turn_to_small_values(&mut self) -> bool {
        let size = |value: &T::Value| value.to_string().len();
        let mut values = (self.small)(&self.last_failure);
        values.retain(|value| size(value) < size(&self.last_failure));
        values.sort_by_cached_key(size);
        values.reverse();
        self.stage = if values.is_empty() { Stage::Done } else { Stage::Small(values) };
        !matches!(self.stage, Stage::Done)
    }
}

/// proptest calls `simplify` when the current value fails the test, and `complicate` when it passes.
impl<T: ValueTree<Value: Clone + Display>> ValueTree for Tree<T> {
    type Value = T::Value;

    fn current(&self) -> T::Value {
        match &self.stage {
            Stage::Inner => self.inner.current(),
            Stage::Small(values) => values.last().unwrap_or(&self.last_failure).clone(),
            Stage::Done => self.last_failure.clone(),
        }
    }

    fn simplify(&mut self) -> bool {
        self.last_failure = self.current();
        if let Stage::Inner = self.stage {
            return self.inner.simplify() || self.turn_to_small_values();
        }
        self.stage = Stage::Done;
        false
    }

    fn complicate(&mut self) -> bool {
        match &mut self.stage {
            Stage::Inner => {
                if !self.inner.complicate() {
                    self.turn_to_small_values();
                }
                true
            }
            Stage::Small(values) => values.pop().is_some(),
            Stage::Done => false,
        }
    }
}
