//! Perimeter, centroid and second moments.
//!
//! By Green's theorem each loop is a fan of thin triangles from a point of its own, so no digits are
//! lost far from the origin. Straight pieces have a closed form. Gauss-Legendre quadrature takes the
//! rest, halving until only rounding is left.

use nalgebra::{Matrix2, Matrix3, Vector3};

use crate::error::at_least;
use crate::piece::{Piece, Shape};
use crate::plane::{heading, left};
use crate::query::COARSE;
use crate::{Curve, Domain, Error, Placement, Point, Region, Result, Vector};

const MAX_HALVINGS: u32 = 12;
/// Halving stops when it changes an integral by less than this share of the terms in it.
const SETTLED: f64 = 1e-14;

/// The area, centroid and second moments of area of a section.
///
/// The moments are about axes through the centroid, and `x` and `y` below are measured from it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Moments {
    /// Without that of the holes.
    pub area: f64,
    /// The centre of the area.
    pub centroid: Point,
    /// About the axis along x: the integral of `y²`.
    pub ixx: f64,
    /// About the axis along y: the integral of `x²`.
    pub iyy: f64,
    /// The product of area: the integral of `x y`.
    pub ixy: f64,
    /// The greatest and the least moment about any axis.
    pub principal: [f64; 2],
    /// At the centroid. The greatest moment is about its x axis, which is within a quarter turn of
    /// the plane's, and the least about its y axis. It is upright if all axes are alike.
    pub principal_axes: Placement,
}

impl Region {
    /// The length of all its loops, those around holes included.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Region};
    /// let loops = [Curve::rectangle([0.0, 0.0], [9.0, 6.0])?, Curve::rectangle([1.0, 1.0], [3.0, 2.0])?];
    /// assert_eq!(Region::nest(loops, 0.0)?[0].perimeter(), 36.0);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    pub fn perimeter(&self) -> f64 {
        self.loops().iter().map(|curve| curve.length(0.0)).sum()
    }

    /// Its centroid, second moments and principal axes.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Point, Region};
    /// let beam = Region::nest([Curve::rectangle([0.0, 0.0], [4.0, 12.0])?], 0.0)?[0].moments()?;
    /// assert!((beam.centroid - Point::new(2.0, 6.0)).norm() < 1e-12);
    /// assert!((beam.ixx - 4.0 * 12.0_f64.powi(3) / 12.0).abs() < 1e-9);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it has no area, or is so large that a moment is not finite.
    #[doc(alias = "centroid")]
    pub fn moments(&self) -> Result<Moments> {
        Self::moments_all(std::slice::from_ref(self))
    }

    /// As [`moments`](Self::moments), for a section of several regions. Where they overlap, the
    /// area counts once for each.
    ///
    /// # Errors
    ///
    /// If there is no region or no area, or a moment is too large to be finite.
    pub fn moments_all(regions: &[Self]) -> Result<Moments> {
        at_least("regions", regions.len(), 1)?;
        let sizes = regions.iter().filter_map(|region| region.outer().bounds());
        let size = sizes.map(|bounds| bounds.size().max_side()).fold(f64::MIN_POSITIVE, f64::max);
        // A power of two keeps the fourth powers in range and rounds nothing.
        let unit = size.log2().ceil().exp2();
        let reference = regions[0].outer().start().unwrap_or_default();
        // The centroid stays apart from `reference`, since their sum is rounded.
        let about = |center: Vector, axis: Vector| -> Integrals {
            let to_frame = Matrix2::from_rows(&[axis.transpose(), left(axis).transpose()]) / unit;
            let each = regions.iter().flat_map(Self::loops).map(|curve| {
                let hub = curve.start().unwrap_or_default();
                let shift = to_frame * (hub - reference - center);
                let moved = Matrix3::new(1.0, 0.0, shift.x, 0.0, 1.0, shift.y, 0.0, 0.0, 1.0);
                moved * fan(curve, hub, &to_frame) * moved.transpose()
            });
            each.sum()
        };

        let rough = about(Vector::zeros(), Vector::x());
        if rough.m33 <= f64::EPSILON {
            return Err(Error::Zero { what: "the area of the section" });
        }
        let center = Vector::new(rough.m13, rough.m23) / rough.m33 * unit;
        let upright = about(center, Vector::x());
        let axis = stiffest_axis(&upright);
        // Turning the moments instead would lose the lesser one of a slender section.
        let turned = about(center, axis);
        let moment = |scaled: f64| scaled * unit * unit * unit * unit;
        let principal = [turned.m22.max(turned.m11), turned.m22.min(turned.m11)].map(moment);
        if !principal[0].is_finite() {
            return Err(Error::NotFinite { what: "the second moment", value: principal[0] });
        }
        let centroid = reference + center;
        Ok(Moments {
            area: upright.m33 * unit * unit,
            centroid,
            ixx: moment(upright.m22),
            iyy: moment(upright.m11),
            ixy: moment(upright.m12),
            principal,
            principal_axes: Placement::new(centroid, axis)?,
        })
    }
}

/// The integrals over an area of each product of two of `x`, `y` and 1.
type Integrals = Matrix3<f64>;

fn stiffest_axis(central: &Integrals) -> Vector {
    let noise = 1e-13 * (central.m11 + central.m22);
    let [sine, cosine] = [-2.0 * central.m12, central.m22 - central.m11]
        .map(|value| if value.abs() > noise { value } else { 0.0 });
    heading(sine.atan2(cosine) / 2.0)
}

/// Over the inside of a loop, measured from `hub`. A gap counts as a chord.
fn fan(curve: &Curve, hub: Point, to_frame: &Matrix2<f64>) -> Integrals {
    let mut sum = Integrals::zeros();
    let mut last = Vector::zeros();
    curve.with_pieces(|pieces| {
        for piece in pieces {
            let piece = seen_from(hub, piece);
            let [start, end] = [0.0, 1.0].map(|s| to_frame * piece.point(s).coords);
            sum += triangle(last, start);
            sum += match &piece.shape {
                Shape::Segment(_) => triangle(start, end),
                _ => {
                    let whole = Domain::new(0.0, 1.0);
                    refined(&piece, to_frame, whole, swept(&piece, to_frame, whole).0, 0)
                }
            };
            last = end;
        }
    });
    sum
}

fn seen_from(hub: Point, piece: &Piece) -> Piece {
    let mut piece = piece.clone();
    match &mut piece.shape {
        Shape::Segment(ends) => ends.iter_mut().for_each(|end| *end -= hub.coords),
        Shape::Arc(arc) => arc.center -= hub.coords,
        Shape::Bezier(bezier) => bezier.origin -= hub.coords,
    }
    piece
}

/// The third corner is the origin.
fn triangle(a: Vector, b: Vector) -> Integrals {
    let corners = [Vector3::z(), a.push(1.0), b.push(1.0)];
    let square = |corner: &Vector3<f64>| corner * corner.transpose();
    let squares: Integrals = corners.iter().map(square).sum();
    (squares + square(&corners.iter().sum())) * a.perp(&b) / 24.0
}

/// What a ray from the origin sweeps over a part of a piece, and the size of the terms in that.
fn swept(piece: &Piece, to_frame: &Matrix2<f64>, part: Domain) -> (Integrals, f64) {
    let shares = Matrix3::new(3.0, 3.0, 4.0, 3.0, 3.0, 4.0, 4.0, 4.0, 6.0) / 12.0;
    let mut sum = Integrals::zeros();
    // The section is about 1 across, and no part need be more exact than its share of that.
    let mut size = part.width();
    for (s, weight) in COARSE.samples(part) {
        let (velocity, radius) = match &piece.shape {
            Shape::Segment([start, end]) => (end - start, 0.0),
            Shape::Arc(arc) => (arc.tangent(s) * (arc.radius * arc.sweep.abs()), arc.radius),
            Shape::Bezier(bezier) => (bezier.velocity(s), bezier.offset.abs()),
        };
        let step = to_frame * velocity * weight;
        let ray = (to_frame * piece.point(s).coords).push(1.0);
        sum += ray * ray.transpose() * ray.xy().perp(&step);
        // A point is no more exact than the radius or the offset that leads to it.
        size += (ray.xy().norm() + to_frame.amax() * radius) * step.norm();
    }
    (sum.component_mul(&shares), size)
}

fn refined(
    piece: &Piece,
    to_frame: &Matrix2<f64>,
    part: Domain,
    estimate: Integrals,
    halvings: u32,
) -> Integrals {
    let halves = [Domain::new(part.start, part.at(0.5)), Domain::new(part.at(0.5), part.end)];
    let [(first, first_size), (second, second_size)] =
        halves.map(|half| swept(piece, to_frame, half));
    let change = (first + second - estimate).amax();
    if change > SETTLED * (first_size + second_size) && halvings < MAX_HALVINGS {
        refined(piece, to_frame, halves[0], first, halvings + 1)
            + refined(piece, to_frame, halves[1], second, halvings + 1)
    } else {
        first + second
    }
}
