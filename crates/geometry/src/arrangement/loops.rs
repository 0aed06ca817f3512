//! What goes into an arrangement: closed loops of edges and Bézier pieces.

use std::ops::Range;

use kurbo::Rect;

use crate::piece::{Edge, Piece, close_gap};
use crate::plane::{larger, smaller};
use crate::{Curve, CurveKind, Error, Point, Result, to_kurbo};

/// The tolerance as a share of the largest coordinate, and of a circle's, which may be far larger.
const PRECISION: f64 = 4e-12;
const CIRCLE_PRECISION: f64 = 4e-15;
/// Below this sweep an arc is nearer to its chord than its circle is known.
const FLAT_SWEEP: f64 = 2e-7;
/// A gap up to this share of its loop's size is rounding, which the whole operation allows for.
const NARROW_GAP: f64 = 2e-5;

#[derive(Clone)]
pub(crate) enum Course {
    Edge(Edge),
    /// The curve's piece of that number, which is a Bézier.
    Free(Curve, usize),
}

impl Course {
    fn edge_mut(&mut self) -> Option<&mut Edge> {
        if let Self::Edge(edge) = self { Some(edge) } else { None }
    }

    #[inline]
    pub(crate) fn ends(&self) -> [Point; 2] {
        match self {
            Self::Edge(edge) => edge.ends,
            Self::Free(curve, piece) => curve.pieces().list[*piece].ends(),
        }
    }
}

#[derive(Clone)]
pub(crate) struct Source {
    pub(crate) course: Course,
    /// The number of the segment of its curve, or whatever else the caller wants to be told.
    pub(crate) label: u32,
    /// The number of its loop.
    pub(crate) owner: u32,
}

/// Which of the caller's loops one is.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Key {
    pub(crate) operand: usize,
    pub(crate) region: usize,
    pub(crate) boundary: usize,
}

pub(crate) struct Loop {
    pub(crate) sources: Range<usize>,
    pub(crate) key: Key,
    /// The curve that the sources are all of, with nothing added.
    pub(crate) curve: Option<Curve>,
}

#[derive(Default)]
pub(crate) struct Loops {
    pub(crate) sources: Vec<Source>,
    pub(crate) list: Vec<Loop>,
    /// Points that are this near may be one point, computed in two ways.
    precision: f64,
    /// The widest gap that has been left between two sources.
    gap: f64,
    pub(crate) has_mended: bool,
}

impl Loops {
    pub(crate) fn precision(&self) -> f64 {
        self.precision
    }

    /// Points that are this near count as one.
    pub(crate) fn tolerance(&self) -> f64 {
        self.precision.max(2.0 * self.gap)
    }

    /// Adds a bounded curve as a loop, with each source labelled by its segment.
    pub(crate) fn add(&mut self, curve: &Curve, key: Key) {
        let segments = self.push_curve(curve);
        let labels = self.sources[self.first_open()..].chunk_by(|a, b| a.label == b.label);
        let has_empty_segment = labels.count() < segments;
        let has_gaps = self.widest_gap().0 > self.precision / 2.0;
        if has_gaps {
            self.mend_gaps();
            self.has_mended = true;
        }
        let curve = (!has_gaps && !has_empty_segment).then(|| curve.clone());
        self.list.push(Loop { sources: self.first_open()..self.sources.len(), key, curve });
    }

    /// Adds to the loop that is being made.
    #[inline(always)]
    pub(crate) fn push(&mut self, mut course: Course, label: u32) {
        let precision = match &mut course {
            Course::Edge(edge) if edge.sweep.abs() < FLAT_SWEEP => {
                *edge = Edge::straight(edge.ends);
                PRECISION * edge.magnitude()
            }
            Course::Edge(arc) => {
                let reach = larger(arc.ends[0].x.abs(), arc.ends[0].y.abs()) + arc.length();
                let magnitude = arc.magnitude();
                larger(PRECISION * smaller(reach, magnitude), CIRCLE_PRECISION * magnitude)
            }
            Course::Free(curve, _) => PRECISION * curve.magnitude(),
        };
        self.precision = larger(self.precision, precision);
        self.sources.push(Source { course, label, owner: self.list.len() as u32 });
    }

    /// The same for a whole curve. Returns its number of segments.
    pub(crate) fn push_curve(&mut self, curve: &Curve) -> usize {
        if let Some(contour) = curve.contour() {
            self.sources.reserve(contour.edges.len());
            for (segment, edge) in contour.edges.iter().enumerate() {
                self.push(Course::Edge(*edge), segment as u32);
            }
            return contour.edges.len();
        }
        if let CurveKind::Polyline(polyline) = curve.kind() {
            for (segment, side) in polyline.points().windows(2).enumerate() {
                self.push(Course::Edge(Edge::straight([side[0], side[1]])), segment as u32);
            }
            return polyline.points().len() - 1;
        }
        let joints = segment_joints(curve);
        curve.with_pieces(|pieces| {
            for (index, piece) in pieces.iter().enumerate() {
                let segment = joints.partition_point(|&joint| joint < piece.domain.at(0.5));
                self.push(course(curve, index, piece), segment as u32);
            }
        });
        joints.len() + 1
    }

    /// Ends the loop that is being made, whose sources were meant to meet within the tolerance.
    pub(crate) fn close_joined(&mut self, tolerance: f64) -> Result<()> {
        let (gap, point) = self.widest_gap();
        if gap > 16.0 * tolerance.max(self.precision) {
            return Err(Error::Unresolved { point });
        }
        self.allow_gap(gap);
        self.list.push(Loop {
            sources: self.first_open()..self.sources.len(),
            key: Key::default(),
            curve: None,
        });
        Ok(())
    }

    /// Makes the tolerance at least twice this.
    pub(crate) fn allow_gap(&mut self, gap: f64) {
        self.gap = self.gap.max(gap);
    }

    fn first_open(&self) -> usize {
        self.list.last().map_or(0, |last| last.sources.end)
    }

    /// In the loop that is being made, with its place.
    fn widest_gap(&self) -> (f64, Point) {
        let open = &self.sources[self.first_open()..];
        let mut last = open.last().map_or(Point::origin(), |source| source.course.ends()[1]);
        let mut widest = (0.0, last);
        for source in open {
            let [start, end] = source.course.ends();
            if (start - last).norm_squared() > widest.0 {
                widest = ((start - last).norm_squared(), start);
            }
            last = end;
        }
        (widest.0.sqrt(), widest.1)
    }

    /// The widest gap in the loop that is being made that would count as rounding.
    pub(crate) fn narrow_gap(&self) -> f64 {
        let boxes = self.sources[self.first_open()..].iter().map(|source| {
            let [start, end] = source.course.ends().map(to_kurbo);
            Rect::from_points(start, end)
        });
        let size = boxes.reduce(|a, b| a.union(b)).unwrap_or_default().size().max_side();
        (NARROW_GAP * size).max(self.precision)
    }

    /// Closes each gap of the loop that is being made, or else bridges it unless it is narrow.
    fn mend_gaps(&mut self) {
        let narrow = self.narrow_gap();
        let mut open = self.sources.split_off(self.first_open());
        let count = open.len();
        let gap = |open: &[Source], at: usize| {
            [open[at].course.ends()[1], open[(at + 1) % count].course.ends()[0]]
        };
        for index in 0..count {
            let ends = gap(&open, index);
            let width = (ends[1] - ends[0]).norm();
            if width <= narrow {
                self.allow_gap(width);
            }
            if let Ok(pair) = open.get_disjoint_mut([index, (index + 1) % count])
                && width > self.precision / 2.0
            {
                close_gap(pair.map(|source| source.course.edge_mut()), ends);
            }
        }
        for (index, source) in open.iter().enumerate() {
            self.sources.push(source.clone());
            let ends = gap(&open, index);
            if (ends[1] - ends[0]).norm() > narrow {
                self.push(Course::Edge(Edge::straight(ends)), source.label);
            }
        }
    }
}

fn course(curve: &Curve, index: usize, piece: &Piece) -> Course {
    Edge::of(piece).map_or_else(|| Course::Free(curve.clone(), index), Course::Edge)
}

/// The parameters at which one segment of a composite or a polyline gives way to the next.
fn segment_joints(curve: &Curve) -> Vec<f64> {
    match curve.kind() {
        CurveKind::Composite(composite) => {
            let ends = composite.segments().iter().scan(0.0, |end, segment| {
                *end += segment.width();
                Some(*end)
            });
            ends.take(composite.segments().len() - 1).collect()
        }
        CurveKind::Polyline(polyline) => {
            (1..polyline.points().len() - 1).map(|i| i as f64).collect()
        }
        CurveKind::Replica(replica) => segment_joints(replica.parent()),
        CurveKind::Offset(offset) => segment_joints(offset.basis()),
        _ => Vec::new(),
    }
}
