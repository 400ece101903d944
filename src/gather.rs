//! Gathering the results of fallible steps.

use crate::error::Result;

/// In place of `collect`, which compiles a tower of adapters anew for each call that can fail. With hundreds of
/// such calls, that was an eighth of the crate's machine code.
pub trait TryVec<T>: Iterator<Item = Result<T>> + Sized {
    /// All the items, or the first error.
    fn try_vec(mut self) -> Result<Vec<T>> {
        gather(&mut self)
    }
}

impl<T, I: Iterator<Item = Result<T>>> TryVec<T> for I {}

/// `dyn Iterator` would also compile the methods that are never called.
trait Steps<T> {
    fn step(&mut self) -> Option<Result<T>>;
}

impl<T, I: Iterator<Item = Result<T>>> Steps<T> for I {
    fn step(&mut self) -> Option<Result<T>> {
        self.next()
    }
}

#[inline(never)]
fn gather<T>(steps: &mut dyn Steps<T>) -> Result<Vec<T>> {
    let mut items = Vec::new();
    while let Some(item) = steps.step() {
        items.push(item?);
    }
    Ok(items)
}
