//! A curve as a list of smooth runs, which are offset one by one.

use crate::arrangement::{Course, Loops};
use crate::piece::{Edge, SMOOTH, close_gap};
use crate::spline::Side;
use crate::{Curve, Error, Point, Result, Vector};

/// As shares of the distance: a gap that is treated as a joint, one that may be if it is narrow for its
/// curve, and one that is refused.
const NARROW_GAP: f64 = 1e-3;
const FAIR_GAP: f64 = 0.02;
const WIDE_GAP: f64 = 0.25;

/// The runs of a bounded curve with their gaps mended, and how near ends must be to count as one.
pub(super) fn runs(curve: &Curve, distance: f64) -> Result<(Vec<Run>, f64)> {
    let mut sources = Loops::default();
    sources.push_curve(curve);
    let mut runs = Run::all(curve, &sources)?;
    // At a corner too slight to count as one, the offset still jumps.
    let mut tolerance = sources.precision().max(2.0 * SMOOTH * distance);
    let count = runs.len();
    let next = |index: usize| if index + 1 < count { index + 1 } else { 0 };
    let mut bridges = Vec::new();
    let mut narrow = None;
    for index in 0..if curve.is_closed() { count } else { count.saturating_sub(1) } {
        let ends = [runs[index].ends[1], runs[next(index)].ends[0]];
        if (ends[1] - ends[0]).norm_squared() <= (sources.precision() / 2.0).powi(2) {
            continue;
        }
        let width = (ends[1] - ends[0]).norm();
        if width > WIDE_GAP * distance {
            return Err(Error::Gap { point: ends[0], width, most: WIDE_GAP * distance });
        }
        let is_closed = runs
            .get_disjoint_mut([index, next(index)])
            .is_ok_and(|pair| Run::close_gap(pair, ends));
        let limit = || sources.narrow_gap().clamp(NARROW_GAP * distance, FAIR_GAP * distance);
        if width <= *narrow.get_or_insert_with(limit) {
            tolerance = tolerance.max(2.0 * width);
        } else if !is_closed {
            bridges.push((index, Run { is_bridge: true, ..Run::along(Edge::straight(ends)) }));
        }
    }
    if !bridges.is_empty() {
        let mut all: Vec<_> = runs.into_iter().enumerate().chain(bridges).collect();
        all.sort_by_key(|one| one.0);
        runs = all.into_iter().map(|one| one.1).collect();
    }
    Ok((runs, tolerance))
}

#[derive(Clone)]
pub(super) struct Run {
    pub(super) shape: Shape,
    pub(super) ends: [Point; 2],
    pub(super) tangents: [Vector; 2],
    /// Whether it only bridges a gap.
    pub(super) is_bridge: bool,
}

#[derive(Clone)]
pub(super) enum Shape {
    Edge(Edge),
    Free(Curve),
}

impl Run {
    #[inline]
    fn along(edge: Edge) -> Self {
        Self {
            shape: Shape::Edge(edge),
            ends: edge.ends,
            tangents: edge.tangents(),
            is_bridge: false,
        }
    }

    /// The runs of a bounded curve, without those that are too short to have a direction.
    fn all(curve: &Curve, sources: &Loops) -> Result<Vec<Self>> {
        let is_long = |edge: &Edge| edge.length() > sources.precision();
        let mut runs = Vec::with_capacity(sources.sources.len());
        for source in &sources.sources {
            match &source.course {
                Course::Edge(edge) if is_long(edge) => runs.push(Self::along(*edge)),
                Course::Edge(_) => {}
                Course::Free(..) => return Self::of_free(curve, sources.precision()),
            }
        }
        Ok(runs)
    }

    fn of_free(curve: &Curve, precision: f64) -> Result<Vec<Self>> {
        let is_long = |ends: [Point; 2], curve: &Curve| {
            let inner = [0.3, 0.6].into_iter().map(|share| curve.point(curve.domain().at(share)));
            [ends[1]].into_iter().chain(inner).any(|point| (point - ends[0]).norm() > precision)
        };
        let runs = curve.smooth_runs()?.into_iter().filter(|run| is_long(run.ends, &run.curve));
        let runs = runs.map(|run| match run.curve.simple_piece().as_ref().and_then(Edge::of) {
            Some(edge) => Self::along(edge),
            None => Self {
                shape: Shape::Free(run.curve),
                ends: run.ends,
                tangents: run.tangents,
                is_bridge: false,
            },
        });
        Ok(runs.collect())
    }

    fn close_gap(mut pair: [&mut Self; 2], ends: [Point; 2]) -> bool {
        let edges = pair
            .each_mut()
            .map(|run| if let Shape::Edge(edge) = &mut run.shape { Some(edge) } else { None });
        let is_closed = close_gap(edges, ends);
        for run in pair {
            if let Shape::Edge(edge) = run.shape {
                *run = Self::along(edge);
            }
        }
        is_closed
    }

    pub(super) fn reversed(&self) -> Result<Self> {
        let shape = match &self.shape {
            Shape::Edge(edge) => Shape::Edge(edge.reversed()),
            Shape::Free(curve) => Shape::Free(curve.reversed()?),
        };
        let [start, end] = self.ends;
        let [leaving, arriving] = self.tangents;
        Ok(Self {
            shape,
            ends: [end, start],
            tangents: [-arriving, -leaving],
            is_bridge: self.is_bridge,
        })
    }

    /// At its start (0) or its end (1), or else zero if it has none there.
    pub(super) fn curvature(&self, end: usize) -> f64 {
        match &self.shape {
            Shape::Edge(edge) => edge.curvature(),
            Shape::Free(curve) => {
                let place =
                    curve.place(curve.domain().at(end as f64), [Side::After, Side::Before][end]);
                place.curvature.unwrap_or_default()
            }
        }
    }
}
