//! Batch evaluation of a B-spline.
//!
//! Where neighbouring parameters share a cell, the lanes are parameters. Where they are scattered,
//! the lanes are the coordinates of one point.

use fearless_simd::prelude::*;
use fearless_simd::{f64x2, f64x4};

use super::run::{Batch, Formula, Window, run};
use super::table::{CUBIC, Row, Series, Table};
use super::{Jet, Lanes, Real};
use crate::Domain;
use crate::span::{Span, Spline};

/// A vector pays once this many parameters share a cell.
const SHORTEST_RUN: usize = 3;
/// How many scattered parameters to take before looking for a run again: few at first, then more.
const PATIENCE: [usize; 2] = [2, 512];

/// Evaluates from `at` while the parameters stay inside the span, and returns where it stopped.
#[inline(never)]
pub(super) fn spline_runs<S: Simd, const ORDER: usize, const OFFSET: bool>(
    simd: S,
    spline: &Spline,
    span: &Span,
    batch: &mut Batch,
    at: usize,
) -> usize {
    // The very start is left to de Boor, which gives it exactly.
    let range = Domain::new(span.leaf_domain.start.next_up(), span.leaf_domain.end);
    let job = Job::<S, ORDER, OFFSET> {
        simd,
        spline,
        table: spline.table(),
        span,
        range,
    };
    simd.vectorize(
        #[inline(always)]
        || match (job.table.terms, spline.rational) {
            (CUBIC, false) => job.walk::<CUBIC, false>(batch, at),
            (CUBIC, true) => job.walk::<CUBIC, true>(batch, at),
            (_, false) => job.walk::<ANY, false>(batch, at),
            (_, true) => job.walk::<ANY, true>(batch, at),
        },
    )
}

/// A number of terms that is known only at run time.
const ANY: usize = 0;

#[derive(Clone, Copy)]
struct Job<'a, S, const ORDER: usize, const OFFSET: bool> {
    simd: S,
    spline: &'a Spline,
    table: &'a Table,
    span: &'a Span,
    range: Domain,
}

impl<S: Simd, const ORDER: usize, const OFFSET: bool> Job<'_, S, ORDER, OFFSET> {
    #[inline(always)]
    fn leaf_parameter(&self, t: f64) -> f64 {
        t * self.span.scale + self.span.shift
    }

    #[inline(always)]
    fn series<const TERMS: usize>(&self, index: usize) -> Option<Series<'_>> {
        self.table.series(
            index,
            if TERMS == ANY {
                self.table.terms
            } else {
                TERMS
            },
        )
    }

    #[inline(always)]
    fn walk<const TERMS: usize, const RATIONAL: bool>(
        self,
        batch: &mut Batch,
        mut at: usize,
    ) -> usize {
        let (parameters, breaks) = (batch.parameters, &*self.table.breaks);
        let (mut index, mut patience) = (0, PATIENCE[0]);
        while at + Lanes::<S>::COUNT.max(SHORTEST_RUN) <= parameters.len() {
            let t = self.leaf_parameter(parameters[at]);
            if !holds(self.range, t) {
                return at;
            }
            // Sorted parameters go on in the next cell, which the branch predictor learns.
            if !breaks
                .get(index..index + 2)
                .is_some_and(|ends| holds(Domain::new(ends[0], ends[1]), t))
            {
                index = self.table.locate(t);
            }
            let range = Domain::new(
                breaks[index].max(self.range.start),
                breaks[index + 1].min(self.range.end),
            );
            if holds(
                range,
                self.leaf_parameter(parameters[at + SHORTEST_RUN - 1]),
            ) {
                let next = self.cell_run::<TERMS, RATIONAL>(index, range, batch, at);
                if next > at {
                    (at, index, patience) = (next, index + 1, PATIENCE[0]);
                    continue;
                }
            }
            let stop = parameters.len().min(at + patience);
            at = self.scatter::<TERMS, RATIONAL>(batch, at, stop);
            if at < stop {
                return at;
            }
            patience = PATIENCE[1].min(patience * 4);
        }
        self.scatter::<TERMS, RATIONAL>(batch, at, parameters.len())
    }

    #[inline(always)]
    fn cell_run<const TERMS: usize, const RATIONAL: bool>(
        &self,
        index: usize,
        range: Domain,
        batch: &mut Batch,
        at: usize,
    ) -> usize {
        let window = Window {
            range,
            stall: self.table.stall,
        };
        match self.series::<TERMS>(index) {
            Some(series) if TERMS == CUBIC => {
                // A copy stays in registers: the compiler cannot tell that the output leaves it alone.
                let terms: [Row; CUBIC] = std::array::from_fn(|i| series.terms[i]);
                let formula = Tabled::<RATIONAL>(Series {
                    terms: &terms,
                    ..series
                });
                run::<S, ORDER, OFFSET>(self.simd, &formula, self.span, window, batch, at)
            }
            Some(series) => run::<S, ORDER, OFFSET>(
                self.simd,
                &Tabled::<RATIONAL>(series),
                self.span,
                window,
                batch,
                at,
            ),
            None => self.de_boor_run(index, window, batch, at),
        }
    }

    #[inline(never)]
    fn de_boor_run(self, index: usize, window: Window, batch: &mut Batch, at: usize) -> usize {
        let formula = DeBoor {
            spline: self.spline,
            cell: self.table.cells[index] as usize,
        };
        self.simd.vectorize(
            #[inline(always)]
            || run::<S, ORDER, OFFSET>(self.simd, &formula, self.span, window, batch, at),
        )
    }

    #[inline(always)]
    fn scatter<const TERMS: usize, const RATIONAL: bool>(
        &self,
        batch: &mut Batch,
        from: usize,
        stop: usize,
    ) -> usize {
        let (scale, shift, range) = (self.span.scale, self.span.shift, self.range);
        for at in from..stop {
            let t = batch.parameters[at] * scale + shift;
            if !holds(range, t) {
                return at;
            }
            let index = self.table.locate(t);
            let order = ORDER + usize::from(OFFSET);
            let mut jet = match self.series::<TERMS>(index) {
                Some(series) if order == 0 => {
                    point_across_lanes::<S, RATIONAL>(self.simd, series, t)
                        .store_slice(&mut batch.points[2 * at..][..2]);
                    continue;
                }
                Some(series) => series.jet(t, RATIONAL, order),
                None => self
                    .spline
                    .exact_jet(self.table.cells[index] as usize, t, order),
            };
            if OFFSET {
                if jet.speed_squared() <= self.table.stall {
                    return at;
                }
                jet = jet.offset(self.span.offset, ORDER);
            }
            batch.put::<ORDER>(at, jet.reparametrised(scale, ORDER));
        }
        stop
    }
}

#[inline(always)]
fn holds(range: Domain, t: f64) -> bool {
    range.start <= t && t < range.end
}

#[inline(always)]
fn point_across_lanes<S: Simd, const RATIONAL: bool>(simd: S, series: Series, t: f64) -> f64x2<S> {
    let [x, y, middle, pace] = series.header;
    let u = f64x4::splat(simd, (t - middle) * pace);
    let last = series.terms.len() - 1;
    let mut sum = f64x4::load_array_ref(simd, &series.terms[last].0);
    for term in series.terms[..last].iter().rev() {
        sum = sum.mul_add(u, f64x4::load_array_ref(simd, &term.0));
    }
    let (point, weight) = sum.split();
    if RATIONAL {
        point / weight + f64x2::load_array(simd, [x, y])
    } else {
        point
    }
}

struct Tabled<'a, const RATIONAL: bool>(Series<'a>);

impl<const RATIONAL: bool> Formula for Tabled<'_, RATIONAL> {
    #[inline(always)]
    fn jet<T: Real>(&self, t: T, order: usize) -> Jet<T> {
        self.0.jet(t, RATIONAL, order)
    }
}

struct DeBoor<'a> {
    spline: &'a Spline,
    cell: usize,
}

impl Formula for DeBoor<'_> {
    #[inline(always)]
    fn jet<T: Real>(&self, t: T, order: usize) -> Jet<T> {
        self.spline
            .de_boor(self.cell, self.spline.central_point(self.cell), t, order)
    }
}
