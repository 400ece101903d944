//! One thread reads, several answer, and the calling thread prints in input order.
//!
//! Items travel in chunks, so that threads rarely meet. Within a chunk each item is claimed and
//! published by itself: an idle worker can join a slow chunk, and the answers before a slow item
//! are printed while it runs.

use super::progress::Progress;
use super::{Input, Line, Printer, Report};
use crate::memory;
use crate::protocol::Solver;
use anyhow::{Context, Result};
use std::collections::VecDeque;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, mpsc};
use std::time::Duration;
use std::{io, thread};

const CHUNK_ITEMS: usize = 256;

/// How far reading may run ahead of printing, for each worker.
const WINDOW_BYTES: usize = 2 << 20;

/// What an item and its answer occupy beside the item's text.
const ITEM_OVERHEAD_BYTES: usize = 256;

/// How often the printer looks into a chunk that is not finished.
const POLL_PERIOD: Duration = Duration::from_millis(20);

const WORKER_STACK_BYTES: usize = 8 << 20;
const READER_STACK_BYTES: usize = 512 << 10;

/// Turns lines into the items that are answered.
pub trait ItemReader: Send + 'static {
    type Item: Send + Sync + 'static;

    fn read(&mut self, line: Line, items: &mut Vec<Self::Item>);

    /// Called at the end of the input.
    fn finish(&mut self, _items: &mut Vec<Self::Item>) {}

    /// The bytes of text that an item holds.
    fn size(item: &Self::Item) -> usize;
}

/// Answers every item of the input on `jobs` threads, or by default on every core.
pub fn answer_all<R: ItemReader>(
    input: Input,
    reader: R,
    jobs: Option<usize>,
    printer: &mut Printer,
    answer: impl Fn(&mut Solver, &R::Item) -> Report + Send + Sync + 'static,
) -> Result<()> {
    let progress = Progress::of(&input);
    printer.begin_stream(progress.clone());
    let source = Source { input, reader, progress };
    let (queue, answer) = (Arc::new(Queue::new()), Arc::new(answer));

    let start_worker = |_: &usize| {
        let (queue, answer) = (queue.clone(), answer.clone());
        spawn(WORKER_STACK_BYTES, move || queue.work(&*answer)).is_ok()
    };
    let workers = (0..memory::affordable_jobs(jobs)).take_while(start_worker).count();

    // The source is sent after the thread has started, so that it is still here if that fails.
    let (sender, receiver) = mpsc::channel::<Source<R>>();
    let readers_queue = queue.clone();
    let read = move || {
        let submit = |items: Vec<R::Item>| {
            let bytes = items.iter().map(|item| R::size(item) + ITEM_OVERHEAD_BYTES).sum();
            readers_queue.submit(Chunk::new(items, bytes), workers * WINDOW_BYTES);
            Ok(())
        };
        let _close = Closing(&readers_queue);
        receiver.recv()?.read(submit)
    };
    if workers > 0
        && let Ok(reading) = spawn(READER_STACK_BYTES, read)
    {
        let _ = sender.send(source);
        queue.print_in_order(printer)?;
        return reading.join().ok().context("the input could not be read, which is a bug in sumsq")?;
    }

    // No thread could start, so this one does everything.
    let mut solver = Solver::default();
    source.read(|items| {
        items.iter().try_for_each(|item| printer.report(&answer(&mut solver, item)).and_then(|()| printer.flush()))
    })
}

fn spawn<T: Send + 'static>(
    stack: usize,
    run: impl FnOnce() -> T + Send + 'static,
) -> io::Result<thread::JoinHandle<T>> {
    thread::Builder::new().stack_size(stack).spawn(run)
}

struct Source<R> {
    input: Input,
    reader: R,
    progress: Option<Progress>,
}

impl<R: ItemReader> Source<R> {
    /// Submits all that has been read before each wait for more.
    fn read(mut self, mut submit: impl FnMut(Vec<R::Item>) -> io::Result<()>) -> Result<()> {
        let failure = format!("cannot read {}", self.input.name);
        let mut lines = self.input.lines().context(failure.clone())?;
        let mut submit_all = |items: &mut Vec<R::Item>| {
            let mut items = items.drain(..).peekable();
            while items.peek().is_some() {
                submit(items.by_ref().take(CHUNK_ITEMS).collect())?;
            }
            io::Result::Ok(())
        };
        let (mut items, mut count) = (Vec::new(), 0);
        while lines.wait().with_context(|| failure.clone())? {
            while let Some(line) = lines.next_ready() {
                self.reader.read(line, &mut items);
            }
            count += items.len() as u64;
            if let Some(progress) = &self.progress {
                progress.extrapolate(count, lines.position());
            }
            submit_all(&mut items)?;
        }
        self.reader.finish(&mut items);
        Ok(submit_all(&mut items)?)
    }
}

struct Chunk<T> {
    items: Vec<T>,
    reports: Vec<OnceLock<Report>>,
    claimed: AtomicUsize,
    bytes: usize,
}

impl<T> Chunk<T> {
    fn new(items: Vec<T>, bytes: usize) -> Self {
        Self { reports: items.iter().map(|_| OnceLock::new()).collect(), items, claimed: AtomicUsize::new(0), bytes }
    }

    fn claim(&self) -> Option<(&T, &OnceLock<Report>)> {
        let index = self.claimed.fetch_add(1, Ordering::Relaxed);
        self.items.get(index).zip(self.reports.get(index))
    }

    fn has_unclaimed_items(&self) -> bool {
        self.claimed.load(Ordering::Relaxed) < self.items.len()
    }
}

struct Queue<T> {
    state: Mutex<State<T>>,
    has_room: Condvar,
    has_work: Condvar,
    has_reports: Condvar,
}

struct State<T> {
    /// Read and not yet printed, oldest first.
    chunks: VecDeque<Arc<Chunk<T>>>,
    /// How many of the newest no worker has started.
    unstarted: usize,
    bytes: usize,
    is_closed: bool,
}

/// Ends the queue when the reader stops, for whatever reason.
struct Closing<'a, T>(&'a Queue<T>);

impl<T> Drop for Closing<'_, T> {
    fn drop(&mut self) {
        self.0.lock().is_closed = true;
        self.0.has_work.notify_all();
        self.0.has_reports.notify_one();
    }
}

const NOT_POISONED: &str = "nothing panics under the queue's lock";

impl<T> Queue<T> {
    fn new() -> Self {
        let state = Mutex::new(State { chunks: VecDeque::new(), unstarted: 0, bytes: 0, is_closed: false });
        Self { state, has_room: Condvar::new(), has_work: Condvar::new(), has_reports: Condvar::new() }
    }

    fn lock(&self) -> MutexGuard<'_, State<T>> {
        self.state.lock().expect(NOT_POISONED)
    }

    fn submit(&self, chunk: Chunk<T>, window: usize) {
        let mut state = self.has_room.wait_while(self.lock(), |state| state.bytes >= window).expect(NOT_POISONED);
        let is_single = chunk.items.len() == 1;
        state.bytes += chunk.bytes;
        state.unstarted += 1;
        state.chunks.push_back(Arc::new(chunk));
        if state.chunks.len() == 1 {
            self.has_reports.notify_one();
        }
        drop(state);
        if is_single { self.has_work.notify_one() } else { self.has_work.notify_all() }
    }

    fn work(&self, answer: &impl Fn(&mut Solver, &T) -> Report) {
        let mut solver = Solver::default();
        while let Some(chunk) = self.chunk_to_work_on() {
            while let Some((item, report)) = chunk.claim() {
                report.get_or_init(|| answer(&mut solver, item));
            }
            // Under the lock, so that the printer is either waiting or yet to look.
            let _state = self.lock();
            self.has_reports.notify_one();
        }
    }

    /// A chunk of its own if there is one, or else a share in the oldest that is not used up.
    fn chunk_to_work_on(&self) -> Option<Arc<Chunk<T>>> {
        let mut state = self.lock();
        loop {
            if state.unstarted > 0 {
                state.unstarted -= 1;
                return Some(state.chunks[state.chunks.len() - state.unstarted - 1].clone());
            }
            match state.chunks.iter().find(|chunk| chunk.has_unclaimed_items()) {
                Some(chunk) => return Some(chunk.clone()),
                None if state.is_closed => return None,
                None => state = self.has_work.wait(state).expect(NOT_POISONED),
            }
        }
    }

    fn print_in_order(&self, printer: &mut Printer) -> io::Result<()> {
        while let Some(chunk) = self.oldest_chunk() {
            for slot in &chunk.reports {
                let report = loop {
                    match slot.get() {
                        Some(report) => break report,
                        None => printer.flush()?,
                    }
                    let waited =
                        self.has_reports.wait_timeout_while(self.lock(), POLL_PERIOD, |_| slot.get().is_none());
                    drop(waited);
                };
                printer.report(report)?;
            }
            printer.flush()?;
            let mut state = self.lock();
            state.chunks.pop_front();
            state.bytes -= chunk.bytes;
            self.has_room.notify_one();
        }
        Ok(())
    }

    fn oldest_chunk(&self) -> Option<Arc<Chunk<T>>> {
        let state = self.has_reports.wait_while(self.lock(), |state| state.chunks.is_empty() && !state.is_closed);
        state.expect(NOT_POISONED).chunks.front().cloned()
    }
}
