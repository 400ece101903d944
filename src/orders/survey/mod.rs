//! All sums of squares up to a trace, in a table of bits.
//!
//! Floats only decide which elements get a bit, with a margin. The rest is exact arithmetic on coordinates.

mod fill;
mod grid;
mod layout;
mod table;

pub(super) use grid::Grid;
pub use table::Survey;

use super::{Order, Progress, Watcher};
use crate::error::{Error, Result};
use crate::pari::deadline;
use crate::{Route, limits};
use fill::Filling;
use layout::Layout;

/// Each stage has this many times the elements of the one before. The first has at most so many bytes.
const STAGE_GROWTH: f64 = 8.0;
const FIRST_STAGE_BYTES: f64 = 2e6;

/// A [`Survey`] that is still to be made, with its limits.
///
/// ```
/// let order: sumsq::Order = "Z[√2]".parse()?;
/// let refusal = order.surveyor(1_000_000).memory_limit(1 << 20).run().unwrap_err();
/// assert_eq!(refusal.kind(), "limit");
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Surveyor {
    order: Order,
    trace: u64,
    threads: Option<usize>,
    memory_limit: usize,
    watcher: Option<Watcher>,
}

impl Order {
    /// The lengths of all its elements up to a trace, with the limits that a [`Surveyor`] starts with.
    ///
    /// # Errors
    /// As [`Surveyor::run`].
    ///
    /// ```
    /// let survey = "Z[√5]".parse::<sumsq::Order>()?.survey(160)?;
    /// assert_eq!(survey.counts(), [52, 551, 671, 172]);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn survey(&self, trace: u64) -> Result<Survey> {
        self.surveyor(trace).run()
    }

    /// The same survey, with a choice of its limits.
    pub fn surveyor(&self, trace: u64) -> Surveyor {
        Surveyor { order: self.clone(), trace, threads: None, memory_limit: limits::SURVEY_BYTES, watcher: None }
    }

    fn grid(&self) -> Result<&Grid> {
        self.parts.grid.get(|| Grid::new(self))
    }
}

/// The memory for so many elements, rows and lines: six planes of bits, the points of a push, and the index.
fn bytes_for([elements, rows, lines]: [f64; 3]) -> f64 {
    0.85 * elements + 22.0 * rows + 100.0 * lines
}

/// Rounded up to a tenth.
fn mebibytes(bytes: f64) -> f64 {
    (bytes / f64::from(1 << 20) * 10.0).ceil() / 10.0
}

impl Surveyor {
    /// The most threads that share a large survey. By default there is one for each core. The result is the same.
    pub fn threads(self, count: usize) -> Self {
        Self { threads: Some(count), ..self }
    }

    /// The most bytes that the survey may take. The default is [`limits::SURVEY_BYTES`].
    pub fn memory_limit(self, bytes: usize) -> Self {
        Self { memory_limit: bytes, ..self }
    }

    pub(crate) fn watched_by(self, watcher: Option<Watcher>) -> Self {
        Self { watcher, ..self }
    }

    /// Makes the survey. Under [`Route::CrossCheck`], a sample of each length is held to the search for one element.
    ///
    /// # Errors
    /// [`Error::Limit`] at once, with the trace that would fit, if the table would not; [`Error::Unsupported`] above
    /// degree 16; [`Error::Undecided`] past a deadline, with the [trace](crate::Undecided::completed_trace) that was
    /// completed.
    pub fn run(&self) -> Result<Survey> {
        self.stages()?
            .try_fold(None, |_, stage| stage.map(Some))?
            .ok_or_else(|| Error::internal("a survey has no stage"))
    }

    /// Surveys to rising traces, of which the last is the one that was asked for. The last that comes before an error is
    /// what a deadline left time for. With no deadline in force there is only one.
    ///
    /// # Errors
    /// As [`run`](Self::run).
    ///
    /// ```
    /// let surveyor = "Z[√2]".parse::<sumsq::Order>()?.surveyor(100).threads(1);
    /// let furthest = surveyor.stages()?.map_while(Result::ok).last();
    /// assert_eq!(furthest.unwrap().trace(), 100);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn stages(&self) -> Result<impl Iterator<Item = Result<Survey>>> {
        self.require_fit()?;
        let (grid, shrinking) = (self.order.grid()?, STAGE_GROWTH.powf(-1.0 / self.order.field().degree() as f64));
        let smaller = |&trace: &u64| {
            let is_long = deadline::is_in_force() && bytes_for(grid.expected_sizes(trace)) > FIRST_STAGE_BYTES;
            is_long.then_some((trace as f64 * shrinking) as u64)
        };
        let traces: Vec<u64> = std::iter::successors(Some(self.trace), smaller).collect();
        let mut completed = 0;
        Ok(traces.into_iter().rev().map(move |trace| {
            let checked = self.tabulate(trace).and_then(|survey| {
                if self.order.field().route() == Route::CrossCheck {
                    survey.cross_check()?;
                }
                Ok(survey)
            });
            checked.inspect(|_| completed = trace).map_err(|error| error.with_completed_trace(completed))
        }))
    }

    pub(super) fn require_fit(&self) -> Result<()> {
        let grid = self.order.grid()?;
        // The stage before is still there, and the volumes are not quite the counts.
        let bytes = |trace| 1.25 * bytes_for(grid.expected_sizes(trace)) + 4096.0;
        let fits = |trace| trace <= limits::SURVEY_TRACE && bytes(trace) <= self.memory_limit as f64;
        if fits(self.trace) {
            return Ok(());
        }
        let bits = (0..=limits::SURVEY_TRACE.ilog2()).rev();
        let largest = bits.fold(0, |trace, bit| if fits(trace | 1 << bit) { trace | 1 << bit } else { trace });
        let (trace, limit) = (self.trace, mebibytes(self.memory_limit as f64));
        let cause = match trace > limits::SURVEY_TRACE {
            true => format!("no survey goes past trace {}", limits::SURVEY_TRACE),
            false => format!("a survey to trace {trace} needs about {:.0} MiB", mebibytes(bytes(trace)).ceil()),
        };
        Err(Error::Limit(format!("{cause}; within the limit of {limit} MiB, trace {largest} would fit")))
    }

    pub(super) fn tabulate(&self, trace: u64) -> Result<Survey> {
        let grid = self.order.grid()?;
        let layout = Layout::new(grid, trace as i64, self.memory_limit)?;
        let mut squares = Vec::new();
        grid.visit_squares(&self.order, layout.trace, |square| squares.push(layout.point(square).ok()))?;
        let mut squares: Vec<_> = squares.into_iter().collect::<Option<_>>().ok_or_else(layout::too_large)?;
        squares.sort_unstable_by_key(|square| (square.trace, square.key, square.row));
        let report = |length, blocks_begun, blocks| {
            self.watcher.iter().for_each(|watcher| watcher.0(Progress::Trace { trace, length, blocks_begun, blocks }));
        };
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads = if layout.blocks.len() > 1 { self.threads.unwrap_or_else(cores) } else { 1 };
        let (counts, digits) = Filling { layout: &layout, squares: &squares, threads, report: &report }.run()?;
        Survey::new(&self.order, layout, counts, digits)
    }
}
