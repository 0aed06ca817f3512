//! A curve as a list of smooth runs, which are offset one by one.

use crate::arrangement::{Course, Loops};
use crate::piece::Edge;
use crate::spline::Side;
use crate::{Curve, Point, Result, Vector};

#[derive(Clone)]
pub(super) struct Run {
    pub(super) shape: Shape,
    pub(super) ends: [Point; 2],
    pub(super) tangents: [Vector; 2],
}

#[derive(Clone)]
pub(super) enum Shape {
    Edge(Edge),
    Free(Curve),
}

impl Run {
    #[inline]
    pub(super) fn along(edge: Edge) -> Self {
        Self { shape: Shape::Edge(edge), ends: edge.ends, tangents: edge.tangents() }
    }

    /// The runs of a bounded curve, without those that are too short to have a direction.
    pub(super) fn all(curve: &Curve, sources: &Loops) -> Result<Vec<Self>> {
        let is_long = |edge: &Edge| edge.length() > sources.precision();
        let mut runs = Vec::with_capacity(sources.sources.len());
        for source in &sources.sources {
            match &source.course {
                Course::Edge(edge) if is_long(edge) => runs.push(Self::along(*edge)),
                Course::Edge(_) => {}
                Course::Free(..) => return Self::of_free(curve, is_long),
            }
        }
        Ok(runs)
    }

    fn of_free(curve: &Curve, is_long: impl Fn(&Edge) -> bool) -> Result<Vec<Self>> {
        let runs = curve.smooth_runs()?.into_iter().filter_map(|run| {
            match run.curve.simple_piece().as_ref().and_then(Edge::of) {
                Some(edge) => is_long(&edge).then(|| Self::along(edge)),
                None => Some(Self {
                    shape: Shape::Free(run.curve),
                    ends: run.ends,
                    tangents: run.tangents,
                }),
            }
        });
        Ok(runs.collect())
    }

    pub(super) fn reversed(&self) -> Result<Self> {
        let shape = match &self.shape {
            Shape::Edge(edge) => Shape::Edge(edge.reversed()),
            Shape::Free(curve) => Shape::Free(curve.reversed()?),
        };
        let [start, end] = self.ends;
        let [leaving, arriving] = self.tangents;
        Ok(Self { shape, ends: [end, start], tangents: [-arriving, -leaving] })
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
