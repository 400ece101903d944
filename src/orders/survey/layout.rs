//! Where each element of the cone has its bit.
//!
//! The elements that differ by integers make a *row* of consecutive bits. From degree 3 on, the rows that differ in the
//! second coordinate make a *line*; below that a line is one row. The other coordinates are the digits of a line's key,
//! so keys add as elements do, and no two elements share a place.

use super::grid::Grid;
use crate::error::{Error, Result};
use crate::linear::simplex::Simplex;
use crate::pari::deadline;
use foldhash::HashMap;
use std::ops::Range;

/// The size of a block's rows and bits: they should stay in the second-level cache.
const BLOCK_BYTES: usize = 1 << 19;

/// So many keys get a dense index, however few are in use.
const SMALL_INDEX: usize = 1 << 18;

#[derive(Clone, Copy)]
pub struct Point {
    pub key: i64,
    /// Its second coordinate from degree 3 on, and its first.
    pub row: i32,
    pub column: i32,
    pub trace: i32,
}

#[derive(Clone, Copy)]
pub struct BitRow {
    /// The bit of its first element, which has the column `low`.
    pub start: i64,
    pub low: i32,
    pub count: u32,
}

#[derive(Clone, Copy)]
pub struct Line {
    pub key: i64,
    /// The position in `rows` of its first row, which has the coordinate `low`.
    first: usize,
    pub low: i32,
    count: u32,
    /// That of its element in row 0 and column 0.
    trace: i32,
}

/// Consecutive lines that share no word with others, so that one thread can fill them.
#[derive(Clone)]
pub struct Block {
    pub lines: Range<usize>,
    pub words: Range<usize>,
}

/// From a key to the position of its line.
#[derive(Clone)]
enum Index {
    /// For each key from the least on.
    Dense(i64, Vec<u32>),
    /// In high degree, few keys in that range are in use.
    Sparse(HashMap<i64, u32>),
}

impl Index {
    fn new(lines: &[Line], most_keys: usize) -> Self {
        let (least, greatest) = lines.first().zip(lines.last()).map_or((0, 0), |(first, last)| (first.key, last.key));
        let entries = lines.iter().map(|line| line.key).zip(0..);
        if (greatest - least) as usize >= most_keys {
            return Self::Sparse(entries.collect());
        }
        let mut positions = vec![u32::MAX; (greatest - least) as usize + 1];
        entries.for_each(|(key, position)| positions[(key - least) as usize] = position);
        Self::Dense(least, positions)
    }
}

#[derive(Clone)]
pub struct Layout {
    pub trace: i64,
    /// As in the grid.
    traces: Vec<i64>,
    /// The weight of each digit of a key.
    strides: Vec<i64>,
    widths: Vec<f64>,
    /// By rising key.
    pub lines: Vec<Line>,
    index: Index,
    pub rows: Vec<BitRow>,
    pub blocks: Vec<Block>,
    /// The elements of the cone, with a few that are just outside.
    pub elements: u64,
    next_bit: i64,
}

pub fn too_large() -> Error {
    Error::Limit("the survey's table does not fit: lower the trace, or raise the limit on memory".into())
}

fn narrow(coordinate: i64) -> Result<i32> {
    // The difference of two must fit as well.
    if coordinate.unsigned_abs() < 1 << 30 { Ok(coordinate as i32) } else { Err(too_large()) }
}

/// What is needed while the rows are laid out.
struct Plan<'a> {
    grid: &'a Grid,
    simplex: Simplex,
    /// Far above the rounding error in a row's values.
    margin: f64,
    most_bytes: usize,
}

impl Layout {
    pub fn new(grid: &Grid, trace: i64, most_bytes: usize) -> Result<Self> {
        let (simplex, degree) = (grid.simplex(trace), grid.traces.len());
        let sizes =
            grid.lattice.basis.iter().skip(1).map(|values| values.iter().fold(0.0, |size, x| x.abs().max(size)));
        let reach: f64 = sizes.zip(&simplex.widths).map(|(size, width)| size * width).sum();
        let (mut strides, mut stride) = (Vec::new(), 1_i64);
        for width in &simplex.widths[usize::from(degree > 2)..] {
            strides.push(stride);
            // A digit of a - s - b is at most three widths, so the key is 0 only if they all are.
            let radix = 3 * i64::from(narrow((width * 1.001) as i64)?) + 1;
            stride = stride.checked_mul(radix).filter(|&range| range < 1 << 61).ok_or_else(too_large)?;
        }
        let (traces, widths) = (grid.traces.clone(), simplex.widths.clone());
        let ((lines, rows, blocks), index) = (Default::default(), Index::Dense(0, Vec::new()));
        let mut layout = Self { trace, traces, strides, widths, lines, index, rows, blocks, elements: 0, next_bit: 0 };
        layout.rows.try_reserve(grid.expected_sizes(trace as u64)[1] as usize).map_err(|_| too_large())?;
        let plan = Plan { grid, simplex, margin: (reach + 1.0) / (1_u64 << 40) as f64, most_bytes };
        layout.add_lines(&plan, &mut vec![0; degree], degree - 1)?;
        layout.close_block();
        layout.index = Index::new(&layout.lines, SMALL_INDEX.max(16 * layout.lines.len()));
        Ok(layout)
    }

    /// The first coordinate that is a digit of the key.
    fn first_digit(&self) -> usize {
        self.traces.len() - self.strides.len()
    }

    /// Chooses the digits from `index` down.
    fn add_lines(&mut self, plan: &Plan, coordinates: &mut [i64], index: usize) -> Result<()> {
        deadline::check()?;
        if index < self.first_digit() {
            return self.add_line(plan, coordinates);
        }
        for digit in plan.simplex.range(&coordinates[index + 1..]) {
            coordinates[index] = digit;
            self.add_lines(plan, coordinates, index - 1)?;
        }
        Ok(())
    }

    fn add_line(&mut self, plan: &Plan, coordinates: &[i64]) -> Result<()> {
        let (basis, degree, has_many_rows) = (&plan.grid.lattice.basis, coordinates.len(), self.first_digit() == 2);
        let range = if has_many_rows { plan.simplex.range(&coordinates[2..]) } else { 0..=0 };
        if range.is_empty() {
            return Ok(());
        }
        let origin = self.point(coordinates)?;
        let value = |place: usize| (self.first_digit()..degree).map(|j| coordinates[j] as f64 * basis[j][place]).sum();
        let (values, steps): (Vec<f64>, _) = ((0..degree).map(value).collect(), &basis[usize::from(has_many_rows)]);
        let (first, low) = (self.rows.len(), narrow(*range.start())?);
        for row in range {
            let least =
                values.iter().zip(steps).map(|(value, step)| value + row as f64 * step).fold(f64::MAX, f64::min);
            let low = narrow((-least - plan.margin).ceil() as i64)?;
            let high = (self.trace - i64::from(origin.trace) - row * self.row_trace()).div_euclid(degree as i64);
            let count = (narrow(high)? - low + 1).max(0);
            self.rows.push(BitRow { start: self.next_bit, low, count: count as u32 });
            self.next_bit += i64::from(count);
            self.elements += count as u64;
        }
        self.lines.push(Line {
            key: origin.key,
            trace: origin.trace,
            first,
            low,
            count: (self.rows.len() - first) as u32,
        });
        if super::bytes_for([self.elements as f64, self.rows.len() as f64, self.lines.len() as f64])
            > plan.most_bytes as f64
        {
            return Err(too_large());
        }
        let opening = self.rows[self.lines[self.blocks.last().map_or(0, |block| block.lines.end)].first..].as_ref();
        if size_of_val(opening) + (self.next_bit - opening[0].start) as usize / 8 >= BLOCK_BYTES {
            self.close_block();
        }
        Ok(())
    }

    fn close_block(&mut self) {
        let (line, word) = self.blocks.last().map_or((0, 0), |block| (block.lines.end, block.words.end));
        if line < self.lines.len() {
            // The spare word lets any 64 bits be read or written as two words.
            let end = self.next_bit as usize / 64 + 2;
            self.blocks.push(Block { lines: line..self.lines.len(), words: word..end });
            self.next_bit = 64 * end as i64;
        }
    }

    pub fn words(&self) -> usize {
        self.next_bit as usize / 64
    }

    fn row_trace(&self) -> i64 {
        if self.first_digit() == 2 { self.traces[1] } else { 0 }
    }

    /// Whether coordinates are small enough to be in the table.
    pub fn may_hold(&self, coordinates: &[i64]) -> bool {
        narrow(coordinates[0]).is_ok()
            && coordinates[1..].iter().zip(&self.widths).all(|(&x, width)| (x as f64).abs() <= width * 1.001)
    }

    pub fn point(&self, coordinates: &[i64]) -> Result<Point> {
        let dot = |u: &[i64], v: &[i64]| u.iter().zip(v).map(|(x, y)| x * y).sum();
        Ok(Point {
            key: dot(&coordinates[self.first_digit()..], &self.strides),
            row: if self.first_digit() == 2 { narrow(coordinates[1])? } else { 0 },
            column: narrow(coordinates[0])?,
            trace: narrow(dot(coordinates, &self.traces))?,
        })
    }

    pub fn coordinates(&self, point: Point) -> Vec<i64> {
        let (mut coordinates, mut rest) = (Vec::with_capacity(self.traces.len()), point.key);
        for stride in self.strides.iter().rev() {
            let digit = (rest + stride / 2).div_euclid(*stride);
            coordinates.push(digit);
            rest -= digit * stride;
        }
        coordinates.extend((self.first_digit() == 2).then_some(i64::from(point.row)));
        coordinates.push(point.column.into());
        coordinates.reverse();
        coordinates
    }

    #[inline]
    pub fn line(&self, key: i64) -> Option<&Line> {
        let position = match &self.index {
            Index::Dense(least, positions) => positions.get((key - least) as usize),
            Index::Sparse(positions) => positions.get(&key),
        };
        self.lines.get(*position? as usize)
    }

    #[inline]
    pub fn rows_of(&self, line: &Line) -> &[BitRow] {
        &self.rows[line.first..][..line.count as usize]
    }

    #[inline(always)]
    pub fn bit(&self, key: i64, row: i32, column: i32) -> Option<usize> {
        let line = self.line(key)?;
        let row = self.rows_of(line).get(row.wrapping_sub(line.low) as usize)?;
        let offset = column.wrapping_sub(row.low) as u32;
        (offset < row.count).then(|| row.start as usize + offset as usize)
    }

    /// Cuts a line's rows into runs of at most 64 elements, and visits the first point, the first bit and the mask of each.
    #[inline]
    pub fn visit_runs(&self, line: &Line, mut visit: impl FnMut(Point, usize, u64)) {
        for (row, &BitRow { start, low, count }) in (line.low..).zip(self.rows_of(line)) {
            for offset in (0..count).step_by(64) {
                let column = low + offset as i32;
                let trace =
                    i64::from(line.trace) + i64::from(row) * self.row_trace() + i64::from(column) * self.traces[0];
                let point = Point { key: line.key, row, column, trace: trace as i32 };
                visit(point, start as usize + offset as usize, u64::MAX >> 64_u32.saturating_sub(count - offset));
            }
        }
    }

    /// Visits, by rising key, the points whose bits are set. `bits` gives the 64 from any position on.
    pub fn visit_points(&self, bits: impl Fn(usize) -> u64, mut visit: impl FnMut(Point)) -> Result<()> {
        for line in &self.lines {
            deadline::check()?;
            self.visit_runs(line, |first, position, mask| {
                let mut left = bits(position) & mask;
                while left != 0 {
                    let offset = left.trailing_zeros() as i32;
                    let trace = first.trace + offset * self.degree();
                    visit(Point { column: first.column + offset, trace, ..first });
                    left &= left - 1;
                }
            });
        }
        Ok(())
    }

    pub fn degree(&self) -> i32 {
        self.traces.len() as i32
    }
}
