//! The lattice in which a survey works: the squares modulo 2, on a basis that starts with 1.

use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::linear::short_vectors::{Body, Lattice, Step};
use crate::linear::simplex::Simplex;
use crate::orders::Order;
use crate::pari::{QPoly, Rat, deadline};
use crate::solve::integral::ring::{Ring, lattice, reduced, values};

/// What `Simplex` can do.
const MAX_DEGREE: usize = 16;

pub struct Grid {
    pub ring: Ring,
    /// Those of the basis: the degree, and then residues modulo it.
    pub traces: Vec<i64>,
    /// The values of the basis.
    pub lattice: Lattice,
}

fn unsupported(message: String) -> Error {
    Error::Unsupported { message, length: None }
}

impl Grid {
    pub fn new(order: &Order) -> Result<Self> {
        let (field, degree) = (order.field(), order.field().degree());
        if degree > MAX_DEGREE {
            return Err(unsupported(format!("a survey needs a degree of at most {MAX_DEGREE}, and this is {degree}")));
        }
        let mean = |value: &QPoly| (field.wrap(value.clone()).trace()? / degree)?.to_rat();
        let centre = |value: &QPoly| Ok(value.sub(&QPoly::constant(mean(value)?)?)?);
        let hermite = &order.squares_modulo_two()?.basis;
        let centred = hermite[1..].iter().map(centre).try_vec()?;
        let (mut basis, mut traces) = (vec![QPoly::constant(1)?], vec![degree as i64]);
        for value in reduced(&centred, &field.constant(1)?)? {
            // Of the numbers that were taken off, the part that is not an integer goes back.
            let mut found = None;
            for trace in 0..degree as i64 {
                let moved = value.add(&QPoly::constant(Rat::new(&trace.into(), &(degree as i64).into())?)?)?;
                found = order.squares_modulo_two()?.coordinates(&moved)?.map(|_| (moved, trace));
                if found.is_some() {
                    break;
                }
            }
            let (value, trace) = found.ok_or_else(|| Error::internal("a reduced basis left its lattice"))?;
            basis.push(value);
            traces.push(trace);
        }
        let lattice = lattice(&values(field, &basis)?).ok_or_else(too_skew)?;
        Ok(Self { ring: Ring::new(basis)?, traces, lattice })
    }

    pub fn trace_of(&self, coordinates: &[i64]) -> i64 {
        coordinates.iter().zip(&self.traces).map(|(x, trace)| x * trace).sum()
    }

    /// Where the coordinates but the first lie, for totally positive elements up to a trace.
    pub fn simplex(&self, trace: i64) -> Simplex {
        let (Lattice { basis, dual, .. }, degree) = (&self.lattice, self.traces.len());
        let vertex = |place: usize| dual.iter().skip(1).map(|vector| trace as f64 * vector[place]).collect();
        let outward = |place: usize| {
            (1..degree).map(|index| self.traces[index] as f64 / degree as f64 - basis[index][place]).collect()
        };
        Simplex::new(&(0..degree).map(vertex).collect::<Vec<_>>(), &(0..degree).map(outward).collect::<Vec<_>>())
    }

    /// Estimates of the numbers of elements, of rows and of lines in the table. Each is a sum of volumes over the spans
    /// of the first basis vectors, since the others may be too long to count.
    pub fn expected_sizes(&self, trace: u64) -> [f64; 3] {
        let (heights, trace) = (&self.lattice.heights, trace as f64);
        let (degree, mut volume, mut sizes) = (heights.len() as f64, 1.0, [1.0; 3]);
        for (rank, height) in (1..).map(f64::from).zip(heights) {
            volume *= trace / rank / height;
            let elements = volume * (rank / degree).powf(rank / 2.0);
            // A row gains an element whenever the trace grows by the degree.
            let rows = elements * rank * degree / trace.max(1.0);
            let lines = if degree < 3.0 { rows } else { rows * rank * (heights[1] / trace.max(1.0)).min(1.0) };
            sizes = [sizes[0] + elements, sizes[1] + rows, sizes[2] + lines];
        }
        sizes
    }

    /// Visits the coordinates of each nonzero square up to a trace.
    pub fn visit_squares(&self, order: &Order, trace: i64, mut visit: impl FnMut(&[i64])) -> Result<()> {
        let (field, mut steps) = (order.field(), 0_u32);
        let frame = order.parts.ring.balanced(field)?;
        let squaring = self.ring.squaring(field, &frame.basis)?;
        let lattice = frame.lattice(&field.constant(trace.max(1))?.real_values()?).ok_or_else(too_skew)?;
        lattice.visit(Body::Ball, &mut |step| {
            if let Step::Point { coordinates, .. } = step {
                // The true coordinates are small, so their residues modulo 2^64 are exact.
                let square = squaring.square(coordinates);
                if self.trace_of(&square) <= trace {
                    visit(&square);
                }
            }
            steps = steps.wrapping_add(1);
            if steps % 4096 == 0 { Ok(deadline::check()?) } else { Ok(()) }
        })
    }
}

fn too_skew() -> Error {
    unsupported("no basis of this order was found on which rounding is proved harmless".into())
}
