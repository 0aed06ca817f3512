//! Everyday shapes, built from the standard's entities.

use std::f64::consts::TAU;

use super::{Curve, RESOLUTION, Sense};
use crate::error::{at_least, direction, finite, finite_point, positive};
use crate::piece::{Edge, FLAT_BULGE};
use crate::plane::{left, turn};
use crate::{Error, Point, Result, limits};

impl Curve {
    /// A straight segment, whose parameter runs from 0 at `start` to 1 at `end`.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Point};
    /// let edge = Curve::segment([0.0, 0.0], [8.0, 4.0])?;
    /// assert_eq!(edge.point(0.25), Point::new(2.0, 1.0));
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a coordinate is out of range, or the two points are the same.
    pub fn segment(start: impl Into<Point>, end: impl Into<Point>) -> Result<Self> {
        let start = finite_point("a coordinate of the start", start)?;
        let chord = finite_point("a coordinate of the end", end)? - start;
        direction("the distance from start to end", chord)?;
        Self::line(start, chord)?.stretch(0.0, 1.0, 0.0)
    }

    /// A circular arc from `start_angle`, anticlockwise if `sweep` is positive.
    ///
    /// ```
    /// # use std::f64::consts::PI;
    /// # use wiredraft_geometry::{Curve, Point};
    /// let clockwise = Curve::arc([0.0, 0.0], 5.0, 0.0, -PI / 2.0)?;
    /// assert!((clockwise.end().unwrap() - Point::new(0.0, -5.0)).norm() < 1e-12);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a number is out of range, `radius` is not positive, or `sweep` is zero or more than a
    /// full turn.
    pub fn arc(
        center: impl Into<Point>,
        radius: f64,
        start_angle: f64,
        sweep: f64,
    ) -> Result<Self> {
        Self::circle(center, radius)?.swept(start_angle, sweep)
    }

    /// An arc of a circle or an ellipse.
    pub(crate) fn swept(&self, start_angle: f64, sweep: f64) -> Result<Self> {
        let what = "the sweep";
        if finite(what, sweep)? == 0.0 {
            return Err(Error::Zero { what });
        }
        if sweep.abs() > TAU * (1.0 + 1e-9) {
            return Err(Error::DoesNotFit { what: "a sweep", value: sweep.abs(), most: TAU });
        }
        let start = finite("the start angle", start_angle)?;
        self.trimmed(start, start + sweep, Sense::from(sweep > 0.0))
    }

    /// The circular arc from `start` through `middle` to `end`.
    ///
    /// ```
    /// # use wiredraft_geometry::Curve;
    /// let arc = Curve::arc_through([5.0, 0.0], [3.0, 4.0], [0.0, 5.0])?;
    /// assert!((arc.as_arc().unwrap().radius - 5.0).abs() < 1e-12);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a coordinate is out of range, or the points are in line or coincide.
    pub fn arc_through(
        start: impl Into<Point>,
        middle: impl Into<Point>,
        end: impl Into<Point>,
    ) -> Result<Self> {
        let what = "a coordinate of a point";
        let [start, middle, end] =
            [finite_point(what, start)?, finite_point(what, middle)?, finite_point(what, end)?];
        let bulge = (turn(middle - start, end - middle) / 2.0).tan();
        if !(FLAT_BULGE..1.0 / FLAT_BULGE).contains(&bulge.abs())
            || start == middle
            || middle == end
        {
            return Err(Error::Collinear);
        }
        Self::bulged(start, end, bulge)
    }

    /// A closed polyline through three or more corners.
    ///
    /// ```
    /// # use wiredraft_geometry::Curve;
    /// let gusset = Curve::polygon(&[[0.0, 0.0], [4.0, 0.0], [0.0, 3.0]])?;
    /// assert_eq!(gusset.length(0.0), 12.0);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there are fewer than three corners, or a coordinate is out of range.
    pub fn polygon<P: Into<Point> + Copy>(corners: &[P]) -> Result<Self> {
        let mut corners: Vec<Point> = corners.iter().map(|&corner| corner.into()).collect();
        if corners.first() == corners.last() {
            corners.pop();
        }
        at_least("corners", corners.len(), 3)?;
        corners.push(corners[0]);
        Self::polyline(&corners)
    }

    /// A regular polygon about `center`, anticlockwise from `corner`.
    ///
    /// ```
    /// # use wiredraft_geometry::Curve;
    /// let hexagon = Curve::regular_polygon([0.0, 0.0], [10.0, 0.0], 6)?;
    /// assert!((hexagon.length(0.0) - 60.0).abs() < 1e-12);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a coordinate is out of range, `corner` is the centre, or `sides` is below 3 or past
    /// [`limits::COMPLEXITY`].
    pub fn regular_polygon(
        center: impl Into<Point>,
        corner: impl Into<Point>,
        sides: usize,
    ) -> Result<Self> {
        let center = finite_point("a coordinate of the centre", center)?;
        let spoke = finite_point("a coordinate of the corner", corner)? - center;
        direction("the distance from centre to corner", spoke)?;
        if sides > limits::COMPLEXITY {
            return Err(Error::TooComplex);
        }
        let corner = |side: usize| {
            let (sin, cos) = (TAU * side as f64 / sides as f64).sin_cos();
            center + spoke * cos + left(spoke) * sin
        };
        Self::polygon(&(0..sides).map(corner).collect::<Vec<_>>())
    }

    /// Segments and arcs through points. Each point comes with the bulge of the stretch that leaves
    /// it: the tangent of a quarter of its sweep, so 0 is straight and 1 is a half circle
    /// anticlockwise. A stretch between two equal points adds nothing.
    ///
    /// ```
    /// # use std::f64::consts::PI;
    /// # use wiredraft_geometry::Curve;
    /// let half_disc = Curve::bulged_polyline(&[([-2.0, 0.0], 0.0), ([2.0, 0.0], 1.0)], true)?;
    /// assert!((half_disc.signed_area()? - 2.0 * PI).abs() < 1e-12);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there are fewer than two distinct vertices, or a number is out of range.
    pub fn bulged_polyline<P: Into<Point> + Copy>(
        vertices: &[(P, f64)],
        closed: bool,
    ) -> Result<Self> {
        at_least("vertices", vertices.len(), 2)?;
        let ends = vertices[1..].iter().chain(closed.then_some(&vertices[0]));
        let mut edges = Vec::with_capacity(vertices.len());
        let mut bulges = Vec::with_capacity(vertices.len());
        for (&(start, bulge), &(end, _)) in vertices.iter().zip(ends) {
            let ends = [start.into(), end.into()];
            if ends[0] != ends[1] {
                edges.push(Edge::bulged(ends, finite("a bulge", bulge)?));
                bulges.push(bulge);
            }
        }
        at_least("distinct vertices", edges.len() + 1, 2)?;
        let gap = (edges[edges.len() - 1].ends[1] - edges[0].ends[0]).norm();
        let is_closed = gap == 0.0 || edges.iter().any(|edge| gap <= edge.magnitude() * RESOLUTION);
        Self::from_bulged_edges(edges, bulges, is_closed)
    }

    /// An upright rectangle between two opposite corners, anticlockwise from the lower left.
    ///
    /// ```
    /// # use wiredraft_geometry::Curve;
    /// assert_eq!(Curve::rectangle([0.0, 0.0], [120.0, 80.0])?.signed_area()?, 9600.0);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a coordinate is out of range, or the width or the height is zero.
    pub fn rectangle(corner: impl Into<Point>, opposite: impl Into<Point>) -> Result<Self> {
        let [low, high] = corners(corner, opposite)?;
        Self::polyline(&[low, Point::new(high.x, low.y), high, Point::new(low.x, high.y), low])
    }

    /// An upright rectangle with rounded corners, anticlockwise from the left of its bottom side.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Point};
    /// let plate = Curve::rounded_rectangle([0.0, 0.0], [120.0, 80.0], 8.0)?;
    /// assert!((plate.start().unwrap() - Point::new(8.0, 0.0)).norm() < 1e-12);
    /// assert!(plate.corners().is_empty());
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`rectangle`](Self::rectangle), and if `radius` is not positive or more than half the
    /// shorter side.
    pub fn rounded_rectangle(
        corner: impl Into<Point>,
        opposite: impl Into<Point>,
        radius: f64,
    ) -> Result<Self> {
        let [low, high] = corners(corner, opposite)?;
        let corners = [low, Point::new(high.x, low.y), high, Point::new(low.x, high.y)];
        positive("the corner radius", radius)?;
        Self::rounded_polygon(&corners.map(|corner| (corner, radius)))
    }

    /// An open run of segments, each corner rounded by the radius that comes with it, or sharp at 0.
    ///
    /// ```
    /// # use std::f64::consts::PI;
    /// # use wiredraft_geometry::Curve;
    /// let bend = Curve::rounded_polyline(&[([0.0, 0.0], 0.0), ([10.0, 0.0], 2.0), ([10.0, 10.0], 0.0)])?;
    /// assert!((bend.length(0.0) - (16.0 + PI)).abs() < 1e-12);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there are fewer than two corners, two in a row coincide, or a number is out of range.
    /// Also if a radius between two sides is negative or does not fit them.
    pub fn rounded_polyline<P: Into<Point> + Copy>(corners: &[(P, f64)]) -> Result<Self> {
        Self::rounded(corners, false)
    }

    /// The same, closed. It starts on the side that leaves the first corner.
    ///
    /// # Errors
    ///
    /// As for [`rounded_polyline`](Self::rounded_polyline), but it takes three corners.
    pub fn rounded_polygon<P: Into<Point> + Copy>(corners: &[(P, f64)]) -> Result<Self> {
        Self::rounded(corners, true)
    }

    fn rounded<P: Into<Point> + Copy>(corners: &[(P, f64)], closed: bool) -> Result<Self> {
        let count = corners.len();
        at_least("corners", count, if closed { 3 } else { 2 })?;
        let point =
            |index: usize| finite_point("a coordinate of a corner", corners[index % count].0);
        // For each corner: how far its arc reaches along both sides, and its bulge.
        let mut cuts = vec![(0.0, 0.0); count];
        for index in (0..count).filter(|&index| {
            corners[index].1 != 0.0 && (closed || (0 < index && index + 1 < count))
        }) {
            let angle =
                turn(point(index)? - point(index + count - 1)?, point(index + 1)? - point(index)?);
            cuts[index] = (
                positive("a corner radius", corners[index].1)? * (angle / 2.0).tan().abs(),
                (angle / 4.0).tan(),
            );
        }
        let mut vertices = Vec::new();
        for index in 0..count - usize::from(!closed) {
            let start = point(index)?;
            let end = point(index + 1)?;
            let next = (index + 1) % count;
            let along = direction("the distance between two corners", end - start)?;
            let length = (end - start).norm();
            let spare = length - cuts[index].0 - cuts[next].0;
            if spare < -1e-12 * length {
                let value = corners[index].1.max(corners[next].1);
                return Err(Error::DoesNotFit {
                    what: "a corner radius",
                    value,
                    most: value * length / (length - spare),
                });
            }
            // A side that its corners use up must vanish exactly, whatever the rounding.
            let first = start + along * cuts[index].0;
            vertices.extend([
                (first, 0.0),
                (
                    if spare > 1e-12 * length { end - along * cuts[next].0 } else { first },
                    cuts[next].1,
                ),
            ]);
        }
        Self::bulged_polyline(&vertices, closed)
    }

    /// An anticlockwise slot with round ends about two centres.
    ///
    /// ```
    /// # use wiredraft_geometry::Curve;
    /// let slot = Curve::slot([0.0, 0.0], [20.0, 0.0], 6.0)?;
    /// assert!((slot.bounds().unwrap().width() - 26.0).abs() < 1e-12);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a number is out of range, the centres are the same, or `width` is not positive.
    pub fn slot(first: impl Into<Point>, second: impl Into<Point>, width: f64) -> Result<Self> {
        let first = finite_point("a coordinate of the first centre", first)?;
        let second = finite_point("a coordinate of the second centre", second)?;
        let along = direction("the distance between the centres", second - first)?;
        let side = left(along) * positive("the width", width)? / 2.0;
        let vertices =
            [(first - side, 0.0), (second - side, 1.0), (second + side, 0.0), (first + side, 1.0)];
        Self::bulged_polyline(&vertices, true)
    }
}

/// The lower left and upper right corners.
fn corners(corner: impl Into<Point>, opposite: impl Into<Point>) -> Result<[Point; 2]> {
    let corner = finite_point("a coordinate of a corner", corner)?;
    let (low, high) = corner.inf_sup(&finite_point("a coordinate of a corner", opposite)?);
    positive("the rectangle's width", high.x - low.x)?;
    positive("the rectangle's height", high.y - low.y)?;
    Ok([low, high])
}
