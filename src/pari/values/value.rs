//! PARI values in memory that Rust owns, so that they can outlive calls and cross threads.

use crate::pari::ffi::{self, GEN};
use crate::pari::runtime::scope::Argument;
use std::mem::MaybeUninit;
use std::sync::Arc;

/// An immutable deep copy of a `GEN`, or a part of one.
#[derive(Clone)]
pub(in crate::pari) struct Value {
    root: GEN,
    _words: Arc<[MaybeUninit<i64>]>,
}

// SAFETY: the words are never written after the copy, and point only to each other and to PARI's
// immortal constants. No function that we call changes its arguments (vendor-notes.md).
unsafe impl Send for Value {}
// SAFETY: as above.
unsafe impl Sync for Value {}

impl Value {
    /// # Safety
    /// `source` must be a valid `GEN` with no `t_LIST` in it.
    pub unsafe fn copy(source: GEN) -> Self {
        // SAFETY: `gcopy_avma` writes at most `gsizeword` words, downwards from the address given.
        // Neither function raises an error or touches the stack.
        unsafe {
            let size = ffi::gsizeword(source) as usize;
            Self::build(size, |start| ffi::gcopy_avma(source, &mut (start.add(size).expose_provenance() as u64)))
        }
    }

    /// # Safety
    /// `write` must build a valid `GEN` within `size` words, and return it.
    #[inline]
    pub unsafe fn build(size: usize, write: impl FnOnce(GEN) -> GEN) -> Self {
        let words = Arc::<[i64]>::new_uninit_slice(size);
        Self { root: write(Arc::as_ptr(&words).cast::<i64>().cast_mut()), _words: words }
    }

    pub fn raw(&self) -> GEN {
        self.root
    }

    #[inline]
    pub fn has_type(&self, tag: u32) -> bool {
        // SAFETY: every `GEN` has a header word.
        unsafe { ffi::sumsq_type(self.root) == i64::from(tag) }
    }

    /// The number of words at the top level, header included.
    #[inline]
    pub fn words(&self) -> usize {
        // SAFETY: every `GEN` has a header word.
        unsafe { ffi::sumsq_length(self.root) as usize }
    }

    /// `gel(self, index)`, sharing the memory.
    ///
    /// # Safety
    /// That word must exist and be a pointer.
    pub unsafe fn part(&self, index: usize) -> Self {
        // SAFETY: the caller's promise.
        Self { root: unsafe { part(self.root, index) }, _words: Arc::clone(&self._words) }
    }
}

/// `gel(container, index)`.
///
/// # Safety
/// That word must exist and be a pointer.
pub(in crate::pari) unsafe fn part(container: GEN, index: usize) -> GEN {
    // SAFETY: the caller's promise.
    unsafe { container.add(index).cast::<GEN>().read() }
}

/// The entries of a vector, column or matrix.
///
/// # Safety
/// `container` must have one of those types, and outlive the iterator.
pub(in crate::pari) unsafe fn parts(container: GEN) -> impl ExactSizeIterator<Item = GEN> {
    // SAFETY: every word after the header is a pointer.
    unsafe { (1..ffi::sumsq_length(container) as usize).map(move |index| part(container, index)) }
}

/// The words of a `t_VECSMALL`.
///
/// # Safety
/// `vector` must have that type, and outlive the slice.
pub(in crate::pari) unsafe fn small_entries<'a>(vector: GEN) -> &'a [u64] {
    // SAFETY: the words after the header are plain integers.
    unsafe { std::slice::from_raw_parts(vector.add(1).cast(), ffi::sumsq_length(vector) as usize - 1) }
}

/// A Rust type that stands for what a PARI function returns as `Raw`.
pub(in crate::pari) trait FromPari<Raw> {
    /// # Safety
    /// `raw` must be valid, and of the PARI type that `Self` stands for.
    unsafe fn from_pari(raw: Raw) -> Self;
}

macro_rules! plain_results {
    ($($raw:ty => $rust:ty: $convert:expr;)*) => {$(
        impl FromPari<$raw> for $rust {
            unsafe fn from_pari(raw: $raw) -> Self {
                $convert(raw)
            }
        }
    )*};
}
plain_results! {
    i64 => i64: std::convert::identity;
    u64 => u64: std::convert::identity;
    i32 => i32: std::convert::identity;
    i64 => bool: |raw| raw != 0;
    i32 => bool: |raw| raw != 0;
}

impl FromPari<GEN> for Value {
    unsafe fn from_pari(raw: GEN) -> Self {
        // SAFETY: the caller's promise.
        unsafe { Self::copy(raw) }
    }
}

/// Null is `None`.
impl<T: FromPari<GEN>> FromPari<GEN> for Option<T> {
    unsafe fn from_pari(raw: GEN) -> Self {
        // SAFETY: the caller's promise.
        (!raw.is_null()).then(|| unsafe { T::from_pari(raw) })
    }
}

/// A vector, column or matrix.
impl<T: FromPari<GEN>> FromPari<GEN> for Vec<T> {
    unsafe fn from_pari(raw: GEN) -> Self {
        // SAFETY: the caller's promise.
        unsafe { parts(raw).map(|entry| T::from_pari(entry)).collect() }
    }
}

/// A container with at least two entries.
impl<A: FromPari<GEN>, B: FromPari<GEN>> FromPari<GEN> for (A, B) {
    unsafe fn from_pari(raw: GEN) -> Self {
        // SAFETY: the caller's promise.
        unsafe { (A::from_pari(part(raw, 1)), B::from_pari(part(raw, 2))) }
    }
}

impl Argument<GEN> for &Value {
    fn pass(self) -> GEN {
        self.root
    }
}
