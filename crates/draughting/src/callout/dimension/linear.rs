//! Linear dimensions: what they measure, and their extension lines.

use kurbo::Rect;
use wiredraft_geometry::{Point, Vector};

use super::line::{DimensionLine, End, TextPlace};
use super::track::Track;
use crate::callout::contract::CalloutType;
use crate::draw::{AttachmentPoint, Canvas, Scene, Surroundings, extension_line};
use crate::error::require;
use crate::obstacles::LineUse;
use crate::plane::{
    HAIR, best, clip, corners, facing, left, merged, overlap, readable, shadow, unit,
};
use crate::text::Block;
use crate::{
    Anchor, CalloutKind, DefinitionPoints, Dimension, DimensionPair, Error, ErrorKind, Result,
    Role, Standard,
};

/// What a linear dimension measures.
pub(super) struct Span {
    /// What each extension line may start from, in the order of `along`.
    feet: [Vec<Point>; 2],
    /// Always a readable direction, so that parallel dimensions agree on it.
    along: Vector,
    /// Thin lines that show how a sharp corner comes about.
    witnesses: Vec<[Point; 3]>,
}

impl Span {
    pub(super) fn measure(
        scene: &Scene,
        anchors: &[Anchor; 2],
        direction: Option<Vector>,
    ) -> Result<Self> {
        let features = [scene.feature(&anchors[0])?, scene.feature(&anchors[1])?];
        let mut feet = [features[0].points()?, features[1].points()?];
        let along = readable(match (direction, features[0].edge().or(features[1].edge())) {
            (Some(direction), _) => scene.direction(direction)?,
            (None, Some([start, end])) => left((end - start).normalize()),
            (None, None) => unit(feet[1][0] - feet[0][0])
                .ok_or_else(|| Error::unsuitable(ErrorKind::NothingToMeasure, NO_DISTANCE))?,
        });
        for points in &feet {
            let [low, high] = shadow(points.iter().copied(), along);
            require(
                high - low < 1e-4,
                ErrorKind::EdgeNotSquare,
                "an anchor names an edge that is not square to the dimension: name one of its ends",
            )?;
        }
        if let Some(window) = scene.surroundings.window {
            feet.iter_mut().for_each(|points| pull_into(window, left(along), points));
        }
        feet.sort_by(|a, b| a[0].coords.dot(&along).total_cmp(&b[0].coords.dot(&along)));
        let span = Self {
            feet,
            along,
            witnesses: features.iter().filter_map(|feature| feature.witnesses()).collect(),
        };
        require(span.length() > 1e-9, ErrorKind::NothingToMeasure, NO_DISTANCE).map(|()| span)
    }

    /// With the dimension line through a point.
    pub(super) fn definition_points(&self, through: Point) -> DefinitionPoints {
        let nearest = |points: &Vec<Point>| {
            *best(points, |point| -(*point - through).norm()).unwrap_or(&through)
        };
        let feet = self.feet.each_ref().map(nearest);
        DefinitionPoints::Linear {
            feet,
            tips: feet.map(|foot| through + self.along * (foot - through).dot(&self.along)),
        }
    }

    pub(super) fn length(&self) -> f64 {
        (self.feet[1][0] - self.feet[0][0]).dot(&self.along)
    }
}

/// Slides points along their edge to where a detail shows it.
fn pull_into((center, radius): (Point, f64), edge: Vector, points: &mut [Point]) {
    for point in points {
        let along = (*point - center).dot(&edge);
        let across = (*point - center).perp(&edge);
        let reach = (radius * radius - across * across).sqrt();
        if along.abs() > reach {
            *point += edge * (reach.copysign(along) - along);
        }
    }
}

/// A linear dimension that is measured, and has only its distance from the part left to settle.
pub(crate) struct Linear<'a> {
    feet: &'a [Vec<Point>; 2],
    witnesses: &'a [[Point; 3]],
    pub(super) along: Vector,
    pub(crate) outward: Vector,
    /// The box around the part that it stands beside.
    pub(super) part: Rect,
    /// The reach of the two ends along that direction.
    pub(super) span: [f64; 2],
    pub(super) line: DimensionLine<'a>,
    /// Whether it was given a position, rather than a row.
    pub(crate) is_pinned: bool,
    pub(super) row: Option<u8>,
    /// How far outward the frames that are attached to it reach.
    pub(super) frame_reach: f64,
}

impl<'a> Linear<'a> {
    pub(super) fn new(
        scene: &Scene,
        standard: &'a Standard,
        dimension: &Dimension,
        measured: &'a Span,
        lines: &[Block],
    ) -> Result<Self> {
        require(dimension.row != Some(0), ErrorKind::BadPosition, "rows count from 1")?;
        let Span { ref feet, along, ref witnesses } = *measured;
        let span = feet.each_ref().map(|points| points[0].coords.dot(&along));
        let middles = feet.each_ref().map(|points| points[0].lerp(&points[points.len() - 1], 0.5));
        let middle = middles[0].lerp(&middles[1], 0.5);
        let part = scene.surroundings.outline.part_at(&feet.concat());
        let is_free = dimension.side.is_none()
            && dimension.row.is_none()
            && dimension.kind() == CalloutKind::Diameter;
        let wanted = scene
            .wanted(dimension.position, middle)?
            .or_else(|| across_the_part(scene, part, feet, along).filter(|_| is_free));
        let outward = match (wanted, dimension.side) {
            (Some(point), _) => facing(left(along), point - middle),
            (_, Some(side)) => {
                let side = scene.direction(side)?;
                require(
                    side.perp(&along).abs() > 1e-3,
                    ErrorKind::BadPosition,
                    "the dimension cannot stand on a side that lies along it",
                )?;
                facing(left(along), side)
            }
            _ => nearer_side(scene.surroundings, part, feet, along),
        };
        let track = Track::Straight { origin: feet[0][0], along };
        let mut line = DimensionLine::new(standard, track, measured.length(), lines.to_vec());
        line.ends.iter_mut().take(scene.attached.len()).for_each(|end| *end = End::Attached);
        let reaches = scene.attached.iter().map(|reach| reach.dot(&outward.abs()));
        let frame_reach = reaches.fold(0.0, f64::max);
        let mut linear = Self {
            feet,
            witnesses,
            along,
            outward,
            part,
            span,
            line,
            is_pinned: wanted.is_some(),
            row: dimension.row,
            frame_reach,
        };
        if let Some(point) = wanted {
            linear.pin(scene.surroundings, point);
        }
        Ok(linear)
    }

    fn pin(&mut self, surroundings: &Surroundings, point: Point) {
        self.move_to(point.coords.dot(&self.outward));
        let edges = self.line.crossed_by(surroundings, &[LineUse::Edge]);
        // A centre line can be broken, so the text avoids one only where that is easy.
        let axes = self.line.crossed_by(surroundings, &[LineUse::Axis]);
        self.line.place_text(
            point.coords.dot(&self.along) - self.span[0],
            [&edges, &axes],
            self.outward,
        );
    }

    /// Sets how far the dimension line lies in the outward direction.
    pub(super) fn move_to(&mut self, level: f64) {
        let origin = Point::from(self.along * self.span[0] + self.outward * level);
        self.line.track = Track::Straight { origin, along: self.along };
    }

    /// Other places for its text, best first, each with its penalty.
    pub(crate) fn text_places(&self) -> Vec<(TextPlace, f64)> {
        let mut places = self.line.text_places(self.outward);
        places.sort_by(|a, b| a.1.total_cmp(&b.1));
        places
    }

    pub(crate) fn move_text(&mut self, place: TextPlace) {
        self.line.text_place = place;
    }

    /// Where its extension lines start.
    pub(crate) fn feet(&self) -> impl Iterator<Item = Point> {
        self.feet.iter().filter_map(|points| {
            best(points.iter().copied(), |point| point.coords.dot(&self.outward))
        })
    }

    /// How far its own feet reach outward.
    pub(super) fn foothold(&self) -> f64 {
        shadow(self.feet.iter().flatten().copied(), self.outward)[1]
    }

    pub(crate) fn draw(&self, surroundings: &Surroundings, canvas: &mut Canvas) -> AttachmentPoint {
        let tips = self.line.tips();
        for (feet, (tip, _)) in self.feet.iter().zip(tips) {
            // A tip that lies on the edge itself needs no extension line.
            let [low, high] = shadow(feet.iter().copied(), self.outward);
            let on_edge = (low - HAIR..=high + HAIR).contains(&tip.coords.dot(&self.outward));
            if let Some(&foot) = best(feet, |foot| -(*foot - tip).norm()).filter(|_| !on_edge) {
                extension_line(surroundings, canvas, foot, tip);
            }
        }
        self.witnesses.iter().for_each(|witness| canvas.line(Role::Plain, witness));
        self.line.draw(canvas);
        AttachmentPoint::InLine { tips, used: 0, side: self.outward }
    }
}

/// Pairs each dimension with the last one before it on its side that shares an extension line.
pub(crate) fn pairs(dimensions: &[Linear]) -> Vec<DimensionPair> {
    let pair = |predecessor: usize, successor: usize| {
        let first = &dimensions[predecessor];
        let second = &dimensions[successor];
        let shares = |end: usize, other: usize| {
            first.feet[end].iter().any(|a| second.feet[other].iter().any(|b| (a - b).norm() < 1e-4))
        };
        let chained = shares(1, 0) || shares(0, 1);
        ((first.outward - second.outward).norm() < HAIR
            && (chained || shares(0, 0) || shares(1, 1)))
        .then_some(DimensionPair { chained, predecessor, successor })
    };
    (0..dimensions.len())
        .filter_map(|successor| {
            (0..successor).rev().find_map(|predecessor| pair(predecessor, successor))
        })
        .collect()
}

const NO_DISTANCE: &str = "the two anchors are no distance apart";

/// The place for a diameter between two edges that face each other far from the part's ends, as on a shaft.
fn across_the_part(
    scene: &Scene,
    part: Rect,
    feet: &[Vec<Point>; 2],
    along: Vector,
) -> Option<Point> {
    let axis = left(along);
    let ends = shadow(corners(part), axis);
    let height = scene.height();
    let [first, second] = feet.each_ref().map(|points| shadow(points.iter().copied(), axis));
    let [low, high] = [first[0].max(second[0]), first[1].min(second[1])];
    let is_buried = (ends[1] - high).min(low - ends[0]) > 3.0 * height;
    let middle = feet[0][0].lerp(&feet[1][0], 0.5);
    let place =
        |share: f64| middle + axis * (low + (high - low) * share - middle.coords.dot(&axis));
    let reach = along * (0.45 * (feet[1][0] - feet[0][0]).dot(&along));
    let lines_near = |at: &Point| {
        scene
            .surroundings
            .lines_near([at - reach, at + reach], 1.5 * height, &[LineUse::Edge])
            .filter(|&ends| {
                clip(ends, axis, [-1.5, 1.5].map(|side| at.coords.dot(&axis) + side * height))
                    .is_some_and(|part| {
                        overlap(shadow(part, along), shadow([at - reach, at + reach], along))
                    })
            })
            .count()
    };
    best([0.3, 0.5, 0.7, 0.15, 0.85].map(place), |at| -(lines_near(at) as f64))
        .filter(|_| is_buried && high - low > 3.0 * height)
}

/// The side on which the extension lines are shorter. In a tie, outer sizes go below or to the right, and inner ones opposite.
fn nearer_side(
    surroundings: &Surroundings,
    part: Rect,
    feet: &[Vec<Point>; 2],
    along: Vector,
) -> Vector {
    let style = &surroundings.standard.dimensions;
    let is_cramped =
        |side: Vector| surroundings.outline.room(part, side) < style.first_row + style.row_pitch;
    let shortness = |side: &Vector| {
        feet.iter()
            .map(|points| {
                shadow(points.iter().copied(), *side)[1] - shadow(corners(part), *side)[1]
            })
            .sum::<f64>()
            - if is_cramped(*side) { 1e6 } else { 0.0 }
            - if surroundings.ordinate_sides.iter().any(|taken| taken.dot(side) > 0.99) {
                1e9
            } else {
                0.0
            }
    };
    if along.amin() > HAIR {
        return surroundings.outline.outward(feet[0][0].lerp(&feet[1][0], 0.5), left(along));
    }
    let is_within = |points: &Vec<Point>| {
        [-1.0, 1.0].iter().all(|side| {
            points.iter().all(|point| surroundings.outline.surrounds(point + left(along) * *side))
        })
    };
    let first = if feet.iter().any(is_within) { left(along) } else { -left(along) };
    best([first, -first], shortness).unwrap_or(first)
}

impl DimensionLine<'_> {
    /// The stretches of a straight dimension line where its text would meet a line of some kinds.
    pub(super) fn crossed_by(
        &self,
        surroundings: &Surroundings,
        kinds: &[LineUse],
    ) -> Vec<[f64; 2]> {
        let origin = self.track.point(0.0);
        let along = self.track.tangent(0.0);
        let band = self.band(left(along)).map(|reach| origin.coords.dot(&left(along)) + reach);
        let near = surroundings.lines_near(
            [origin, self.track.point(self.length)],
            2.0 * self.room(0.0) + band[1] - band[0],
            kinds,
        );
        let crossing = near.filter_map(|ends| clip(ends, left(along), band));
        merged(
            crossing
                .map(|ends| shadow(ends, along).map(|at| at - origin.coords.dot(&along)))
                .collect(),
        )
    }
}
