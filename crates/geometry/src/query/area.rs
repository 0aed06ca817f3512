//! What a curve encloses. A gap, such as that between the ends of an open curve, counts as a chord.

use super::length::COARSE;
use crate::error::finite_point;
use crate::piece::{Bezier, Piece, Shape, angle_less_sine};
use crate::solve::root;
use crate::{Curve, Domain, Point, Result, Vector};

const MAX_HALVINGS: u32 = 12;

impl Curve {
    /// The area inside a bounded curve, positive if it runs anticlockwise. An open curve is closed by
    /// a straight line.
    ///
    /// ```
    /// # use wiredraft_geometry::Curve;
    /// let clockwise = Curve::polygon(&[[0.0, 0.0], [0.0, 3.0], [4.0, 0.0]])?;
    /// assert_eq!(clockwise.signed_area()?, -6.0);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the curve is endless.
    pub fn signed_area(&self) -> Result<f64> {
        self.bounded_domain("the curve to take the area of")?;
        Ok(match self.contour() {
            Some(contour) => {
                enclosed(contour.edges.iter().map(|edge| (edge.ends, edge.area_beyond_chord())))
            }
            None => self.with_pieces(|pieces| {
                enclosed(pieces.iter().map(|piece| (piece.ends(), piece.area_beyond_chord())))
            }),
        })
    }

    /// How often a bounded curve goes anticlockwise round `point`. An open curve is closed by a
    /// straight line. A point on the curve counts as on one of its sides.
    ///
    /// ```
    /// # use wiredraft_geometry::Curve;
    /// let circle = Curve::circle([0.0, 0.0], 5.0)?;
    /// assert_eq!(circle.winding_number([1.0, 1.0])?, 1);
    /// assert_eq!(circle.winding_number([9.0, 1.0])?, 0);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the curve is endless, or a coordinate is out of range.
    pub fn winding_number(&self, point: impl Into<Point>) -> Result<i32> {
        self.bounded_domain("the curve to wind round a point")?;
        let point = finite_point("a coordinate of the point", point)?;
        self.with_pieces(|pieces| {
            let mut winding = 0;
            let mut last = pieces[pieces.len() - 1].ends()[1];
            for piece in pieces {
                let [start, end] = piece.ends();
                winding += passes([(0.0, last), (1.0, start)], point, |s| last.lerp(&start, s));
                let mut turns = piece.turning_points(Vector::y());
                turns.sort_by(f64::total_cmp);
                let mut from = (0.0, start);
                for to in turns.into_iter().map(|s| (s, piece.point(s))).chain([(1.0, end)]) {
                    winding += passes([from, to], point, |s| piece.point(s));
                    from = to;
                }
                last = end;
            }
            Ok(winding)
        })
    }

    pub(crate) fn winds_round(&self, point: Point) -> bool {
        self.winding_number(point).is_ok_and(|winding| winding != 0)
    }
}

/// The area inside parts that follow each other, each given by its ends and its area beyond their chord.
#[inline]
pub(crate) fn enclosed(parts: impl Iterator<Item = ([Point; 2], f64)>) -> f64 {
    let mut origin = None;
    let mut area = 0.0;
    let mut last = Vector::zeros();
    for (ends, beyond_chord) in parts {
        let origin = *origin.get_or_insert(ends[0]);
        let [start, end] = ends.map(|end| end - origin);
        area += (last.perp(&start) + start.perp(&end)) / 2.0 + beyond_chord;
        last = end;
    }
    area
}

/// 1 if a stretch that only rises passes to the right of `point`, and -1 if one that only falls does.
fn passes(ends: [(f64, Point); 2], point: Point, at: impl Fn(f64) -> Point) -> i32 {
    let bracket = ends.map(|(s, end)| (s, end.y - point.y));
    let rise = i32::from(bracket[0].1 < 0.0) - i32::from(bracket[1].1 < 0.0);
    if rise != 0 && at(root(bracket, 0.0, |s| at(s).y - point.y)).x > point.x { rise } else { 0 }
}

impl Piece {
    fn area_beyond_chord(&self) -> f64 {
        match &self.shape {
            Shape::Segment(_) => 0.0,
            Shape::Arc(arc) => arc.radius * arc.radius * angle_less_sine(arc.sweep) / 2.0,
            Shape::Bezier(bezier) => bezier.area_beyond_chord(Domain::new(0.0, 1.0), bezier.ends),
        }
    }
}

impl Bezier {
    /// Between a part and the chord between its `ends`, positive where it bends to the left.
    pub(crate) fn area_beyond_chord(&self, part: Domain, ends: [Point; 2]) -> f64 {
        let swept = |part: Domain| {
            COARSE.sum(part, |s| {
                let (point, velocity) = self.point_and_velocity(s);
                (point - ends[0]).perp(&velocity)
            }) / 2.0
        };
        if !self.is_rational() && self.offset == 0.0 && self.position[0].degree() <= 3 {
            return cubic_area(self, part, ends);
        }
        let chord = (ends[1] - ends[0]).norm();
        let noise = 1e-14 * chord * (chord + self.origin.coords.amax() + self.offset.abs());
        refined_area(&swept, part, swept(part), noise, 0)
    }
}

/// The closed form for a polynomial cubic, from its ends and its velocities there.
fn cubic_area(bezier: &Bezier, part: Domain, ends: [Point; 2]) -> f64 {
    let [leaving, arriving] =
        [part.start, part.end].map(|s| bezier.point_and_velocity(s).1 * part.width());
    (leaving - arriving).perp(&(ends[1] - ends[0])) / 10.0 - leaving.perp(&arriving) / 60.0
}

/// `swept` estimates what a ray from the start sweeps over a part.
fn refined_area(
    swept: &impl Fn(Domain) -> f64,
    part: Domain,
    estimate: f64,
    noise: f64,
    halvings: u32,
) -> f64 {
    let halves = [Domain::new(part.start, part.at(0.5)), Domain::new(part.at(0.5), part.end)];
    let areas = halves.map(swept);
    if (areas[0] + areas[1] - estimate).abs() <= noise || halvings == MAX_HALVINGS {
        return areas[0] + areas[1];
    }
    (0..2).map(|half| refined_area(swept, halves[half], areas[half], noise, halvings + 1)).sum()
}
