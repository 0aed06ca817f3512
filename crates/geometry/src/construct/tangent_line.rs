//! Lines that touch two things.
//!
//! A stretch that bends one way has one tangent in each of its directions. Two such stretches have
//! a common tangent where the gap between their parallel tangents is zero. As the direction turns,
//! the gap changes at the rate of the distance between the contacts along it, so its extremes are
//! found first, and with them the double roots. Points and circles have a closed form.

use std::f64::consts::PI;

use super::order::distinct;
use super::part::Part;
use super::scene::{PointOrCurve, Scene, few_enough};
use crate::piece::SMOOTH;
use crate::plane::{angle_of, heading, left, lerp, turn};
use crate::solve::root;
use crate::{Curve, CurvePoint, Error, Point, Result, Vector};

/// Two extremes of the gap between neighbouring probes would be missed.
const PROBES: usize = 12;
/// An arc is cut into bends that turn no more than this, which is under a right angle.
const ARC_TURN: f64 = 1.5;

impl Curve {
    /// The places whose tangents pass through `point`, in order along the curve.
    ///
    /// A point on the curve gives its own place. A corner or an end counts only if the tangent there
    /// passes through the point. A line that touches in several places, or along a straight stretch,
    /// gives its contact nearest to the point.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Point};
    /// let contacts = Curve::circle([0.0, 0.0], 3.0)?.tangents_from([5.0, 0.0])?;
    /// assert_eq!(contacts.len(), 2);
    /// assert!((contacts[0].point - Point::new(1.8, 2.4)).norm() < 1e-12);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a coordinate is out of range, or the curve has more stretches than
    /// [`COMBINATIONS`](crate::limits::COMBINATIONS).
    pub fn tangents_from(&self, point: impl Into<Point>) -> Result<Vec<CurvePoint>> {
        let lines = tangent_lines([self.into(), PointOrCurve::Point(point.into())])?;
        Ok(lines.into_iter().map(|[contact, _]| contact).collect())
    }

    /// The lines that are tangent to both curves, each as its contacts on this curve and on the
    /// other, in order along this one.
    ///
    /// Where the curves touch, both contacts are at that point. Corners and ends count as for
    /// [`tangents_from`](Self::tangents_from). A line that touches in several places gives the two
    /// contacts that are nearest to each other.
    ///
    /// ```
    /// # use wiredraft_geometry::Curve;
    /// let wheel = Curve::circle([0.0, 0.0], 8.0)?;
    /// let pulley = Curve::circle([13.0, 0.0], 3.0)?;
    /// let lines = wheel.common_tangents(&pulley)?;
    /// assert_eq!(lines.len(), 4);
    /// let [from, to] = lines[1];
    /// assert!((Curve::segment(from.point, to.point)?.length(0.0) - 12.0).abs() < 1e-12);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the curves share a bent stretch, and so [infinitely many](Error::InfinitelyMany) tangents,
    /// or have more stretches than [`COMBINATIONS`](crate::limits::COMBINATIONS) allows.
    pub fn common_tangents(&self, other: &Self) -> Result<Vec<[CurvePoint; 2]>> {
        tangent_lines([self.into(), other.into()])
    }
}

#[derive(Clone, Copy)]
struct TangentLine {
    direction: Vector,
    contacts: [CurvePoint; 2],
}

fn tangent_lines(things: [PointOrCurve; 2]) -> Result<Vec<[CurvePoint; 2]>> {
    let scene = Scene::of(&things, 0.0)?;
    let parts = [Part::all(&things[0], &scene)?, Part::all(&things[1], &scene)?];
    let [firsts, seconds] = parts.each_ref().map(|parts| bends(parts));
    few_enough(&[firsts.len(), seconds.len()])?;
    let mut lines = Vec::new();
    for first in &firsts {
        for second in &seconds {
            lines.extend(Pair { bends: [first, second], scene: &scene }.tangents()?);
        }
    }
    // Neither the doubled angle nor the foot from the centre depends on which way a line runs.
    let key = |line: &TangentLine| {
        let doubled = heading(2.0 * angle_of(line.direction)) * scene.size;
        let normal = left(line.direction);
        let foot = normal * normal.dot(&(line.contacts[0].point - scene.center));
        [doubled.x, doubled.y, foot.x, foot.y]
    };
    let length = |line: &TangentLine| (line.contacts[1].point - line.contacts[0].point).norm();
    let lines = distinct(lines, key, |_| scene.blur(), length);
    let mut contacts: Vec<_> = lines.into_iter().map(|line| line.contacts).collect();
    contacts.sort_by(|a, b| a[0].parameter.total_cmp(&b[0].parameter));
    Ok(contacts)
}

/// A stretch of a part that is straight, or turns one way through less than a right angle.
struct Bend<'a> {
    part: &'a Part,
    range: [f64; 2],
    /// The angle halfway between its directions at the ends.
    heading: f64,
    /// Half the angle between those. A point has every direction.
    spread: f64,
    /// The disc on the chord, which holds all of a bounded bend.
    center: Point,
    radius: f64,
}

fn bends(parts: &[Part]) -> Vec<Bend<'_>> {
    let mut bends = Vec::new();
    for part in parts {
        let inner = match part {
            Part::Piece { piece, .. } => piece.bend_cuts(ARC_TURN),
            _ => Vec::new(),
        };
        let cuts = [&[0.0], &inner[..], &[1.0]].concat();
        bends.extend(cuts.windows(2).map(|cut| Bend::new(part, [cut[0], cut[1]])));
    }
    bends
}

impl<'a> Bend<'a> {
    fn new(part: &'a Part, range: [f64; 2]) -> Self {
        let [entry, exit] = range.map(|s| part.tangent(s));
        let [start, end] = range.map(|s| part.point(s));
        let is_point = matches!(part, Part::Point(_));
        Self {
            part,
            range,
            heading: angle_of(entry + exit),
            spread: if is_point { f64::INFINITY } else { turn(entry, exit).abs() / 2.0 },
            center: start + (end - start) / 2.0,
            radius: (end - start).norm() / 2.0,
        }
    }

    fn is_straight(&self) -> bool {
        self.spread <= SMOOTH
    }

    /// Where the tangent is parallel to `direction`, or else the end where it is more nearly so.
    fn contact(&self, direction: Vector) -> CurvePoint {
        let slant = |s: f64| direction.perp(&self.part.tangent(s));
        self.part.locate(root(self.range.map(|s| (s, slant(s))), f64::EPSILON, slant))
    }

    /// Whether it runs in `direction` somewhere, or against it.
    fn has_direction(&self, direction: Vector, slack: f64) -> bool {
        half_turns_off(angle_of(direction) - self.heading).abs() <= self.spread + slack
    }
}

/// The angle between two lines, from that between their directions.
fn half_turns_off(angle: f64) -> f64 {
    angle - PI * (angle / PI).round()
}

struct Pair<'a> {
    bends: [&'a Bend<'a>; 2],
    scene: &'a Scene,
}

/// The parallel tangents of two bends at one angle.
#[derive(Clone, Copy)]
struct Probe {
    angle: f64,
    line: TangentLine,
    /// From the first contact to the second, across the direction and along it.
    gap: f64,
    along: f64,
}

impl Pair<'_> {
    fn tangents(&self) -> Result<Vec<TangentLine>> {
        let [first, second] = self.bends;
        if let Some(straight) = (0..2).find(|&side| self.bends[side].is_straight()) {
            return Ok(self.along_straight(straight).into_iter().collect());
        }
        match first.part.as_circle().zip(second.part.as_circle()) {
            Some((a, b)) if (a.0 - b.0).norm() > self.scene.noise => Ok(self.of_circles(a, b)),
            _ => self.by_direction(),
        }
    }

    /// The line of one bend, if it touches the other.
    fn along_straight(&self, side: usize) -> Option<TangentLine> {
        let straight = self.bends[side];
        let other = self.bends[1 - side];
        let direction = straight.part.tangent(straight.range[0]);
        // The shorter a stretch is, the less sure is its direction.
        let doubt = |bend: &Bend| match bend.part.shape() {
            Some(_) => (1e-3 * self.scene.noise / bend.radius).clamp(SMOOTH, 1e-6),
            None => SMOOTH,
        };
        if !other.has_direction(direction, doubt(straight).max(doubt(other))) {
            return None;
        }
        let there = match other.is_straight() {
            true => other.part.closest(straight.part.closest(other.center).point),
            false => other.contact(direction),
        };
        // A free part may be straight in this bend only.
        let is_whole = straight.range == [0.0, 1.0];
        let here =
            if is_whole { straight.part.closest(there.point) } else { straight.contact(direction) };
        let gap = direction.perp(&(there.point - here.point));
        let contacts = if side == 0 { [here, there] } else { [there, here] };
        (gap.abs() <= self.scene.slack(there.point)).then_some(TangentLine { direction, contacts })
    }

    fn of_circles(&self, first: (Point, f64), second: (Point, f64)) -> Vec<TangentLine> {
        let apart = second.0 - first.0;
        let distance = apart.norm();
        let mut lines = Vec::new();
        // The outer tangents, and then the inner ones.
        for signed_radius in [second.1, -second.1] {
            let step = first.1 - signed_radius;
            let spare = distance - step.abs();
            if spare < -self.scene.noise {
                continue;
            }
            let touches = spare <= self.scene.noise;
            let length = if touches { 0.0 } else { (spare * (distance + step.abs())).sqrt() };
            for length in [length, -length] {
                let normal = (apart * step + left(apart) * length).normalize();
                let points = [first.0 + normal * first.1, second.0 + normal * signed_radius];
                let on = |side: usize| self.bends[side].part.through(points[side], self.scene);
                if let (Some(here), Some(there)) = (on(0), on(1)) {
                    lines.push(TangentLine { direction: left(normal), contacts: [here, there] });
                }
            }
        }
        lines
    }

    fn by_direction(&self) -> Result<Vec<TangentLine>> {
        let Some([low, high]) = self.shared_angles() else {
            return Ok(Vec::new());
        };
        let mut probes = vec![self.probe(low)];
        for step in 1..=PROBES {
            let last = probes[probes.len() - 1];
            let next = self.probe(lerp(low, high, step as f64 / PROBES as f64));
            if last.along * next.along < 0.0 {
                probes.push(self.zero_between([last, next], |probe| probe.along));
            }
            probes.push(next);
        }
        let is_zero = |probe: &Probe| probe.gap.abs() <= self.scene.noise;
        let mut lines = Vec::new();
        for run in probes.chunk_by(|a, b| is_zero(a) == is_zero(b)) {
            if !is_zero(&run[0]) {
                let crossings = run.windows(2).filter(|pair| pair[0].gap * pair[1].gap < 0.0);
                let solve = |pair: &[Probe]| self.zero_between([pair[0], pair[1]], |at| at.gap);
                lines.extend(crossings.map(|pair| solve(pair).line));
                continue;
            }
            if run.len() == probes.len() && self.run_together([run[0], run[run.len() - 1]]) {
                let point = run[0].line.contacts[0].point;
                return Err(Error::InfinitelyMany { what: "tangents", point });
            }
            let nearest = run.iter().min_by(|a, b| a.along.abs().total_cmp(&b.along.abs()));
            lines.extend(nearest.map(|probe| probe.line));
        }
        Ok(lines)
    }

    /// The range of directions that both have, unless the bends lie too far aside for any of them.
    fn shared_angles(&self) -> Option<[f64; 2]> {
        let [first, second] = self.bends;
        let other = first.heading + half_turns_off(second.heading - first.heading);
        let low = (first.heading - first.spread).max(other - second.spread);
        let high = (first.heading + first.spread).min(other + second.spread);
        let apart = second.center - first.center;
        let aside = heading(low.midpoint(high)).perp(&apart).abs();
        let play = first.radius + second.radius + apart.norm() * (high - low).abs() / 2.0;
        let is_possible = low <= high + SMOOTH && aside <= play + self.scene.blur();
        is_possible.then_some([low, high.max(low)])
    }

    /// Whether the contacts stay together over a stretch, and not only about one point.
    fn run_together(&self, ends: [Probe; 2]) -> bool {
        let shortest = 100.0 * (self.scene.noise * self.scene.size).sqrt();
        let travel = |side: usize| {
            (ends[1].line.contacts[side].point - ends[0].line.contacts[side].point).norm()
        };
        travel(0).min(travel(1)) > shortest.min(0.01 * self.scene.size)
    }

    fn probe(&self, angle: f64) -> Probe {
        let direction = heading(angle);
        let contacts = self.bends.map(|bend| bend.contact(direction));
        let apart = contacts[1].point - contacts[0].point;
        let line = TangentLine { direction, contacts };
        Probe { angle, line, gap: direction.perp(&apart), along: direction.dot(&apart) }
    }

    fn zero_between(&self, ends: [Probe; 2], value: fn(&Probe) -> f64) -> Probe {
        let ends = ends.map(|probe| (probe.angle, value(&probe)));
        self.probe(root(ends, 1e-4 * self.scene.noise, |angle| value(&self.probe(angle))))
    }
}
