//! What an anchor names in the geometry as it is now.

use wiredraft_geometry::{
    CircularArc, Curve, CurveKind, Placement, Point, Transform, Vector, from_kurbo,
};

use super::{Place, segments};
use crate::error::require;
use crate::{Error, ErrorKind, Result};

#[derive(Clone, Debug)]
pub(crate) struct Feature {
    /// The curve that is named, or that the place is on.
    pub(crate) curve: Option<Curve>,
    pub(crate) portion: Portion,
}

#[derive(Clone, Debug)]
pub(crate) enum Portion {
    Whole,
    /// On the curve, if there is one.
    Point(Point),
    Center(Point),
    /// Where two edges would meet if they were longer, and the end of each that is nearer.
    Sharp(Point, [Point; 2]),
    /// Places that tie for farthest, in order, and the direction in which they do.
    Extreme(Vec<Point>, Vector),
}

impl Feature {
    pub(super) fn whole(curve: Curve) -> Self {
        Self { curve: Some(curve), portion: Portion::Whole }
    }

    pub(crate) fn transformed(self, transform: &Transform) -> Result<Self> {
        let portion = match self.portion {
            Portion::Whole => Portion::Whole,
            Portion::Point(point) => Portion::Point(transform.point(point)),
            Portion::Center(point) => Portion::Center(transform.point(point)),
            Portion::Sharp(point, ends) => {
                Portion::Sharp(transform.point(point), ends.map(|end| transform.point(end)))
            }
            Portion::Extreme(points, outward) => {
                let points = points.into_iter().map(|point| transform.point(point)).collect();
                Portion::Extreme(points, transform.vector(outward).normalize())
            }
        };
        Ok(Self { curve: self.curve.map(|curve| curve.replica(*transform)).transpose()?, portion })
    }

    /// The bounded curve that is named. A straight side counts as one.
    pub(crate) fn as_curve(&self) -> Result<Curve> {
        match (&self.portion, &self.curve, self.edge()) {
            (Portion::Whole, Some(curve), _) if curve.is_bounded() => Ok(curve.clone()),
            (Portion::Whole, ..) => Err(Error::unsuitable(
                ErrorKind::EndlessCurve,
                "the anchor names an endless curve: trim it",
            )),
            (.., Some([start, end])) => Ok(Curve::segment(start, end)?),
            _ => Err(Error::unsuitable(
                ErrorKind::CurveNeeded,
                "the anchor names a point, but a curve is needed",
            )),
        }
    }

    /// The circle or arc that is named, or whose centre is.
    pub(crate) fn arc(&self) -> Option<CircularArc> {
        self.curve
            .as_ref()
            .filter(|_| matches!(self.portion, Portion::Whole | Portion::Center(_)))?
            .as_arc()
    }

    pub(crate) fn as_arc(&self) -> Result<CircularArc> {
        self.arc().ok_or_else(|| {
            Error::unsuitable(
                ErrorKind::ArcNeeded,
                "the anchor names no circle or arc: pick one, or a segment that is one",
            )
        })
    }

    /// The straight edge that is named: of several in line, the longest.
    pub(crate) fn edge(&self) -> Option<[Point; 2]> {
        let curve = self.curve.as_ref()?;
        let Portion::Extreme(points, _) = &self.portion else {
            return curve.as_segment().filter(|_| self.is_whole());
        };
        let is_drawn = |[start, end]: &[Point; 2]| {
            let middle = start.lerp(end, 0.5);
            curve
                .closest(middle)
                .is_ok_and(|foot| (foot.point - middle).norm() <= 1e-6 * (end - start).norm())
        };
        let sides = points.windows(2).map(|pair| [pair[0], pair[1]]).filter(is_drawn);
        sides.max_by(|a, b| (a[1] - a[0]).norm().total_cmp(&(b[1] - b[0]).norm()))
    }

    /// The points that it may stand for. There is at least one.
    pub(crate) fn points(&self) -> Result<Vec<Point>> {
        match (&self.portion, self.edge(), self.arc()) {
            (Portion::Point(point) | Portion::Center(point) | Portion::Sharp(point, _), ..) => {
                Ok(vec![*point])
            }
            (Portion::Extreme(points, _), ..) => Ok(points.clone()),
            (_, Some(ends), _) => Ok(ends.into()),
            (.., Some(arc)) => Ok(vec![arc.center]),
            _ => Err(Error::unsuitable(
                ErrorKind::PointNeeded,
                "the anchor names a whole curve: name a place on it, such as `left()` or `center()`",
            )),
        }
    }

    /// The one point that it stands for when no callout chooses among its points.
    pub(crate) fn point(&self) -> Result<Point> {
        match self.edge() {
            Some([start, end]) => Ok(start.lerp(&end, 0.5)),
            None => Ok(self.points()?[0]),
        }
    }

    /// The thin lines that show how a sharp corner comes about.
    pub(crate) fn witnesses(&self) -> Option<[Point; 3]> {
        match self.portion {
            Portion::Sharp(corner, [first, second]) => Some([first, corner, second]),
            _ => None,
        }
    }

    /// Whether it names a place that is on no curve, such as a centre.
    pub(crate) fn is_in_the_open(&self) -> bool {
        self.curve.is_none() || matches!(self.portion, Portion::Center(_))
    }

    pub(crate) fn is_whole(&self) -> bool {
        matches!(self.portion, Portion::Whole)
    }

    /// The direction in which it is an extreme.
    pub(crate) fn outward(&self) -> Option<Vector> {
        match self.portion {
            Portion::Extreme(_, outward) => Some(outward),
            _ => None,
        }
    }

    pub(super) fn segment_count(&self) -> Option<usize> {
        segments::count(&self.as_curve().ok()?)
    }

    pub(super) fn segment(&self, index: usize, expected: Option<usize>) -> Result<Self> {
        let curve = self.as_curve()?;
        let Some(count) = segments::count(&curve) else {
            return Err(Error::unsuitable(
                ErrorKind::NoSuchPlace,
                format!("the anchor names a segment, but a {} has none", curve.class()),
            ));
        };
        require(
            index < count,
            ErrorKind::NoSuchPlace,
            format_args!(
                "the anchor names segment {index}, but the curve has only 0 to {}",
                count - 1
            ),
        )?;
        if let Some(expected) = expected.filter(|&expected| expected != count) {
            return Err(Error::unsuitable(
                ErrorKind::SegmentsChanged,
                format!(
                    "the anchor names segment {index} of {expected}, but the curve now has {count}: anchor the callout again"
                ),
            ));
        }
        Ok(Self::whole(segments::select(&curve, &[index])?.remove(0)))
    }

    pub(super) fn place(&self, place: Place) -> Result<Self> {
        let curve = self.as_curve()?;
        let portion = match place {
            Place::Along(share) => {
                require(
                    (0.0..=1.0).contains(&share),
                    ErrorKind::NoSuchPlace,
                    "a share of a curve must be from 0 to 1",
                )?;
                Portion::Point(curve.point(curve.domain().at(share)))
            }
            Place::Center => Portion::Center(center(&curve).ok_or_else(|| {
                Error::unsuitable(ErrorKind::NoSuchPlace, "the curve has no centre")
            })?),
            Place::Extreme(direction) => {
                let outward = Placement::new(Point::origin(), direction)?.x_axis();
                let mut points: Vec<Point> =
                    curve.extremes(outward).iter().map(|place| place.point).collect();
                points.sort_by(|a, b| outward.perp(&a.coords).total_cmp(&outward.perp(&b.coords)));
                require(
                    !points.is_empty(),
                    ErrorKind::NoSuchPlace,
                    "the curve has no extreme in that direction",
                )?;
                Portion::Extreme(points, outward)
            }
        };
        Ok(Self { curve: Some(curve), portion })
    }
}

fn center(curve: &Curve) -> Option<Point> {
    conic_center(curve).or_else(|| Some(from_kurbo(curve.bounds()?.center())))
}

/// That of a circle or an ellipse, or of an arc of one.
pub(crate) fn conic_center(curve: &Curve) -> Option<Point> {
    curve.as_arc().map(|arc| arc.center).or_else(|| ellipse_center(curve))
}

fn ellipse_center(curve: &Curve) -> Option<Point> {
    match curve.kind() {
        CurveKind::Ellipse(ellipse) => Some(ellipse.placement.location()),
        CurveKind::Replica(replica) => {
            Some(replica.transform().point(ellipse_center(replica.parent())?))
        }
        CurveKind::Trimmed(trimmed) => ellipse_center(trimmed.basis()),
        _ => None,
    }
}
