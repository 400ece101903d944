//! The parts of a value of any shape. PARI follows them by recursion, and trusts every pointer.

use super::{GEN, Gen};
use crate::pari::ffi;
use crate::pari::runtime::start::with_c_stack_for;
use crate::pari::values::value::part;

/// More than PARI's functions take from the C stack to copy, compare or print one level of a value.
const BYTES_PER_LEVEL: usize = 1 << 10;

/// The value and all that it points to, each with its depth. A null, a list and a closure are not entered.
///
/// # Safety
/// `value` must be null or a valid `GEN` but for null entries, and outlive the iterator.
pub(super) unsafe fn nodes(value: GEN) -> impl Iterator<Item = (GEN, usize)> {
    let mut waiting = vec![(value, 0)];
    std::iter::from_fn(move || {
        let (node, depth) = waiting.pop()?;
        // SAFETY: PARI's table says from which word on a type holds pointers.
        unsafe {
            if !node.is_null() && !belongs_to_a_thread(node) && ffi::sumsq_first_pointer(node) > 0 {
                let indices = ffi::sumsq_first_pointer(node)..ffi::sumsq_length(node);
                waiting.extend(indices.map(|index| (part(node, index as usize), depth + 1)));
            }
        }
        Some((node, depth))
    })
}

/// # Safety
/// `value` must have a header.
pub(super) unsafe fn belongs_to_a_thread(value: GEN) -> bool {
    // SAFETY: the caller's promise.
    matches!(unsafe { ffi::sumsq_type(value) } as u32, ffi::t_LIST | ffi::t_CLOSURE)
}

/// Runs `work` on a C stack with room to recurse through a value of this depth.
pub(super) fn with_room_for<T>(depth: usize, work: impl FnOnce() -> T) -> T {
    with_c_stack_for(depth * BYTES_PER_LEVEL, work)
}

impl Gen {
    pub(super) fn depth(&self) -> usize {
        // SAFETY: a valid value.
        unsafe { nodes(self.as_ptr()) }.map(|(_, depth)| depth).max().unwrap_or(0)
    }
}

/// The depth of the deepest.
pub(super) fn depth_of<'a>(values: impl IntoIterator<Item = &'a Gen>) -> usize {
    values.into_iter().map(Gen::depth).max().unwrap_or(0)
}
