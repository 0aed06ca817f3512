//! Finding what lies where in a model, as anchors.

mod snap;
mod window;

use std::sync::Arc;

use wiredraft_geometry::internal::Boxes;
use wiredraft_geometry::kurbo::Rect;
use wiredraft_geometry::{Curve, CurvePoint, Placement, Point, Transform, to_kurbo};

pub use snap::Snap;

use crate::anchor::{Step, conic_center, for_each_innermost};
use crate::error::require;
use crate::{Anchor, CurveId, ErrorKind, InstanceId, Model, PlacedCurve, Result, limits};

/// An index of a model's curves, through all its instances, that finds them by where they are.
///
/// Every answer is an [`Anchor`] for a callout of that model, and follows later edits. The picker
/// itself shows the model as it was, so make a new one after changing the geometry.
///
/// ```
/// # use wiredraft_draughting::*;
/// # use wiredraft_geometry::{Curve, Point};
/// let mut plate = Model::new("Plate");
/// plate.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?);
/// let hole = plate.add(Curve::circle([30.0, 20.0], 5.0)?);
///
/// let picker = plate.picker()?;
/// assert_eq!(picker.nearest_curve([36.0, 21.0], 2.0)?, Some(hole.into()));
/// let (_, corner) = picker.snap([99.0, 61.0], 2.0, &[Snap::End])?.unwrap();
/// assert_eq!(plate.point_of(&corner)?, Point::new(100.0, 60.0));
/// plate.annotate(Dimension::horizontal(hole, corner));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Picker {
    curves: Vec<Whole>,
    /// Those with bounds come first, and are numbered as in `boxes`.
    segments: Vec<Segment>,
    bounded: usize,
    boxes: Boxes,
    /// Each with the number of its segment.
    centers: Vec<(Point, usize)>,
    center_boxes: Boxes,
}

/// Outermost first, each with its transform.
type Instances = Arc<[(InstanceId, Transform)]>;

#[derive(Clone, Debug)]
struct Whole {
    id: CurveId,
    instances: Instances,
    bounds: Option<Rect>,
}

#[derive(Clone, Debug)]
struct Segment {
    /// The number of the curve that it is a part of.
    whole: usize,
    path: Box<[Step]>,
    /// Where it lies in the outermost model.
    curve: Curve,
    bounds: Option<Rect>,
}

impl Model {
    /// An index of [all its curves](Self::all_curves) but those with an
    /// [invisible](crate::Pen::invisible) pen.
    ///
    /// # Errors
    ///
    /// There are more segments than [`PICKABLE`](limits::PICKABLE), or a curve would lie too far
    /// out or nest too deeply once it is placed.
    pub fn picker(&self) -> Result<Picker> {
        self.picker_where(|curve| !curve.is_invisible())
    }

    /// An index of the curves that `keep` accepts, such as those of one layer. It is asked about
    /// invisible ones too.
    ///
    /// # Errors
    ///
    /// As for [`picker`](Self::picker).
    pub fn picker_where(&self, mut keep: impl FnMut(&PlacedCurve) -> bool) -> Result<Picker> {
        let mut curves = Vec::new();
        let mut segments = Vec::new();
        let mut instances = Instances::default();
        for placed in self.all_curves().filter(|curve| keep(curve)) {
            if !instances.iter().map(|(id, _)| id).eq(placed.instances()) {
                instances = self.with_transforms(placed.instances())?;
            }
            let first = segments.len();
            for_each_innermost(&placed.curve()?, &mut |path, curve| {
                let bounds = curve.bounds();
                segments.push(Segment { whole: curves.len(), path: path.into(), curve, bounds });
                require(
                    segments.len() <= limits::PICKABLE,
                    ErrorKind::TooLarge,
                    format_args!(
                        "the model has more than the limit of {} segments to pick from: choose some with `picker_where`",
                        limits::PICKABLE
                    ),
                )
            })?;
            let parts = segments[first..].iter().filter_map(|segment| segment.bounds);
            let bounds = parts.reduce(|so_far, next| so_far.union(next));
            curves.push(Whole { id: placed.id(), instances: instances.clone(), bounds });
        }
        Ok(Picker::new(curves, segments))
    }

    /// Where an anchor is now. A circle or an arc stands for its centre, and a straight edge for
    /// its middle. Of separate places that tie for an extreme, it is the first.
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// # use wiredraft_geometry::{Curve, Point};
    /// let mut plate = Model::new("Plate");
    /// let edge = plate.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?);
    /// assert_eq!(plate.point_of(edge.top())?, Point::new(50.0, 60.0));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The anchor names nothing in this model, or a whole curve of another kind.
    pub fn point_of(&self, anchor: impl Into<Anchor>) -> Result<Point> {
        anchor.into().resolve(self)?.point()
    }

    fn with_transforms(&self, path: &[InstanceId]) -> Result<Instances> {
        let mut model = self;
        let step = |&id: &InstanceId| {
            let instance = model.instance(id)?;
            model = instance.model();
            Ok((id, instance.transform()))
        };
        path.iter().map(step).collect()
    }
}

impl Picker {
    fn new(curves: Vec<Whole>, mut segments: Vec<Segment>) -> Self {
        segments.sort_by_key(|segment| segment.bounds.is_none());
        let bounded = segments.partition_point(|segment| segment.bounds.is_some());
        let boxes = Boxes::new(segments.iter().filter_map(|segment| segment.bounds));
        let center =
            |(number, segment): (usize, &Segment)| Some((conic_center(&segment.curve)?, number));
        let centers: Vec<_> = segments.iter().enumerate().filter_map(center).collect();
        let dots = centers.iter().map(|&(center, _)| to_kurbo(center));
        let center_boxes = Boxes::new(dots.map(|dot| Rect::from_points(dot, dot)));
        Self { curves, segments, bounded, boxes, centers, center_boxes }
    }

    /// The whole curve that passes nearest to `point`, if one does within `reach`, which may be
    /// infinite. Of equals it is the one that was added first.
    ///
    /// # Errors
    ///
    /// A coordinate is out of range, or `reach` is negative or not a number.
    pub fn nearest_curve(&self, point: impl Into<Point>, reach: f64) -> Result<Option<Anchor>> {
        let nearest = self.nearest(checked(point, reach)?, reach)?;
        Ok(nearest.map(|(segment, _)| self.curves[segment.whole].anchor()))
    }

    /// As [`nearest_curve`](Self::nearest_curve), but the innermost segment of it, which is what
    /// a radius or a length measures.
    ///
    /// # Errors
    ///
    /// As for `nearest_curve`.
    pub fn nearest_segment(&self, point: impl Into<Point>, reach: f64) -> Result<Option<Anchor>> {
        let nearest = self.nearest(checked(point, reach)?, reach)?;
        Ok(nearest.map(|(segment, _)| self.anchor(segment, 0)))
    }

    fn nearest(&self, point: Point, reach: f64) -> Result<Option<(&Segment, CurvePoint)>> {
        let mut least = (reach, usize::MAX);
        let mut nearest = None;
        for (number, clearance) in self.by_distance(point) {
            if clearance > least.0 {
                break;
            }
            let segment = &self.segments[number];
            let foot = segment.curve.closest(point)?;
            let rank = ((foot.point - point).norm(), segment.whole);
            if rank < least {
                least = rank;
                nearest = Some((segment, foot));
            }
        }
        Ok(nearest)
    }

    /// The number of each segment and how near to `point` it can be, the nearest first.
    fn by_distance(&self, point: Point) -> impl Iterator<Item = (usize, f64)> {
        let endless = (self.bounded..self.segments.len()).map(|number| (number, 0.0));
        endless.chain(self.boxes.by_distance(point))
    }

    /// The numbers of the segments that may reach into `area`.
    fn around(&self, area: Rect) -> Result<Vec<usize>> {
        let mut numbers = Vec::from_iter(self.bounded..self.segments.len());
        self.boxes.overlapping(area, &mut |number| {
            numbers.push(number);
            Ok(())
        })?;
        Ok(numbers)
    }

    /// As seen from within the first `depth` of the instances around the segment.
    fn anchor(&self, segment: &Segment, depth: usize) -> Anchor {
        let whole = &self.curves[segment.whole];
        within(&whole.instances[depth..], Anchor::from(whole.id).narrowed(&segment.path))
    }
}

impl Whole {
    fn anchor(&self) -> Anchor {
        within(&self.instances, self.id.into())
    }
}

fn within(instances: &[(InstanceId, Transform)], inner: Anchor) -> Anchor {
    instances.iter().rev().fold(inner, |anchor, (instance, _)| instance.of(anchor))
}

fn checked(point: impl Into<Point>, reach: f64) -> Result<Point> {
    require(
        reach >= 0.0,
        ErrorKind::BadNumber,
        format_args!("the reach is {reach}: use 0 or more"),
    )?;
    Ok(Placement::at(point)?.location())
}
