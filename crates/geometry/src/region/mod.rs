//! Areas of the plane, bounded by loops.

mod boolean;
mod nest;
mod offset;
mod trace;

pub use boolean::{Boolean, FillRule};

use crate::arrangement::{Key, Loops};
use crate::{Curve, Point, Result, Transform};

/// The inside of a closed curve, without the insides of its holes.
///
/// The region lies to the left of each loop: the outer one runs anticlockwise and the holes clockwise.
///
/// ```
/// # use std::f64::consts::PI;
/// # use wiredraft_geometry::{Curve, Region};
/// let outline = Curve::rectangle([0.0, 0.0], [10.0, 10.0])?;
/// let hole = Curve::circle([5.0, 5.0], 2.0)?;
/// let plate = &Region::nest([hole, outline], 0.0)?[0];
/// assert!((plate.area() - (100.0 - 4.0 * PI)).abs() < 1e-9);
/// assert!(plate.contains([1.0, 1.0]) && !plate.contains([5.0, 5.0]));
/// # Ok::<(), wiredraft_geometry::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Region {
    /// The outer one first.
    loops: Vec<Curve>,
    area: f64,
    origins: Vec<Origin>,
    /// The tolerance that it was nested with, if its loops may have gaps or cross by that much.
    flaw: Option<f64>,
}

/// Whether two regions have the same loops, however they came by them.
impl PartialEq for Region {
    fn eq(&self, other: &Self) -> bool {
        self.loops == other.loops
    }
}

/// Lets one region stand wherever several may.
impl AsRef<[Self]> for Region {
    fn as_ref(&self) -> &[Self] {
        std::slice::from_ref(self)
    }
}

/// Says that a segment of a result runs along a segment of an operand. See [`Region::origins`].
///
/// Loops are numbered as in [`Region::loops`]. Segments are those of a composite or the sides of a
/// polyline, as anchors count them; any other curve is its own segment 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Origin {
    /// The loop of the result.
    pub boundary: usize,
    /// The segment of that loop.
    pub segment: usize,
    /// The operand, counted from 0.
    pub operand: usize,
    /// The region within that operand.
    pub source_region: usize,
    /// The loop of that region.
    pub source_boundary: usize,
    /// The segment of that loop.
    pub source_segment: usize,
}

impl Region {
    /// The loop around it all.
    pub fn outer(&self) -> &Curve {
        &self.loops[0]
    }

    /// The loops around its holes, the largest first.
    pub fn holes(&self) -> &[Curve] {
        &self.loops[1..]
    }

    /// The outer loop, then the holes.
    pub fn loops(&self) -> &[Curve] {
        &self.loops
    }

    /// The area, without that of the holes.
    pub fn area(&self) -> f64 {
        self.area
    }

    /// A copy that is moved, turned, scaled or mirrored. Its loops are [replicas](Curve::replica).
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Region, Transform};
    /// let disc = Region::new(Curve::circle([0.0, 0.0], 5.0)?)?;
    /// assert!(disc.replica(Transform::translation([20.0, 0.0])?)?.contains([22.0, 0.0]));
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a coordinate would be out of range.
    pub fn replica(&self, transform: impl Into<Transform>) -> Result<Self> {
        let transform = transform.into();
        let moved = |curve: &Curve| match transform.is_mirrored() {
            true => curve.turned_round()?.replica(transform),
            false => curve.replica(transform),
        };
        Ok(Self {
            loops: self.loops.iter().map(moved).collect::<Result<_>>()?,
            area: self.area * transform.scale().powi(2),
            origins: Vec::new(),
            flaw: self.flaw.map(|flaw| flaw * transform.scale()),
        })
    }

    /// Where each segment of a [boolean](Self::combine) or a [fill](Self::fill) came from, in the order
    /// of the segments. One that was merged from several, or that operands share, has an entry for
    /// each. Other regions have none.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Region};
    /// let plate = Region::new(Curve::rectangle([0.0, 0.0], [40.0, 20.0])?)?;
    /// let notch = Region::new(Curve::circle([20.0, 20.0], 5.0)?)?;
    /// let part = &plate.difference(&notch)?[0];
    /// let arc = part.origins().iter().find(|origin| origin.operand == 1).unwrap();
    /// assert_eq!((arc.boundary, arc.segment), (0, 3));
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    pub fn origins(&self) -> &[Origin] {
        &self.origins
    }

    /// Whether the point is inside. One on the boundary may count either way.
    pub fn contains(&self, point: impl Into<Point>) -> bool {
        let point = point.into();
        self.outer().winds_round(point) && !self.holes().iter().any(|hole| hole.winds_round(point))
    }

    /// The stretches of a bounded curve that lie inside the region or on its boundary, in order.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Region};
    /// let disc = &Region::nest([Curve::circle([0.0, 0.0], 5.0)?], 0.0)?[0];
    /// let inside = disc.clip(&Curve::segment([-9.0, 3.0], [9.0, 3.0])?)?;
    /// assert!((inside[0].length(0.0) - 8.0).abs() < 1e-9);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the curve is endless, or there are [too many contacts](crate::Error::TooManyContacts).
    pub fn clip(&self, curve: &Curve) -> Result<Vec<Curve>> {
        let domain = curve.bounded_domain("the curve to clip")?;
        let mut window = Loops::default();
        self.loops.iter().for_each(|boundary| window.add(boundary, Key::default()));
        let stretch = |[from, to]: [f64; 2]| match to - from == domain.width() {
            true => Ok(curve.clone()),
            false => curve.stretch(from, to, 0.0),
        };
        window.stretches_inside(curve)?.into_iter().map(stretch).collect()
    }
}
