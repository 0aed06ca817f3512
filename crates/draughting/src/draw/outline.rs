//! A view's geometry as short straight lines, for asking what is where.

use std::cell::OnceCell;

use kurbo::Rect;
use wiredraft_geometry::{Point, Transform, Vector, from_kurbo};

use super::drawn_sheet::DrawnSheet;
use crate::marks::extent::walk;
use crate::obstacles::{LineUse, Obstacle, Obstacles, chords, crossing};
use crate::plane::{HAIR, around, corners, heading, left, overlap, shadow, unit};
use crate::{Figure, Mark, limits};

/// On paper.
const FLATNESS: f64 = 0.05;
/// Of the strips in which the part's silhouette is kept.
const STRIPS: usize = 512;

/// An edge that is this near to a line on paper seems to lie on it.
const IN_LINE: f64 = 0.5;
/// The sine of the angle up to which it seems to run the same way.
const PARALLEL: f64 = 0.01;

/// Where a ray crosses an edge.
pub(super) struct Hit {
    pub(super) distance: f64,
    /// The number of the curve that the edge is a part of.
    pub(super) curve: usize,
}

pub(crate) struct Outline<'a> {
    marks: &'a [Mark],
    to_paper: Transform,
    /// Edges are unbroken lines wider than this.
    thin: f64,
    pub(crate) bounds: Rect,
    /// Where the model has texts.
    texts: Vec<Point>,
    has_drawn_dimensions: bool,
    lines: OnceCell<Lines>,
}

struct Lines {
    all: Vec<[Point; 2]>,
    /// Each with the number of its curve.
    edges: Obstacles<usize>,
    /// Of all lines, also those that a detail cuts off.
    extent: Rect,
    /// For strips along x and along y, how far the edges reach across them.
    silhouette: [Vec<[f64; 2]>; 2],
    sheet: Option<DrawnSheet>,
}

impl<'a> Outline<'a> {
    pub(crate) fn new(marks: &'a [Mark], to_paper: Transform, bounds: Rect, thin: f64) -> Self {
        Self {
            marks,
            to_paper,
            thin,
            bounds,
            texts: Vec::new(),
            has_drawn_dimensions: false,
            lines: OnceCell::new(),
        }
    }

    /// With the signs that the model is a whole drawing: its texts, which may be a title block's, and a file's dimensions.
    pub(crate) fn with_annotation(self, marks: &[Mark], has_drawn_dimensions: bool) -> Self {
        let texts = marks.iter().filter_map(|mark| match &mark.figure {
            Figure::Text(label) => Some(label.placement.location()),
            _ => None,
        });
        Self { texts: texts.collect(), has_drawn_dimensions, ..self }
    }

    /// The box around the part that some points lie on. That is the whole view, unless it draws its own sheet.
    pub(crate) fn part_at(&self, points: &[Point]) -> Rect {
        self.sheet().and_then(|sheet| sheet.part_at(points)).unwrap_or(self.bounds)
    }

    /// How much free paper lies on one side of a part.
    pub(crate) fn room(&self, part: Rect, outward: Vector) -> f64 {
        let sheet = self.sheet().filter(|_| part != self.bounds);
        sheet.map_or(f64::INFINITY, |sheet| sheet.room(part, outward))
    }

    fn sheet(&self) -> Option<&DrawnSheet> {
        let may_be_one = self.has_drawn_dimensions || !self.texts.is_empty();
        may_be_one.then(|| self.indexed().sheet.as_ref()).flatten()
    }

    pub(crate) fn center(&self) -> Point {
        from_kurbo(self.bounds.center())
    }

    /// How far the bounds reach in a direction.
    pub(crate) fn reach(&self, direction: Vector) -> f64 {
        shadow(corners(self.bounds), direction)[1]
    }

    /// Every line that is drawn.
    pub(crate) fn lines(&self) -> impl Iterator<Item = [Point; 2]> {
        self.indexed().all.iter().copied()
    }

    /// Whether it was asked about its lines, and has too many to know them all.
    pub(crate) fn is_partial(&self) -> bool {
        self.lines.get().is_some_and(|lines| lines.all.len() >= limits::INSPECTED)
    }

    /// The distances along a ray at which it crosses a visible edge, leaving out one that it starts on.
    pub(crate) fn crossings(&self, from: Point, direction: Vector) -> impl Iterator<Item = f64> {
        self.hits_beyond(3.0 * FLATNESS, from, direction).into_iter().map(|hit| hit.distance)
    }

    /// The visible edges that a ray crosses, in order. One that is drawn twice counts once.
    pub(super) fn hits(&self, from: Point, direction: Vector) -> Vec<Hit> {
        let mut hits = self.hits_beyond(0.0, from, direction);
        hits.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        hits.dedup_by(|next, last| next.distance - last.distance < HAIR);
        hits
    }

    fn hits_beyond(&self, margin: f64, from: Point, direction: Vector) -> Vec<Hit> {
        let lines = self.indexed();
        let mut hits = Vec::new();
        let extent = self.sheet().and_then(|sheet| sheet.part_at(&[from])).unwrap_or(lines.extent);
        let ray = [
            from,
            from + direction
                * (shadow(corners(extent), direction)[1] - from.coords.dot(&direction) + 1.0)
                    .max(0.0),
        ];
        lines.edges.near(&Obstacle::Line(ray, LineUse::Edge), |edge, &curve| {
            hits.extend(
                crossing(ray, [edge.points()[0], edge.points()[1]], margin)
                    .map(|at| Hit { distance: (at - from).norm(), curve }),
            );
            true
        });
        hits
    }

    /// Whether a visible edge lies on some of a line.
    pub(super) fn has_edge_along(&self, line: [Point; 2]) -> bool {
        let Some(along) = unit(line[1] - line[0]) else { return false };
        let area = around(line).unwrap_or_default().inflate(IN_LINE, IN_LINE);
        self.indexed().edges.lines_in(area).into_iter().any(|(edge, _)| {
            let way = edge[1] - edge[0];
            along.perp(&way).abs() < PARALLEL * way.norm()
                && (line[0] - edge[0]).dot(&left(way)).abs() < IN_LINE * way.norm()
                && overlap(shadow(line, along), shadow(edge, along))
        })
    }

    /// Whether there are edges to the left and right of a point, and above and below it.
    pub(crate) fn surrounds(&self, point: Point) -> bool {
        let silhouette = &self.indexed().silhouette;
        self.part_at(&[point]).contains((point.x, point.y))
            && (0..2).all(|axis| {
                let [low, high] = silhouette[axis][self.strip(point, axis)];
                low < point[1 - axis] && point[1 - axis] < high
            })
    }

    fn strip(&self, point: Point, axis: usize) -> usize {
        let (start, size) =
            [(self.bounds.x0, self.bounds.width()), (self.bounds.y0, self.bounds.height())][axis];
        (((point[axis] - start) / size * STRIPS as f64) as usize).min(STRIPS - 1)
    }

    /// `normal` or its opposite, whichever points out of the material from a point on an edge.
    pub(crate) fn outward(&self, point: Point, normal: Vector) -> Vector {
        // A little askew, so that the ray does not run along an edge or through a corner.
        let turn = heading(0.01);
        let askew = Vector::new(
            normal.x * turn.x - normal.y * turn.y,
            normal.x * turn.y + normal.y * turn.x,
        );
        let rank = |sign: f64| {
            let crossings = self.crossings(point, askew * sign).count();
            (
                crossings > 0,
                crossings % 2,
                crossings,
                (point - self.center()).dot(&normal) * sign < 0.0,
            )
        };
        if rank(1.0) <= rank(-1.0) { normal } else { -normal }
    }

    fn indexed(&self) -> &Lines {
        self.lines.get_or_init(|| {
            // Each with how much of an edge it is: dashed, thin or thick. Its curve is numbered by its first line.
            let mut ranked: Vec<([Point; 2], u8, usize)> = Vec::new();
            walk(self.marks, &self.to_paper, &mut |mark, transform| {
                if let Figure::Curve(curve) = &mark.figure
                    && ranked.len() < limits::INSPECTED
                {
                    let rank = u8::from(mark.ink.dashes.is_empty())
                        * (1 + u8::from(mark.ink.width > self.thin));
                    let number = ranked.len();
                    ranked.extend(
                        chords(curve, FLATNESS / transform.scale())
                            .into_iter()
                            .map(|ends| (ends.map(|end| transform.point(end)), rank, number)),
                    );
                }
            });
            let all = Vec::from_iter(ranked.iter().map(|line| line.0));
            let sheet = DrawnSheet::find(&all, &self.texts, self.has_drawn_dimensions);
            ranked.retain(|line| !sheet.as_ref().is_some_and(|sheet| sheet.is_furniture(line.0)));
            // Files often draw everything thin.
            let edge_rank = ranked.iter().map(|&(_, rank, _)| rank).max().unwrap_or(0).max(1);
            let extent = around(ranked.iter().flat_map(|(ends, ..)| *ends)).unwrap_or_default();
            let mut edges = Obstacles::new(extent, 10.0);
            let mut silhouette = [0, 1].map(|_| vec![[f64::INFINITY, f64::NEG_INFINITY]; STRIPS]);
            for &([start, end], _, number) in
                ranked.iter().filter(|&&(_, rank, _)| rank == edge_rank)
            {
                edges.add(Obstacle::Line([start, end], LineUse::Edge), number);
                for (axis, strips) in silhouette.iter_mut().enumerate() {
                    let [first, last] = [start, end].map(|point| self.strip(point, axis));
                    for step in 0..=first.abs_diff(last) {
                        let across = start
                            .lerp(&end, step as f64 / first.abs_diff(last).max(1) as f64)[1 - axis];
                        let reach =
                            &mut strips[if last < first { first - step } else { first + step }];
                        *reach = [reach[0].min(across), reach[1].max(across)];
                    }
                }
            }
            Lines { all, edges, extent, silhouette, sheet }
        })
    }
}
