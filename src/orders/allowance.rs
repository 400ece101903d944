//! The memory that long work in an order may take, and its reports of progress.

use crate::error::{Error, Result};
use crate::pari::deadline;
use std::cell::Cell;
use std::sync::Arc;

/// How far some work has come.
#[doc(hidden)]
#[derive(Debug, Clone, Copy)]
pub enum Progress {
    /// The table of a survey to this trace.
    Trace {
        trace: u64,
        length: usize,
        blocks_begun: usize,
        blocks: usize,
    },
    Sail {
        faces: usize,
        open_ridges: usize,
    },
    /// The classes up to this norm, face by face.
    Norm {
        norm: u64,
        faces_begun: usize,
        faces: usize,
    },
}

#[derive(Clone)]
#[doc(hidden)]
pub struct Watcher(pub Arc<dyn Fn(Progress) + Send + Sync>);

impl std::fmt::Debug for Watcher {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("Watcher")
    }
}

#[derive(Debug, Clone)]
pub struct Allowance {
    memory_limit: usize,
    kept: Cell<usize>,
    watcher: Option<Watcher>,
}

impl Allowance {
    pub fn new(memory_limit: usize, watcher: Option<Watcher>) -> Self {
        Self { memory_limit, kept: Cell::new(0), watcher }
    }

    /// Fails past a deadline, or if there is no room for so many more bytes.
    #[inline]
    pub fn check(&self, bytes: usize) -> Result<()> {
        self.require_room(bytes)?;
        Ok(deadline::check()?)
    }

    /// The same, for bytes that stay in use.
    pub fn keep(&self, bytes: usize) -> Result<()> {
        self.reserve(bytes)?;
        Ok(deadline::check()?)
    }

    /// The same, whatever the time.
    pub fn reserve(&self, bytes: usize) -> Result<()> {
        self.require_room(bytes).map(|()| self.kept.set(self.kept.get() + bytes))
    }

    #[inline]
    fn require_room(&self, bytes: usize) -> Result<()> {
        let limit = || (self.memory_limit as f64 / f64::from(1 << 20) * 10.0).ceil() / 10.0;
        match bytes > self.spare_bytes() {
            true => Err(Error::Limit(format!("this needs more than the memory limit of {} MiB", limit()))),
            false => Ok(()),
        }
    }

    /// The memory for an element of a list: as PARI holds it, and as text in the copies that printing makes.
    pub fn bytes_of_listed(element: &crate::Element) -> usize {
        (element.field().degree() + 1) * (160 + 2 * element.value().bits() as usize)
    }

    pub fn spare_bytes(&self) -> usize {
        self.memory_limit - self.kept.get()
    }

    pub fn report(&self, progress: Progress) {
        self.watcher.iter().for_each(|watcher| watcher.0(progress));
    }
}
