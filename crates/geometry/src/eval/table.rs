//! A B-spline's cells as power series, for Horner's rule.
//!
//! Each series is in `u = (t - middle) / half_width`, and measured from a nearby control point.
//! That is accurate up to degree 7, unless the weights are extreme; other cells are left to de Boor.

use smallvec::SmallVec;

use super::{Jet, Real};
use crate::span::{Homogeneous, Net, Spline};
use crate::{Domain, Point};

const MAX_DEGREE: usize = 7;
/// Lower degrees are padded to this many terms, so that one unrolled loop serves most curves.
pub(super) const CUBIC: usize = 4;
/// How much a series may magnify rounding errors.
const MAX_CONDITION: f64 = 12.0;
const BUCKETS_PER_CELL: usize = 4;

/// A term as `[x, y, w, w]`, or a cell's header.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(super) struct Row(pub(super) [f64; 4]);

pub(crate) struct Table {
    pub(super) domain: Domain,
    /// The cells' ends: one more than there are cells.
    pub(super) breaks: Box<[f64]>,
    /// Each cell's number in the spline, which also counts empty cells.
    pub(super) cells: Box<[u32]>,
    /// For each cell `[origin x, origin y, middle, 1 / half_width]`, then its terms, lowest first.
    rows: Box<[Row]>,
    pub(super) terms: usize,
    /// For equal steps of the parameter, a cell at or before the step.
    buckets: Box<[u32]>,
    buckets_per_unit: f64,
    /// Below this squared speed a series gives no trustworthy normal.
    pub(super) stall: f64,
}

/// The series of one cell.
#[derive(Clone, Copy)]
pub(super) struct Series<'a> {
    pub(super) header: [f64; 4],
    pub(super) terms: &'a [Row],
}

impl Table {
    pub(crate) fn new(spline: &Spline) -> Self {
        let domain = spline.domain();
        let cells: Box<[u32]> = spline.cells(domain).map(|cell| cell as u32).collect();
        let breaks = cells
            .iter()
            .map(|&cell| spline.knots[cell as usize])
            .chain([domain.end])
            .collect();
        let terms = if spline.degree <= MAX_DEGREE {
            CUBIC.max(spline.degree + 1)
        } else {
            0
        };
        let mut rows = vec![Row([0.0; 4]); cells.len() * (terms + 1)].into_boxed_slice();
        if terms > 0 {
            for (&cell, rows) in cells.iter().zip(rows.chunks_exact_mut(terms + 1)) {
                tabulate(spline, cell as usize, rows);
            }
        }
        let fastest = cells
            .iter()
            .map(|&cell| spline.usual_speed(cell as usize))
            .fold(0.0, f64::max);
        let mut table = Self {
            domain,
            breaks,
            rows,
            terms,
            buckets: vec![0; cells.len() * BUCKETS_PER_CELL].into(),
            buckets_per_unit: (cells.len() * BUCKETS_PER_CELL) as f64 / domain.width(),
            stall: (1e-6 * fastest).powi(2),
            cells,
        };
        table.fill_buckets();
        table
    }

    fn fill_buckets(&mut self) {
        let mut cell = 0;
        for bucket in 0..self.buckets.len() {
            while cell + 1 < self.cells.len() && self.bucket(self.breaks[cell + 1]) < bucket {
                cell += 1;
            }
            self.buckets[bucket] = cell as u32;
        }
    }

    #[inline(always)]
    fn bucket(&self, t: f64) -> usize {
        let position = (t - self.domain.start) * self.buckets_per_unit;
        (position as i32 as usize).min(self.buckets.len() - 1)
    }

    /// The index of the cell that holds `t`, which must be inside the domain.
    #[inline(always)]
    pub(super) fn locate(&self, t: f64) -> usize {
        let guess = self.buckets[self.bucket(t)] as usize;
        let index = guess + usize::from(t >= self.breaks[guess + 1]);
        if t < self.breaks[index + 1] {
            index
        } else {
            self.search(t, index)
        }
    }

    #[cold]
    fn search(&self, t: f64, first: usize) -> usize {
        let last = self
            .buckets
            .get(self.bucket(t) + 1)
            .map_or(self.cells.len() - 1, |&cell| cell as usize);
        first + self.breaks[first + 1..=last].partition_point(|&end| end <= t)
    }

    /// A cell's series, unless it needs de Boor. `terms` is [`Self::terms`], as a constant if known.
    #[inline(always)]
    pub(super) fn series(&self, index: usize, terms: usize) -> Option<Series<'_>> {
        let rows = &self.rows[index * (terms + 1)..][..=terms];
        (rows[0].0[3] > 0.0).then_some(Series {
            header: rows[0].0,
            terms: &rows[1..],
        })
    }
}

impl Series<'_> {
    #[inline(always)]
    pub(super) fn jet<T: Real>(&self, t: T, rational: bool, order: usize) -> Jet<T> {
        let [x, y, middle, pace] = self.header;
        let u = (t - t.like(middle)) * t.like(pace);
        let last = self.terms.len() - 1;
        let mut rows = [[t.like(0.0); 3]; 4];
        for axis in 0..if rational { 3 } else { 2 } {
            rows[0][axis] = t.like(self.terms[last].0[axis]);
            for step in 1..=last {
                for rank in (1..=order).rev() {
                    let lower = rows[rank - 1][axis];
                    rows[rank][axis] = if step <= rank {
                        lower
                    } else {
                        rows[rank][axis].mul_add(u, lower)
                    };
                }
                rows[0][axis] = rows[0][axis].mul_add(u, t.like(self.terms[last - step].0[axis]));
            }
            let mut factor = 1.0;
            for (rank, row) in rows.iter_mut().enumerate().take(order + 1).skip(1) {
                factor *= pace * rank as f64;
                row[axis] = row[axis] * t.like(factor);
            }
        }
        if rational {
            Jet::of_quotient(rows, Point::new(x, y), order)
        } else {
            Jet::of_polynomial(rows)
        }
    }
}

/// Fills in a cell's header and terms, or leaves them zero if the series would lose digits.
fn tabulate(spline: &Spline, cell: usize, rows: &mut [Row]) {
    let domain = spline.cell_domain(cell);
    let net = spline.net(cell, domain);
    let (middle, mut terms) = if spline.degree == 1 && !spline.rational {
        // From the start instead, so that a polyline's vertices come out exactly.
        let step = spline.points[cell] - spline.points[cell - 1];
        (
            domain.start,
            [[0.0, 0.0, 1.0], [step.x / 2.0, step.y / 2.0, 0.0]]
                .into_iter()
                .collect(),
        )
    } else {
        let middle = domain.start.midpoint(domain.end);
        // Far from zero the middle is rounded, and the series must be about the rounded one.
        let error = ((middle - domain.start) - (domain.end - middle)) / domain.width();
        (middle, taylor(&net, error))
    };
    let pace = 2.0 / domain.width();
    if !(pace.is_finite() && is_well_conditioned(&terms, spline.cell_size(cell))) {
        return;
    }
    if !spline.rational {
        terms[0] = [terms[0][0] + net.origin.x, terms[0][1] + net.origin.y, 1.0];
    }
    let origin = if spline.rational {
        net.origin
    } else {
        Point::origin()
    };
    rows[0] = Row([origin.x, origin.y, middle, pace]);
    for (row, [x, y, w]) in rows[1..].iter_mut().zip(terms) {
        *row = Row([x, y, w, w]);
    }
}

/// The coefficients in `u - center`, where the net spans `u` from -1 to 1.
fn taylor(net: &Net, center: f64) -> SmallVec<[Homogeneous; 8]> {
    let degree = net.points.len() - 1;
    let mut differences = net.points.clone();
    let mut binomial = 1.0;
    let mut terms = SmallVec::new();
    for rank in 0..=degree {
        let mut row = differences.clone();
        for left in (1..row.len()).rev() {
            for i in 0..left {
                let (a, b) = (row[i], row[i + 1]);
                row[i] = std::array::from_fn(|axis| {
                    (a[axis] + b[axis] + center * (b[axis] - a[axis])) / 2.0
                });
            }
        }
        terms.push(row[0].map(|value| value * binomial));
        binomial = binomial * (degree - rank) as f64 / (rank + 1) as f64;
        let halved = |pair: &[Homogeneous]| {
            std::array::from_fn(|axis| (pair[1][axis] - pair[0][axis]) / 2.0)
        };
        differences = differences.windows(2).map(halved).collect();
    }
    terms
}

/// Compares the sum of the terms' sizes, which rounding errors follow, with the least weight.
fn is_well_conditioned(terms: &[Homogeneous], size: f64) -> bool {
    let total = |axis: usize| terms.iter().map(|term| term[axis].abs()).sum::<f64>();
    let least_weight = 2.0 * terms[0][2] - total(2);
    total(0).max(total(1)) + total(2) * size <= MAX_CONDITION * least_weight * size
        && least_weight > 0.0
}

impl Spline {
    /// The jet at a parameter inside the domain, by the fastest accurate way.
    #[inline(always)]
    pub(super) fn jet(&self, table: &Table, t: f64, order: usize) -> Jet<f64> {
        let index = table.locate(t);
        if table.terms == CUBIC
            && let Some(series) = table.series(index, CUBIC)
        {
            return series.jet(t, self.rational, order);
        }
        self.uncommon_jet(table, index, t, order)
    }

    #[inline(never)]
    fn uncommon_jet(&self, table: &Table, index: usize, t: f64, order: usize) -> Jet<f64> {
        match table.series(index, table.terms) {
            Some(series) if order == 0 => series.jet(t, self.rational, 0),
            Some(series) => series.jet(t, self.rational, 3),
            None => self.exact_jet(table.cells[index] as usize, t, order),
        }
    }
}
