//! The curves in a box.

use std::collections::BTreeSet;

use wiredraft_geometry::kurbo::Rect;
use wiredraft_geometry::{Curve, Point, to_kurbo};

use super::{Picker, Segment, checked};
use crate::anchor::TOUCHING;
use crate::{Anchor, Result};

impl Picker {
    /// The curves that lie wholly in the upright box between two corners, in the order of adding.
    /// The box's edge belongs to it.
    ///
    /// # Errors
    ///
    /// A coordinate is out of range.
    pub fn inside(
        &self,
        corner: impl Into<Point>,
        opposite: impl Into<Point>,
    ) -> Result<Vec<Anchor>> {
        let window = window(corner, opposite)?;
        self.curves_with(window, |segment| {
            Ok(self.curves[segment.whole].bounds.is_some_and(|bounds| window.contains_rect(bounds)))
        })
    }

    /// As [`inside`](Self::inside), but the curves with any point in the box. A loop that only
    /// surrounds the box is not among them.
    ///
    /// # Errors
    ///
    /// A coordinate is out of range.
    pub fn touching(
        &self,
        corner: impl Into<Point>,
        opposite: impl Into<Point>,
    ) -> Result<Vec<Anchor>> {
        let window = window(corner, opposite)?;
        self.curves_with(window, |segment| segment.touches(window))
    }

    fn curves_with(
        &self,
        window: Rect,
        is_wanted: impl Fn(&Segment) -> Result<bool>,
    ) -> Result<Vec<Anchor>> {
        let mut found = BTreeSet::new();
        for number in self.around(window)? {
            let segment = &self.segments[number];
            if !found.contains(&segment.whole) && is_wanted(segment)? {
                found.insert(segment.whole);
            }
        }
        Ok(found.into_iter().map(|whole| self.curves[whole].anchor()).collect())
    }
}

impl Segment {
    fn touches(&self, window: Rect) -> Result<bool> {
        if self.curve.start().is_some_and(|start| window.contains(to_kurbo(start))) {
            return Ok(true);
        }
        // The far corners of a huge window would blunt the intersection.
        let near = self.bounds.map_or(window, |bounds| {
            let margin = bounds.size().max_side();
            window.intersect(bounds.inflate(margin, margin))
        });
        let Rect { x0, y0, x1, y1 } = near;
        let edge = Curve::polyline(&[[x0, y0], [x1, y0], [x1, y1], [x0, y1], [x0, y0]])?;
        Ok(!self.curve.intersections(&edge, 0.0)?.is_empty())
    }
}

fn window(corner: impl Into<Point>, opposite: impl Into<Point>) -> Result<Rect> {
    let [corner, opposite] = [checked(corner, 0.0)?, checked(opposite, 0.0)?].map(to_kurbo);
    Ok(Rect::from_points(corner, opposite).inflate(TOUCHING, TOUCHING))
}
