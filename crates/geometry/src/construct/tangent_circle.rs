//! Circles that touch given points and curves.

use super::order::distinct;
use super::part::Part;
use super::scene::{PointOrCurve, Scene, is_line};
use super::three;
use crate::error::positive;
use crate::{Curve, CurvePoint, Error, Intersection, Point, Result, Vector};

/// A circle that was found, and where it touches what was given.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TangentCircle {
    /// The circle's centre.
    pub center: Point,
    /// Greater than zero.
    pub radius: f64,
    /// One for each given thing, in their order. That of a point has the parameter 0.
    pub contacts: Vec<CurvePoint>,
}

impl TangentCircle {
    /// The whole circle.
    ///
    /// # Errors
    ///
    /// If it is out of range.
    pub fn to_curve(&self) -> Result<Curve> {
        Curve::circle(self.center, self.radius)
    }
}

impl Curve {
    /// The circles that are tangent to three curves, or pass through those of the three that are
    /// points. The smallest comes first; equal ones go by the x and then the y of their centres.
    ///
    /// A contact lies on the curve as it is bounded, and a corner or an end counts only if the
    /// circle is tangent to the curve there. A given circle is no answer, nor is a straight line.
    ///
    /// Points, lines and arcs are solved in closed form. Other curves are searched, which can miss
    /// a circle that almost merges with another answer, or bends almost as the curve does.
    ///
    /// ```
    /// # use wiredraft_geometry::Curve;
    /// let small = Curve::circle([0.0, 0.0], 1.0)?;
    /// let middle = Curve::circle([3.0, 0.0], 2.0)?;
    /// let large = Curve::circle([0.0, 4.0], 3.0)?;
    /// let found = Curve::tangent_circles(&small, &middle, &large)?;
    /// assert_eq!(found.len(), 2);
    /// assert!((found[0].radius - 6.0 / 23.0).abs() < 1e-12);
    /// assert!((found[1].radius - 6.0).abs() < 1e-12);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a coordinate is out of range, or the curves have more stretches than
    /// [`COMBINATIONS`](crate::limits::COMBINATIONS) allows. There are [infinitely
    /// many](Error::InfinitelyMany) if two of the things coincide or overlap, or all touch at one point.
    pub fn tangent_circles(
        first: impl Into<PointOrCurve>,
        second: impl Into<PointOrCurve>,
        third: impl Into<PointOrCurve>,
    ) -> Result<Vec<TangentCircle>> {
        let things = [first.into(), second.into(), third.into()];
        let scene = Scene::of(&things, 0.0)?;
        let [first, second, third] = things.each_ref().map(|thing| Part::all(thing, &scene));
        let parts = [first?, second?, third?];
        for (a, b) in [(0, 1), (0, 2), (1, 2)] {
            for point in shared_points([&things[a], &things[b]], &scene)? {
                if all_touch_at(point, &things, &scene)? {
                    return Err(infinitely_many(point));
                }
            }
        }
        let found = three::search(&parts, &scene)?.into_iter().map(|(circle, contacts)| {
            let radius = circle.radius.abs();
            TangentCircle { center: circle.center, radius, contacts: contacts.into() }
        });
        let is_new = |one: &TangentCircle| !is_given(one, &parts, &scene);
        Ok(in_order(found.filter(is_new).collect(), &scene))
    }

    /// The circles of one radius that are tangent to two curves, or pass through those of the two
    /// that are points. Contacts and order are as for [`tangent_circles`](Self::tangent_circles).
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Point};
    /// let floor = Curve::segment([0.0, 0.0], [20.0, 0.0])?;
    /// let found = Curve::tangent_circles_of_radius(&floor, [0.0, 2.0], 5.0)?;
    /// assert_eq!(found.len(), 1);
    /// assert!((found[0].contacts[0].point - Point::new(4.0, 0.0)).norm() < 1e-9);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a number is out of range, `radius` is not positive, or there are [infinitely
    /// many](Error::InfinitelyMany), as between parallel lines that are a diameter apart.
    pub fn tangent_circles_of_radius(
        first: impl Into<PointOrCurve>,
        second: impl Into<PointOrCurve>,
        radius: f64,
    ) -> Result<Vec<TangentCircle>> {
        let radius = positive("the radius", radius)?;
        let things = [first.into(), second.into()];
        let scene = Scene::of(&things, radius)?;
        let parts = [Part::all(&things[0], &scene)?, Part::all(&things[1], &scene)?];
        let firsts = center_paths(&things[0], radius, &scene)?;
        let seconds = center_paths(&things[1], radius, &scene)?;
        let mut found = Vec::new();
        for (path, shift) in &firsts {
            for (other, other_shift) in &seconds {
                for crossing in crossings(path, other, &scene)? {
                    let meeting = crossing.meeting();
                    let contacts = vec![
                        place(&things[0], meeting.parameters[0] + shift),
                        place(&things[1], meeting.parameters[1] + other_shift),
                    ];
                    let circle = TangentCircle { center: meeting.point, radius, contacts };
                    if is_given(&circle, &parts, &scene) {
                        continue;
                    }
                    if let Intersection::Overlap(..) = crossing {
                        return Err(infinitely_many(circle.contacts[0].point));
                    }
                    found.push(circle);
                }
            }
        }
        Ok(in_order(found, &scene))
    }
}

fn infinitely_many(point: Point) -> Error {
    Error::InfinitelyMany { what: "circles", point }
}

fn place(thing: &PointOrCurve, parameter: f64) -> CurvePoint {
    match thing {
        PointOrCurve::Point(point) => CurvePoint { parameter: 0.0, point: *point },
        PointOrCurve::Curve(curve) => CurvePoint { parameter, point: curve.point(parameter) },
    }
}

/// Where the centre of a touching circle can be, each path with the thing's parameter at its own 0.
fn center_paths(thing: &PointOrCurve, radius: f64, scene: &Scene) -> Result<Vec<(Curve, f64)>> {
    let curve = match thing {
        PointOrCurve::Point(point) => return Ok(vec![(Curve::circle(*point, radius)?, 0.0)]),
        PointOrCurve::Curve(curve) => curve,
    };
    let mut paths = Vec::new();
    for (stretch, shift) in scene.stretches(curve)? {
        paths.extend([(stretch.offset(radius)?, shift), (stretch.offset(-radius)?, shift)]);
    }
    Ok(paths)
}

fn crossings(first: &Curve, second: &Curve, scene: &Scene) -> Result<Vec<Intersection>> {
    match first.intersections(second, scene.noise) {
        Err(Error::Unbounded { .. }) if is_line(first) && is_line(second) => {
            Err(infinitely_many(first.point(0.0)))
        }
        found => found,
    }
}

/// Where two things meet. It is an error if they coincide anywhere.
fn shared_points(things: [&PointOrCurve; 2], scene: &Scene) -> Result<Vec<Point>> {
    match things {
        [PointOrCurve::Point(a), PointOrCurve::Point(b)] if (a - b).norm() <= scene.noise => {
            Err(infinitely_many(*a))
        }
        [PointOrCurve::Point(point), _] | [_, PointOrCurve::Point(point)] => Ok(vec![*point]),
        [PointOrCurve::Curve(first), PointOrCurve::Curve(second)] => {
            let others = scene.stretches(second)?;
            let mut points = Vec::new();
            for (stretch, _) in scene.stretches(first)? {
                for (other, _) in &others {
                    for crossing in crossings(&stretch, other, scene)? {
                        if let Intersection::Overlap(start, _) = crossing {
                            return Err(infinitely_many(start.point));
                        }
                        points.push(crossing.meeting().point);
                    }
                }
            }
            Ok(points)
        }
    }
}

/// Whether all pass through `point`, and the curves among them in one direction.
fn all_touch_at(point: Point, things: &[PointOrCurve], scene: &Scene) -> Result<bool> {
    let mut tangents: Vec<Vector> = Vec::new();
    for thing in things {
        let passes = match thing {
            PointOrCurve::Point(own) => *own,
            PointOrCurve::Curve(curve) => {
                let foot = curve.closest(point)?;
                tangents.extend(curve.tangent(foot.parameter));
                foot.point
            }
        };
        if (passes - point).norm() > scene.slack(point) {
            return Ok(false);
        }
    }
    let parallel = (scene.noise / scene.size).sqrt();
    Ok(tangents.windows(2).all(|pair| pair[0].perp(&pair[1]).abs() <= parallel))
}

/// Whether a given arc runs along the circle.
fn is_given(circle: &TangentCircle, things: &[Vec<Part>], scene: &Scene) -> bool {
    things.iter().flatten().filter_map(Part::as_circle).any(|(center, radius)| {
        let apart = (center - circle.center).norm().max((radius - circle.radius).abs());
        radius > 0.0 && apart <= scene.slack(center)
    })
}

/// Of a circle that touches a curve in several places, the contacts with the lowest parameters stay.
fn in_order(circles: Vec<TangentCircle>, scene: &Scene) -> Vec<TangentCircle> {
    distinct(
        circles,
        |circle| [circle.radius, circle.center.x, circle.center.y],
        |circle| scene.blur().max(1e-8 * circle.radius),
        |circle| circle.contacts.iter().map(|contact| contact.parameter).sum(),
    )
}
