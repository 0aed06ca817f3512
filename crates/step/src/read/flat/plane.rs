//! Finding the plane that points lie in, and the axes to draw it with.

use crate::read::frame::{Frame, Xyz};

/// Points may stray from their plane by this share of their extent, as files round coordinates.
const ROUNDING: f64 = 1e-6;
/// However coarse a file's uncertainty, they may not stray by more than this share.
const MOST_STRAY: f64 = 1e-3;

#[derive(Clone, Copy)]
pub(super) struct Plane {
    /// From space to the plane's own coordinates, in which it is z = 0.
    pub(super) frame: Frame,
    tolerance: f64,
}

pub(super) enum Fit {
    /// The only plane that holds the points.
    Flat(Plane),
    /// One of the many that hold points on a line.
    Straight(Plane),
    Spatial,
}

impl Plane {
    /// Takes the plane through three points far apart. `uncertainty` is the file's.
    pub(super) fn fit(points: impl Iterator<Item = Xyz> + Clone, uncertainty: f64) -> Fit {
        let first = points.clone().next().unwrap_or_default();
        let farthest = |distance: &dyn Fn(Xyz) -> f64| {
            let offsets = points.clone().map(|point| point - first);
            offsets.max_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or_default()
        };
        let long = farthest(&|offset| offset.norm_squared());
        let along = long.try_normalize(0.0).unwrap_or(Xyz::x());
        let across = along.cross(&farthest(&|offset| along.cross(&offset).norm_squared()));
        let tolerance = uncertainty.min(MOST_STRAY * long.norm()).max(ROUNDING * long.norm());

        let is_straight = across.norm() <= tolerance;
        let normal = if is_straight { along.cross(&Xyz::z()) } else { across };
        // A coordinate plane is preferred, as it keeps the coordinates exactly.
        let mut planes = [Xyz::z(), Xyz::y(), Xyz::x(), normal].into_iter().filter_map(|normal| {
            Some(Self { frame: view(normal.try_normalize(0.0)?, first).inverse(), tolerance })
        });
        match planes.find(|plane| plane.holds(points.clone())) {
            Some(plane) if is_straight => Fit::Straight(plane),
            Some(plane) => Fit::Flat(plane),
            None => Fit::Spatial,
        }
    }

    pub(super) fn holds(&self, points: impl IntoIterator<Item = Xyz>) -> bool {
        points.into_iter().all(|point| self.frame.point(point).z.abs() <= self.tolerance)
    }
}

/// A level plane is seen from above, with x to the right. A steep one is seen from the front (-y)
/// or the right (+x), with z up. The origin is the plane's nearest point to that of space.
fn view(normal: Xyz, point: Xyz) -> Frame {
    let viewer = [Xyz::x(), -Xyz::y(), Xyz::z()][normal.iamax()];
    let normal = normal * normal.dot(&viewer).signum();
    let right =
        if viewer == Xyz::z() { Xyz::x() - normal * normal.x } else { Xyz::z().cross(&normal) };
    Frame::rigid(normal * normal.dot(&point), right.normalize(), normal)
}
