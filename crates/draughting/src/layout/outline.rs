//! A view's geometry as short straight lines, for asking what is where.

use std::cell::OnceCell;

use kurbo::Rect;
use wiredraft_geometry::{Point, Transform, Vector, from_kurbo};

use super::extent::walk;
use super::plane::{corners, heading, shadow};
use crate::{Figure, Mark};

/// On paper.
const FLATNESS: f64 = 0.05;

pub(super) struct Outline<'a> {
    marks: &'a [Mark],
    to_paper: Transform,
    /// Edges are unbroken lines wider than this.
    thin: f64,
    pub(super) bounds: Rect,
    chords: OnceCell<Vec<Chord>>,
}

struct Chord {
    ends: [Point; 2],
    is_edge: bool,
    is_unbroken: bool,
}

impl<'a> Outline<'a> {
    pub(super) fn new(marks: &'a [Mark], to_paper: Transform, bounds: Rect, thin: f64) -> Self {
        Self { marks, to_paper, thin, bounds, chords: OnceCell::new() }
    }

    pub(super) fn center(&self) -> Point {
        from_kurbo(self.bounds.center())
    }

    /// How far the bounds reach in a direction.
    pub(super) fn reach(&self, direction: Vector) -> f64 {
        shadow(corners(self.bounds), direction)[1]
    }

    /// Every line that is drawn.
    pub(super) fn lines(&self) -> impl Iterator<Item = [Point; 2]> {
        self.chords().iter().map(|chord| chord.ends)
    }

    /// The distances along a ray at which it crosses a visible edge, leaving out one that it starts on.
    pub(super) fn crossings(&self, from: Point, direction: Vector) -> impl Iterator<Item = f64> {
        self.chords().iter().filter(|chord| chord.is_edge).filter_map(
            move |Chord { ends: [start, end], .. }| {
                let (before, after) =
                    (direction.perp(&(start - from)), direction.perp(&(end - from)));
                let distance = (start.lerp(end, before / (before - after)) - from).dot(&direction);
                ((before > 0.0) != (after > 0.0) && distance > 3.0 * FLATNESS).then_some(distance)
            },
        )
    }

    /// `normal` or its opposite, whichever points out of the material from a point on an edge.
    pub(super) fn outward(&self, point: Point, normal: Vector) -> Vector {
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

    fn chords(&self) -> &[Chord] {
        self.chords.get_or_init(|| {
            let mut chords = Vec::new();
            walk(self.marks, &self.to_paper, &mut |mark, transform| {
                let Figure::Curve(curve) = &mark.figure else {
                    return;
                };
                let is_unbroken = mark.ink.dashes.is_empty();
                let is_edge = is_unbroken && mark.ink.width > self.thin;
                for run in curve.flatten(FLATNESS / transform.scale()).into_iter().flatten() {
                    let pairs = run
                        .windows(2)
                        .map(|pair| [pair[0], pair[1]].map(|point| transform.point(point)));
                    chords.extend(pairs.map(|ends| Chord { ends, is_edge, is_unbroken }));
                }
            });
            // Files often draw everything thin.
            if !chords.iter().any(|chord| chord.is_edge) {
                chords.iter_mut().for_each(|chord| chord.is_edge = chord.is_unbroken);
            }
            chords
        })
    }
}
