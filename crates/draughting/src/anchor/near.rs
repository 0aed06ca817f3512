//! The segment or the vertex that is nearest to a point.

use wiredraft_geometry::{Placement, Point};

use super::feature::Feature;
use super::segments::{Step, for_each_innermost};
use crate::Result;

pub(super) struct Choice {
    pub(super) path: Vec<Step>,
    /// For a vertex, 0 at the segment's start and 1 at its end.
    pub(super) end: Option<f64>,
}

impl Choice {
    pub(super) fn new(whole: &Feature, point: Point, is_vertex: bool) -> Result<Self> {
        let point = Placement::at(point)?.location();
        let ends: &[Option<f64>] = if is_vertex { &[Some(0.0), Some(1.0)] } else { &[None] };
        let mut least = f64::INFINITY;
        let mut nearest = Self { path: Vec::new(), end: ends[0] };
        for_each_innermost(&whole.as_curve()?, &mut |path, segment| {
            for &end in ends {
                let place = match end {
                    Some(share) => segment.point(segment.domain().at(share)),
                    None => segment.closest(point)?.point,
                };
                let distance = (place - point).norm();
                if distance < least {
                    least = distance;
                    nearest = Self { path: path.to_vec(), end };
                }
            }
            Ok(())
        })?;
        Ok(nearest)
    }
}
