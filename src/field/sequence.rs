//! Lazy sequences, so that a search for a place can stop before everything is factored.

use crate::error::Result;

/// A lazy sequence whose steps can fail.
pub type Sequence<'a, T> = Box<dyn Iterator<Item = Result<T>> + 'a>;

/// A sequence whose items are computed together, when the first is asked for.
pub fn deferred<'a, T: 'a>(compute: impl FnOnce() -> Result<Sequence<'a, T>> + 'a) -> Sequence<'a, T> {
    Box::new(
        std::iter::once_with(compute)
            .flat_map(|computed| computed.unwrap_or_else(|error| Box::new(std::iter::once(Err(error))))),
    )
}

/// The items of each batch in turn. `next_batch` returns `None` at the end.
pub fn batches<'a, T: 'a>(mut next_batch: impl FnMut() -> Result<Option<Vec<T>>> + 'a) -> Sequence<'a, T> {
    Box::new(std::iter::from_fn(move || next_batch().transpose()).flat_map(|batch| match batch {
        Ok(items) => items.into_iter().map(Ok).collect(),
        Err(error) => vec![Err(error)],
    }))
}
