//! What goes into an arrangement: closed loops of edges and Bézier pieces.

use std::ops::Range;

use kurbo::Rect;

use crate::piece::{Edge, Piece};
use crate::plane::{larger, smaller};
use crate::{Curve, CurveKind, Point, to_kurbo};

/// The tolerance as a share of the largest coordinate, and of a circle's, which may be far larger.
const PRECISION: f64 = 4e-12;
const CIRCLE_PRECISION: f64 = 4e-15;
/// Below this sweep an arc is nearer to its chord than its circle is known.
const FLAT_SWEEP: f64 = 2e-7;
/// A gap up to this share of its loop's size is rounding, and a wider one is bridged by a segment.
const NARROW_GAP: f64 = 2e-5;

#[derive(Clone)]
pub(crate) enum Course {
    Edge(Edge),
    /// The curve's piece of that number, which is a Bézier.
    Free(Curve, usize),
}

impl Course {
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
        self.push_curve(curve);
        let mut whole = Some(curve.clone());
        if self.widest_gap() > self.precision / 2.0 && self.bridge_gaps(self.narrow_gap()) {
            whole = None;
        }
        self.close(key, whole);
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

    /// The same for a whole curve.
    pub(crate) fn push_curve(&mut self, curve: &Curve) {
        if let Some(contour) = curve.contour() {
            self.sources.reserve(contour.edges.len());
            for (segment, edge) in contour.edges.iter().enumerate() {
                self.push(Course::Edge(*edge), segment as u32);
            }
            return;
        }
        if let CurveKind::Polyline(polyline) = curve.kind() {
            for (segment, side) in polyline.points().windows(2).enumerate() {
                self.push(Course::Edge(Edge::straight([side[0], side[1]])), segment as u32);
            }
            return;
        }
        let joints = segment_joints(curve);
        curve.with_pieces(|pieces| {
            for (index, piece) in pieces.iter().enumerate() {
                let segment = joints.partition_point(|&joint| joint < piece.domain.at(0.5));
                self.push(course(curve, index, piece), segment as u32);
            }
        });
    }

    /// Ends the loop that is being made. Its gaps count as rounding.
    pub(crate) fn close(&mut self, key: Key, curve: Option<Curve>) {
        self.gap = self.gap.max(self.widest_gap());
        self.list.push(Loop { sources: self.first_open()..self.sources.len(), key, curve });
    }

    /// Makes the tolerance at least twice this.
    pub(crate) fn allow_gap(&mut self, gap: f64) {
        self.gap = self.gap.max(gap);
    }

    fn first_open(&self) -> usize {
        self.list.last().map_or(0, |last| last.sources.end)
    }

    fn widest_gap(&self) -> f64 {
        let open = &self.sources[self.first_open()..];
        let Some(mut last) = open.last().map(|source| source.course.ends()[1]) else { return 0.0 };
        let mut widest = 0.0;
        for source in open {
            let [start, end] = source.course.ends();
            widest = larger(widest, (start - last).norm_squared());
            last = end;
        }
        widest.sqrt()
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

    /// Whether any gap was wider than `narrow`.
    fn bridge_gaps(&mut self, narrow: f64) -> bool {
        let open = self.sources.split_off(self.first_open());
        for (source, next) in open.iter().zip(open.iter().cycle().skip(1)) {
            self.sources.push(source.clone());
            let ends = [source.course.ends()[1], next.course.ends()[0]];
            if (ends[1] - ends[0]).norm() > narrow {
                self.push(Course::Edge(Edge::straight(ends)), source.label);
            }
        }
        self.sources.len() > self.first_open() + open.len()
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
